// A complex field from the columns of tables. HFSS writes a column for each part, often spread over several files.
import { type Problem, Refusal, listOf, quote } from '../../common/problem';
import { dbToAmplitude, dbToPower } from '../../common/units';
import { RADIANS_PER_DEGREE } from '../../compute/numerics/complex';
import { grown } from '../text/grown';
import type { FieldTitle } from '../titles/angular';
import { type AngularTable, anglesOf, refuseBlank, rowSetsOf, usedColumn } from './angularTable';
import { type Basis, Samples } from './samples';

const COMPONENTS: readonly [Basis, string, string][] = [
  ['theta-phi', 'theta', 'phi'],
  ['ludwig3', 'l3x', 'l3y'],
  ['circular-unstated', 'lhcp', 'rhcp'],
];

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

const NO_VALUES = new Float64Array(0);

/** The samples of one frequency: their angles, and each quantity in the same order. */
class Collected {
  readonly angles: number[] = [];
  readonly quantities = new Map<string, Float64Array>();
  private readonly places = new Map<number, number>();
  private next = 0;

  /** The columns of a report usually list the angles alike, which spares the look-up. */
  placeOf(theta: number, phi: number): number {
    if (this.angles[2 * this.next] !== theta || this.angles[2 * this.next + 1] !== phi) {
      const key = Math.round((theta + 720) * 1000) * 2e6 + Math.round((phi + 720) * 1000);
      this.next = this.places.get(key) ?? this.angles.push(theta, phi) / 2 - 1;
      this.places.set(key, this.next);
    }
    return this.next++;
  }

  rewind(): void {
    this.next = 0;
  }

  /** False if the place has another value already. */
  set(quantity: string, place: number, value: number): boolean {
    let values = this.quantities.get(quantity) ?? NO_VALUES;
    if (place >= values.length)
      this.quantities.set(quantity, (values = grown(values, 2 * place + 1024).fill(NaN, values.length)));
    if (values[place] !== value && !Number.isNaN(values[place])) return false;
    values[place] = value;
    return true;
  }
}

/** Whether a table has more of a field than its magnitude. */
export const hasPhases = ({ meanings }: AngularTable): boolean =>
  meanings.some((meaning) => meaning.kind === 'field' && ['re', 'im', 'deg', 'rad'].includes(meaning.part));

/** Decibels are named by the function or by the unit, as in `dB(rEPhi) []` and `mag(rEPhi) [dBuV]`. */
export function toVolts({ part, unit }: FieldTitle): (value: number) => number {
  const [, db, volts] = /^(db)?(.*?)(?:\/m|_per_meter)?$/.exec(unit.trim().toLowerCase()) ?? [];
  const scale = VOLTS.get(volts);
  if (scale === undefined || (db && (part === 're' || part === 'im')))
    throw new Refusal('bad-pattern', `The unit [${unit}] is not one of volts. Export the field in V or mV.`, 0);
  if (part === 'db10') return (value) => scale * dbToPower(value);
  return db || part === 'db' ? (value) => scale * dbToAmplitude(value) : (value) => scale * value;
}

/** One block for each frequency. All columns and files of a field must be of one variation of the design. */
export function fieldSamples(tables: readonly AngularTable[], problems: Problem[]): Samples[] {
  const byFrequency = new Map<number, Collected>();
  const variation = new Map<string, string>();
  for (const table of tables) {
    for (const { members, ...rows } of rowSetsOf(table, problems)) {
      table.meanings.forEach((title, cell) => {
        if (title.kind !== 'field' || title.part === 'bare' || title.component === 'total') return;
        const lineOf = (k: number): number | undefined => table.lines?.[members?.[k] ?? k];
        for (const [name, value] of [...rows.variables, ...title.variables]) {
          if ((variation.get(name) ?? value) !== value)
            throw new Refusal(
              'bad-pattern',
              `The report has several values of ${quote(name)}. Export one port and one variation.`,
              lineOf(0),
            );
          variation.set(name, value);
        }
        const { part, component, frequencyHz = rows.frequencyHz } = title;
        const isPhase = part === 'deg' || part === 'rad';
        const perAngle = part === 'rad' ? 1 / RADIANS_PER_DEGREE : 1;
        const convert = isPhase ? (value: number): number => perAngle * value : toVolts(title);
        const quantity = `${isPhase ? 'phase' : part === 're' || part === 'im' ? part : 'mag'} ${component}`;
        const collected = byFrequency.get(frequencyHz) ?? new Collected();
        byFrequency.set(frequencyHz, collected);
        const values = usedColumn(table, cell);
        const { thetas, phis } = anglesOf(table, cell, title, members);
        if (!phis)
          throw new Refusal(
            'only-cuts',
            'A field needs both θ and φ. Give the constant angle a column too.',
            lineOf(0),
          );
        collected.rewind();
        for (let k = 0; k < thetas.length; k++) {
          const row = members?.[k] ?? k;
          if (Number.isNaN(values[row])) refuseBlank(table, cell, row);
          if (collected.set(quantity, collected.placeOf(thetas[k], phis[k]), convert(values[row]))) continue;
          const message = `Line ${(lineOf(k) ?? row) + 1} gives a direction a second time. Export one port and one variation.`;
          throw new Refusal('bad-pattern', message, lineOf(k));
        }
      });
    }
  }
  return [...byFrequency].map(([frequencyHz, collected]) => Object.assign(samplesOf(collected), { frequencyHz }));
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
