// MVG and Satimo chambers: SatEnv's text export, and the meaning of the axes and quantities that .trx shares with it.
import { Refusal, quote } from '../../common/problem';
import { hertzPer, toHertz } from '../../common/units';
import { RADIANS_PER_DEGREE, TAU } from '../../compute/numerics/complex';
import { cellsOf } from '../text/cells';
import type { LineScanner } from '../text/scanner';
import { toNumber } from '../text/typed';
import { type PatternFormat, type Written, hasNumbers, refuseLine, rowOf } from './format';
import { EXPORT_PHASE, Samples, VOLTS_PER_ROOT_GAIN } from './samples';

export type AxisRole = 'frequency' | 'theta' | 'phi';

const ROLES: readonly [AxisRole, RegExp][] = [
  ['frequency', /^freq/i],
  ['theta', /^(theta|elevation)\b/i],
  ['phi', /^(phi|azimuth)\b/i],
];

export const roleOf = (name: string): AxisRole | undefined => ROLES.find(([, names]) => names.test(name))?.[0];

/** Re E_θ, Im E_θ, Re E_φ and Im E_φ, by the letters of their titles. */
const FAR_FIELD = ['ethetarealpart', 'ethetaimaginarypart', 'ephirealpart', 'ephiimaginarypart'];
const RAW = ['polarvrealpart', 'polarvimaginarypart', 'polarhrealpart', 'polarhimaginarypart'];

/** Sorts a chamber's samples by frequency, and brings them to the usual signs. */
export class Measurement {
  /** Where the four parts of the field are among the quantities. */
  readonly places: readonly number[];
  private readonly isRaw: boolean;
  private readonly blocks = new Map<number, Samples>();

  constructor(
    private readonly scanner: LineScanner,
    quantities: readonly string[],
  ) {
    const names = quantities.map((title) => title.toLowerCase().replace(/[^a-z]/g, ''));
    const parts = [FAR_FIELD, RAW].find((wanted) => wanted.every((name) => names.includes(name)));
    if (!parts) {
      const message = `The file lacks the real and imaginary parts of E(Theta) and E(Phi). ${EXPORT_PHASE}`;
      throw new Refusal('no-phase', message, scanner.line);
    }
    if (names.includes('errealpart')) refuseLine(scanner, 'names E(R), so this is a near field. Export the far field.');
    if (parts.some((name) => names.indexOf(name) !== names.lastIndexOf(name)))
      throw new Refusal('several-patterns', 'The file has several fields. Export one port to a file.', scanner.line);
    this.places = parts.map((name) => names.indexOf(name));
    this.isRaw = parts === RAW;
  }

  /** Angles are in radians, and `cells` says where the four parts are in the row. */
  add({ frequency, theta, phi }: Record<AxisRole, number>, row: Float64Array, cells: readonly number[]): void {
    if (Math.max(Math.abs(theta), Math.abs(phi)) > TAU + 0.01)
      refuseLine(this.scanner, 'has an angle beyond 2π. SatEnv gives its angles in radians.');
    const samples = this.blockAt(frequency);
    const [thetaDegrees, phiDegrees] = [theta / RADIANS_PER_DEGREE, phi / RADIANS_PER_DEGREE];
    const [a, b, c, d] = [row[cells[0]], row[cells[1]], row[cells[2]], row[cells[3]]];
    const volts = VOLTS_PER_ROOT_GAIN;
    if (this.isRaw) samples.add(thetaDegrees, phiDegrees, a, b, c, d);
    else samples.add(...overThePole(thetaDegrees, phiDegrees), -volts * a, -volts * b, volts * c, volts * d);
  }

  get written(): Written {
    return { blocks: [...this.blocks.values()], isRaw: this.isRaw };
  }

  private blockAt(frequencyHz: number): Samples {
    let samples = this.blocks.get(frequencyHz);
    if (samples) return samples;
    // A far field is the root of realised gain. What the probes read has no scale.
    samples = Object.assign(new Samples(this.scanner.line), { frequencyHz, incidentWatts: this.isRaw ? undefined : 1 });
    this.blocks.set(frequencyHz, samples);
    return samples;
  }
}

