/** A place in the palette, or a role. */
export type Colour = number | 'ink' | 'muted' | 'danger';

export interface Theme {
  readonly ink: string;
  readonly muted: string;
  readonly danger: string;
  readonly grid: string;
  readonly background: string;
  readonly palette: readonly string[];
  readonly fontFamily: string;
  /** A figure for a paper has no cursor, and none of its text may cover a curve. */
  readonly isPaper?: boolean;
}

// Hues that stay apart under the common colour-vision deficiencies, at 3:1 or more against their background.
export const ON_LIGHT = ['#0b63c4', '#c8540a', '#13805c', '#a0439b', '#8a6d00', '#0d8299', '#c2304b', '#5b54c9'];
export const ON_DARK = ['#55aaff', '#ff9d4d', '#45cf9c', '#e08fdb', '#e3cd4b', '#55d3e8', '#ff7f93', '#aaa4ff'];

export const PRINT_THEME: Theme = {
  ink: '#111111',
  muted: '#666666',
  danger: '#c62828',
  grid: '#e2e2e2',
  background: '#ffffff',
  palette: ON_LIGHT,
  fontFamily: 'Helvetica, Arial, sans-serif',
};

export function colourOf(theme: Theme, colour: Colour, opacity = 1): string {
  const solid = typeof colour === 'number' ? theme.palette[colour % theme.palette.length] : theme[colour];
  return opacity === 1 ? solid : `color-mix(in srgb, ${solid} ${100 * opacity}%, transparent)`;
}
