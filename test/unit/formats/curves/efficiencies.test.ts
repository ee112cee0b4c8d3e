import assert from 'node:assert/strict';
import { test } from 'node:test';
import { unpaced } from '../../../../src/common/pace';
import { efficiencyAt } from '../../../../src/compute/pair/loss';
import { readEfficiencies } from '../../../../src/formats/curves/efficiencies';
import { antcorr, scratch } from '../../../support/files';
import { assertClose } from '../../../support/numbers';

const file = (text, port?) => ({ input: { name: 'table.csv', bytes: new TextEncoder().encode(text) }, port });
const read = async (files, kind = 'radiation', ports = 2) =>
  (await readEfficiencies(files, kind, ports, unpaced)).efficiency;

test('a table of efficiencies reads however it is laid out', async () => {
  for (const text of [
    'Frequency (MHz),Port 1 (%),Port 2 (%)\n1000,50,20\r\n2000,60,40\n',
    'Chamber run 4\n\nFrequency\tEfficiency 1\tEfficiency 2\n1e9\t0.5\t0.2\n2e9\t0.6\t0.4',
    'sep=;\nf (GHz);Ant 2;Ant 1\n1,0;0,2;0,5\n2,0;0,4;0,6',
    'Eff 2 (%),Remarks,Freq (GHz),Eff 1 (%)\n20,lid on,1,50\n40,,2,60',
    'f (GHz),Efficiency main (%),Aux\n2,60,40\n1,50,20',
    'f (GHz),Main,Aux\n1,50%,20%\n2,60%,40%',
    'f (GHz),Rad. 1 (%),Tot. 1 (%),Rad. 2 (%),Tot. 2 (%),Gain (dBi)\n1,50,40,20,10,0.5\n2,60,50,40,30,0.7',
    'f (GHz),Eff 1 (%),Eff 1 (dB),Eff 2 (%),Eff 2 (dB)\n1,50,-3.01,20,-6.99\n2,60,-2.22,40,-3.98',
    'Port,f (GHz),Efficiency\n2,1,0.2\n2,2,0.4\n1,1,0.5\n1,2,0.6',
    'Frequency, Ant 2, Ant 1\n1 GHz: 20%, 50%\n2 GHz: 40%, 60%',
    '1 GHz, 50%, 20%\n2 GHz, 60%, 40%',
    '1000 0.5 0.2\n2000 0.6 0.4',
  ]) {
    const efficiency = await read([file(text)]).catch((thrown) => assert.fail(`${text}: ${thrown.message}`));
    assertClose(
      efficiency,
      {
        frequenciesHz: [1e9, 2e9],
        rows: [
          [0.5, 0.2],
          [0.6, 0.4],
        ],
      },
      1e-9,
      text,
    );
  }
  assertClose((await read([file('Ant 2 (%),Ant 1 (%)\n20,50')])).rows, [[0.5, 0.2]]);
});

test('a title that names one port serves that port alone', async () => {
  assertClose((await read([file('f (GHz),Efficiency 1\n1,0.5\n2,0.6')])).rows, [
    [0.5, null],
    [0.6, null],
  ]);
  assertClose((await read([file('f (GHz),Efficiency\n1,0.5\n2,0.6')])).rows, [[0.5], [0.6]]);
});

test('a table that does not give one efficiency for each port is refused', async () => {
  const refused = {
    'Freq (GHz),Tot. (%)\n2.3,70': /another kind/,
    'Freq (GHz),Ant 2,Ant 1,Main\n2.3,0.5,0.9,0.7': /only some of the columns/,
    'Freq (GHz),Gain (dBi)\n2.3,0.9': /no efficiency/,
    'Freq (GHz),Efficiency,Other\n2.3,0.5,0.9': /not clear whether “Other”/,
    'Freq (GHz),Port 1 sim,Port 1 meas\n2.3,0.5,0.9': /ports 1 and 1/,
    'Freq (GHz),Main,Aux\n2.3,0.5,\n2.4,0.5,': /“Aux” has no numbers/,
    'Freq (GHz),Efficiency 3\n2.3,0.5': /name port 3/,
    'Freq (GHz),Efficiency\n2.3,0.5\n2.4,0.5\n2.3,0.6\n2.4,0.7': /same frequency/,
    'Freq (GHz),Efficiency (%)\n2.3,50\n2.4,5O': /Line 3 has “5O”/,
    'Freq (GHz),Efficiency (%)\n2.3,50\n2.4,105': /up to 100/,
  };
  for (const [text, message] of Object.entries(refused))
    await assert.rejects(
      read([file(text)]),
      ({ problem }) => problem.code === 'bad-efficiency' && message.test(problem.message),
      text,
    );
});

test('files for each port and band are one table, which says nothing between the bands', async () => {
  const table = (...rows) => `f (GHz),Efficiency (%)\n${rows.join('\n')}`;
  const [low, high, other] = [table('1,50', '2,60'), table('3,70', '4,80'), table('1.5,20', '3.5,40')];
  const efficiency = await read([file(high, 0), file(other, 1), file(low, 0)]);
  const at = (port) => [1.25, 2, 2.25, 3.25, 4].map((gigahertz) => efficiencyAt(efficiency, 1e9 * gigahertz, port));
  assertClose(
    [at(0), at(1)],
    [
      [0.525, 0.6, null, 0.725, 0.8],
      [null, 0.25, 0.275, 0.375, null],
    ],
  );
  await assert.rejects(read([file(low, 0), file(other, 0)]), /Two files give/);
});

test('a project gives the files of each port, and a converted file keeps what is unknown', () => {
  const cwd = scratch({
    'pair.s2p':
      '# GHz S MA R 50\n1 0.1 0 0.1 90 0.1 90 0.1 0\n2 0.1 0 0.1 90 0.1 90 0.1 0\n3 0.1 0 0.1 90 0.1 90 0.1 0',
    'low.csv': 'f (GHz),Efficiency\n0.9,0.5\n1.1,0.5',
    'high.csv': 'f (GHz),Efficiency\n2.9,0.5\n3.1,0.5',
    'all.csv': 'f (GHz),Efficiency\n0.9,0.5\n3.1,0.5',
    'antcorr.json': JSON.stringify({
      sources: [{ files: 'pair.s2p', efficiency: { 1: ['low.csv', 'high.csv'], 2: 'all.csv' } }],
    }),
  });
  const known = (name, where) =>
    antcorr(['analyze', name, '--format', 'json'], { cwd: where })
      .json()[0]
      .points.map(({ lossBounds }) => lossBounds !== null);
  assert.deepEqual(known('pair.s2p', cwd), [true, false, true]);
  const converted = scratch({ 'out.s2p': antcorr(['convert', 'pair.s2p'], { cwd }).stdout });
  assert.deepEqual(known('out.s2p', converted), [true, false, true]);
});
