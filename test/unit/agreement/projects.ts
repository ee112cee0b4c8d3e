// Draws the files of a project from a row of the test of agreement.
import * as mathjs from 'mathjs';
import { METRICS } from '../../../src/analysis/metrics';
import { FREQUENCIES_HZ, dice, drawAntennas, truthOf } from '../../hunt/draw';
import { drawFile } from '../../hunt/files';
import { shortDipole, steps } from '../../support/fields';

const { add, subtract, multiply, divide, complex, conj, ctranspose, identity } = mathjs as Record<
  string,
  (...args) => never
>;

/** The last point of the sweep lies in neither. */
export const BANDS = [
  { name: 'Low', fromHz: 2.4e9, toHz: 2.42e9 },
  { name: 'High', fromHz: 2.44e9, toHz: 2.46e9 },
];

/** For where the whole list is asked about in another way, to save time. */
export const MAIN_METRICS = METRICS.filter(
  ({ limit, summary, isOfCorrelation }) => limit ?? (summary && isOfCorrelation),
);

export const acceptedOf = (s) => subtract(identity(s.length).valueOf(), multiply(ctranspose(s), s));

/** The upper triangle U with UᴴU = Q. */
function cholesky(q) {
  const u = q.map((row) => row.map(() => complex(0)));
  for (let i = 0; i < q.length; i++)
    for (let j = i; j < q.length; j++) {
      const rest = u.slice(0, i).reduce((sum, row) => subtract(sum, multiply(conj(row[i]), row[j])), complex(q[i][j]));
      u[i][j] = i === j ? complex(Math.sqrt(rest.re)) : divide(rest, u[i][i]);
    }
  return u;
}

const [THETAS, PHIS] = [steps(0, 180, 15), steps(0, 360, 30)];

/** Short dipoles along x, y and z are orthogonal. Each is scaled to radiate 1 W. */
const DIRECTIONS = PHIS.flatMap((phi) =>
  THETAS.map((theta) => ({
    angles: `${phi} ${theta}`,
    dipoles: identity(3)
      .valueOf()
      .map((axis) => shortDipole(axis)(theta, phi).map(({ re }) => re * Math.sqrt((3 * 376.730313) / (4 * Math.PI)))),
  })),
);

/** A far-field source file of CST, for one port of up to three whose fields overlap as Q says. */
function patternFile(points, port) {
  const powers = points.map(({ hertz, s, q }) => [q[port][port].re, acceptedOf(s)[port][port].re, 1, hertz].join('\n'));
  const fields = points.map(({ q }) => {
    const weights = cholesky(q).map((row) => row[port]);
    const rows = DIRECTIONS.map(({ angles, dipoles }) => {
      const sum = (component, part) => weights.reduce((total, z, k) => total + z[part] * dipoles[k][component], 0);
      return [angles, ...[0, 1].flatMap((k) => [sum(k, 're').toFixed(6), sum(k, 'im').toFixed(6)])].join(' ');
    });
    return `${PHIS.length} ${THETAS.length}\n${rows.join('\n')}`;
  });
  const header = `// CST Farfield Source File\n3.0\nFarfield\n${points.length}\n0 0 0\n0 0 1\n1 0 0`;
  return [header, ...powers, ...fields].join('\n');
}

/** The same port's realised gains in θ and φ, with no phase. */
function gainFile(points, port, isKept: (direction) => boolean = () => true) {
  const rows = points.flatMap(({ hertz, q }) => {
    const weights = cholesky(q).map((row) => row[port]);
    return DIRECTIONS.filter(isKept).map(({ angles, dipoles }) => {
      const volts = (k) => weights.reduce((total, z, axis) => add(total, multiply(z, dipoles[axis][k])), complex(0));
      const gains = [0, 1].map((k) => (2 * Math.PI * volts(k).abs() ** 2) / 376.730313);
      return [hertz, ...angles.split(' '), ...gains.map((gain) => 10 * Math.log10(gain + 1e-20))];
    });
  });
  const titles = '"Freq [Hz]","Phi [deg]","Theta [deg]","dB(RealizedGainTheta) []","dB(RealizedGainPhi) []"';
  return `${titles}\n${rows.join('\n')}\n`;
}

