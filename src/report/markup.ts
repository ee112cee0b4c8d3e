// HTML in which every text is escaped.
import { type Stated, verdictText } from './verdicts';

/** Markup. Whatever else goes into `markup` is text, and is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'string') return content.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return content ? content.map(render).join('') : '';
}

/** With the subscripts that Unicode lacks. */
export const prose = (text: string): Content =>
  text.split(/(?<=\bt)_(ch|cr)\b/).map((part, k) => (k % 2 === 1 ? markup`<sub>${part}</sub>` : part));

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, k) => part + render(contents[k])).join(''));
}

/** More columns than this need smaller type to fit the page. */
export const MAX_COLUMNS = 7;

const cellOf = (content: Content): Content => (typeof content === 'string' ? prose(content) : content);

export const table = (titles: readonly string[], rows: readonly (readonly Content[])[]): Markup =>
  markup`<table${titles.length > MAX_COLUMNS && new Markup(' class="wide"')}><thead><tr>${titles.map((title) => markup`<th>${title}</th>`)}</tr></thead>\n${rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cellOf(cell)}</td>`)}</tr>\n`)}</table>\n`;

export const list = (items: readonly string[]): Markup =>
  markup`<ul>${items.map((item) => markup`<li>${item}</li>\n`)}</ul>\n`;
export const badge = (stated: Stated): Content =>
  stated.verdict && markup`<b class="${stated.verdict}">${verdictText(stated)}</b>`;
