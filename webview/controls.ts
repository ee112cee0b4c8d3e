// The panel's controls. The toolkit is archived upstream, so this is the only file that imports it.
import {
  type Button,
  type Checkbox,
  type Dropdown,
  type Panels,
  provideVSCodeDesignSystem,
  type TextArea,
  type TextField,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodePanels,
  vsCodePanelTab,
  vsCodePanelView,
  vsCodeTextArea,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import { problemOf } from '../src/common/problem';
import { element, fill } from './dom';

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodePanels(),
  vsCodePanelTab(),
  vsCodePanelView(),
  vsCodeTextArea(),
  vsCodeTextField(),
);

/** `set` shows a value, and never calls back. */
export interface Control<Shown extends unknown[]> {
  readonly element: HTMLElement;
  readonly set: (...shown: Shown) => void;
}

export interface Choice<T extends string = string> {
  readonly value: T;
  readonly label: string;
}

export const choicesOf = <T extends string>(labels: Record<T, string>): Choice<T>[] =>
  (Object.keys(labels) as T[]).map((value) => ({ value, label: labels[value] }));

function create<T extends HTMLElement>(tag: string, text = ''): T {
  return Object.assign(document.createElement(`vscode-${tag}`), { textContent: text }) as T;
}

export function button(
  label: string,
  onClick: () => void,
  appearance: 'primary' | 'secondary' | 'icon' = 'secondary',
): HTMLElement {
  const made = create<Button>('button', label);
  made.setAttribute('appearance', appearance);
  made.setAttribute('aria-label', label);
  made.addEventListener('click', onClick);
  return made;
}

export function checkbox(label: string, onChange: (checked: boolean) => void): Control<[checked: boolean]> {
  const made = create<Checkbox>('checkbox', label);
  let shown = false;
  made.addEventListener('change', () => made.checked !== shown && onChange((shown = made.checked)));
  return { element: made, set: (checked) => (made.checked = shown = checked) };
}

export function dropdown<T extends string>(
  label: string,
  onChange: (value: T) => void,
): Control<[value: T, choices: readonly Choice<T>[]]> {
  const field = element('div', 'field');
  let made: Dropdown | undefined;
  let listed = '';
  let shown: T | undefined;
  const set = (value: T, choices: readonly Choice<T>[]): void => {
    if (made && JSON.stringify(choices) === listed) {
      if (value !== shown) made.value = shown = value;
      return;
    }
    // The toolkit picks up changed options a frame late, and forgets the value; a new element has neither fault.
    const fresh = (made = create<Dropdown>('dropdown'));
    fresh.setAttribute('aria-label', label);
    for (const choice of choices) {
      const option = create('option', choice.label);
      option.setAttribute('value', choice.value);
      option.toggleAttribute('selected', choice.value === value);
      fresh.append(option);
    }
    fresh.addEventListener('change', () => fresh.value !== shown && onChange((shown = fresh.value as T)));
    [listed, shown] = [JSON.stringify(choices), value];
    fill(field, element('span', 'label', label), fresh);
  };
  return { element: field, set };
}

let subject = '';

/** Names what the fields are about from now on. Text that is refused or half typed stays with what it was typed for. */
export function setSubjectOfFields(key: string): void {
  subject = key;
}

export interface TextControl extends Control<[text: string]> {
  readonly relabel: (label: string) => void;
}

/** Commits on Enter or on leaving the field. If `commit` refuses the text, the reason shows below it. */
export function textField(label: string, placeholder: string, commit: (text: string) => void, rows = 1): TextControl {
  const made = create<TextField | TextArea>(rows > 1 ? 'text-area' : 'text-field', label);
  made.setAttribute('placeholder', placeholder);
  if (rows > 1) made.setAttribute('rows', String(rows));
  const reason = element('span', 'invalid');
  reason.role = 'alert';
  const drafts = new Map<string, { text: string; settled: string; reason: string }>();
  let [ownSubject, shown] = [subject, ''];
  /** The text as it was last shown or committed. Any other is still being typed. */
  let settled = (made.value = '');

  const apply = (): void => {
    if (made.value === settled) return;
    settled = made.value;
    try {
      commit(settled.trim());
      reason.textContent = '';
    } catch (thrown) {
      reason.textContent = problemOf(thrown).message;
    }
  };
  made.addEventListener('change', apply);
  // Text that was put back, and not typed, brings no change event.
  made.addEventListener('focusout', apply);
  made.addEventListener('keydown', ({ key }) => rows === 1 && /^(Enter|Arrow(Up|Down))$/.test(key) && apply());

  const changeSubject = (text: string): void => {
    if (made.value !== settled || reason.textContent)
      drafts.set(ownSubject, {
        text: made.value,
        settled,
        reason: made.value === settled ? reason.textContent : 'This is not applied yet.',
      });
    const draft = drafts.get((ownSubject = subject));
    drafts.delete(subject);
    [made.value, settled, shown] = [draft?.text ?? text, draft?.settled ?? text, text];
    reason.textContent = draft?.reason ?? '';
  };
  const set = (text: string): void => {
    if (subject !== ownSubject) return changeSubject(text);
    if (text === shown) return;
    const isTyping = made.value !== settled && made.matches(':focus-within');
    shown = settled = text;
    if (isTyping) return;
    made.value = text;
    reason.textContent = '';
  };
  const relabel = (text: string): void => {
    if (made.textContent === text) return;
    made.textContent = text;
    // The toolkit names the field for a screen reader only once, when it enters the page.
    made.setAttribute('aria-label', text);
  };
  return { element: element('div', 'field', made, reason), set, relabel };
}

export interface SliderRange {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

/** The toolkit has no slider. While this one is held, it ignores values that trail behind the pointer. */
export function slider(
  label: string,
  onInput: (value: number) => void,
): Control<[value: number, range: SliderRange, text: string]> {
  const input = element('input');
  const output = element('output');
  input.type = 'range';
  input.ariaLabel = label;
  input.addEventListener('input', () => onInput(input.valueAsNumber));
  const set = (value: number, { min, max, step }: SliderRange, text: string): void => {
    Object.assign(input, { min, max, step, ariaValueText: text });
    if (!input.matches(':active')) input.valueAsNumber = value;
    output.textContent = text;
  };
  return { element: element('label', 'slider', element('span', 'label', label), input, output), set };
}

export function tabs<T extends string>(
  onChange: (value: T) => void,
): Control<[value: T, choices: readonly Choice<T>[]]> {
  const holder = element('nav');
  let made: Panels | undefined;
  let listed = '';
  let shown: T | undefined;
  const set = (value: T, choices: readonly Choice<T>[]): void => {
    shown = value;
    if (!made || JSON.stringify(choices) !== listed) {
      const fresh = (made = create<Panels>('panels'));
      fresh.setAttribute('aria-label', 'Views');
      fresh.append(...choices.map((choice) => Object.assign(create('panel-tab', choice.label), { id: choice.value })));
      fresh.append(...choices.map(() => create('panel-view')));
      fresh.addEventListener('change', () => fresh.activeid !== shown && onChange(fresh.activeid as T));
      listed = JSON.stringify(choices);
      fresh.setAttribute('activeid', value);
      fill(holder, fresh);
    } else made.activeid = value;
  };
  return { element: holder, set };
}
