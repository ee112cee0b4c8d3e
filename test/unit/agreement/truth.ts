// The metrics by the formulas of docs/theory.md, in mathjs, on the matrices that a project was drawn from.
import * as mathjs from 'mathjs';
import { METRICS } from '../../../src/analysis/metrics';
import { eccOf, inDb } from '../../hunt/draw';
import { acceptedOf } from './projects';
import { allOf, pairOf, statementsOfCurves } from './statements';

const { abs, add, subtract, multiply, divide, det, re, eigs, norm, sum } = mathjs as Record<string, (...args) => never>;

const powerDb = (ratio) => 10 * Math.log10(ratio);
const part = (matrix, ports) => ports.map((i) => ports.map((j) => matrix[i][j]));
const gainOf = (p, port) => p[port][port].re;
const reflected = (p, ports) => 1 - sum(ports.map((port) => gainOf(p, port))) / ports.length;

/** Those of a Hermitian matrix are those of its real form, each twice. */
function eigenvalues(p) {
  const [real, imaginary] = ['re', 'im'].map((key) => p.map((row) => row.map((z) => z[key])));
  const rows = [
    ...real.map((row, i) => [...row, ...imaginary[i].map((value) => -value)]),
    ...real.map((row, i) => [...imaginary[i], ...row]),
  ];
  return eigs(rows.map((row, i) => row.map((value, j) => (value + rows[j][i]) / 2))).values;
}

function leastReflected(p, [i, j]) {
  const [ecc, half] = [eccOf(p, i, j), (gainOf(p, i) - gainOf(p, j)) / 2];
  return (ecc + half ** 2 * (1 - ecc)) / (ecc + Math.sqrt(ecc + half ** 2 * (1 - ecc) ** 2));
}

/** Over that of one Rayleigh branch, at an outage of 1 %. */
function diversityGainDb(outageAt) {
  let [low, high] = [0, 1];
  while (high - low > 1e-9)
    [low, high] = outageAt((low + high) / 2) < 0.01 ? [(low + high) / 2, high] : [low, (low + high) / 2];
  return powerDb(low / -Math.log(0.99));
}

function selectionOutage(ecc, level) {
  const x = level / (1 - ecc);
  let [total, below, term] = [0, 1, Math.exp(-x)];
  for (let k = 0; k < 60; term *= x / ++k) total += ecc ** k * (below -= term) ** 2;
  return (1 - ecc) * total;
}

const combinedOutage = (c, x) => 1 - ((1 + c) * Math.exp(-x / (1 + c)) - (1 - c) * Math.exp(-x / (1 - c))) / (2 * c);

/** By Rollett's factor, it is the maximum available gain. */
function matchedCouplingDb([[s11, s12], [s21, s22]]) {
  const determinant = subtract(multiply(s11, s22), multiply(s12, s21));
  const k = (1 - abs(s11) ** 2 - abs(s22) ** 2 + abs(determinant) ** 2) / (2 * abs(s12) * abs(s21));
  return powerDb(k - Math.sqrt(k * k - 1));
}

/** Each takes S, the matrix P of accepted power, and the ports of its scope. It gives undefined where it does not apply. */
const OF_S = {
  reflection: ({ s }, [i]) => inDb(s[i][i]),
  'return-loss': ({ s }, [i]) => -inDb(s[i][i]),
  vswr: ({ s }, [i]) => (1 + abs(s[i][i])) / (1 - abs(s[i][i])),
  impedance: ({ s }, [i]) => multiply(50, divide(add(1, s[i][i]), subtract(1, s[i][i]))).toVector(),
  'reflection-coefficient': ({ s }, [i]) => s[i][i].toVector(),
  coupling: ({ s }, [i, j]) => inDb(s[i][j]),
  isolation: ({ s }, [i, j]) => -inDb(s[i][j]),
  mismatch: ({ p }, ports) => Math.sqrt(reflected(p, ports) / 2),
  'reflected-power': ({ p }, ports) => 100 * reflected(p, ports),
  recoverable: ({ s }, ports) => -powerDb(re(det(acceptedOf(part(s, ports))))) / ports.length,
  'matched-coupling': ({ s }, ports) => matchedCouplingDb(part(s, ports)),
  tarc: ({ s }, ports) => inDb(norm(s.map((row) => sum(ports.map((port) => row[port])))) / Math.sqrt(ports.length)),
  'tarc-random': ({ p }, ports) => powerDb(reflected(p, ports)),
  'tarc-best': ({ p }, [i, j, more]) => (more ? undefined : powerDb(reflected(p, [i, j]) - abs(p[i][j]))),
  'tarc-worst': ({ p }, [i, j, more]) => (more ? undefined : powerDb(reflected(p, [i, j]) + abs(p[i][j]))),
  'tarc-worst-drive': ({ p }, ports) => (ports.length > 2 ? powerDb(1 - Math.min(...eigenvalues(p))) : undefined),
};

