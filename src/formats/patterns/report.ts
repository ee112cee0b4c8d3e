// HFSS report CSV: a column for each quantity, each with its unit, often spread over several files.
import type { Pace } from '../../common/pace';
import { Refusal, listOf, quote } from '../../common/problem';
import { dbToAmplitude, dbToPower, hertzPer, toHertz } from '../../common/units';
import { RADIANS_PER_DEGREE } from '../../compute/numerics/complex';
import { cellsOf, waysToSplit } from '../text/cells';
import { grown } from '../text/grown';
import type { LineScanner } from '../text/scanner';
import { toNumber } from '../text/typed';
import { type PatternFormat, rowOf } from './format';
import { type Basis, EXPORT_PHASE, Samples } from './samples';

const COMPONENTS: readonly [Basis, string, string][] = [
  ['theta-phi', 'theta', 'phi'],
  ['ludwig3', 'l3x', 'l3y'],
  ['circular-unstated', 'lhcp', 'rhcp'],
];

/** An expression that only starts with a quantity, such as `re(rETheta)*2`, is something else. */
const QUANTITY =
  /^(re|im|mag|abs|db(?:[12]0)?|c?ang_(?:deg|rad)(?:_val)?)\(rE(theta|phi|l3x|l3y|lhcp|rhcp)\)(?!\s*[*/+^]|-\S)(?:_\d+)?\s*(?:\[([^\]]*)\])?/i;

/** In lower case, since HFSS writes both `uV` and `uv`. Its megavolt is `megV`. */
const VOLTS = new Map(
  Object.entries({
    '': 1,
    v: 1,
    mv: 1e-3,
    uv: 1e-6,
    µv: 1e-6,
    μv: 1e-6,
    nv: 1e-9,
    pv: 1e-12,
    fv: 1e-15,
    kv: 1e3,
    megv: 1e6,
  }),
);

