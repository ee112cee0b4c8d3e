import { type Drawing, type Mark, type Outline, POINTS_PER_PIXEL, byClips } from './drawing';
import { FONT_FACE, FONT_FAMILY } from './typeface';

const number = (value: number): string => String(Math.round(100 * value) / 100);

const escaped = (text: string): string =>
  text.replace(/[&<>"']|\p{Cc}/gu, (sign) => (sign < ' ' ? ' ' : `&#${sign.charCodeAt(0)};`));

const pathOf = (outline: Outline): string =>
  outline.map(([letter, ...values]) => letter + values.map(number).join(' ')).join('');

function elementOf(mark: Mark): string {
  const { colour, opacity } = mark.ink;
  const paint = `${mark.kind === 'stroke' ? 'stroke' : 'fill'}="${colour}"${opacity < 1 ? ` opacity="${number(opacity)}"` : ''}`;
  if (mark.kind === 'fill') return `<path d="${pathOf(mark.outline)}" ${paint}/>`;
  if (mark.kind === 'stroke') {
    const dashes = mark.dashes.length > 0 ? ` stroke-dasharray="${mark.dashes.join(' ')}"` : '';
    return `<path d="${pathOf(mark.outline)}" fill="none" ${paint} stroke-width="${number(mark.width)}"${dashes}/>`;
  }
  const { runs, x, y, radians } = mark;
  const turn = radians ? ` transform="rotate(${number((180 * radians) / Math.PI)} ${number(x)} ${number(y)})"` : '';
  const spans = runs.map(({ text, size, below }, k) => {
    const shift = below - (runs[k - 1]?.below ?? 0);
    return k === 0 && !shift
      ? escaped(text)
      : `<tspan dy="${number(shift)}" font-size="${size}">${escaped(text)}</tspan>`;
  });
  return `<text x="${number(x)}" y="${number(y)}" font-size="${runs[0].size}" ${paint}${turn} xml:space="preserve">${spans.join('')}</text>`;
}

/** Within a page, which has the font once for all, `id` keeps the clips of one figure from those of another. */
export function svgOf({ title, width, height, marks }: Drawing, inPage?: { readonly id: string }): string {
  const clips = new Map<string, string>();
  const idOf = (outline: Outline): string => {
    const path = pathOf(outline);
    if (!clips.has(path)) clips.set(path, `${inPage?.id ?? 'clip'}-${clips.size}`);
    return clips.get(path) ?? '';
  };
  const groups = byClips(marks).map((group) =>
    group[0].clips.reduce(
      (inner, clip) => `<g clip-path="url(#${idOf(clip)})">${inner}</g>`,
      group.map(elementOf).join('\n'),
    ),
  );
  const size = `width="${number(width * POINTS_PER_PIXEL)}pt" height="${number(height * POINTS_PER_PIXEL)}pt" viewBox="0 0 ${width} ${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="${FONT_FAMILY}" stroke-linejoin="round" role="img">`,
    `<title>${escaped(title)}</title>`,
    ...(inPage ? [] : [`<style>${FONT_FACE}</style>`, '<rect width="100%" height="100%" fill="#ffffff"/>']),
    `<defs>${Array.from(clips, ([path, id]) => `<clipPath id="${id}"><path d="${path}"/></clipPath>`).join('')}</defs>`,
    ...groups,
    '</svg>\n',
  ].join('\n');
}
