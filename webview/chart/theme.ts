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
}

// Hues that stay apart under the common colour-vision deficiencies, at 3:1 or more against their background.
const ON_LIGHT = ['#0b63c4', '#c8540a', '#13805c', '#a0439b', '#8a6d00', '#0d8299', '#c2304b', '#5b54c9'];
const ON_DARK = ['#55aaff', '#ff9d4d', '#45cf9c', '#e08fdb', '#e3cd4b', '#55d3e8', '#ff7f93', '#aaa4ff'];

export const PRINT_THEME: Theme = {
  ink: '#111111',
  muted: '#666666',
  danger: '#c62828',
  grid: '#e2e2e2',
  background: '#ffffff',
  palette: ON_LIGHT,
  fontFamily: 'Helvetica, Arial, sans-serif',
};

export function editorTheme(): Theme {
  const style = getComputedStyle(document.body);
  const kind = document.body.dataset.vscodeThemeKind ?? '';
  const isLight = kind.endsWith('light');
  const isHighContrast = kind.includes('high-contrast');
  return {
    ink: style.color,
    muted: isHighContrast ? style.color : isLight ? '#6b6b6b' : '#9a9a9a',
    danger: isLight ? PRINT_THEME.danger : '#f47067',
    grid: isHighContrast ? '#80808090' : '#80808030',
    background: style.getPropertyValue('--vscode-editor-background'),
    palette: isLight ? ON_LIGHT : ON_DARK,
    fontFamily: style.fontFamily,
  };
}

export function colourOf(theme: Theme, colour: Colour, opacity = 1): string {
  const solid = typeof colour === 'number' ? theme.palette[colour % theme.palette.length] : theme[colour];
  return opacity === 1 ? solid : `color-mix(in srgb, ${solid} ${100 * opacity}%, transparent)`;
}

export function onThemeChange(listener: () => void): void {
  new MutationObserver(listener).observe(document.body, { attributeFilter: ['class', 'data-vscode-theme-id'] });
}