const titlesOf = (line: string): string[] => [...waysToSplit(line)][0].titles.filter(Boolean);
const isHeading = (line: string): boolean =>
  /\b(theta|phi)\s*\[/i.test(line) && /theta/i.test(line) && /phi/i.test(line) && /[,;\t]/.test(line);

/** The samples of one frequency: their angles, and each quantity in the same order. */
class Collected {
  readonly angles: number[] = [];
  readonly quantities = new Map<string, Float64Array>();
  private readonly places = new Map<number, number>();
  private next = 0;

  /** The files of a report usually list the angles alike, which spares the look-up. */
  placeOf(theta: number, phi: number): number {
    if (this.angles[2 * this.next] !== theta || this.angles[2 * this.next + 1] !== phi) {
      const key = Math.round((theta + 720) * 1000) * 2e6 + Math.round((phi + 720) * 1000);
      this.next = this.places.get(key) ?? this.angles.push(theta, phi) / 2 - 1;
      this.places.set(key, this.next);
    }
    return this.next++;
  }

  set(quantity: string, place: number, value: number): void {
    let values = this.quantities.get(quantity) ?? new Float64Array(0);
    if (place >= values.length)
      this.quantities.set(quantity, (values = grown(values, 2 * place + 1024).fill(NaN, values.length)));
    values[place] = value;
  }
}

export const report: PatternFormat = {
  name: 'HFSS report',
  recognises: (head) => head.slice(0, 8).some(isHeading),
  async read(scanners, pace) {
    const byFrequency = new Map<number, Collected>();
    const variation: Variation = new Map();
    for (const scanner of scanners) await collect(scanner, byFrequency, variation, pace);
    return {
      blocks: [...byFrequency].map(([frequencyHz, collected]) => Object.assign(samplesOf(collected), { frequencyHz })),
    };
  },
};

/** The value of each design variable, of which all columns and files of a pattern must have the same. */
type Variation = Map<string, string | number>;

const OWN_VARIABLE = /^(theta|phi|freq)\b/i;

function checkVariation(variation: Variation, name: string, value: string | number, { line }: LineScanner): void {
  if ((variation.get(name) ?? value) !== value) {
    const message = `The report has several values of ${quote(name)}. Export one port and one variation.`;
    throw new Refusal('bad-pattern', message, line);
  }
  variation.set(name, value);
}

/** A variable is a column of its own, or is fixed in a quantity's title as in `- Freq='2.4GHz' Phi='0deg'`. */
function variableOf(
  name: string,
  title: string,
  titles: readonly string[],
  cell: number,
): (row: Float64Array) => number {
  const scaled = (value: number, unit: string): number =>
    name === 'freq' ? toHertz(value, hertzPer(unit) ?? NaN) : /rad/i.test(unit) ? value / RADIANS_PER_DEGREE : value;
  const fixed = new RegExp(String.raw`\b${name}='([-+.\de]+)(\w*)'`, 'i').exec(title);
  const unit = /\[(.*)\]/.exec(titles[cell] ?? '')?.[1] ?? '';
  const constant = fixed ? scaled(Number(fixed[1]), fixed[2]) : NaN;
  const factor = scaled(1, unit);
  return cell < 0
    ? () => constant
    : name === 'freq'
      ? (row) => toHertz(row[cell], factor)
      : (row) => row[cell] * factor;
}

async function collect(
  scanner: LineScanner,
  byFrequency: Map<number, Collected>,
  variation: Variation,
  pace: Pace,
): Promise<void> {
  while (scanner.nextFilled() && !isHeading(scanner.text()));
  let readRow = rowReader(scanner, byFrequency, variation);
  await scanner.forEachFilled(pace, () => {
    // Exports that were appended to one another each have their own titles and units.
    if (scanner.count === 0 && isHeading(scanner.text())) readRow = rowReader(scanner, byFrequency, variation);
    else readRow();
  });
}

/** Decibels are named by the function or by the unit, as in `dB(rEPhi) []` and `mag(rEPhi) [dBuV]`. */
function toVolts(form: string, unit: string, { line }: LineScanner): (value: number) => number {
  const [, db, volts] = /^(db)?(.*?)(?:\/m|_per_meter)?$/.exec(unit.trim().toLowerCase()) ?? [];
  const scale = VOLTS.get(volts);
  if (scale === undefined || (db && (form === 're' || form === 'im')))
    throw new Refusal('bad-pattern', `The unit [${unit}] is not one of volts. Export the field in V or mV.`, line);
  if (form === 'db10') return (value) => scale * dbToPower(value);
  return db || form.startsWith('db') ? (value) => scale * dbToAmplitude(value) : (value) => scale * value;
}

/** For the rows below the titles on which the scanner stands. */
function rowReader(scanner: LineScanner, byFrequency: Map<number, Collected>, variation: Variation): () => void {
  const titles = titlesOf(scanner.text());
  const variables = ['theta', 'phi', 'freq'].map((name) => {
    const heading = new RegExp(String.raw`^${name}\s*\[`, 'i');
    return { name, cell: titles.findIndex((text) => heading.test(text)) };
  });
  // Design variables stand before the angles and the frequency.
  const designColumns = titles
    .slice(0, Math.max(0, ...variables.map(({ cell }) => cell)))
    .flatMap((title, cell) => (/^\$?\w+\s*\[[^\]]*\]$/.test(title) && !OWN_VARIABLE.test(title) ? cell : []));
  const columns = titles.flatMap((title, cell) => {
    const [, written, component, unit = ''] = QUANTITY.exec(title) ?? [];
    if (!written) return [];
    for (const [, name, value] of title.matchAll(/([$\w]+)='([^']*)'/g))
      if (!OWN_VARIABLE.test(name)) checkVariation(variation, name, value, scanner);
    const form = written.toLowerCase();
    const isAngle = form.includes('ang');
    const perAngle = /rad/i.test(unit || form) ? 1 / RADIANS_PER_DEGREE : 1;
    const convert = isAngle ? (value: number): number => perAngle * value : toVolts(form, unit, scanner);
    const [theta, phi, frequency] = variables.map((each) => variableOf(each.name, title, titles, each.cell));
    const quantity = `${isAngle ? 'phase' : form === 're' || form === 'im' ? form : 'mag'} ${component.toLowerCase()}`;
    return { cell, quantity, theta, phi, frequency, convert };
  });
  if (columns.length === 0)
    throw new Refusal(
      'no-phase',
      titles.some((title) => /^rE(theta|phi)\b/i.test(title))
        ? 'The report has rETheta or rEPhi as it is. Export re() and im() of each, or mag() and ang_deg().'
        : `The report has no rETheta and rEPhi, and a gain has no phase. ${EXPORT_PHASE}`,
      scanner.line,
    );

  const needed = 1 + [...variables, ...columns].reduce((last, { cell }) => Math.max(last, cell), 0);
  return () => {
    const row = rowWithNotes(scanner, titles.length, needed);
    for (const cell of designColumns) checkVariation(variation, titles[cell], row[cell], scanner);
    for (const { cell, quantity, theta, phi, frequency, convert } of columns) {
      const frequencyHz = frequency(row);
      const collected = byFrequency.get(frequencyHz) ?? new Collected();
      if (collected.angles.length === 0) byFrequency.set(frequencyHz, collected);
      const place = collected.placeOf(theta(row), phi(row));
      if (!Number.isNaN(collected.quantities.get(quantity)?.[place] ?? NaN)) {
        throw new Refusal(
          'bad-pattern',
          `Line ${scanner.line + 1} gives a direction a second time. Export one port and one variation.`,
          scanner.line,
        );
      }
      collected.set(quantity, place, convert(row[cell]));
    }
  };
}

/** The cells after the first `needed` may hold anything, such as a note or a gain of `-inf`. */
function rowWithNotes(scanner: LineScanner, width: number, needed: number): Float64Array {
  if (needed === width || (scanner.numeric && scanner.count === width)) return rowOf(scanner, width);
  const text = scanner.text();
  const cells = cellsOf(text, (['\t', ';'] as const).find((mark) => text.includes(mark)) ?? ',');
  const row = Float64Array.from(cells.slice(0, needed), toNumber);
  return cells.length === width && row.every(Number.isFinite) ? row : rowOf(scanner, width);
}

function samplesOf({ angles, quantities }: Collected): Samples {
  const reader = (component: string): ((place: number) => [number, number]) | undefined => {
    const [re, im, size, phase] = ['re', 'im', 'mag', 'phase'].map((part) => quantities.get(`${part} ${component}`));
    if (re && im) return (place) => [re[place], im[place]];
    return (
      size &&
      phase &&
      ((place) => [
        size[place] * Math.cos(phase[place] * RADIANS_PER_DEGREE),
        size[place] * Math.sin(phase[place] * RADIANS_PER_DEGREE),
      ])
    );
  };
  for (const [basis, ...components] of COMPONENTS) {
    const [first, second] = components.map(reader);
    if (!first || !second) continue;
    const samples = Object.assign(new Samples(0), { basis });
    for (let place = 0; 2 * place < angles.length; place++)
      samples.add(angles[2 * place], angles[2 * place + 1], ...first(place), ...second(place));
    return samples;
  }
  const present = listOf([...quantities.keys()].map((quantity) => quantity.replace(' ', ' of ')));
  throw new Refusal(
    'no-phase',
    `The report has only ${present}. Give its other files too: rETheta and rEPhi each need magnitude and phase, or real and imaginary part.`,
    0,
  );
}
