// What `plot` needs for figures of patterns.
import { type NamedRadiation, frequenciesIn, samePlane } from '../analysis/patterns/cuts';
import type { Scene } from '../charts/scene';
import { frequencyList } from '../common/numbers';
import { unpaced } from '../common/pace';
import { Refusal, listOf, quote } from '../common/problem';
import { formatFrequency, sameFrequency } from '../common/units';
import { planeLabel } from '../compute/farField/cuts';
import { POLARISATIONS, type Polarisation } from '../compute/farField/radiation';
import { binaryKindOf } from '../formats/containers/signs';
import { distinctNames, groupByPattern } from '../formats/names';
import { patternName } from '../formats/patterns/recognise';
import { readInput } from '../formats/read';
import { type Setup, readOptionsOf } from '../setup/setup';
import { load, tell } from './io';
import { attachments } from './studies';

export function parsePolarisations(text: string): Polarisation[] {
  return [...new Set(text.trim().split(/[, ]+/))].map((word) => {
    const known = POLARISATIONS.find((each) => each === word.toLowerCase());
    if (known) return known;
    throw new Refusal('bad-value', `${quote(word)} is no polarisation. Choose from ${listOf(POLARISATIONS)}.`);
  });
}

/** Undefined if the files are S-parameters, which have their patterns in their setup. */
export async function patternFiles(
  files: readonly string[],
  setup: Setup,
  frequencyHz = setup.patternFrequencyHz,
): Promise<NamedRadiation[] | undefined> {
  if (files.length === 0 || setup.patterns || /antcorr\.json$/.test(files[0])) return undefined;
  const first = await load(files[0]);
  if (!setup.patternColumns && (binaryKindOf(first.name, first.bytes) || !patternName(first.bytes))) {
    const { kind, dataSets } = await readInput(first, readOptionsOf(setup));
    if (kind === 'touchstone' || dataSets.length > 0) return undefined;
  }
  const groups = groupByPattern(files);
  const names = distinctNames(groups.map(([file]) => file.split(/[\\/]/)));
  const found: NamedRadiation[] = [];
  for (const [k, group] of groups.entries()) {
    const radiation = await attachments().pattern(group, setup, unpaced);
    tell('antcorr', radiation.problems);
    if (frequenciesIn(radiation).length === 0)
      throw new Refusal('no-such-figure', `${radiation.name} has curves over frequency, and no pattern.`);
    found.push({ name: names[k], file: radiation.name, radiation, frequencyHz });
  }
  return found;
}

/** The panel falls back on what the files have. A script must get what it asked for, and of every file. */
export function refuseUnmetCut({ data: { radiation, setup }, choices, primarySweep }: Scene): void {
  const shown = radiation?.shown;
  if (!shown) return;
  const wantedHz = primarySweep ? undefined : (choices.spacingFrequencyHz ?? setup.patternFrequencyHz);
  if (wantedHz && !sameFrequency(shown.frequencyHz, wantedHz)) {
    const own = frequencyList(radiation.frequenciesHz.map((frequencyHz) => ({ frequencyHz })));
    throw new Refusal('frequencies-differ', `The patterns are at ${own}, and not at ${formatFrequency(wantedHz)}.`);
  }
  const lacking = choices.polarisations?.filter((each) => !shown.polarisations.includes(each)) ?? [];
  if (lacking.length > 0)
    throw new Refusal(
      'no-such-figure',
      `The files do not give the polarisation ${listOf(lacking)}. They have ${listOf(shown.polarisations)}.`,
    );
  const planes = listOf(shown.planes.map(planeLabel));
  if (typeof choices.cutPlane === 'object' && !samePlane(choices.cutPlane, shown.plane))
    throw new Refusal(
      'no-such-figure',
      `The files have no cut at ${planeLabel(choices.cutPlane)}. ${planes ? `They have ${planes}.` : 'They do not say their plane.'}`,
    );
  if (shown.plane && shown.leftOut.length > 0 && !shown.map)
    throw new Refusal('no-such-figure', `There is no cut at ${planeLabel(shown.plane)} for ${listOf(shown.leftOut)}.`);
}