/** A chamber's sample at θ ≤ 0 belongs at (−θ, φ + 180°), and already has the components that hold there. */
export const overThePole = (thetaDegrees: number, phiDegrees: number): [number, number] =>
  thetaDegrees < 1e-4 ? [Math.abs(thetaDegrees), phiDegrees + 180] : [thetaDegrees, phiDegrees];

const titlesOf = (line: string): string[] =>
  cellsOf(line, (['\t', ';'] as const).find((mark) => line.includes(mark)) ?? ',').filter(Boolean);

const isHeading = (line: string): boolean => /(^|[\t;,])\s*"?(phi|theta|azimuth|elevation)"?\s*[\t;,]/i.test(line);

export const satEnvText: PatternFormat = {
  name: 'SatEnv text',
  recognises: (head) =>
    hasNumbers(
      head.find((line) => line.trim() !== ''),
      1,
    ) && head.slice(0, 12).some(isHeading),
  async read(scanner, pace) {
    const at = { frequency: NaN, theta: 0, phi: 0 };
    while (scanner.nextFilled() && !isHeading(scanner.text())) {
      const [, value, unit = 'Hz'] = /^\W*freq\w*\s*=\s*([-+.,\de]*\d)\s*\(?([a-z]+)?/i.exec(scanner.text()) ?? [];
      if (value) at.frequency = toHertz(toNumber(value), hertzIn(unit, scanner));
    }
    const titles = titlesOf(scanner.text());
    const axes = titles.flatMap((title, cell) => {
      const role = roleOf(title);
      const unit = role === 'frequency' ? /[([](\w+)/.exec(title)?.[1] : undefined;
      return role ? { role, cell, scale: unit ? hertzIn(unit, scanner) : 1 } : [];
    });
    // The axes lead the row, so anything else before the last of them tells patterns apart.
    const other = titles.slice(0, axes.at(-1)?.cell).find((title) => !roleOf(title));
    if (other) refuseAxis(other, scanner);

    // In the variant with a row for each φ, `quantity=θ` heads a run of columns whose titles are the further θ.
    const measurement = new Measurement(
      scanner,
      titles.map((title) => title.split('=')[0]),
    );
    const runs = measurement.places.map((place) => runAt(titles, place));
    if (runs.some((run) => run.join() !== runs[0].join()))
      refuseLine(scanner, 'gives the parts of the field at different angles.');
    const across = (['theta', 'phi', 'frequency'] as const).find((role) => !axes.some((axis) => axis.role === role));
    const columns = runs[0].map((value, k) => ({ value, cells: measurement.places.map((place) => place + k) }));
    if (columns.length > 0 && !across) refuseAxis(titles[measurement.places[0]], scanner);

    await scanner.forEachFilled(pace, () => {
      const row = rowOf(scanner, titles.length);
      for (const { role, cell, scale } of axes) at[role] = scale === 1 ? row[cell] : toHertz(row[cell], scale);
      if (!across || columns.length === 0) return measurement.add(at, row, measurement.places);
      for (const { value, cells } of columns) {
        at[across] = value;
        measurement.add(at, row, cells);
      }
    });
    return measurement.written;
  },
};

/** The values of the axis that runs across the columns from `place` on. */
function runAt(titles: readonly string[], place: number): number[] {
  const values = [titles[place].split('=').at(1) ?? '', ...titles.slice(place + 1)].map(toNumber);
  return values.slice(0, [...values, NaN].findIndex(Number.isNaN));
}

const hertzIn = (unit: string, scanner: LineScanner): number =>
  hertzPer(unit) ?? refuseLine(scanner, `gives the frequency in ${quote(unit)}, which is not a unit of frequency.`);

export function refuseAxis(name: string, { line }: LineScanner): never {
  const message = `The file varies ${quote(name)} besides the frequency and the angles. Export one port and one state.`;
  throw new Refusal('several-patterns', message, line);
}
