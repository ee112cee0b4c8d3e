// The words for a gain: what it is relative to, its polarisation, and its figures.
import { UNDEFINED, fixed, percent } from '../common/numbers';
import { powerToDb } from '../common/units';
import { cutFigures } from '../compute/farField/cuts';
import type { Cut, GainSphere, Level, Polarisation } from '../compute/farField/radiation';
import { sphereFigures } from '../compute/farField/sphereFigures';

export const LEVEL_LABELS: Record<Level, string> = {
  realised: 'Realised gain',
  ieee: 'IEEE gain',
  directivity: 'Directivity',
  relative: 'Relative level',
};

export const POLARISATION_LABELS: Record<Polarisation, string> = {
  total: 'Total',
  theta: 'θ',
  phi: 'φ',
  co: 'Co-polar',
  cross: 'Cross-polar',
  rhcp: 'RHCP',
  lhcp: 'LHCP',
};

export const unitOf = (level: Level): string => (level === 'relative' ? 'dB' : 'dBi');

/** For the middle of a sentence. */
export const inLowerCase = (label: string): string => label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());

export const degreesText = (degrees: number): string => `${String(Number(degrees.toFixed(2))).replace('-', '−')}°`;

export const levelText = (db: number, level: Level): string => `${fixed(db, 1)} ${unitOf(level)}`;

const ifKnown = (value: number, text: string): string => (Number.isNaN(value) ? UNDEFINED : text);

/** With φ fixed, θ is written from −180° to 180°, as on the chart. */
export function cutRow(cut: Cut): [peak: string, beamwidth: string, frontToBack: string] {
  const { peakDb, peakDegrees, beamwidthDegrees, frontToBackDb } = cutFigures(cut);
  const degrees = cut.plane?.fixed === 'phi' && peakDegrees > 180 ? peakDegrees - 360 : peakDegrees;
  return [
    ifKnown(peakDb, `${levelText(peakDb, cut.level)} at ${degreesText(degrees)}`),
    ifKnown(beamwidthDegrees, `${fixed(beamwidthDegrees, 0)}°`),
    ifKnown(frontToBackDb, frontToBackDb > 100 ? 'over 100 dB' : `${fixed(frontToBackDb, 1)} dB`),
  ];
}

const MEAN_LABELS: Partial<Record<Level, string>> = { realised: 'total efficiency', ieee: 'radiation efficiency' };

export function sphereSentence(sphere: GainSphere): string {
  const { level } = sphere;
  const { peak, peakThetaDegrees, peakPhiDegrees, isPartial, mean } = sphereFigures(sphere);
  const where = `θ = ${degreesText(peakThetaDegrees)}, φ = ${degreesText(peakPhiDegrees)}`;
  const ofPeak = `${inLowerCase(LEVEL_LABELS[level])} is ${levelText(powerToDb(peak), level)}, at ${where}`;
  if (isPartial)
    return `The highest ${ofPeak}. The file lacks some directions or a polarisation, so the peak may be higher.`;
  // No passive antenna radiates more than it is given, beyond the error of the integral.
  if (MEAN_LABELS[level] && mean > 1.05)
    return `The peak ${ofPeak}. Its mean over the sphere is ${percent(mean)}, which no passive antenna can have.`;
  return `The peak ${ofPeak}${MEAN_LABELS[level] ? `, and the ${MEAN_LABELS[level]} ${percent(mean)}` : ''}.`;
}
