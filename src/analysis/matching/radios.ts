import { formatOhms, formatSpan } from '../../common/numbers';
import type { Pace } from '../../common/pace';
import { type Problem, Refusal } from '../../common/problem';
import { scaled } from '../../compute/circuit/abcd';
import type { Band } from '../../compute/network/bands';
import { interpolatedMatrix } from '../../compute/network/interpolated';
import { spanHz } from '../../compute/network/network';
import { DEFAULT_REFERENCE_OHMS, withReference } from '../../compute/network/terms';
import { type Complex, add, divide, subtract } from '../../compute/numerics/complex';
import { conjugate, real } from '../../compute/numerics/smallMatrix';
import type { Radio } from '../../setup/setup';
import type { AttachmentCache } from '../attachmentCache';

// The impedance that a network is designed for.

export interface Radios {
  readonly at: (frequencyHz: number) => readonly Complex[];
  /** "a 50 Ω radio". */
  readonly description: string;
  /** Those of their files. */
  readonly problems: readonly Problem[];
}

const ohmsText = ({ re, im }: Complex): string =>
  im === 0 ? formatOhms(re) : `${re} ${im < 0 ? '−' : '+'} j${formatOhms(Math.abs(im))}`;

async function radioOf(
  radio: Radio,
  bands: readonly Band[],
  attachments: AttachmentCache,
  pace: Pace,
): Promise<{ at: (hertz: number) => Complex; words: string; problems?: readonly Problem[] }> {
  // The load that a radio wants is the conjugate of its own impedance.
  const own = (ohms: Complex): Complex => (radio.isWanted ? conjugate(ohms) : ohms);
  if ('ohms' in radio)
    return {
      at: () => own(radio.ohms),
      words: `${radio.isWanted ? 'that wants to see' : 'of'} ${ohmsText(radio.ohms)}`,
    };
  const { name, network: read, doubts } = await attachments.measurement(radio.file, 'bad-radio', pace);
  const network = await withReference(read, DEFAULT_REFERENCE_OHMS, pace);
  const sweep = interpolatedMatrix(network, [0]);
  const at = (hertz: number): Complex => {
    const s = sweep(hertz)?.[0][0] ?? real(NaN);
    return own(scaled(divide(add(real(1), s), subtract(real(1), s)), DEFAULT_REFERENCE_OHMS));
  };
  const short = bands.find(({ fromHz, toHz }) =>
    [fromHz, toHz, ...network.frequenciesHz.filter((hertz) => hertz > fromHz && hertz < toHz)].some(
      (hertz) => !(at(hertz).re > 0),
    ),
  );
  if (network.ports > 1)
    throw new Refusal('bad-radio', `${name} has ${network.ports} ports, and the file of a radio has one.`);
  const [lowHz, highHz] = spanHz(network);
  if (short && (short.fromHz < lowHz || short.toHz > highHz))
    throw new Refusal(
      'bad-radio',
      `The sweep of ${name}, from ${formatSpan([lowHz, highHz])}, does not cover ${formatSpan([short.fromHz, short.toHz])}.`,
    );
  if (short)
    throw new Refusal(
      'bad-radio',
      `${name} does not give a passive impedance throughout ${formatSpan([short.fromHz, short.toHz])}.`,
    );
  return { at, words: `${radio.isWanted ? 'that wants the load in' : 'as in'} ${name}`, problems: doubts };
}

/** A port that is given no radio has one of `ohms`. */
export async function radiosOf(
  given: readonly (Radio | undefined)[],
  ohms: number,
  bands: readonly Band[],
  attachments: AttachmentCache,
  pace: Pace,
): Promise<Radios> {
  const all = await Promise.all(
    given.map((radio) => radioOf(radio ?? { ohms: real(ohms), isWanted: false }, bands, attachments, pace)),
  );
  const words = [...new Set(all.map((radio) => radio.words))];
  return {
    at: (hertz) => all.map(({ at }) => at(hertz)),
    problems: all.flatMap(({ problems = [] }) => problems),
    description: `${all.length > 1 ? 'radios' : 'a radio'} ${words.join(' and ')}`.replace(
      'radios that wants',
      'radios that want',
    ),
  };
}
