// Polar cuts of any number of ports and files.
import { listOf } from '../common/problem';
import { formatFrequency } from '../common/units';
import { planeLabel } from '../compute/farField/cuts';
import { peakOf } from '../compute/farField/gains';
import type { CutPlane, Polarisation } from '../compute/farField/radiation';
import { nearestIndex } from '../compute/network/network';
import { LEVEL_LABELS, POLARISATION_LABELS, inLowerCase, unitOf } from '../report/radiationWords';
import type { CutData, DrawnCut } from '../report/scene/radiation';
import type { Choices } from './choices';
import { type PolarScale, RANGE_DB, paintPolarGrid, polarPoint, topDbOf } from './polarGrid';
import type { Charts, Scene } from './scene';
import type { PlotSpec, Point, Series } from './spec';
import { sphereMap } from './sphereMap';

/** Named by their axes: a cut starts on the first and turns towards the second. */
export const NAMED_PLANES: Record<Choices['plane'], CutPlane> = {
  xy: { fixed: 'theta', degrees: 90 },
  zx: { fixed: 'phi', degrees: 0 },
  zy: { fixed: 'phi', degrees: 90 },
};

/** The chosen frequency of the patterns, or else the one nearest to the cursor. */
export function cutIndexOf({ data, choices: { cutIndex }, cursor }: Scene): number {
  const frequenciesHz = data.radiation?.frequenciesHz ?? [];
  return cutIndex !== undefined && cutIndex < frequenciesHz.length
    ? cutIndex
    : nearestIndex(frequenciesHz, cursor?.frequencyHz ?? 0);
}

export const PATTERN_CHARTS: Charts = {
  applies: ({ data }) => data.radiation !== undefined,
  request(scene, only) {
    const { plane, polarisation, cutPlane, polarisations, mappedSphere = 0 } = scene.choices;
    return {
      cut: {
        index: cutIndexOf(scene),
        plane: cutPlane ?? (plane === 'xy' ? undefined : NAMED_PLANES[plane]),
        polarisations: polarisations ?? (polarisation === 'total' ? undefined : [polarisation]),
        map: scene.steering || only === 'sphere' ? mappedSphere : undefined,
      },
    };
  },
  specs(scene) {
    const shown = scene.data.radiation?.shown;
    if (!shown) return [];
    const at = Number.isNaN(shown.frequencyHz) ? '' : formatFrequency(shown.frequencyHz);
    return [cutChart(shown, scene.choices, at), ...(shown.map ? [sphereMap(scene, shown.map, shown.plane, at)] : [])];
  },
};

/** A relative level has no place on a scale in dBi, so beside a gain only their shapes can be compared. */
export const mustNormalise = ({ cuts }: CutData): boolean => new Set(cuts.map(({ level }) => unitOf(level))).size > 1;

/** All its polarisations move together, so a cross-polar curve keeps its distance. */
function normalised(cut: DrawnCut): DrawnCut {
  const peakDb = Math.max(...cut.curves.map(({ db }) => peakOf(db).peak).filter(Number.isFinite));
  return { ...cut, curves: cut.curves.map((curve) => ({ ...curve, db: curve.db.map((db) => db - peakDb) })) };
}

/** Back to its start if it goes right round, and broken where a stretch of angles is missing. */
function samplesOf({ anglesDegrees: angles, isFullCircle }: DrawnCut, db: Float64Array): Point[] {
  const samples = Array.from(angles, (x, k) => ({ x, y: db[k] }));
  if (isFullCircle) samples.push({ x: angles[0] + 360, y: db[0] });
  const steps = samples.slice(1).map(({ x }, k) => x - samples[k].x);
  const widest = Math.max(15, 3 * steps.toSorted((a, b) => a - b)[steps.length >> 1]);
  return samples.flatMap((sample, k) =>
    steps[k] > widest ? [sample, { x: sample.x + steps[k] / 2, y: NaN }] : sample,
  );
}

function cutChart(shown: CutData, { isNormalised: isAsked }: Choices, at: string): PlotSpec {
  const isNormalised = isAsked === true || mustNormalise(shown);
  const cuts = isNormalised ? shown.cuts.map(normalised) : shown.cuts;
  const levels = [...new Set(cuts.map(({ level }) => level))];
  const polarisations = [...new Set(cuts.flatMap(({ curves }) => curves.map(({ polarisation }) => polarisation)))];
  const held = new Set(cuts.flatMap(({ plane }) => plane?.fixed ?? []));
  const angle = held.size !== 1 ? 'angle' : held.has('theta') ? 'φ' : 'θ';
  const scale: PolarScale = {
    topDb: topDbOf(cuts.flatMap(({ curves }) => curves.map(({ db }) => db))),
    isAzimuth: angle === 'φ',
    isSigned: angle === 'θ' || cuts.some(({ anglesDegrees }) => anglesDegrees[0] < 0),
  };

  const labelOf = ({ name, level }: DrawnCut, polarisation: Polarisation): string => {
    if (cuts.length === 1 && polarisations.length > 1) return POLARISATION_LABELS[polarisation];
    const details = [
      polarisations.length > 1 && POLARISATION_LABELS[polarisation],
      levels.length > 1 && !isNormalised && LEVEL_LABELS[level],
    ];
    return [name, ...details.flatMap((words) => (words ? inLowerCase(words) : []))].join(', ');
  };
  const series = cuts.flatMap((cut, place) =>
    cut.curves.map(({ polarisation, db }, k): Series => {
      const [label, samples] = [labelOf(cut, polarisation), samplesOf(cut, db)];
      return {
        label,
        colour: cuts.length > 1 ? place : k,
        style: (polarisations.length > 1 ? k : place) % 2 === 0 ? 'solid' : 'dashed',
        points: samples.map(({ x, y }) => polarPoint(scale, x, y)),
        data: () => [{ name: label, evidence: 'patterns', points: samples }],
        readout: () => (peakOf(db).peak > scale.topDb - RANGE_DB ? '' : 'below the scale'),
      };
    }),
  );

  const level = levels.length === 1 ? LEVEL_LABELS[levels[0]] : isNormalised ? 'Level' : 'Gain';
  const [only] = polarisations.length === 1 && polarisations[0] !== 'total' ? polarisations : [undefined];
  const quantity = [
    isNormalised ? `Normalised ${inLowerCase(level).replace('relative ', '')} (dB)` : `${level} (${unitOf(levels[0])})`,
    ...(only ? [`${inLowerCase(POLARISATION_LABELS[only])} component`] : []),
  ].join(', ');
  const where = [shown.plane && planeLabel(shown.plane), at].filter(Boolean).join(' and ');
  const notes = [
    mustNormalise(shown) && 'A relative level is not in dBi, so each pattern is drawn against its own peak.',
    shown.leftOut.length > 0 && `There is no cut in this plane for ${listOf(shown.leftOut)}.`,
    shown.plane && cuts.some(({ plane }) => !plane) && 'A cut that does not say its plane is drawn in every plane.',
  ];
  const axis = { title: '', min: -1, max: 1, hidden: true };
  const drawn = series.flatMap(({ points }) => points);
  return {
    id: 'cuts',
    title: `${quantity} against ${angle}${where && `, at ${where}`}`,
    caption: quantity,
    note: notes.filter(Boolean).join(' '),
    x: axis,
    y: axis,
    shape: 'square',
    isPolar: true,
    isFunction: false,
    series,
    underlay: (surface) => paintPolarGrid(surface, scale, drawn),
  };
}
