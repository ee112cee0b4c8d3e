import assert from 'node:assert/strict';
import { test } from 'node:test';
import { strToU8, zipSync } from 'fflate';
import { studyPair } from '../../../../src/analysis/study';
import { judgeStudy } from '../../../../src/analysis/verdicts/ofStudy';
import { unpaced } from '../../../../src/common/pace';
import { readInput } from '../../../../src/formats/read';
import { parseColumns } from '../../../../src/formats/titles/columnWords';
import { codesOf, inputOf, read } from '../../../support/files';

const firstValues = ({ dataSets }) => dataSets.map(({ label, network }) => [label, Number(network.s[0].toFixed(9))]);
const withColumns = (text, list, name = 'a.csv') => readInput(inputOf(name, text), { columns: parseColumns(list) });

function workbook(sheets, extra = {}) {
  const names = Object.keys(sheets);
  const cell = (value, at) =>
    typeof value === 'number'
      ? `<c r="${at}"><v>${value}</v></c>`
      : value.startsWith('#')
        ? `<c r="${at}" t="e"><v>${value}</v></c>`
        : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((row, r) => `<row r="${r + 3}">${row.map((value, c) => cell(value, `${'BCD'[c]}${r + 3}`)).join('')}</row>`).join('')}</sheetData></worksheet>`;
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${names.map((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, k) => `<Relationship Id="r${k}" Type="${type}/worksheet" Target="worksheets/sheet${k}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(names.map((name, k) => [`xl/worksheets/sheet${k}.xml`, sheet(sheets[name])])),
  };
  return zipSync(
    { ...Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])), ...extra },
    { level: 1 },
  );
}

test('every sheet of a workbook is read, on its own rows', async () => {
  const titles = ['f (GHz)', 'S11 (dB)'];
  const reading = await read('a.xlsx', workbook({ Old: [titles, [2, -20]], New: [titles, [2, -40]] }));
  assert.deepEqual(firstValues(reading), [
    ['Old', 0.1],
    ['New', 0.01],
  ]);
  assert.deepEqual([...reading.dataSets[0].network.lines], [3]);
  const bare = workbook({
    Data: [
      [2, -20],
      [3, -9],
    ],
  });
  assert.deepEqual(firstValues(await withColumns(bare, 'skip,GHz,S11:dB', 'a.xlsx')), [[undefined, 0.1]]);
  const damaged = workbook({ Data: [titles, [2, -20], [3, '#REF!']] });
  assert.deepEqual(codesOf(await read('a.xlsx', damaged)), ['not-a-number']);
});

test('a workbook is refused by the size that it unpacks to, whatever it states', async () => {
  const bytes = Buffer.from(workbook({}, { 'big.xml': new Uint8Array(129 << 20) }));
  bytes.writeUInt32LE(10, bytes.indexOf('big.xml') - 8);
  bytes.writeUInt32LE(10, bytes.lastIndexOf('big.xml') - 22);
  assert.deepEqual(codesOf(await read('a.xlsx', bytes)), ['too-large']);
});

test('an unread sheet withholds a pass only if it shows a sign of S-parameters', async () => {
  const Good = [
    ['f (GHz)', 'S11 (dB)'],
    [2, -20],
  ];
  const verdictWith = async (others) => {
    const { dataSets, problems } = await readInput({ name: 'a.xlsx', bytes: workbook({ Good, ...others }) });
    const study = await studyPair({ ...dataSets[0], problems });
    const question = { pairs: [study.pair], keys: ['reflectionDb'], limits: { reflectionDb: -10 } };
    return [problems.map(({ code }) => code).join(), (await judgeStudy(study, question, unpaced))[0].verdict];
  };
  const withheld = ['likely-unread', 'cannot-tell'];
  assert.deepEqual(
    await verdictWith({
      Costs: [
        ['Count', 'Price'],
        [2, 3],
      ],
    }),
    ['unread-sheet', 'pass'],
  );
  assert.deepEqual(
    await verdictWith({
      Hand: [
        ['x', 'S11 (dB)'],
        [2, -3],
      ],
    }),
    withheld,
  );
  assert.deepEqual(
    await verdictWith({
      Hand: [
        ['f (GHz)', 'Return loss'],
        [2, 3],
      ],
    }),
    withheld,
  );
});
