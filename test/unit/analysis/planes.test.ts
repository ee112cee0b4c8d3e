// Efficiencies and patterns are carried from the plane at which they were taken. The truths are from nodal analysis.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as math from 'mathjs';
import { Place } from '../../../src/compute/circuit/circuit';
import { componentText } from '../../../src/setup/typed/circuits';
import { antcorr, fixture, scratch } from '../../support/files';
import { nH, pF } from '../../support/matching';
import { figuresOf, radiatedBy, solveNodes } from '../../support/nodal';
import { assertClose } from '../../support/numbers';

const IDEAL = { inductorQ: Infinity, inductorQAtHz: 1e9, skinExponent: 0, inductorFarads: 0 };
const MODEL = { ...IDEAL, capacitorOhms: 0, esrExponent: 0, capacitorHenries: 0 };
const HERTZ = 2.44e9;

const complex = (rows) => rows.map((row) => row.map((text) => math.complex(text)));
const S = complex([
  ['0.2 - 0.5i', '0.25 - 0.2i'],
  ['0.25 - 0.2i', '0.1 - 0.45i'],
]);
const terms = (s) => [s[0][0], s[1][0], s[0][1], s[1][1]].map(({ re, im }) => `${re} ${im}`).join(' ');
const fileOf = (s) => `# Hz S RI R 50\n${HERTZ} ${terms(s)}\n`;

const chosenBy = (cwd, args) =>
  antcorr(['match', ...args, '--parts', 'plain', '--max-parts', 1, '--format', 'json'], { cwd }).json()[0].chosen;
const listOf = (parts) => parts.map(componentText).join(', ');

test('efficiencies that were measured with parts on the board bound the correlation behind any design', () => {
  const fitted = [nH(Place.Series1, 4), nH(Place.Series2, 3.3), pF(Place.Bridge, 0.4)];
  const design = [pF(Place.Shunt1, 0.8), nH(Place.Series2, 2), nH(Place.Bridge, 9)];
  const [measured, behind] = [fitted, design].map((parts) => solveNodes(parts, S, HERTZ, MODEL));
  const cwd = scratch({ 'fit.s2p': fileOf(measured.seen) });
  for (const turn of [0, 1, 2, 3, 4, 5]) {
    // Heat of rank one puts the truth on the rim of what the efficiencies allow.
    const heat = [[math.complex(0.25, 0), math.complex({ abs: 0.3, arg: turn })]];
    const q = math.subtract(radiatedBy(S), math.multiply(math.ctranspose(heat), heat));
    const [there, truth] = [measured, behind].map(({ t }) => figuresOf(math.multiply(math.ctranspose(t), q, t)));
    const radiation = there.gains.map((gain, port) => gain / measured.gains[port]);
    for (const given of [
      ['--total-efficiency', there.gains.join(' ')],
      ['--efficiency', radiation.join(' ')],
    ]) {
      const flags = ['--fitted', listOf(fitted), '--design', listOf(design), ...given];
      const { points, verdict } = chosenBy(cwd, ['fit.s2p', ...flags, '--max-ecc', 0.999 * truth.correlation ** 2]);
      const [low, high] = points[0].lossBounds;
      assert.ok(low - 1e-6 <= truth.correlation && truth.correlation <= high + 1e-6 && high - low < 0.5);
      assert.notEqual(verdict, 'pass');
    }
  }
});

test('the fitted parts as the design give the range of the file as it was measured', () => {
  const cwd = fixture('faults/fitted-total-efficiency');
  const [parts, efficiency] = ['series 1: 6.2 nH, series 2: 6.2 nH', ['--total-efficiency', 'total.csv']];
  const [{ points }] = antcorr(['analyze', 'fit.s2p', ...efficiency, '--format', 'json'], { cwd }).json();
  const chosen = chosenBy(cwd, ['fit.s2p', '--fitted', parts, '--design', parts, ...efficiency]);
  chosen.points.forEach(({ lossBounds }, k) => assertClose(lossBounds[1], points[k].lossBounds[1], 1e-4));
});

test('a file without its fitted parts does not take their efficiencies along', () => {
  const flags = ['--fitted', 'series 1: 6.2 nH, series 2: 6.2 nH'];
  const cwd = scratch({
    'fit.s2p': readFileSync(fixture('faults/fitted-total-efficiency/fit.s2p'), 'utf8'),
    'antcorr.json': '{ "totalEfficiency": "37%" }',
  });
  const { stdout } = antcorr(['convert', 'fit.s2p', ...flags], { cwd });
  assert.match(stdout, /Doubt \[efficiency-lapsed\]/);
  assert.doesNotMatch(stdout, /The total efficiency/);
});

const SIMULATED = fixture('faults/feed-same-phase');
const PATTERNS = ['sim.s2p', '--pattern', '1=p1.ffs', '--pattern', '2=p2.ffs', '--same-phase-reference'];
const worstEcc = (...flags) => {
  const args = ['match', ...PATTERNS, ...flags, '--max-parts', 1, '--format', 'json'];
  const [{ chosen }] = antcorr(args, { cwd: SIMULATED }).json();
  return Math.max(...chosen.points.map(({ patternBounds }) => patternBounds[1])) ** 2;
};

test("a simulation's patterns are carried through a line, a fixture and a new reference", () => {
  const bridge = ['--design', 'bridge: 1 pF'];
  assertClose(worstEcc('--feed', '2=60ps', ...bridge), 0.37, 0.005);
  // Each of these puts back what it took away.
  const plain = worstEcc(...bridge);
  assertClose(worstEcc('--feed', '2=60ps', '--trace', '2=60ps', ...bridge), plain, 1e-6);
  assertClose(worstEcc('--reference', 75, '--radio', '1=50', '--radio', '2=50', ...bridge), plain, 1e-6);
  const rows = [2.4e9, 2.42e9, 2.44e9, 2.46e9, 2.48e9].map((hertz) => {
    const z = math.complex(0, (2 * Math.PI * hertz * 3e-9) / 50);
    const [reflected, through] = [z, 2].map((each) => math.divide(each, math.add(z, 2)));
    return `${hertz} ${terms([
      [reflected, through],
      [through, reflected],
    ])}`;
  });
  const coil = `${scratch({ 'coil.s2p': ['# Hz S RI R 50', ...rows].join('\n') })}/coil.s2p`;
  assertClose(
    worstEcc('--parts', 'plain', '--feed', `2=${coil}`, '--design', 'series 2: 3 nH, bridge: 1 pF'),
    worstEcc('--parts', 'plain', ...bridge),
    1e-6,
  );
});

test('a design passes no limit on ECC in an environment that its patterns cannot be carried in', () => {
  const patterns = { 1: `${SIMULATED}/p1.ffs`, 2: `${SIMULATED}/p2.ffs` };
  const verdictAt = (xpr) =>
    chosenBy(
      scratch({ 'antcorr.json': JSON.stringify({ patterns, xpr }), 'a.s2p': readFileSync(`${SIMULATED}/sim.s2p`) }),
      ['a.s2p', '--design', 'series 1: 0.01 nH', '--max-ecc', 0.99],
    ).verdict;
  assert.deepEqual([0, 6].map(verdictAt), ['pass', 'cannot-tell']);
});
