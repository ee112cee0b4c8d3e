// Asks what the columns of a table hold, when its titles do not say.
import type { StatedQuantity } from '../../src/compute/farField/radiation';
import { allTerms, termName } from '../../src/compute/network/network';
import type { TablePreview } from '../../src/formats/reading';
import {
  type ColumnPart,
  COLUMN_PARTS,
  COLUMN_UNITS,
  CURVE_UNITS,
  FIELD_COMPONENTS,
  curveColumn,
  isOverAngles,
  vswrColumn,
} from '../../src/formats/titles/columnWords';
import { type Choice, button, choicesOf, dropdown } from '../controls';
import { type Widget, element, fill } from '../dom';
import type { Store } from '../model/store';

const SKIP = 'skip';
const FREQUENCY = 'frequency';
const IMPEDANCE = 'Z';
const MORE_PORTS = 'more';
const WITHOUT_UNIT = [SKIP, 'angle', 'theta', 'phi'];

const QUANTITY_LABELS: Record<StatedQuantity, string> = {
  level: 'Level (relative)',
  gain: 'IEEE gain',
  'realised-gain': 'Realised gain',
  directivity: 'Directivity',
  efficiency: 'Total efficiency',
  'radiation-efficiency': 'Radiation efficiency',
  'axial-ratio': 'Axial ratio',
  ecc: 'ECC',
};

const RADIATION_SUBJECTS: readonly Choice[] = [
  { value: 'angle', label: 'Angle (°)' },
  ...choicesOf(QUANTITY_LABELS),
  { value: 'theta', label: 'θ in degrees' },
  { value: 'phi', label: 'φ in degrees' },
  ...FIELD_COMPONENTS.map((value) => ({ value, label: value === 'Etheta' ? 'Eθ' : 'Eφ' })),
];

const PART_LABELS: Record<ColumnPart, string> = {
  dB: 'dB',
  mag: 'Linear',
  deg: 'Degrees',
  rad: 'Radians',
  re: 'Real',
  im: 'Imaginary',
};
const PARTS = COLUMN_PARTS.map((value): Choice => ({ value, label: PART_LABELS[value] }));
const UNITS = COLUMN_UNITS.map((value): Choice => ({ value, label: value }));

const VSWR: Choice = { value: 'vswr', label: 'VSWR' };

/** What a column may say of its subject, the usual choice first. */
function detailsOf(subject: string): readonly Choice[] {
  if (subject === FREQUENCY) return UNITS;
  if (subject === IMPEDANCE) return PARTS.filter(({ value }) => value === 're' || value === 'im');
  const quantity = curveColumn(subject)?.quantity;
  if (quantity) return CURVE_UNITS[quantity].map((value) => ({ value, label: value === 'ratio' ? 'Linear' : value }));
  return vswrColumn(`${subject}:vswr`) === undefined ? PARTS : [...PARTS, VSWR];
}

/** A word of `--columns`, as what the column is about and what it says of that. */
function meaningOf(word: string): [subject: string, detail: string] {
  const [term, part] = word.split(':');
  return part ? [term, part] : WITHOUT_UNIT.includes(word) ? [word, ''] : [FREQUENCY, word];
}

function wordFor(subject: string, detail: string): string {
  const fitting = (choices: readonly Choice[], otherwise: string): string =>
    choices.some(({ value }) => value === detail) ? detail : otherwise;
  if (WITHOUT_UNIT.includes(subject)) return subject;
  return subject === FREQUENCY
    ? fitting(UNITS, 'GHz')
    : `${subject}:${fitting(detailsOf(subject), detailsOf(subject)[0].value)}`;
}

/** The form leads the panel while it is a `question`, and lies among the assumptions once it is `answered`. */
export function columnForm(
  store: Store,
  stage: 'question' | 'answered',
  member: 'columns' | 'patternColumns' = 'columns',
): Widget {
  const isOfField = member === 'patternColumns';
  const root = element('div', 'columns');
  let shown = '';
  let words: string[] = [];
  let ports = 2;

  const subjects = (): Choice[] => {
    const terms = new Set([
      ...Array.from(allTerms(ports), termName),
      ...words.flatMap((word) => /^(S.*):/.exec(word)?.[1] ?? []),
    ]);
    const ofNetwork = [
      ...[...terms].map((value) => ({ value, label: value })),
      { value: MORE_PORTS, label: 'More ports…' },
      { value: IMPEDANCE, label: 'Impedance' },
    ];
    return [
      { value: SKIP, label: 'Skip' },
      { value: FREQUENCY, label: 'Frequency' },
      ...(isOfField
        ? [...RADIATION_SUBJECTS, ...(isOfSource() ? ofNetwork : [])]
        : [...ofNetwork, ...RADIATION_SUBJECTS]),
    ];
  };

  /** A table that is opened by itself may be a sweep or a pattern, whichever it was taken for. */
  const isOfSource = (): boolean =>
    !isOfField || (!store.primarySweep && store.data.target.sources.at(0)?.kind === 'file');

  const read = (): void => {
    const chosen = !isOfSource() || isOverAngles(words) ? 'patternColumns' : 'columns';
    store.setUp({ [member]: undefined, [chosen]: [...words] });
  };

  const form = ({ titles, rows }: TablePreview): HTMLElement => {
    const pickers = titles.map((title, column) => {
      const name = title || `Column ${column + 1}`;
      const subject = dropdown(name, (value) => {
        if (value === MORE_PORTS) ports += 2;
        else words[column] = wordFor(value, meaningOf(words[column])[1]);
        show();
      });
      const detail = dropdown(
        `Unit of ${name}`,
        (value) => (words[column] = wordFor(meaningOf(words[column])[0], value)),
      );
      const values = rows.map((cells) => cells[column] ?? '').join('\u2003');
      const about = element('div', 'about', element('strong', '', name), element('p', 'note', values));
      return { subject, detail, element: element('div', 'column', about, subject.element, detail.element) };
    });
    const show = (): void =>
      pickers.forEach(({ subject, detail }, column) => {
        const [what, how] = meaningOf(words[column]);
        subject.set(what, subjects());
        detail.element.classList.toggle('idle', WITHOUT_UNIT.includes(what));
        if (!WITHOUT_UNIT.includes(what)) detail.set(how, detailsOf(what));
      });
    show();
    const actions = element(
      'div',
      'row baseline',
      button('Read the table', read, 'primary'),
      store.data.setup[member] && button('Forget these columns', () => store.setUp({ [member]: undefined }), 'icon'),
    );
    return element('div', 'stack', element('div', '', ...pickers.map((picker) => picker.element)), actions);
  };

  const update = (): void => {
    const { setup, target } = store.data;
    const preview = isOfField ? store.data.patternPreview : store.data.preview;
    const isAsking = isOfField ? !store.data.radiation : store.isAsking;
    const content = JSON.stringify([target.sources[0], preview, setup[member], isAsking]);
    root.hidden = !preview || isAsking !== (stage === 'question');
    if (content === shown) return;
    shown = content;
    if (!preview || root.hidden) return fill(root);
    const of = isOfSource() ? '' : ' of the far fields';
    words = preview.titles.map((_, column) => preview.columns[column] ?? SKIP);
    fill(
      root,
      element('h2', '', stage === 'question' ? `What does each column${of} hold?` : `Columns${of}`),
      form(preview),
    );
  };
  return { element: root, update };
}
