import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { unpaced } from '../../../../src/common/pace';
import { readPattern } from '../../../../src/formats/patterns';
import { readInput } from '../../../../src/formats/read';
import { parseColumns } from '../../../../src/formats/titles/columnWords';
import { curvesIn } from '../../../support/curves';
import { antcorr, scratch } from '../../../support/files';
import { assertClose } from '../../../support/numbers';

const input = (text, name = 'table.csv') => ({ name, bytes: new TextEncoder().encode(text) });
const read = (text, columns?) => readInput(input(text), { columns: columns && parseColumns(columns) });
const codesOf = ({ problems }) => problems.map(({ code }) => code);

test('a title says the quantity, the unit, the ports and whether it is only a lower bound', async () => {
  const cases = [
    [`dB(RealizedGainTotal) [] - Phi='0deg' Theta='0deg'`, 10, 'realised-gain', 10, undefined, true],
    [`dB(PeakRealizedGain) [] - Phi='0deg' Theta='0deg'`, 20, 'realised-gain', 100, undefined, false],
    ['GainTotal []', 2, 'gain', 2, undefined, false],
    ['dB(GainRHCP) []', -10, 'gain', 0.1, undefined, true],
    ['dB(DirTotal) []', 0, 'directivity', 1, undefined, false],
    ['Realised gain (dBd)', 7.85, 'realised-gain', 10, undefined, false],
    ['RadiationEfficiency []', 0.9, 'radiation-efficiency', 0.9, undefined, false],
    ['Rad. Efficiency [2]/abs,dB', -10, 'radiation-efficiency', 0.1, [1], false],
    ['Total efficiency Ant 2 (%)', 45, 'efficiency', 0.45, [1], false],
    ['dB(AxialRatioValue)_2 []', 20, 'axial-ratio', 10, undefined, false],
    ['Axial ratio (linear)', 0.25, 'axial-ratio', 4, undefined, false],
    ['ECC23 []', 0.02, 'ecc', 0.02, [1, 2], false],
  ] as const;
  for (const [title, written, quantity, value, ports, isLowerBound] of cases) {
    const { dataSets, problems } = await read(`"Freq [GHz]","${title}"\n2,${written}\n3,${written}`);
    assert.deepEqual(problems, [], title);
    const [curve] = dataSets[0].curves;
    assert.deepEqual([curve.quantity, curve.ports, curve.isLowerBound], [quantity, ports, isLowerBound], title);
    assertClose([...curve.values], [value, value], 1e-9, title);
  }
  for (const title of [
    'Diversity gain (dB)',
    'DG12 []',
    'Average gain (dBi)',
    'dB(GainTotal)-3',
    'Efficiency limit (%)',
  ])
    assert.deepEqual(codesOf(await read(`Freq (GHz),${title}\n2,1\n3,2`)), ['no-s-parameters'], title);
});

test('values that contradict their title are asked about, with a guess that then reads them', async () => {
  for (const [text, guess] of [
    ['f (GHz),Realized Gain [Magnitude]\n2,-3\n3,4', 'GHz,realised-gain:dB'],
    ['f (MHz),Efficiency\n2000,45\n3000,60', 'MHz,efficiency:%'],
    ['f (GHz),Efficiency (%)\n2,0.45\n3,0.6', 'GHz,efficiency:ratio'],
    ['f (GHz),Directivity (dBi)\n2,40\n3,1.5\n4,40', 'GHz,axial-ratio:dB'],
  ]) {
    const { dataSets, problems } = await read(text);
    assert.deepEqual([dataSets, problems[0].ways], [[], [{ kind: 'columns', guess }]]);
    assert.equal((await read(text, guess)).dataSets[0].curves[0].quantity, guess.split(/[,:]/)[1]);
    await assert.rejects(readPattern([input(text)], unpaced), ({ problem }) => problem.ways[0].guess === guess);
  }
});

