// What a front end says, in a form in which it can be held against what another says.
//
// A statement is { topic, ranges, tolerance, evidence, verdict }. Its topic names the thing that it speaks of, and the
// rest is optional. `ranges` has one [low, high] for each port, pair or part, in the unit that is shown.
import { EVIDENCE_WORDS } from '../../../src/analysis/metrics/evidence';
import { FREQUENCIES_HZ } from '../../hunt/draw';
import { BANDS } from './projects';

/** The ports that are spoken of: all of a source, or the first pair of an array. */
export const allOf = ({ file }) => file;
export const pairOf = ({ file, ports }) => (ports > 2 ? `ports 1 and 2 of ${file}` : file);

const EVIDENCE = Object.keys(EVIDENCE_WORDS);

const basisOf = ({ evidence, isNominal }) => `${evidence || 'S'}${isNominal ? ', as measured' : ''}`;

/** The value of a metric at one frequency, by one kind of evidence. */
export const valueAt = (metric, ports, hertz, said) => ({
  ...said,
  topic: `${metric.name} of ${ports} at ${hertz} Hz by ${basisOf(said)}`,
});

/** The same by the best evidence that there is. */
export const bestAt = (metric, ports, hertz, said) => [
  valueAt(metric, ports, hertz, said),
  { ...said, topic: `${metric.name} of ${ports} at ${hertz} Hz` },
];

function worseEnd({ worse }, ranges) {
  const end = worse === 'lower' ? Math.min(...ranges.flat()) : Math.max(...ranges.flat());
  return [[end, end]];
}

/** The worst value in a band, by one kind of evidence. */
export const worstBy = (metric, ports, band, said) => ({
  tolerance: said.tolerance,
  ranges: worseEnd(metric, said.ranges),
  topic: `worst ${metric.name} of ${ports} in ${band} by ${basisOf(said)}`,
});

/** The same by the evidence that leads in that band. */
export const worstIn = (metric, ports, band, said) => [
  worstBy(metric, ports, band, said),
  { ...said, ranges: worseEnd(metric, said.ranges), topic: `worst ${metric.name} of ${ports} in ${band}` },
];

export const verdictIn = (ports, band, verdict) => ({ topic: `verdict on ${ports} in ${band}`, verdict });

export const ALL_BANDS = BANDS.map(({ name }) => name).join(' and ');

/** All that follows from the curves of one metric. A curve is { evidence, isNominal, points: [{ x, y, yHigh }] }. */
export function statementsOfCurves(metric, ports, curves, { tolerance = 0, isOneSite = false } = {}) {
  const bases = [...new Map(curves.map((curve) => [basisOf(curve), curve])).values()];
  const saidAt = ({ evidence = '', isNominal }, isWanted) => {
    const ranges = curves
      .filter((curve) => basisOf(curve) === basisOf({ evidence, isNominal }))
      .flatMap(({ points }) => points.filter(({ x, y }) => isWanted(x) && !Number.isNaN(y)))
      .map(({ y, yHigh = NaN }) => [y, Number.isNaN(yHigh) ? y : yHigh]);
    return ranges.length > 0 ? [{ evidence, isNominal, ranges, tolerance }] : [];
  };
  const rank = ({ evidence, isNominal }) => EVIDENCE.indexOf(evidence) + (isNominal ? EVIDENCE.length : 0);
  const atPoints = FREQUENCIES_HZ.flatMap((hertz) =>
    bases
      .toSorted((a, b) => rank(a) - rank(b))
      .flatMap((basis) => saidAt(basis, (x) => Math.abs(x - hertz) < 1))
      .flatMap((said, k) => (k === 0 && isOneSite ? bestAt : valueAt)(metric, ports, hertz, said)),
  );
  const inBands = [...BANDS, { name: ALL_BANDS, fromHz: BANDS[0].fromHz, toHz: BANDS[1].toHz }].flatMap(
    ({ name, fromHz, toHz }) =>
      bases
        .flatMap((basis) => saidAt(basis, (x) => x > fromHz - 1 && x < toHz + 1))
        .map((said) => worstBy(metric, ports, name, said)),
  );
  return [...atPoints, ...inBands];
}

const NUMBER = /−?(?:∞|\d+(?:\.(\d+))?(?:e(−?\d+))?)/g;

/** The number or range that a text starts with, to half of its last digit, and the evidence that it names. */
export function readText(text) {
  const numbers = [...text.matchAll(NUMBER)].slice(0, /^\S+(?: \S+)? to /.test(text) ? 2 : 1);
  const valueOf = (digits) => Number(digits.replaceAll('−', '-').replace('∞', 'Infinity'));
  const steps = numbers.map(([, decimals = '', exponent = '0']) => 10 ** (valueOf(exponent) - decimals.length));
  return {
    ranges: [[numbers[0], numbers.at(-1)].map((number) => (number ? valueOf(number[0]) : NaN))],
    tolerance: Math.max(0, ...steps) / 2,
    evidence: EVIDENCE.find((evidence) => text.includes(EVIDENCE_WORDS[evidence])) ?? '',
    isNominal: /as measured/i.test(text),
  };
}

/** Curves that are closer than this share of their value are drawn as one. */
const RELATIVE_TOLERANCE = 3e-4;

function differences(one, other) {
  const tolerance = (one.tolerance ?? 0) + (other.tolerance ?? 0) + 1e-9;
  const isNear = (a, b) =>
    a === b || Math.abs(a - b) <= tolerance + RELATIVE_TOLERANCE * Math.min(Math.abs(a), Math.abs(b));
  const areAmong = (some, all) => some.every((a) => all.some((b) => isNear(a[0], b[0]) && isNear(a[1], b[1])));
  const differs = {
    ranges: (a, b) => !areAmong(a, b) || !areAmong(b, a),
    evidence: (a, b) => a !== b,
    verdict: (a, b) => a !== b,
  };
  return Object.entries(differs)
    .filter(([key, differ]) => one[key] !== undefined && other[key] !== undefined && differ(one[key], other[key]))
    .map(
      ([key]) =>
        `${one.topic}: ${one.by} has ${JSON.stringify(one[key])}, ${other.by} has ${JSON.stringify(other[key])}`,
    );
}

/** Each statement has `by`, its speaker. Returns where two disagree, and those that another speaker bore out. */
export function compare(statements) {
  const topics = new Map();
  for (const each of statements) topics.set(each.topic, [...(topics.get(each.topic) ?? []), each]);
  const groups = [...topics.values()];
  return {
    disagreements: groups.flatMap((all) =>
      all.flatMap((one, k) => all.slice(0, k).flatMap((other) => differences(one, other))).slice(0, 1),
    ),
    shared: groups.filter((all) => all.some(({ by }) => by !== all[0].by)).flat(),
  };
}
