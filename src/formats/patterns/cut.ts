// TICRA .cut: each cut is a line of text, a line of parameters and its rows. It states no frequencies.
import { hasNumbers, numbersIn, type PatternFormat, refuseLine, rowOf } from './format';
import { type Basis, Samples } from './samples';

/** By ICOMP. TICRA builds circular components on Ludwig 3, and writes the right-hand one first. */
const BASES: Partial<Record<number, Basis>> = { 1: 'theta-phi', 2: 'circular-ludwig3', 3: 'ludwig3' };

export const cut: PatternFormat = {
  name: 'TICRA .cut',
  recognises: (head) =>
    head
      .slice(0, 4)
      .some(
        (line, k) =>
          hasNumbers(line, 7) && [2, 3].includes(numbersIn(line)[6]) && hasNumbers(head[k + 1], 2 * numbersIn(line)[6]),
      ),
  async read(scanner, pace) {
    const blocks: Samples[] = [];
    let seen = new Set<number>();
    while (scanner.nextFilled()) {
      if (!scanner.numeric) continue;
      const [start, step, count, constant, polarisation, kind, components] = rowOf(scanner, 7);
      const basis =
        BASES[polarisation] ??
        refuseLine(scanner, `has ICOMP ${polarisation}. Export θ/φ, circular or Ludwig 3 components (1, 2 or 3).`);
      if ((kind !== 1 && kind !== 2) || (components !== 2 && components !== 3))
        refuseLine(scanner, 'does not start a spherical cut.');
      // The next frequency starts where the cuts repeat.
      if (blocks.length === 0 || seen.has(constant)) {
        blocks.push(Object.assign(new Samples(scanner.line), { basis }));
        seen = new Set();
      }
      seen.add(constant);
      const samples = blocks[blocks.length - 1];
      if (samples.basis !== basis) refuseLine(scanner, 'has other components than the cuts before it.');
      const [first, second] = polarisation === 2 ? [2, 0] : [0, 2];
      for (let k = 0; k < count; k++) {
        if (!scanner.nextFilled())
          refuseLine(scanner, `ends a cut after ${k} of its ${count} rows. Is the file cut short?`);
        const row = rowOf(scanner, 2 * components);
        const angle = start + k * step;
        samples.add(
          kind === 1 ? angle : constant,
          kind === 1 ? constant : angle,
          row[first],
          row[first + 1],
          row[second],
          row[second + 1],
        );
      }
      await pace(scanner.fractionDone);
    }
    return { blocks };
  },
};
