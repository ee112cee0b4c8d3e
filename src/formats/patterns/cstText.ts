// CST's text export: two angles, the total, and two components as magnitude and phase.
import { Refusal } from '../../common/problem';
import { dbToAmplitude } from '../../common/units';
import type { Axes } from '../../compute/farField/axes';
import { type PatternFormat, refuseLine, rowOf } from './format';
import { type Basis, EXPORT_PHASE, Samples, VOLTS_PER_ROOT_GAIN } from './samples';

const HEADING = /^\s*(theta|phi|elev|azim|alpha|epsi)[^[\]]*\[[^\]]*\]\s.*abs\s*\(.*phase/i;

const BASES: readonly [RegExp, Basis][] = [
  [/theta.*phi/, 'theta-phi'],
  [/hori.*ver/, 'ludwig3'],
  [/cross.*copol/, 'cross-copol'],
  [/left.*right/, 'circular-unstated'],
];

/** A pair of angles with its own components, which is θ and φ about another pole. */
interface Coordinates {
  /** Matches the titles of the two angles and the two components. */
  readonly titles: RegExp;
  readonly axes: Axes;
  /** Adds a row, given the amplitudes of its components. */
  readonly add: (samples: Samples, row: Float64Array, first: number, second: number) => void;
}

const OTHER_COORDINATES: readonly Coordinates[] = [
  {
    titles: /^elev\S* azim\S* abs\(azim\S* abs\(elev/,
    axes: [
      [0, 0, 1],
      [1, 0, 0],
      [0, 1, 0],
    ],
    add: (samples, row, azimuth, elevation) =>
      samples.addPolar(90 - row[0], row[1], -elevation, row[6], azimuth, row[4]),
  },
  {
    titles: /^alpha\S* epsi\S* abs\(alpha\S* abs\(epsi/,
    axes: [
      [0, 0, 1],
      [0, -1, 0],
      [1, 0, 0],
    ],
    add: (samples, row, alpha, epsilon) => samples.addPolar(90 - row[0], -row[1], -alpha, row[4], -epsilon, row[6]),
  },
];

const addSpherical: Coordinates['add'] = (samples, row, first, second) =>
  samples.addPolar(row[0], row[1], first, row[4], second, row[6]);

const addSwapped: Coordinates['add'] = (samples, row, first, second) =>
  samples.addPolar(row[0], row[1], second, row[6], first, row[4]);

export const cstText: PatternFormat = {
  name: 'CST text',
  recognises: (head) => head.slice(0, 20).some((line) => HEADING.test(line)),
  async read(scanner, pace) {
    while (scanner.nextFilled() && !HEADING.test(scanner.text()));
    const columns = [
      ...scanner
        .text()
        .toLowerCase()
        .matchAll(/([^[\]]+)\[([^\]]*)\]/g),
    ].map(([, name, unit]) => ({ name: name.replace(/\s/g, ''), unit: unit.trim() }));
    const names = columns.map(({ name }) => name);
    const other = OTHER_COORDINATES.find(({ titles }) => titles.test([0, 1, 3, 5].map((k) => names[k]).join(' ')));
    const isSpherical = names[0] === 'theta' && names[1] === 'phi';
    if (!other && !isSpherical)
      refuseLine(
        scanner,
        'gives angles and components that cannot be read together. Export the pattern in spherical coordinates.',
      );
    if (!names[4]?.startsWith('phase') || !names[6]?.startsWith('phase'))
      throw new Refusal('no-phase', `The file has no phases. ${EXPORT_PHASE}`, scanner.line);
    if ([0, 1, 4, 6].some((k) => columns[k].unit.startsWith('rad')) || columns[3].unit !== columns[5].unit)
      refuseLine(scanner, 'should give angles in degrees, and both components in one unit.');

    const samples = new Samples(scanner.line);
    samples.axes = other?.axes;
    const basisOf = (first: number, second: number): Basis | undefined =>
      BASES.find(([titles]) => titles.test(`${names[first]} ${names[second]}`))?.[1];
    if (!other) {
      samples.basis =
        basisOf(3, 5) ??
        basisOf(5, 3) ??
        refuseLine(scanner, 'gives components that cannot be read. Export θ and φ components.');
    }
    samples.isMagnetic = /\(h\b/.test(names[2]) || /^(db)?\(?[muµ]?a(\/m)?\)?$/.test(columns[3].unit);
    // Volts are amplitudes; a linear gain, directivity or power pattern is their square.
    const isField = samples.isMagnetic || /[va]\/m$|^[mkd]?b?[va]$/.test(columns[3].unit) || /\([ehv]\)/.test(names[2]);
    const amplitude = columns[3].unit.startsWith('db')
      ? dbToAmplitude
      : isField
        ? (value: number): number => value
        : Math.sqrt;
    const scale = isField ? 1 : VOLTS_PER_ROOT_GAIN;
    if (/rlz|reali/.test(names[2])) samples.incidentWatts = 1;
    else if (names[2].includes('gain')) samples.acceptedWatts = 1;
    else if (names[2].includes('dir')) samples.gainReference = { level: 'directivity', watts: 1 };
    const lines: number[] = (samples.lines = []);
    const add = other?.add ?? (basisOf(3, 5) ? addSpherical : addSwapped);

    await scanner.forEachFilled(pace, () => {
      if (scanner.count === 0 && /^\s*-{3}/.test(scanner.text())) return;
      const row = rowOf(scanner, columns.length);
      lines.push(scanner.line);
      add(samples, row, scale * amplitude(row[3]), scale * amplitude(row[5]));
    });
    return { blocks: [samples] };
  },
};
