// Networks on real boards: every claim is checked on the true antennas, and the best design against a known optimum.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { zipSync } from 'fflate';
import * as math from 'mathjs';
import { onFootprint } from '../../src/compute/circuit/footprint';
import { makersPart } from '../../src/formats/makersPart';
import { componentText, parseComponent, parseFootprint } from '../../src/setup/typed/circuits';
import { inDb } from '../hunt/draw';
import { argsOf, testCases } from '../support/cases';
import { designsOnFilesIn } from '../support/designs';
import { NEEDS_PUBLIC, antcorr, commandLineIn, fixture, publicFile, read, scratch } from '../support/files';
import { assertClose } from '../support/numbers';

const cwd = fixture('board');

const truthIn = designsOnFilesIn(cwd);

function checkDesigns(_, expected) {
  const run = antcorr([...argsOf(expected.args), '--format', 'json'], { cwd });
  assert.equal(run.status, 0, run.stderr);
  const [{ designs }, ...others] = run.json();
  assert.deepEqual([others.length, designs.length > 0], [0, true]);
  for (const design of designs) {
    const truth = truthIn(design, expected, expected.bands[0]);
    const worstDb = Math.min(...truth.map(({ efficiencyDb }) => efficiencyDb));
    if (!expected.mayDoubt) assertClose(design.worstEfficiencyDb - worstDb, 0, expected.tolerance ?? 0.03);
    if (design.verdict !== 'pass') continue;
    assert.ok(truth.every(({ seen }) => inDb(seen[0][0]) <= (expected.reflectionDb ?? 0) + 1e-3));
    assert.ok(
      !expected.reject ||
        truthIn(design, expected, expected.reject).every(
          ({ efficiencyDb }) => efficiencyDb <= expected.reject[2] + 1e-3,
        ),
    );
  }
  const best = Math.max(
    ...designs
      .filter(({ verdict }) => !expected.reject || verdict === 'pass')
      .map((design) => design.worstEfficiencyDb),
  );
  assert.ok(best >= (expected.best ?? -Infinity) - 0.05, `${best}`);
}

testCases('board', { run: checkDesigns });

const { run, json } = commandLineIn(cwd);

test('the load that a radio wants is the conjugate of its impedance, and a file of it serves too', () => {
  const file = path.join(scratch({ 'radio.s1p': '# GHz Z RI R 1\n2 30 10\n3 30 10\n' }), 'radio.s1p');
  const best = (radio) =>
    json(`match chip-antenna.s1p --band 2.4:2.48GHz --footprint pi --radio 1=${radio}`).designs.at(-1).pads;
  assert.deepEqual([best('wants:30-j10'), best(file)], [best('30+j10'), best('30+j10')]);
  assert.notDeepEqual(best('wants:30+j10'), best('30+j10'));
});

test('a stop band holds without a footprint too, and one beyond the sweep is refused', () => {
  const { designs } = json(
    'match free.s1p --band 868 --max-parts 3 --parts plain --values E12 --reject 1726:1740MHz=-36',
  );
  const truth = truthIn(designs.at(-1), { files: ['free.s1p'], model: {} }, [1726e6, 1740e6]);
  assert.ok(designs.at(-1).verdict === 'pass' && truth.every(({ efficiencyDb }) => efficiencyDb <= -36));
  assert.match(run('match free.s1p --band 868 --reject 5:6GHz=-30').stderr, /does not cover the stop band of 5 GHz/);
});

test('a drawer is all that is used, and below 150 MHz values are ones that are sold', () => {
  const valuesIn = (line) => json(line).designs.flatMap(({ parts }) => parts.map(({ value }) => value));
  const own = valuesIn('match free.s1p --band 868 --max-parts 3 --values 1pF,3.3pF,4.7nH,10nH');
  assert.ok(own.length > 0 && own.every((value) => [1e-12, 3.3e-12, 4.7e-9, 1e-8].includes(value)));
  assert.ok(
    valuesIn('match loop.s1p --band 13.5:13.6MHz --max-parts 2').every(
      (value) => Number(value.toPrecision(2)) === value,
    ),
  );
});

