/** A place in the palette, a role, or a share of the way along the ramp. */
export type Colour = number | 'ink' | 'muted' | 'danger' | { readonly along: number };

export interface Theme {
  readonly ink: string;
  readonly muted: string;
  readonly danger: string;
  readonly grid: string;
  readonly background: string;
  readonly palette: readonly string[];
  /** The stops of a scale that grows lighter all the way. */
  readonly ramp: readonly string[];
  readonly fontFamily: string;
  /** A figure for a paper has no cursor, and none of its text may cover a curve. */
  readonly isPaper?: boolean;
}

// Hues that stay apart under the common colour-vision deficiencies, at 3:1 or more against their background.
export const ON_LIGHT = ['#0b63c4', '#c8540a', '#13805c', '#a0439b', '#8a6d00', '#0d8299', '#c2304b', '#5b54c9'];
export const ON_DARK = ['#55aaff', '#ff9d4d', '#45cf9c', '#e08fdb', '#e3cd4b', '#55d3e8', '#ff7f93', '#aaa4ff'];

export const RAMP_ON_LIGHT = ['#2d0a5b', '#2f5aa8', '#1d958b', '#7ab83a', '#eeb422'];
export const RAMP_ON_DARK = ['#8a5fe0', '#4b93e6', '#2fbfae', '#8fd85a', '#fde74c'];

export const PRINT_THEME: Theme = {
  ink: '#111111',
  muted: '#666666',
  danger: '#c62828',
  grid: '#e2e2e2',
  background: '#ffffff',
  palette: ON_LIGHT,
  ramp: RAMP_ON_LIGHT,
  fontFamily: 'Helvetica, Arial, sans-serif',
};

/** In pixels. On paper that is 9 pt. */
export const typeSizeOf = ({ isPaper }: Pick<Theme, 'isPaper'>): number => (isPaper ? 12 : 11);

function alongRamp(stops: readonly string[], share: number): string {
  const place = share * (stops.length - 1);
  const stop = Math.min(stops.length - 2, Math.floor(place));
  const channels = [1, 3, 5].map((at) => {
    const [from, to] = [stops[stop], stops[stop + 1]].map((hex) => parseInt(hex.slice(at, at + 2), 16));
    return Math.round(from + (place - stop) * (to - from));
  });
  return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

export function colourOf(theme: Theme, colour: Colour, opacity = 1): string {
  const solid =
    typeof colour === 'object'
      ? alongRamp(theme.ramp, colour.along)
      : typeof colour === 'number'
        ? theme.palette[colour % theme.palette.length]
        : theme[colour];
  return opacity === 1 ? solid : `color-mix(in srgb, ${solid} ${100 * opacity}%, transparent)`;
}