const EXPORTS = {
  field: patternFile,
  gains: gainFile,
  cut: (points, port) => gainFile(points, port, ({ angles }) => angles.endsWith(' 90')),
  curve: (points, port) =>
    `Frequency (Hz),Total efficiency (%)\n${points.map(({ hertz, q }) => `${hertz},${100 * q[port][port].re}\n`).join('')}`,
};

/** At each frequency S, and the matrix Q of what is radiated. `overlap` is added to the correlation of ports 1 and 2. */
function drawPoints(die, { ports = 2, efficiency = 1, overlap = 0, isSymmetric = false }) {
  const mirrored = (s) => divide(add(s, s.map((row) => row.toReversed()).reverse()), 2);
  const [first, other] = [0, 1]
    .map(() => drawAntennas(die, ports, false).s)
    .map((s) => (isSymmetric ? mirrored(s) : s));
  return FREQUENCIES_HZ.map((hertz, k) => {
    const s = add(multiply(first, 1 - k / 16), multiply(other, k / 16));
    const q = multiply(acceptedOf(s), efficiency);
    if (overlap) {
      const more = overlap * Math.sqrt(q[0][0].re * q[1][1].re);
      [q[0][1], q[1][0]] = [add(q[0][1], more), add(q[1][0], more)];
    }
    return { hertz, s, q };
  });
}

const TOUCHSTONE = { pick: (choices) => choices[0] };
const MAGNITUDES = { pick: (choices) => (choices.includes('csv') ? 'csv' : choices.at(-1)) };

function drawSource(die, row, index) {
  const { ports = 2, hasPhase = true, patternsAt = [], exported = 'field', efficiency, setup } = row;
  const points = drawPoints(die, row);
  const { extension, content } = drawFile(
    hasPhase ? TOUCHSTONE : MAGNITUDES,
    points.map(({ s }) => s),
    undefined,
  );
  const file = `${['alpha', 'beta', 'gamma'][index]}.${extension}`;
  const radiating = points.filter(({ hertz }) => patternsAt.includes(hertz));
  const patterns = Array.from(
    { length: radiating.length && ports },
    (_, port) => `${file[0]}${port + 1}.${exported === 'field' ? 'ffs' : 'csv'}`,
  );
  return {
    ...row,
    ports,
    hasPhase,
    patternsAt,
    exported,
    metrics: row.isBrief ? MAIN_METRICS : METRICS,
    file,
    points,
    files: {
      [file]: content,
      ...Object.fromEntries(patterns.map((name, k) => [name, EXPORTS[exported](radiating, k)])),
    },
    entry: {
      files: file,
      ...(radiating.length > 0
        ? { patterns: Object.fromEntries(patterns.map((name, k) => [k + 1, name])) }
        : { efficiency }),
      ...setup,
    },
  };
}

/** Each limit lies between the first source's values at the outer edges of the bands, so that verdicts differ. */
function limitsOf({ points }) {
  const [low, high] = [points[0], points.at(-2)].map(truthOf);
  const between = (key) => [key, Number((0.4 * low[key] + 0.6 * high[key]).toPrecision(3))];
  return Object.fromEntries(Object.keys(low).flatMap((key) => (Number.isFinite(low[key]) ? [between(key)] : [])));
}

export function drawProject({ seed, sources: rows }) {
  const die = dice(seed);
  const sources = rows.map((row, k) => drawSource(die, row, k));
  const project = {
    version: 1,
    bands: BANDS.map(({ name, fromHz, toHz }) => ({ name, from: `${fromHz} Hz`, to: `${toHz} Hz` })),
    limits: limitsOf(sources[0]),
    sources: sources.map(({ entry }) => entry),
  };
  return {
    sources,
    files: Object.assign({ 'antcorr.json': JSON.stringify(project) }, ...sources.map(({ files }) => files)),
  };
}
