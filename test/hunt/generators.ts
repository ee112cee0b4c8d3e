// One generator for each member of a setup that can change a verdict, under the member's name. Each may have:
//   needs    the members without which it means nothing
//   counts   the numbers of antennas that it suits
//   widens   it makes every figure a range, within which the faults of other members could hide
//   draw     changes the world, in the order of this table, and may return the member's value in antcorr.json
//   write    gives that value once the world is complete, and writes the files that it names
// A value that holds a limit is a function of the limits, since each world is held to several.
import { VALUES, drawParts, modelOf, partOf } from './world/board';
import { along, capacitor, grid, line, reflectionOf, toGround, twoPortOf, z } from './world/circuit';
import { PATTERN_HZ, columnsOf, patternName, sizeOf, sweepsOf, touchstone, writePatterns } from './world/exports';
import { inChamber, readingOf, steps, sweepOf } from './world/world';

const SEVERAL = [2, 3];
const BENCH_HZ = steps(2.1e9, 2.9e9, 10e6);
const byPort = (ports, value) => Object.fromEntries(ports.map((port) => [port + 1, value(port)]));
const counted = (ports) => ports.map((port) => port + 1).join();

/** A switch, which is true of the world. */
const saying = (facts, generator = {}) => ({ ...generator, draw: (world) => Boolean(Object.assign(world, facts)) });

const ofDesign = (generator) => ({ ...generator, needs: ['design', ...(generator.needs ?? [])] });

function drawPair(world, { pick }) {
  const first = pick(world.ports);
  if (world.antenna === undefined) world.pair ??= [first, pick(world.ports.filter((port) => port !== first))];
  world.rails = world.pair ?? world.rails;
  return world.rails;
}

const limitOn = (key, counts?) => ({
  counts,
  draw(world) {
    world.limited.push(key);
    return (limits) => limits[key];
  },
});

/** A requirement on a figure that follows from the reflection, whose limit is drawn in dB of that. */
const rowOn = (key, written) => ({
  draw(world) {
    world.limited.push(key);
    return (limits) => written(limits[key], limits, world);
  },
});

const vswrOf = (db) => 1 / Math.tanh((-db * Math.LN10) / 40);

const efficiencyBy = (ratioOf) => ({
  draw: (world) => void Object.assign(world, { isLossy: true, hasEfficiencies: true }),
  write(world, file) {
    const row = (hertz) =>
      inChamber(world, hertz)
        .filter((_, port) => port === (world.antenna ?? port))
        .map(ratioOf);
    return file(
      'efficiency.csv',
      sweepOf(world)
        .map((hertz) => `${hertz} Hz, ${row(hertz).join(', ')}\n`)
        .join(''),
    );
  },
});

const environmentBy = (key, low, high, needs = []) => ({
  needs: ['patterns', ...needs],
  draw: (world, { between }) => (world.environment[key] = between(low, high)),
});

/** Only a feed that is typed is a matched line. The others are off 50 Ω, and lose more at the top than √f says. */
function drawFeed({ between, pick }, port) {
  const cable = { seconds: between(0.05e-9, 1.5e-9), lossDb: between(0, 1.2) };
  const kind = pick(['typed', 'typed', 'open', 'short', 'open,short', 'open,short,load', 'fixture']);
  const real = { ...cable, ohms: between(49, 51), lossExponent: 0.7 };
  const connector = /load|fixture/.test(kind) ? [toGround(port, capacitor(between(0.05e-12, 0.3e-12)))] : [];
  return { kind, cable, circuit: [along(port, line(kind === 'typed' ? cable : real)), ...connector] };
}

function writeFeed({ kind, cable, circuit }, file, name) {
  if (kind === 'typed') return `${cable.lossDb} dB @ 2.45 GHz, ${cable.seconds * 1e9} ns`;
  if (kind === 'fixture')
    return file(
      `${name}.s2p`,
      touchstone(BENCH_HZ, (hertz) => twoPortOf(circuit, hertz)),
    );
  const endIn = (ohms) => touchstone(BENCH_HZ, (hertz) => [[reflectionOf(circuit, hertz, ohms)]]);
  return kind.replace(
    /\w+/g,
    (end) => `${end}:${file(`${name}-${end}.s1p`, endIn({ open: 1e9, short: 1e-6, load: 50 }[end]))}`,
  );
}

