// Learning a board from its builds: on simulated boards whose truth is known, and on a real one.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import * as math from 'mathjs';
import { dice } from '../hunt/draw';
import { along, partOhms, pointsIn, realPi, solveBoard, toGround, touchstoneOf } from '../support/board';
import { NEEDS_PUBLIC, antcorr, fixture, publicFile, readJson, sample, scratch } from '../support/files';
import { flat } from '../support/networks';
import { assertClose } from '../support/numbers';

/** A bench with a true board on it. Each build is measured with a little noise. */
function benchOf({ antenna, boards, atHz, band }, seed) {
  const cwd = scratch();
  const die = dice(seed);
  const model = { inductorQ: 50, atHz, capacitorEsr: 0.2 };
  const solved = (parts, points = antenna) =>
    points.map(({ hertz, s }) => ({ hertz, ...solveBoard(realPi(parts, boards, hertz, model), s) }));
  const flags = [
    '--band',
    band.join(':'),
    '--footprint',
    'pi',
    '--values',
    'E12',
    '--inductor-q',
    `50@${atHz}`,
    '--capacitor-esr',
    '0.2',
  ];
  const source = `0.s${boards.length}p`;
  const measure = (name, parts) => {
    const noisy = solved(parts).map(({ hertz, seen }) => ({
      hertz,
      s: math.map(seen, (term) => math.add(term, die.phased(die.between(0, 0.003)))),
    }));
    writeFileSync(path.join(cwd, name), touchstoneOf(noisy));
  };
  measure(source, []);
  const builds = [];
  return {
    cwd,
    flags,
    builds,
    match: (...more) =>
      antcorr(
        ['match', source, ...flags, ...builds.flatMap((build) => ['--build', build]), ...more, '--format', 'json'],
        { cwd },
      ),
    build({ parts, pads }, claimed = pads) {
      const name = `${builds.length + 1}.s${boards.length}p`;
      measure(name, parts);
      builds.push(`${name}=${claimed.join(', ')}`);
    },
    trueDb: ({ parts }) =>
      Math.min(
        ...solved(
          parts,
          antenna.filter(({ hertz }) => hertz >= band[0] && hertz <= band[1]),
        ).map(({ efficiencyDb }) => efficiencyDb),
      ),
  };
}

const KNOWN = Object.entries<{ antenna; board; best; atHz; band }>(readJson(fixture('board/builds.json'))).map(
  ([name, each]) => ({
    ...each,
    name,
    boards: [each.board],
    antenna: each.antenna.map(([hertz, re, im]) => ({ hertz, s: [[math.complex(re, im)]] })),
  }),
);

for (const known of KNOWN) {
  test(`the board at ${known.name} is near its best by the second build`, (context) => {
    const bench = benchOf(known, 1);
    const shortfalls = [0, 1, 2].map((build) => {
      const design = bench.match().json()[0].designs.at(-1);
      if (build > 0) assert.ok(design.underError.efficiencyDb <= bench.trueDb(design), 'the claim holds');
      bench.build(design);
      return known.best - bench.trueDb(design);
    });
    context.diagnostic(`Short of the best by ${shortfalls.map((db) => db.toFixed(2)).join(', ')} dB.`);
    assert.ok(shortfalls[0] > 5 && shortfalls[1] < 0.4 && shortfalls[2] < 0.15, shortfalls.join());
  });
}

const randomBoard = ({ between }, atHz) => ({
  leadSeconds: between(0.03, 0.45) / atHz,
  leadOhms: between(48.5, 51.5),
  launchFarads: between(0.1, 1) * 1e-12 * (868e6 / atHz),
  viaHenries: between(0.3, 0.7) * 1e-9,
  linkHenries: between(0.3, 0.7) * 1e-9,
  gapSeconds: between(2, 8) * 1e-12,
  reactanceScale: between(0.985, 1.015),
});

const PAIR = { antenna: pointsIn(sample('unequal-dipoles.s2p')), atHz: 2.44e9, band: [2.4e9, 2.48e9] };

for (let seed = 1; seed <= Number(process.env.BOARDS ?? 6); seed++) {
  test(`random board ${seed} is recovered, and what is claimed of it holds`, (context) => {
    const known = seed % 3 === 0 ? PAIR : KNOWN[seed % 2];
    const die = dice(100 + seed);
    const first = randomBoard(die, known.atHz);
    const boards =
      known === PAIR ? [first, { ...first, leadSeconds: randomBoard(die, known.atHz).leadSeconds }] : [first];
    const bench = benchOf({ ...known, boards }, seed);
    const few = known === PAIR ? ['--max-parts', '4'] : [];
    bench.build(
      bench
        .match(...few)
        .json()[0]
        .designs.at(-1),
    );
    const [{ board, designs, oneChange }] = bench.match(...few).json();
    context.diagnostic(board.summary);
    boards.forEach(({ leadSeconds }, rail) =>
      assert.ok(Math.abs(board.leads[rail].seconds - leadSeconds) * known.atHz < 0.04),
    );
    assert.ok(board.misfit < 0.02 && board.misfit < board.misfitBefore);
    for (const design of [...designs, oneChange].filter(Boolean))
      assert.ok(design.underError.efficiencyDb <= bench.trueDb(design));
  });
}

const BUILT = {
  parts: [
    { kind: 'inductor', value: 8.2e-9, pad: 1 },
    { kind: 'capacitor', value: 3.3e-12, pad: 2 },
  ],
  pads: ['shunt 1: 8.2 nH', 'series 1: 3.3 pF'],
};

