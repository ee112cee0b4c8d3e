import { splitSubscripts } from '../src/common/subscripts';

export type Child = Node | string | false | undefined;

const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

/** An element with a class and children. Strings become text, so nothing from a file is ever parsed as HTML. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className = '',
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...present(children));
  return made;
}

const nameOf = (control: Element): string => `${control.tagName} ${control.ariaLabel ?? control.textContent}`;

/** A control that had the focus hands it to its successor of the same name. */
export function fill(parent: Element, ...children: Child[]): void {
  const { activeElement } = document;
  // A panel in the background must not take the focus from the editor.
  const focused = document.hasFocus() && parent.contains(activeElement) ? activeElement : null;
  parent.replaceChildren(...present(children));
  if (!focused) return;
  const alike = [...parent.querySelectorAll<HTMLElement>(focused.tagName)];
  alike.find((each) => nameOf(each) === nameOf(focused))?.focus({ preventScroll: true });
}

/** One row for each of `count` items. Rows are kept and brought up to date, so that focus and typed text stay. */
export function keptRows(parent: Element, rowAt: (index: number) => Widget): (count: number) => void {
  const rows: Widget[] = [];
  return (count) => {
    for (const row of rows.splice(count)) row.element.remove();
    while (rows.length < count) {
      const row = rowAt(rows.length);
      rows.push(row);
      parent.append(row.element);
    }
    for (const row of rows) row.update();
  };
}

/** Text that keeps units with their numbers and conditions in one piece, and has its subscripts. */
export function prose(text: string): Child[] {
  const unbroken = text
    .replace(/(?<=\d) (?=%|Ω|dB|p[sF]\b|nH\b|mm\b|[kMGT]?Hz)/g, '\u00a0')
    .replace(/(?<=\b(?:if|from|with)) (?=lossless|patterns|loss\b)/g, '\u00a0')
    .replace(/(?<=[θφ]) = /g, '\u00a0=\u00a0');
  return splitSubscripts(unbroken).map((part, k) => (k % 2 === 1 ? element('sub', '', part) : part));
}

/** Text that does something. */
export function link(text: string, onClick: () => void): HTMLButtonElement {
  const made = element('button', 'link', text);
  made.addEventListener('click', onClick);
  return made;
}

export function table(titles: readonly string[], rows: readonly (readonly Child[])[]): HTMLTableElement {
  return element(
    'table',
    '',
    element('thead', '', element('tr', '', ...titles.map((title) => element('th', '', title)))),
    element('tbody', '', ...rows.map((cells) => element('tr', '', ...cells.map((cell) => element('td', '', cell))))),
  );
}

/** A section that stays folded until it is wanted. */
export function folded(title: string, ...children: Child[]): HTMLDetailsElement {
  return element('details', '', element('summary', '', title), element('div', 'stack', ...children));
}

/** A piece of the panel, which brings itself up to date from the store. */
export interface Widget {
  readonly element: HTMLElement;
  readonly update: () => void;
}