/** Directivity, source match, load match and tracking, from docs/bench.md. */
const ANALYSERS = { bench: [44, 38, 44, 0.05], pocket: [35, 30, 20, 0.2] };

const FOOTPRINTS = [
  ['shunt #', 'series #', 'shunt #'],
  ['series #', 'shunt #', 'series #'],
  ['line #: 42 ps 58 ohm', 'shunt #', 'series #', 'series #: 4.7 pF'],
];

function writeMakersParts(world, file) {
  for (const value of new Set(Object.values(VALUES).flat())) {
    const [number, unit] = value.split(' ');
    const name = Number(number)
      .toFixed(1)
      .replace('.', unit === 'nH' ? 'N' : 'R');
    const circuit = [along(0, partOf(value, modelOf(world)))];
    file(
      `parts/${unit === 'nH' ? 'L' : 'C'}-${name}.s2p`,
      touchstone(steps(0.1e9, 3e9, 50e6), (hertz) => twoPortOf(circuit, hertz)),
    );
  }
  return file('parts');
}

export const GENERATORS = {
  assumeSymmetric: saying({ isSymmetric: true }, { counts: [2] }),
  antenna: {
    counts: SEVERAL,
    draw(world, { pick }) {
      world.antenna = world.isSymmetric ? 0 : pick(world.ports);
      world.rails = world.checked = [world.antenna];
      return world.antenna + 1;
    },
  },
  ports: { counts: SEVERAL, draw: (world, die) => counted((world.checked = drawPair(world, die))) },
  designPorts: ofDesign({
    counts: SEVERAL,
    draw: (world, die) => counted([...new Set([...drawPair(world, die), ...world.ports])].slice(0, 2)),
  }),

  as: {
    ...saying({ isJoined: true }),
    counts: SEVERAL,
    write: (world) => sweepsOf(world).map(({ ports }) => counted(ports)),
  },
  portCount: { ...saying({ hidesPortCount: true }), write: (world) => sizeOf(sweepsOf(world)[0]) },
  columns: { ...saying({ isTable: true }), write: (world) => columnsOf(sweepsOf(world)[0]) },
  reference: { draw: (world, { pick }) => (world.ohms = pick([35, 75])) },
  feed: {
    draw(world, die) {
      const first = drawFeed(die, 0);
      // Symmetry can fill in a term only between fixtures that are the same.
      world.cables = world.ports.map((port) => (port === 0 || world.isSymmetric ? first : drawFeed(die, 0)));
      world.feeds = world.cables.flatMap(({ circuit }, port) => circuit.map((each) => ({ ...each, port })));
    },
    write: ({ ports, cables }, file) =>
      byPort(ports, (port) => writeFeed(cables[port], file, `feed${cables.indexOf(cables[port]) + 1}`)),
  },
  analyser: {
    widens: true,
    draw(world, { pick, between }) {
      const name = pick(['bench', 'bench', 'pocket']);
      const [directivity, source, load, tracking] = ANALYSERS[name].map((db) => 10 ** (-db / 20));
      const phases = grid(world.count, world.count, () => between(0, 2 * Math.PI));
      world.analyser = { directivity, source, load, tracking: 1 / tracking - 1, phases };
      return name;
    },
  },

  efficiency: efficiencyBy(({ radiated, accepted }) => radiated / accepted),
  totalEfficiency: efficiencyBy(({ radiated }) => radiated),
  patterns: {
    counts: SEVERAL,
    draw: (world, { pick }) => void (world.isLossy ||= pick([true, true, false])),
    write(world, file, die) {
      const names = writePatterns(world, file, die);
      return byPort(world.ports, (port) => names[port]);
    },
  },
  samePhaseReference: ofDesign(saying({ isOneSimulation: true }, { needs: ['patterns'] })),
  positions: {
    needs: ['patterns'],
    draw: (world, { between }) =>
      void Object.assign(world, { patternFormat: 'ffd', origins: world.ports.map(() => between(-0.02, 0.02)) }),
    write: (world, file) =>
      file(
        'positions.txt',
        world.origins.map((x, port) => `P${port + 1} ${patternName(world, port)} ${x} 0 0\n`).join(''),
      ),
  },
  patternColumns: {
    ...saying({ patternFormat: 'txt' }, { needs: ['patterns'] }),
    write: () => 'Hz,theta,phi,Etheta:re,Etheta:im,Ephi:re,Ephi:im',
  },
  frequency: { needs: ['patterns'], draw: (_, { pick }) => `${pick(PATTERN_HZ)} Hz` },
  xpr: environmentBy('xprDb', -9, 9),
  spread: environmentBy('spread', 20, 40),
  elevation: environmentBy('elevation', 10, 40, ['spread']),

  bands: {
    draw(world, { between, pick }) {
      const [from, to] = [pick([2400, between(2400, 2425)]), pick([2480, between(2455, 2480)])].map(Math.round);
      const bands = pick([
        [[from, to]],
        [[from, to]],
        [
          [from, 2435],
          [2445, to],
        ],
      ]);
      Object.assign(world, { sweepHz: [2.2e9, 2.8e9], bands: bands.map((band) => band.map((edge) => edge * 1e6)) });
      return bands.map((band) => band.map((edge) => `${edge} MHz`).join(':'));
    },
  },
  'limits.reflectionDb': limitOn('reflectionDb'),
  'limits.couplingDb': limitOn('couplingDb', SEVERAL),
  'limits.ecc': limitOn('ecc', SEVERAL),
  max: rowOn('vswr', (db) => [`vswr=${vswrOf(db)}`]),
  min: rowOn('returnLossDb', (db) => [`return-loss=${-db}`]),
  requirements: {
    ...rowOn('vswr', (db, { tarc, totalEfficiency }, { limited, rails }) => [
      { metric: 'vswr', max: vswrOf(db) },
      ...(limited.includes('tarc') ? [{ metric: 'tarc', max: tarc }] : []),
      ...(limited.includes('totalEfficiency')
        ? [{ metric: 'efficiency', min: `${100 - 100 * 10 ** (totalEfficiency / 10)}%`, ports: [rails[0] + 1] }]
        : []),
    ]),
    write: (world) => void (world.design && world.hasEfficiencies && world.limited.push('totalEfficiency')),
  },
  phase: {
    needs: ['requirements'],
    draw(world, { between }) {
      if (world.count === 2 && world.rails.join() === '0,1') world.limited.push('tarc');
      return (world.driveDegrees = between(-180, 180));
    },
  },
  tuner: { needs: ['bands'], draw: (world) => (world.tuner = 'band') },
  reject: ofDesign({
    needs: ['bands'],
    draw(world, { pick }) {
      const from = pick([2.23e9, 2.705e9]);
      world.stopBand = [from, from + 50e6];
      world.limited.push('stopDb');
      return ({ stopDb }) => [`${world.stopBand.join(':')} = ${stopDb}`];
    },
  }),

  noBridge: ofDesign(saying({ noBridge: true })),
  parts: ofDesign({
    draw: (world, { pick }) => void (world.parts = pick(['0201', 'plain', 'makers'])),
    write: (world, file) => (world.parts === 'makers' ? writeMakersParts(world, file) : world.parts),
  }),
  inductorQ: ofDesign({
    draw(world, { pick }) {
      world.ownLoss = { ...world.ownLoss, q: pick([15, 50]), atHz: 2e9 };
      return `${world.ownLoss.q}@2GHz`;
    },
  }),
  tolerance: ofDesign({ draw: (_, { pick }) => pick(['1%', '5%, 0.3 nH, 0.25 pF']) }),
  capacitorEsr: ofDesign({
    draw(world, { between }) {
      const ohms = between(0.1, 3);
      world.ownLoss = { ...world.ownLoss, esr: () => ohms };
      return ohms;
    },
  }),
  trace: ofDesign({
    draw(world, { between }) {
      const [first, second] = [between(10, 150), between(10, 150)];
      const picoseconds = (port) => (world.isSymmetric || port === world.rails[0] ? first : second);
      world.traces = world.rails.map((port) =>
        along(port, line({ seconds: picoseconds(port) * 1e-12, ohms: world.ohms })),
      );
      return byPort(world.rails, (port) => `${picoseconds(port)} ps`);
    },
  }),
  radio: ofDesign({
    write(world, file, { between, pick }) {
      // Now and then a port of an array that is not in the pair has one too.
      const ports = world.antenna === undefined ? pick([world.rails, world.rails.slice(-1), world.ports]) : world.rails;
      return byPort(ports, (port) => {
        const [ohms, kind] = [z(between(20, 80), between(1, 25)), pick(['own', 'wanted', 'file'])];
        const at = (hertz) => z(ohms.re, ohms.im * { own: 1, wanted: -1, file: hertz / 2.45e9 }[kind]);
        world.radios[port] = at;
        if (kind !== 'file') return `${kind === 'wanted' ? 'wants:' : ''}${ohms.re}+j${ohms.im}`;
        return file(
          `radio${port + 1}.s1p`,
          touchstone(BENCH_HZ, (hertz) => [[at(hertz).sub(50).div(at(hertz).add(50))]]),
        );
      });
    },
  }),
  footprint: ofDesign({
    draw(world, { pick }) {
      const shape = pick(FOOTPRINTS);
      const slots = world.rails.flatMap((_, rail) => shape.map((slot) => slot.replace('#', rail + 1)));
      world.footprint = world.rails.length > 1 && !world.noBridge ? [...slots, 'bridge'] : slots;
      return world.footprint.join(', ');
    },
  }),
  fitted: ofDesign({ counts: [1, 2], draw: (world, die) => (world.fitted = drawParts(die, world, world.isSymmetric)) }),
  build: ofDesign({
    widens: true,
    counts: [1, 2],
    // Only a build can show what a board adds, so only here do the parts differ from their labels and the bridge have a trace.
    draw(world, { between, pick }) {
      const lead = () => ({
        seconds: between(40e-12, 300e-12),
        ohms: between(48, 52),
        lossDb: between(0, 0.3),
        lossExponent: 0.8,
        farads: between(0.05e-12, 0.5e-12),
      });
      const first = lead();
      world.board = {
        leads: world.rails.map((_, rail) => (rail === 0 || world.isSymmetric ? first : lead())),
        viaHenries: between(0.3e-9, 0.7e-9),
        linkHenries: between(0.3e-9, 0.7e-9),
        gapSeconds: between(2e-12, 9e-12),
        bridgeHenries: between(0, 1.5e-9),
        scale: pick([0.96, 1, 1.04]),
      };
    },
    write(world, file, die) {
      const parts = drawParts(die, world);
      const name = file(
        `build.s${world.count}p`,
        touchstone(sweepOf(world), (hertz) => readingOf(world, hertz, parts)),
      );
      return [`${name} = ${parts.join(', ')}`];
    },
  }),
  design: { draw: (world, die) => (world.design = drawParts(die, world)) },
  together: ofDesign(saying({ hasStates: true })),
};

/** What a second state may have of its own, beside its antennas and its limits. */
export const OF_EACH_STATE = ['fitted', 'bands', 'feed', 'analyser', 'radio', 'trace', 'reject'];

/** The pairs that cannot be made right, with the words by which the product must refuse them. */
export const REFUSED = [{ members: ['efficiency', 'totalEfficiency'], words: /“efficiency” or “totalEfficiency”/ }];
