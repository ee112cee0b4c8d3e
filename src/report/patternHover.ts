// The hover on a row of a pattern: its direction, and its gain there.
import { fixed } from '../common/numbers';
import { formatFrequency, powerToDb } from '../common/units';
import { leadingGain, peakOf, sphereOf, totalOf } from '../compute/farField/gains';
import { POLARISATIONS, type PowerPattern, type Radiation } from '../compute/farField/radiation';
import { RADIANS_PER_DEGREE } from '../compute/numerics/complex';
import { escapeMarkdown } from './markdown';
import {
  LEVEL_LABELS,
  POLARISATION_LABELS,
  degreesText,
  inLowerCase,
  levelText,
  sphereSentence,
} from './radiationWords';

/** A row may hold a column for each of hundreds of planes. */
const MOST_SAMPLES = 6;

function sampleText({ level, gains, frequencyHz }: PowerPattern, index: number, direction: string): string {
  const { polarisation, values } = leadingGain(gains);
  const where = [direction, frequencyHz && formatFrequency(frequencyHz)].filter(Boolean).join(', ');
  if (Number.isNaN(values[index])) return escapeMarkdown(`Nothing was measured at ${where}.`);
  const below = powerToDb(peakOf(values).peak / values[index]);
  const component = polarisation === 'total' ? '' : `, ${inLowerCase(POLARISATION_LABELS[polarisation])},`;
  const parts = POLARISATIONS.flatMap((each) => {
    const own = each !== polarisation && totalOf(gains) && gains[each];
    return own ? `${POLARISATION_LABELS[each]} ${levelText(powerToDb(own[index]), level)}` : [];
  });
  const gain = `${LEVEL_LABELS[level]}${component} ${levelText(powerToDb(values[index]), level)}`;
  const rest = below === 0 ? 'the highest' : `${fixed(below, 1)} dB below the highest`;
  const components = parts.length > 0 ? `\n\n${escapeMarkdown(`By polarisation: ${parts.join(' · ')}`)}` : '';
  return `**${escapeMarkdown(gain)}** ${escapeMarkdown(`at ${where} · ${rest}`)}${components}`;
}

/** On a line that gives no sample, the figures of the whole sphere, if the file has just one. */
export function patternHover({ fields, spheres, cuts }: Radiation, line: number, link: string): string {
  const indexIn = ({ lines }: PowerPattern): number => lines?.indexOf(line + 1) ?? -1;
  const whole = spheres.length > 0 ? spheres : fields.map(sphereOf);
  const samples = [
    ...whole.flatMap((sphere) => {
      const [index, { thetas, phis }] = [indexIn(sphere), sphere];
      const [theta, phi] = [thetas[Math.floor(index / phis.length)], phis[index % phis.length]].map((radians) =>
        degreesText(radians / RADIANS_PER_DEGREE),
      );
      return index < 0 ? [] : () => sampleText(sphere, index, `θ = ${theta}, φ = ${phi}`);
    }),
    ...cuts.flatMap((cut) => {
      const [index, { plane, label, anglesDegrees }] = [indexIn(cut), cut];
      const angle = `${plane ? (plane.fixed === 'phi' ? 'θ = ' : 'φ = ') : ''}${degreesText(anglesDegrees[index] ?? 0)}`;
      return index < 0 ? [] : () => sampleText(cut, index, plane || cuts.length > 1 ? `${angle}, ${label}` : angle);
    }),
  ];
  const more = samples.length > MOST_SAMPLES && `The row has ${samples.length - MOST_SAMPLES} more.`;
  const overall = samples.length === 0 && whole.length === 1 && escapeMarkdown(sphereSentence(whole[0]));
  return [...samples.slice(0, MOST_SAMPLES).map((text) => text()), more, overall, link].filter(Boolean).join('\n\n');
}
