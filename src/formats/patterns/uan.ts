// Remcom .uan: `key value` lines, then rows of θ, φ, the two gains and the two phases.
import { Refusal, quote } from '../../common/problem';
import { dbToAmplitude, powerToDb } from '../../common/units';
import { RADIANS_PER_DEGREE } from '../../compute/numerics/complex';
import type { LineScanner } from '../text/scanner';
import { parseFrequency, toNumber } from '../text/typed';
import { type PatternFormat, checkCount, refuseLine, rowOf, vectorIn } from './format';
import { EXPORT_PHASE, Samples, VOLTS_PER_ROOT_GAIN } from './samples';

/** The keys that change what the rows mean, each with the values that can be read. */
const CHOICES = new Map([
  ['pattern', ['gain']],
  ['polarization', ['theta_phi']],
  ['magnitude', ['db', 'linear']],
  ['direction', ['degrees', 'radians']],
  ['phase', ['degrees', 'radians']],
  ['real_imag', []],
]);

/** How far the peak of the rows may lie from `maximum_gain` before they are taken to be normalised. */
const PEAK_TOLERANCE_DB = 0.5;

export const uan: PatternFormat = {
  name: 'Remcom .uan',
  recognises: (head) => head.slice(0, 20).some((line) => /^\s*begin_<parameters>/i.test(line)),
  async read(scanner, pace) {
    const stated = readParameters(scanner);
    const number = (key: string): number => toNumber(stated.get(key) ?? '');
    const [perAngle, perPhase] = ['direction', 'phase'].map((key) =>
      stated.get(key) === 'radians' ? 1 / RADIANS_PER_DEGREE : 1,
    );
    const rootOf = stated.get('magnitude') === 'linear' ? Math.sqrt : dbToAmplitude;
    const samples = new Samples(scanner.line + 1);
    samples.frequencyHz = frequencyIn(stated, scanner);
    samples.originMetres = vectorIn(stated.get('referencepoint'), 'ReferencePoint', scanner);

    let peakGain = 0;
    await scanner.forEachFilled(pace, () => {
      if (scanner.count === 0 && /^\s*(begin|end)_<data>/i.test(scanner.text())) return;
      if (samples.count === 0 && scanner.count === 4)
        throw new Refusal('no-phase', `The file has no phases. ${EXPORT_PHASE}`, scanner.line);
      const row = rowOf(scanner, 6);
      const [first, second] = [rootOf(row[2]), rootOf(row[3])];
      peakGain = Math.max(peakGain, first ** 2 + second ** 2);
      samples.addPolar(
        perAngle * row[0],
        perAngle * row[1],
        VOLTS_PER_ROOT_GAIN * first,
        perPhase * row[4],
        VOLTS_PER_ROOT_GAIN * second,
        perPhase * row[5],
      );
    });
    const countOf = (angle: string): number =>
      Math.floor((number(`${angle}_max`) - number(`${angle}_min`)) / number(`${angle}_inc`) + 1.01);
    const declared = countOf('theta') * countOf('phi');
    // Some writers leave out φ = 360°, which repeats φ = 0°.
    if (Number.isFinite(declared) && samples.count !== declared - countOf('theta'))
      checkCount('row', samples.count, declared, samples.line);
    const statedPeakDb = number('maximum_gain');
    if (!statedPeakDb || Math.abs(statedPeakDb - powerToDb(peakGain)) <= PEAK_TOLERANCE_DB) samples.acceptedWatts = 1;
    return { blocks: [samples] };
  },
};

/** Writers other than XFdtd leave the unit out of the key. Only a large number is then surely in hertz. */
function frequencyIn(stated: Map<string, string>, scanner: LineScanner): number {
  const text = stated.get('frequency');
  if (stated.has('frequencyhz') || text === undefined) return toNumber(stated.get('frequencyhz') ?? '');
  if (toNumber(text) < 1e5)
    refuseLine(scanner, `follows the frequency ${quote(text)}, which has no unit. Write it as “frequencyHz 2.4e9”.`);
  return parseFrequency(text);
}

function readParameters(scanner: LineScanner): Map<string, string> {
  const stated = new Map<string, string>();
  while (scanner.nextFilled()) {
    const [key, ...words] = scanner.text().trim().toLowerCase().split(/\s+/);
    if (key === 'end_<parameters>') return stated;
    const value = words.join(' ');
    if (CHOICES.get(key)?.includes(value) === false)
      refuseLine(scanner, `says ${quote(scanner.text())}. Export the gain in θ and φ, as magnitude and phase.`);
    stated.set(key, value);
  }
  return refuseLine(scanner, 'ends the file before “end_<parameters>”. Is it cut short?');
}