test('a wrong list of parts is noticed, and the right one suggested but not assumed', () => {
  for (const claimed of [BUILT.pads.toReversed(), [...BUILT.pads, 'shunt 1: 4.7 pF']]) {
    const bench = benchOf(KNOWN[0], 1);
    bench.build(BUILT, claimed);
    const { stderr, stdout } = bench.match('--max-reflection', '-3');
    assert.match(stderr, /had these parts, from the antenna outwards: shunt 1: 8\.2 nH, series 1: 3\.3 pF\./);
    assert.doesNotMatch(stdout, /"verdict":"pass"/);
  }
});

/** A series circuit that resonates near 2.4 GHz, in volts and amperes. */
const resonator = (ohms, q, atHz) =>
  Array.from({ length: 101 }, (_, k) => {
    const hertz = 1.9e9 + k * 11e6;
    const z = math.complex(ohms, ohms * q * (hertz / atHz - atHz / hertz));
    return { hertz, s: [[math.divide(math.subtract(z, 50), math.add(z, 50))]] };
  });

test('any L is fitted, even one that nearly hides the antenna, and its other order passes nothing', () => {
  for (let seed = 1; seed <= 8; seed++) {
    const die = dice(200 + seed);
    const antenna = resonator(die.between(10, 70), die.between(4, 10), die.between(2.2e9, 2.7e9));
    const board = { ...randomBoard(die, 868e6), leadSeconds: die.between(50e-12, 400e-12) };
    const [picofarads, nanohenries] = [die.pick([2.2, 3.3, 4.7]), die.pick([2.2, 3.3, 5.6])];
    const built = {
      parts: [
        { kind: 'capacitor', value: picofarads * 1e-12, pad: 1 },
        { kind: 'inductor', value: nanohenries * 1e-9, pad: 2 },
      ],
      pads: [`shunt 1: ${picofarads} pF`, `series 1: ${nanohenries} nH`],
    };
    const [right, wrong] = [built.pads, built.pads.toReversed()].map((claimed) => {
      const bench = benchOf({ antenna, boards: [board], atHz: 2.44e9, band: [2.4e9, 2.48e9] }, seed);
      bench.build(built, claimed);
      return bench.match('--max-reflection', '-3');
    });
    assert.doesNotMatch(right.stderr, /board-fit|parts-fit|not-fitted/, `board ${seed}`);
    assert.match(wrong.stderr, RegExp(`from the antenna outwards: ${built.pads.join(', ')}`), `board ${seed}`);
    assert.doesNotMatch(wrong.stdout, /"verdict":"pass"/);
  }
});

test('a build with the parts of the source is refused, since it shows nothing', () => {
  const bench = benchOf(KNOWN[0], 1);
  bench.build({ parts: [], pads: ['series 1: link'] });
  assert.match(bench.match().stderr, /has the same parts as the source/);
});

test('if nothing fits, nothing is designed', () => {
  const bench = benchOf(KNOWN[0], 1);
  bench.build(BUILT, ['shunt 1: 22 pF', 'series 1: 100 nH']);
  const { status, stderr } = bench.match();
  assert.deepEqual([status, /board-not-fitted/.test(stderr)], [2, true]);
});

test('convert writes the antenna behind the fitted parts, and only once', () => {
  const [{ antenna }] = KNOWN;
  const seen = antenna.map(({ hertz, s }) => ({
    hertz,
    s: solveBoard([toGround(0, partOhms(BUILT.parts[0], hertz)), along(0, partOhms(BUILT.parts[1], hertz))], s).seen,
  }));
  const cwd = scratch({ 'fitted.s1p': touchstoneOf(seen) });
  const convert = (file) => antcorr(['convert', file, '--parts', 'plain', '--fitted', BUILT.pads.join()], { cwd });
  writeFileSync(path.join(cwd, 'bare.s1p'), convert('fitted.s1p').stdout);
  assertClose(flat(pointsIn(path.join(cwd, 'bare.s1p')).map(({ s }) => s)), flat(antenna.map(({ s }) => s)), 1e-9);
  assert.match(convert('bare.s1p').stderr, /already removed/);
});

test('a real board’s build is predicted from two other measurements', NEEDS_PUBLIC, (context) => {
  const fileOf = (version) => publicFile('builds', 'igorwolfs+RF-lna-project', `S11_nocoax_${version}.s1p`);
  const parts = { v0: 'shunt 1: 20 nH, series 1: 3.6 pF', v2: 'series 1: 9 pF, shunt 1: 4.7 nH, series 1: 3.6 pF' };
  for (const [known, wanted, most] of [
    ['v0', 'v2', 0.2],
    ['v2', 'v0', 0.3],
  ] as const) {
    for (const flags of [
      ['--band', '868'],
      ['--band', '720:990MHz', '--footprint', 't'],
    ]) {
      const { stdout, stderr } = antcorr([
        'match',
        fileOf('v1'),
        ...flags,
        '--build',
        `${fileOf(known)}=${parts[known]}`,
        '--design',
        parts[wanted],
        '--export',
        'matched',
      ]);
      assert.ok(stdout, stderr);
      const measured = pointsIn(fileOf(wanted));
      const squares = pointsIn(path.join(scratch({ 'a.s1p': stdout }), 'a.s1p'))
        .filter(({ hertz }) => hertz >= 720e6 && hertz <= 990e6)
        .map(
          ({ hertz, s }) => math.subtract(s[0][0], measured.find((point) => point.hertz >= hertz).s[0][0]).abs() ** 2,
        );
      const miss = Math.sqrt(math.mean(squares));
      context.diagnostic(`${wanted} is missed by ${miss.toFixed(3)} RMS.`);
      assert.ok(miss <= most, `${wanted}: ${miss}`);
    }
  }
});
