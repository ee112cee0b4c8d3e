import type { Blank, Circuit } from '../circuit/circuit';
import type { Angles } from './angles';
import { type Starts, GENTLE, WIDE } from './starts';

// The circuits from which descents start, where parts can only go on the pads of a footprint.

export class PadStarts implements Starts {
  constructor(
    private readonly pads: readonly Blank[],
    private readonly angles: Angles,
    private readonly random: () => number,
  ) {}

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.random() * choices.length)];
  }

  filled(circuit: Circuit, count: number): Circuit {
    let filled = circuit;
    while (filled.length < count) filled = this.with(filled, this.pick(this.vacant(filled)), WIDE);
    return filled;
  }

  grown(circuit: Circuit): Circuit[] {
    return this.vacant(circuit).flatMap((pad) => [this.with(circuit, pad, GENTLE), this.with(circuit, pad, WIDE)]);
  }

  varied(circuit: Circuit, mate: Circuit): Circuit {
    const share = this.pick([0.2, 0.5]);
    const kept = circuit.flatMap((part) =>
      this.random() > share ? part : this.pick([[], mate.filter(({ pad }) => pad === part.pad)]),
    );
    return this.filled(kept, circuit.length);
  }

  private vacant(circuit: Circuit): Blank[] {
    return this.pads.filter((blank) => !circuit.some(({ pad }) => pad === blank.pad));
  }

  private with(circuit: Circuit, { place, pad }: Blank, reach: number): Circuit {
    const part = this.angles.partAt(place, reach * (2 * this.random() - 1), pad);
    return [...circuit, part].sort((a, b) => (a.pad ?? 0) - (b.pad ?? 0));
  }
}
