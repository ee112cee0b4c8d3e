// CST's far-field source (.ffs).
import { Refusal } from '../../common/problem';
import { axesThrough, cross } from '../../compute/farField/axes';
import type { Vector } from '../../compute/farField/farField';
import { checkCount, type PatternFormat, refuseLine, rowOf } from './format';
import { Samples } from './samples';

/** Version, count of frequencies, position, z axis and x axis. Four numbers for each frequency follow. */
const HEAD_NUMBERS = 11;

export const ffs: PatternFormat = {
  name: 'CST .ffs',
  recognises: (head) => head.some((line) => /^\s*\/\/\s*CST Farfield Source/i.test(line)),
  async read(scanner, pace) {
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
        const [radiated, accepted, incident, frequencyHz] = head.slice(HEAD_NUMBERS + 4 * blocks.length);
        const known = (watts: number): number | undefined => (watts > 0 ? watts : undefined);
        const samples = Object.assign(new Samples(line), {
          frequencyHz,
          statedRadiatedWatts: known(radiated),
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
    const [originMetres, z, x] = [2, 5, 8].map((at): Vector => [head[at], head[at + 1], head[at + 2]]);
    const axes = axesThrough(x, cross(z, x));
    if (!axes) throw new Refusal('bad-pattern', 'The z axis and the x axis should point in different directions.', 0);
    return { blocks: blocks.map(({ samples }) => Object.assign(samples, { originMetres, axes })) };
  },
};