const IF_LOSSLESS = {
  'critical-mismatch': ({ p }, [i, j]) => Math.sqrt(0.5 / (1 + 1 / Math.sqrt(eccOf(p, i, j)))),
  'min-reflected-power': ({ p }, ports) => 100 * leastReflected(p, ports),
  headroom: ({ p }, ports) => powerDb((1 - leastReflected(p, ports)) / (1 - reflected(p, ports))),
  modes: ({ p }, ports) => (ports.length > 2 ? eigenvalues(p).map((value) => 100 * value) : undefined),
};

/** Of the matrix Q of radiated power, which for lossless antennas is P. */
const OF_CORRELATION = {
  correlation: ({ q }, [i, j]) => Math.sqrt(eccOf(q, i, j)),
  ecc: ({ q }, [i, j]) => eccOf(q, i, j),
  'diversity-gain': ({ q }, [i, j]) => 10 * Math.sqrt(1 - eccOf(q, i, j)),
  'selection-gain': ({ q }, [i, j]) => diversityGainDb(selectionOutage.bind(null, eccOf(q, i, j))),
  'maximum-ratio-gain': ({ q }, [i, j]) => diversityGainDb(combinedOutage.bind(null, Math.sqrt(eccOf(q, i, j)))),
  'capacity-loss': ({ q }, ports) => -Math.log2(re(det(part(q, ports)))),
  'multiplexing-efficiency': ({ q }, ports) => powerDb(re(det(part(q, ports)))) / ports.length,
};

/** Any sum of short dipoles at one place has the directivity of one. */
const OF_PATTERNS = {
  'peak-directivity': () => powerDb(1.5),
  'peak-gain': ({ q }, [i]) => powerDb(1.5 * gainOf(q, i)),
  efficiency: ({ q }, [i]) => 100 * gainOf(q, i),
  'radiation-efficiency': ({ p, q }, [i]) => (100 * gainOf(q, i)) / gainOf(p, i),
  meg: ({ q }, [i]) => powerDb(gainOf(q, i) / 2),
  'meg-ratio': ({ q }, [i, j]) => Math.abs(powerDb(gainOf(q, i) / gainOf(q, j))),
};

/** What each kind of file gives exactly. The bounds from gains and cuts are held to the truth in `test/hunt`. */
const OF_EXPORTS = {
  field: [{ ...OF_PATTERNS, ...OF_CORRELATION }, 'patterns'],
  gains: [OF_PATTERNS, 'patterns'],
  cut: [{}, 'patterns'],
  curve: [{ ...OF_PATTERNS, 'peak-gain': undefined, 'peak-directivity': undefined }, 'stated'],
};

/** The patterns are sampled on a grid, which may miss their peak. */
const patternTolerance = ({ name }) => (name.startsWith('peak') ? 0.05 : 3e-3);

function sitesOf({ scope, name }, ports) {
  if (scope === 'port') return ports.map((port) => [port]);
  if (ports.length === 1) return ['reflected-power', 'recoverable'].includes(name) ? [ports] : [];
  return scope === 'array' ? [ports] : ports.flatMap((j) => ports.slice(0, j).map((i) => [i, j]));
}

/** As measured, so it holds for a source with phases. The ranges are held to the truth in `test/hunt`. */
export function truthOfSource(source) {
  const points = source.points.map((point) => ({ ...point, p: acceptedOf(point.s) }));
  const lossless = points.map((point) => ({ ...point, q: point.p }));
  const radiating = points.filter(({ hertz }) => source.patternsAt.includes(hertz));
  const every = [...points[0].s.keys()];
  const scopes = new Map([
    [pairOf(source), every.slice(0, 2)],
    [allOf(source), every],
  ]);
  const isNominal = source.setup?.analyser !== undefined;
  return METRICS.flatMap((metric) =>
    [...scopes].flatMap(([name, ports]) => {
      const statementsBy = (formulas, evidence, at) => {
        const formula = formulas[metric.name];
        const valuesAt = (point) => sitesOf(metric, ports).flatMap((site) => formula(point, site) ?? []);
        const curve = {
          evidence,
          isNominal,
          points: formula ? at.flatMap((point) => valuesAt(point).map((y) => ({ x: point.hertz, y }))) : [],
        };
        return statementsOfCurves(metric, name, [curve], {
          tolerance: evidence === 'patterns' ? patternTolerance(metric) : 1e-6,
        });
      };
      return [
        ...statementsBy(OF_S, '', points),
        ...statementsBy({ ...IF_LOSSLESS, ...OF_CORRELATION }, 'lossless', lossless),
        ...statementsBy(...OF_EXPORTS[source.exported], radiating),
      ];
    }),
  );
}
