// HFSS .ffd: the ranges of θ and φ, then a block of rows for each frequency, φ running fastest.
import { hertzPer, toHertz } from '../../common/units';
import { toNumber } from '../text/typed';
import { type PatternFormat, checkCount, hasNumbers, refuseLine, rowOf } from './format';
import { Samples } from './samples';

export const ffd: PatternFormat = {
  name: 'HFSS .ffd',
  recognises(head) {
    const lines = head.filter((line) => line.trim() !== '');
    return (
      hasNumbers(lines[0], 3) &&
      hasNumbers(lines[1], 3) &&
      (hasNumbers(lines[2], 4) || /^\s*freq/i.test(lines[2] ?? ''))
    );
  },
  async read(scanner, pace) {
    const readAxis = (): { count: number; at: (index: number) => number } => {
      scanner.nextFilled();
      const [first, last, count] = rowOf(scanner, 3);
      if (!Number.isInteger(count) || count < 1) refuseLine(scanner, 'should end with a count of angles.');
      return { count, at: (index) => first + ((last - first) * index) / Math.max(1, count - 1) };
    };
    const [thetas, phis] = [readAxis(), readAxis()];
    const blocks: Samples[] = [];
    let declared: number | undefined;
    await scanner.forEachFilled(pace, () => {
      const keyword =
        scanner.count === 0
          ? /^\s*(frequency|frequencies|freq)[\s,;]+([^\s,;]+)\s*([kmgt]hz)?/i.exec(scanner.text())
          : null;
      if (keyword) {
        const value = toHertz(toNumber(keyword[2]), hertzPer(keyword[3] ?? '') ?? 1);
        if (!(value > 0)) refuseLine(scanner, 'should give a number above zero.');
        if (keyword[1].toLowerCase() === 'frequency')
          blocks.push(Object.assign(new Samples(scanner.line), { frequencyHz: value }));
        else declared = value;
        return;
      }
      if (blocks.length === 0) blocks.push(new Samples(scanner.line));
      const block = blocks[blocks.length - 1];
      const row = rowOf(scanner, 4);
      block.add(
        thetas.at(Math.floor(block.count / phis.count)),
        phis.at(block.count % phis.count),
        row[0],
        row[1],
        row[2],
        row[3],
      );
    });
    for (const { count, line } of blocks) checkCount('row', count, thetas.count * phis.count, line);
    checkCount('frequency block', blocks.length, declared ?? blocks.length, 2);
    return { blocks };
  },
};
