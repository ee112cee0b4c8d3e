// One state of some antennas, with all that lies around them. From the antennas outwards there are the traces, the pads,
// the board's leads, the feeds and the analyser. It gives what an instrument would show, and what is true.
import { productIn, wattsOf } from './antennas';
import { bareOf, mounted } from './board';
import { dot, grid, phasor, seenThrough, upTo, z } from './circuit';

export const steps = (from, to, step) => upTo(Math.round((to - from) / step) + 1).map((k) => from + k * step);

/** What holds unless a member of the setup says otherwise. */
export const plainWorld = (count, isCoarse) => ({
  count,
  isCoarse,
  ports: upTo(count),
  /** The ports that a design is for, and those that `check` judges. */
  rails: upTo(Math.min(2, count)),
  checked: upTo(count),
  sweepHz: [2.4e9, 2.48e9],
  bands: [[2.4e9, 2.48e9]],
  ohms: 50,
  traces: [],
  feeds: [],
  radios: [],
  environment: {},
  limited: [],
});

export const sweepOf = ({ sweepHz, isCoarse }) => steps(...sweepHz, isCoarse ? 20e6 : 10e6);

/** The pads are a part of the measurement only if the user says that something was built on them. */
export const asMeasured = (world, parts = world.fitted) =>
  parts || world.board ? mounted(parts ?? bareOf(world), world) : [];

/** The errors are smooth over frequency, and three quarters of what the analyser's terms allow. */
export function readingOf(world, hertz, parts?) {
  const { s } = seenThrough(world.antennas, [...asMeasured(world, parts), ...world.feeds], hertz);
  if (!world.analyser) return s;
  const { directivity, source, load, tracking, phases } = world.analyser;
  const size = (i, j) => s[i][j].abs();
  return grid(s.length, s.length, (i, j) => {
    const allowed =
      i === j
        ? directivity + size(i, i) * (tracking + source * size(i, i))
        : size(i, j) * (tracking + source * size(j, j) + load * size(i, i));
    return s[i][j].add(phasor(0.75 * allowed, phases[i][j] - 2e-9 * hertz));
  });
}

/** A chamber sees the board as it was measured, without the analyser's cables. A simulation has its feeds in it. */
export function inChamber(world, hertz) {
  const circuit = [...asMeasured(world), ...(world.isOneSimulation ? world.feeds : [])];
  const { s, waves } = seenThrough(world.antennas, circuit, hertz);
  return waves.map((own, port) => ({
    waves: own,
    radiated: wattsOf(own),
    accepted: 1 - s.reduce((sum, row) => sum + row[port].abs() ** 2, 0),
  }));
}

const FINE_STEPS = 32;
const finely = (bands) => bands.flatMap(([from, to]) => steps(from, to, (to - from) / FINE_STEPS));
const inDb = (term) => 20 * Math.log10(term.abs());

/** What the radios see at a frequency: of the file as it is, or behind a design. */
function atRadios(world, design) {
  const { antennas, antenna, ports } = world;
  // The other ports of a file from which one antenna is taken stay as they were on the bench.
  const isIdle = (port) => antenna !== undefined && port !== antenna;
  const circuit = [
    ...(design ? mounted(design, world) : asMeasured(world)),
    ...world.feeds.filter(({ port }) => isIdle(port)),
  ];
  return (hertz) =>
    seenThrough(
      antennas,
      circuit,
      hertz,
      ports.map((port) => (design && world.radios[port]?.(hertz)) || z(isIdle(port) ? 50 : world.ohms)),
    );
}

const correlationOf = (a, b, product) => product(a, b).abs() / Math.sqrt(product(a, a).re * product(b, b).re);

/** The figures of a design's own ports at one frequency, in the uniform environment. */
export function figuresAt(world, design, hertz) {
  const { s, waves } = atRadios(world, design)(hertz);
  const [first, second] = world.rails;
  return {
    reflection: Math.max(...world.rails.map((port) => s[port][port].abs())),
    coupling: s[second]?.[first].abs(),
    correlation: waves[second] && correlationOf(waves[first], waves[second], productIn({})),
  };
}

/** The worst of each figure in the bands, VSWR and return loss as their reflection in dB. A design in an array answers for all its ports. */
export function truthOf(world, design?) {
  const { antenna, ports, rails, stopBand } = world;
  const at = atRadios(world, design);
  const judged = design && antenna === undefined ? ports : world.checked;
  const pairs = judged.flatMap((i) => judged.filter((j) => j < i).map((j) => [i, j]));
  const product = (world.product ??= productIn(world.environment));
  const eccOf = (a, b) => correlationOf(a, b, product) ** 2;
  const points = finely(world.bands).map(at);
  const worst = (figures, among = points) => Math.max(...among.flatMap(figures));
  const reflectionDb = worst(({ s }) => judged.map((port) => inDb(s[port][port])));
  const drive = ports.map((port) => phasor(1, (port * (world.driveDegrees ?? 0) * Math.PI) / 180));
  return {
    reflectionDb,
    vswr: reflectionDb,
    returnLossDb: reflectionDb,
    tarc: worst(({ s }) => 10 * Math.log10(wattsOf(s.map((row) => dot(row, drive))) / ports.length)),
    // As what the first rail does not radiate, in dB, so that higher is worse here too.
    totalEfficiency: worst(({ waves }) => 10 * Math.log10(Math.max(1e-3, 1 - wattsOf(waves[rails[0]])))),
    couplingDb: worst(({ s }) => pairs.map(([i, j]) => inDb(s[i][j]))),
    ecc: world.limited.includes('ecc')
      ? worst(({ waves }) => pairs.map(([i, j]) => eccOf(waves[i], waves[j])))
      : -Infinity,
    stopDb: worst(
      ({ waves }) => rails.map((port) => 10 * Math.log10(wattsOf(waves[port]))),
      design && stopBand ? finely([stopBand]).map(at) : [],
    ),
  };
}
