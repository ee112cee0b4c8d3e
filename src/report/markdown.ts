/** Makes any text literal in Markdown: no emphasis, link, image, HTML or table cell can start in it. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\r\n]+/g, ' ')
    .replace(/[\\`*_[\]|~$#!]|:(?=\/)|(?<=www)\./gi, '\\$&')
    .replace(/[&<>@]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Literal text, with the subscripts of the paper's two symbols that Unicode lacks. */
export const prose = (text: string): string => escapeMarkdown(text).replace(/\bt\\_(ch|cr)\b/g, 't<sub>$1</sub>');
