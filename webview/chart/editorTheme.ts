import { type Theme, ON_DARK, ON_LIGHT, PRINT_THEME, RAMP_ON_DARK, RAMP_ON_LIGHT } from '../../src/charts/theme';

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
    ramp: isLight ? RAMP_ON_LIGHT : RAMP_ON_DARK,
    fontFamily: style.fontFamily,
  };
}

export function onThemeChange(listener: () => void): void {
  new MutationObserver(listener).observe(document.body, { attributeFilter: ['class', 'data-vscode-theme-id'] });
}
