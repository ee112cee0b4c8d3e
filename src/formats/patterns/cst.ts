// CST's far-field source (.ffs) and its text export.
import { isotropicWatts, type Vector } from '../../compute/farField';
import { Refusal, warning } from '../../compute/problem';
import { dbToAmplitude } from '../../compute/units';
import { checkCount, type PatternFormat, refuseLine, rowOf } from './format';
import { type Basis, EXPORT_PHASE, Samples } from './samples';

export const TURNED_AXES = warning(
  'turned-axes',
  'The pattern is given in turned axes, and is used as it stands. The other pattern must use the same axes.',
);

/** Version, count of frequencies, position, z axis and x axis. Four numbers for each frequency follow. */
const HEAD_NUMBERS = 11;

export const ffs: PatternFormat = {
  name: 'CST .ffs',
  recognises: (head) => head.some((line) => /^\s*\/\/\s*CST Farfield Source/i.test(line)),
  async read([scanner], pace) {
    const head: number[] = [];
    const blocks: { samples: Samples; declared: number }[] = [];
    await scanner.forEachFilled(pace, () => {
      const { count, line } = scanner;
      if (count === 0) {
        if (!/^\s*(\/\/|farfield\b)/i.test(scanner.text()))
          refuseLine(scanner, 'is not part of a source file of the type “Farfield”.');
      } else if (head.length < 2 || head.length < HEAD_NUMBERS + 4 * head[1]) {
        head.push(...rowOf(scanner, 1, 4).subarray(0, count));
        if (head[0] !== 3)
          refuseLine(scanner, 'gives a version other than 3.0, which is the one that can be read. Export it again.');
      } else if (count === 2 || blocks.length === 0) {
        const [phiCount, thetaCount] = rowOf(scanner, 2);
        const [, accepted, incident, frequencyHz] = head.slice(HEAD_NUMBERS + 4 * blocks.length);
        const known = (watts: number): number | undefined => (watts > 0 ? watts : undefined);
        const samples = Object.assign(new Samples(line), {
          frequencyHz,
          acceptedWatts: known(accepted),
          incidentWatts: known(incident),
        });
        blocks.push({ samples, declared: phiCount * thetaCount });
      } else {
        const row = rowOf(scanner, 6);
        blocks[blocks.length - 1].samples.add(row[1], row[0], row[2], row[3], row[4], row[5]);
      }
    });
    for (const { samples, declared } of blocks) checkCount('row', samples.count, declared, samples.line);
    checkCount('frequency block', blocks.length, head[1] ?? 1, 0);
    const isTurned = [0, 0, 1, 1, 0, 0].some((part, k) => Math.abs(head[5 + k] - part) > 1e-6);
    const origin: Vector = [head[2], head[3], head[4]];
    return {
      blocks: blocks.map(({ samples }) => samples),
      originMetres: origin.some(Boolean) ? origin : undefined,
      problems: isTurned ? [TURNED_AXES] : [],
    };
  },
};

const HEADING = /^\s*(theta|phi|elev|azim|alpha|epsi)[^[\]]*\[[^\]]*\]\s.*abs\s*\(/i;

/** Scales the root of a gain to volts for 1 W. */
const VOLTS_PER_ROOT_GAIN = Math.sqrt(1 / isotropicWatts(1));

export const cstText: PatternFormat = {
  name: 'CST text',
  recognises: (head) => head.slice(0, 20).some((line) => HEADING.test(line)),
  async read([scanner], pace) {
    while (scanner.nextFilled() && !HEADING.test(scanner.text()));
    const columns = [
      ...scanner
        .text()
        .toLowerCase()
        .matchAll(/([^[\]]+)\[([^\]]*)\]/g),
    ].map(([, name, unit]) => ({ name: name.replace(/\s/g, ''), unit: unit.trim() }));
    const names = columns.map(({ name }) => name);
    if (names[0] !== 'theta' || names[1] !== 'phi')
      refuseLine(scanner, 'gives angles other than θ and φ. Export the pattern in spherical coordinates.');
    if (!names[4]?.startsWith('phase') || !names[6]?.startsWith('phase'))
      throw new Refusal('no-phase', `The file has no phases. ${EXPORT_PHASE}`, scanner.line);

    const samples = new Samples(scanner.line);
    samples.basis =
      basisOf(`${names[3]} ${names[5]}`) ??
      refuseLine(scanner, 'gives components that cannot be read. Export θ and φ components.');
    // Volts are amplitudes; a linear gain, directivity or power pattern is their square.
    const isField = /[va]\/m$|^[mkd]?b?[va]$/.test(columns[3].unit) || /\([ehv]\)/.test(names[2]);
    const amplitude = columns[3].unit.startsWith('db')
      ? dbToAmplitude
      : isField
        ? (value: number): number => value
        : Math.sqrt;
    const scale = isField ? 1 : VOLTS_PER_ROOT_GAIN;
    if (/rlz|reali/.test(names[2])) samples.incidentWatts = 1;
    else if (names[2].includes('gain')) samples.acceptedWatts = 1;

    await scanner.forEachFilled(pace, () => {
      if (scanner.count === 0 && /^\s*-{3}/.test(scanner.text())) return;
      const row = rowOf(scanner, columns.length);
      samples.addPolar(row[0], row[1], scale * amplitude(row[3]), row[4], scale * amplitude(row[5]), row[6]);
    });
    return { blocks: [samples] };
  },
};

function basisOf(components: string): Basis | undefined {
  if (/theta.*phi/.test(components)) return 'theta-phi';
  if (/hori.*ver/.test(components)) return 'ludwig3';
  return /left.*right/.test(components) ? 'circular-unstated' : undefined;
}