test('a gap between bands is a NaN, and evenly spread points have none', async () => {
  for (const [megahertz, gaps] of [
    [[700, 800, 900, 1700, 1800], [1300]],
    [[1800, 700, 900, 1700, 800], [1300]],
    [[2400, 2500, 5100, 5900], [3800]],
    [[1000, 2000, 3000], []],
    [[100, 200, 500, 1000, 2000, 5000], []],
    [[2400, 2401, 2402, 2410, 2411], []],
  ]) {
    const text = `f (MHz),Total efficiency (%)\n${megahertz.map((each) => `${each},50`).join('\n')}`;
    const [{ frequenciesHz, values }] = (await readPattern([input(text)], unpaced)).curves;
    assertClose(
      [...frequenciesHz.filter((_, k) => Number.isNaN(values[k]))],
      gaps.map((each) => 1e6 * each),
    );
  }
});

test('curves beside S-parameters go with their variation, and a damaged one leaves the rest', async () => {
  const runs = await read(
    'L [mm],Freq [GHz],"dB(S(1,1)) []",dB(PeakGain) []\n1,2,-9,0\n1,3,-8,0\n2,2,-7,10\n2,3,-6,10',
  );
  assertClose(
    runs.dataSets.map(({ curves }) => [...curves[0].values]),
    [
      [1, 1],
      [10, 10],
    ],
  );
  const damaged = await read('f (GHz),S11 (dB),Total efficiency (%)\n2,-9,50\n3,-8,5O');
  assert.deepEqual([codesOf(damaged), damaged.dataSets[0].curves], [['unread-evidence'], undefined]);
});

test('VSWR gives the size of a reflection, and R and X all of it', async () => {
  const sOf = async (...args) => [...(await read(...args)).dataSets[0].network.s];
  assertClose(await sOf('MHz,VSWR\n100,3\n200,1'), [0.5, 0, 0, 0]);
  assertClose(await sOf('100,3\n200,1.5', 'MHz,S11:vswr'), [0.5, 0, 0.2, 0]);
  assertClose(await sOf('100,150,0\n200,50,100', 'MHz,Z:re,Z:im'), [0.5, 0, 0.5, 0.5]);
  const nec = await read('"Freq MHz","Src #","R","X","SWR(50)","SWR(75)"\n100,1,150,0,3,2\n200,1,75,0,1.5,1');
  assertClose([codesOf(nec), [...nec.dataSets[0].network.s]], [[], [0.5, 0, 0.2, 0]]);
  assert.deepEqual(codesOf(await read('MHz,VSWR\n100,-12\n200,-3')), ['unclear-column']);
});

test('what needs S-parameters refuses a file of curves, and files of openEMS are named', () => {
  const cwd = scratch({
    'gain.csv': 'f (GHz),Realised gain (dBi)\n2,1\n3,2',
    port_ut1: '% time-domain voltage integration by openEMS v0.0.35\n% t/s\tvoltage\n0\t0\n1e-12\t0.1',
    'nf2ff.h5': Buffer.from('\x89HDF\r\n\x1a\n\0\0', 'latin1'),
  });
  for (const [args, message] of [
    ['analyze gain.csv', /holds no S-parameters/],
    ['convert gain.csv', /holds no S-parameters/],
    ['match gain.csv --band 2GHz:3GHz', /holds no S-parameters/],
    ['summary port_ut1', /openEMS.*calcPort/],
    ['patterns nf2ff.h5', /openEMS far field/],
  ] as const) {
    const { status, stderr } = antcorr(args.split(' '), { cwd });
    assert.equal(status, 2, args);
    assert.match(stderr, message);
  }
});

test('a file of curves alone is plotted as stated, with its gap and no remark', () => {
  const rows = ['0.7 -10', '0.8 -10', '0.9 0', '1.7 0', '1.8 -20'];
  const cwd = scratch({ 'eff.txt': `Frequency / GHz     Tot. Efficiency [1]/abs,dB\n------\n${rows.join('\n')}` });
  const { status, stderr } = antcorr(['plot', 'eff.txt', '--figure', 'efficiency', '--output', 'out.csv'], { cwd });
  assert.deepEqual([status, stderr], [0, '']);
  const [{ evidence, points }] = curvesIn(readFileSync(path.join(cwd, 'out.csv'), 'utf8'));
  assert.equal(evidence, 'stated');
  assertClose(
    points.map(({ y }) => y),
    [10, 10, 100, null, 100, 1],
  );
});