test('a zip of parts is its folder, and few digits get a warning', () => {
  const folder = path.join(cwd, 'parts-with-two-decimals');
  const zip = zipSync(
    Object.fromEntries(readdirSync(folder).map((name) => [`lib/${name}`, readFileSync(path.join(folder, name))])),
  );
  const [loose, packed] = [folder, path.join(scratch({ 'lib.zip': zip }), 'lib.zip')].map((parts) =>
    json(`match small-loop.s1p --band 2.4:2.48GHz --max-parts 3 --parts ${parts}`),
  );
  assert.deepEqual(packed.designs, loose.designs);
  assert.ok(packed.warnings.some(({ code }) => code === 'rounded-parts'));
});

test('real makers’ files all get the kind and value that their names give', NEEDS_PUBLIC, async () => {
  const names = readdirSync(publicFile('parts'), { recursive: true })
    .map(String)
    .filter((name) => name.endsWith('.s2p'));
  for (const name of names) {
    const { kind, value, across } = makersPart(
      name,
      (await read(name, readFileSync(publicFile('parts', name)))).dataSets[0].network,
    );
    const [, family, code] = /(L-07C|R05L)(\w{3})/.exec(name);
    const label = code.startsWith('R') ? 10 * Number(code.slice(1)) : Number(code.replace(/[NR]/, '.'));
    assert.deepEqual(
      [kind, across !== undefined],
      [family === 'R05L' ? 'capacitor' : 'inductor', name.includes('SNT')],
      name,
    );
    assertClose(value * (family === 'R05L' ? 1e12 : 1e9), label);
  }
});

test('a part keeps its name’s value though two decimals and a phase offset spoil its lowest frequencies', async () => {
  // 4.3 nH in series, in a fixture that adds 2° to S₂₁.
  const rows = Array.from({ length: 120 }, (_, k) => {
    const ohms = math.complex(0.3, 2 * Math.PI * 50e6 * (k + 1) * 4.3e-9);
    const [reflected, through] = [ohms, math.complex(100, 0)].map((each) => each.div(ohms.add(100)));
    const terms = [reflected, through, through, reflected].flatMap((term) => [
      term.abs(),
      (term.arg() * 180) / Math.PI + (term === through ? 2 : 0),
    ]);
    return [50 * (k + 1), ...terms.map((value) => value.toFixed(2))].join(' ');
  });
  const { network } = (await read('part.s2p', `# MHz S MA R 50\n${rows.join('\n')}\n`)).dataSets[0];
  assert.equal(makersPart('L-14C4N7_SER.s2p', network).value, 4.7e-9);
  for (const name of ['coil.s2p', 'L-14C22N_SER.s2p']) assertClose(makersPart(name, network).value * 1e9, 4.3, 0.08);
});

test('a trace in millimetres needs its board, and a list goes on the pads that suit it', () => {
  // Pozar's formula gives an effective permittivity of 3.33 for 50 Ω on FR-4.
  assertClose(parseFootprint('line 1: 10 mm on FR-4', 1)[0].seconds * 1e12, (10 * Math.sqrt(3.33)) / 0.2998, 0.01);
  assert.throws(() => parseFootprint('line 1: 10 mm', 1), /needs its board/);
  const list = ['series 1: 2 nH', 'shunt 1: 1 pF'].map((text) => parseComponent(text));
  assert.deepEqual(onFootprint(list, parseFootprint('pi', 1)).map(componentText), [
    'shunt 1: empty',
    'series 1: 2 nH',
    'shunt 1: 1 pF',
  ]);
  assert.equal(onFootprint(list.toReversed(), parseFootprint('series 1, shunt 1', 1)), undefined);
});
