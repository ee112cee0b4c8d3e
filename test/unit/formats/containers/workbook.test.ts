import assert from 'node:assert/strict';
import { test } from 'node:test';
import { strToU8, zipSync } from 'fflate';
import { studyPair } from '../../../../src/analysis/study';
import { REFLECTION } from '../../../../src/analysis/metrics/scattering';
import { judgeStudy } from '../../../../src/analysis/verdicts/ofStudy';
import { unpaced } from '../../../../src/common/pace';
import { readInput } from '../../../../src/formats/read';
import { parseColumns } from '../../../../src/formats/titles/columnWords';
import { codesOf, inputOf, read } from '../../../support/files';
import { workbookOf } from '../../../support/workbooks';

const firstValues = ({ dataSets }) => dataSets.map(({ label, network }) => [label, Number(network.s[0].toFixed(9))]);
const withColumns = (text, list, name = 'a.csv') => readInput(inputOf(name, text), { columns: parseColumns(list) });

test('every sheet of a workbook is read, on its own rows', async () => {
  const titles = ['f (GHz)', 'S11 (dB)'];
  const reading = await read('a.xlsx', workbookOf({ Old: [titles, [2, -20]], New: [titles, [2, -40]] }));
  assert.deepEqual(firstValues(reading), [
    ['Old', 0.1],
    ['New', 0.01],
  ]);
  assert.deepEqual([...reading.dataSets[0].network.lines], [3]);
  const bare = workbookOf({
    Data: [
      [2, -20],
      [3, -9],
    ],
  });
  assert.deepEqual(firstValues(await withColumns(bare, 'skip,GHz,S11:dB', 'a.xlsx')), [[undefined, 0.1]]);
  const damaged = workbookOf({ Data: [titles, [2, -20], [3, '#REF!']] });
  assert.deepEqual(codesOf(await read('a.xlsx', damaged)), ['not-a-number']);
});

test('a workbook is refused by the size that it unpacks to, whatever it states', async () => {
  const bytes = Buffer.from(workbookOf({}, { 'big.xml': new Uint8Array(129 << 20) }));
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
    const { dataSets, problems } = await readInput({ name: 'a.xlsx', bytes: workbookOf({ Good, ...others }) });
    const study = await studyPair({ ...dataSets[0], problems });
    const question = {
      pairs: [study.pair],
      metrics: [REFLECTION],
      requirements: [{ metric: 'reflection', bound: 'max', limit: -10 }],
    };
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
  const sheets = {
    'Along the rows': '"f (GHz)",2,3,4;"Match (dB)",-3,-4,-5',
    'Far down': `${'"a remark";'.repeat(250)}"f (GHz)",2,3,4;"Match (dB)",-3,-4,-5`,
    Diversity: '"f (GHz)","Ant1-Ant2 (dB)";2,-3',
    'High temp': '2,-3;2.5,-4',
    Falling: '3,-3;2,-4',
    Numbered: '0,2.4,-3;1,2.5,-4',
  };
  const rowsOf = (text) => text.split(';').map((row) => JSON.parse(`[${row}]`));
  for (const [name, text] of Object.entries(sheets))
    assert.deepEqual(await verdictWith({ [name]: rowsOf(text) }), withheld, name);
  for (const text of ['"f (GHz)",2,3,4;"Gain (dBi)",-3,-4,-5', '0,-3;5,-4;10,-5'])
    assert.deepEqual(await verdictWith({ Other: rowsOf(text) }), ['unread-sheet', 'pass'], text);
});

test('cells need no address, and a date or a formula without its value is no number', async () => {
  const withCell = (cell) => {
    const text = (words) => `<x:c t="inlineStr"><x:is><x:t>${words}</x:t></x:is></x:c>`;
    const rows = `<x:row>${text('f (GHz)')}${text('S11 (dB)')}</x:row><x:row><x:c><x:v>2</x:v></x:c>${cell}</x:row>`;
    return read(
      'a.xlsx',
      workbookOf(
        { A: [] },
        {
          'xl/worksheets/sheet0.xml': strToU8(`<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`),
          'xl/styles.xml': strToU8('<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>'),
        },
      ),
    );
  };
  assert.deepEqual(firstValues(await withCell('<x:c><x:f>B1</x:f><x:v>-20</x:v></x:c>')), [[undefined, 0.1]]);
  assert.match(
    (await withCell('<x:c><x:f>B1</x:f></x:c>')).problems[0].message,
    /Line 2 has “a formula with no stored value”/,
  );
  assert.match((await withCell('<x:c s="1"><x:v>45000</x:v></x:c>')).problems[0].message, /Line 2 has “a date”/);
});

const inline = (words) => `<c t="inlineStr"><is><t>${words}</t></is></c>`;
const sheetWith = (cell, title = inline('S11 (dB)')) =>
  `<worksheet><sheetData><row>${inline('f (GHz)')}${title}</row><row><c><v>2</v></c>${cell}</row></sheetData></worksheet>`;
const PLAIN_CELL = '<c><v>-20</v></c>';
const ONE_VALUE = [[undefined, 0.1]];
const withParts = (sheet, styles = '<styleSheet/>') =>
  read(
    'a.xlsx',
    workbookOf({ A: [] }, { 'xl/worksheets/sheet0.xml': strToU8(sheet), 'xl/styles.xml': strToU8(styles) }),
  );

test('a cell may be written in any way that XML and the standard allow', async () => {
  for (const sheet of [
    sheetWith('<c><v><![CDATA[-2]]>0</v></c>'),
    sheetWith("<c r = 'b2' t= 'n'>\n<v>\n -2<!-- c -->&#48;\n</v>\n</c>"),
    sheetWith('<c t="inlineStr"><v>-20</v><is><t>-20</t></is></c>'),
    sheetWith('<c><v>-20</v><extLst><ext><v>5</v></ext></extLst></c>'),
    sheetWith(
      PLAIN_CELL,
      '<c t="inlineStr"><is><r><t>S</t></r><r><t>11_x000A_(dB)</t></r><rPh><t> limit</t></rPh></is></c>',
    ),
    sheetWith(`<c><v><![CDATA[${' '.repeat(600_000)}-20]]></v></c>`),
  ])
    assert.deepEqual(firstValues(await withParts(sheet)), ONE_VALUE, sheet.slice(0, 300));
  const unnumbered = await withParts(sheetWith(PLAIN_CELL).replace('<c><v>2<', '<c r="A7"><v>2<'));
  assert.deepEqual([...unnumbered.dataSets[0].network.lines], [6]);
});

test('only a format that shows a date or a time makes one', async () => {
  const codesWith = async (code, id = 164) => {
    const format = (text) => `<numFmt numFmtId="164" formatCode="${text.replaceAll('"', '&quot;')}"/>`;
    const styles = `<styleSheet><numFmts>${format(code)}</numFmts><cellXfs><xf/><xf numFmtId="${id}"/></cellXfs><dxfs><dxf>${format('d')}</dxf></dxfs></styleSheet>`;
    return codesOf(await withParts(sheetWith('<c s="1"><v>-20</v></c>'), styles));
  };
  for (const code of [
    '0.0_D_M',
    '*d0',
    '0.0" dB"',
    '0.0\\d\\B',
    '0.0 dB',
    '[Red][$-de-DE]0',
    'General" dB"',
    'Standard',
    '0.0E+00',
    '@',
  ])
    assert.deepEqual(await codesWith(code), [], code);
  for (const code of ['d.m.', '[$-409]mmm\\-yy;@', '[h]:mm', 'mm:ss.0'])
    assert.deepEqual(await codesWith(code), ['not-a-number'], code);
  assert.deepEqual(await codesWith('0', 56), ['not-a-number']);
});

test('parts are found by their relationships, in any case, folder and encoding', async () => {
  const relations = (...all) =>
    `<p:Relationships>${all.map(([type, target]) => `<p:Relationship Id="${type}" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/${type}" Target="${target}"/>`).join('')}</p:Relationships>`;
  const parts = {
    '_rels/.rels': relations(['officeDocument', '/Book/Main.xml']),
    'book/main.xml': '<workbook><sheets><sheet name="A" q:id="worksheet"/></sheets></workbook>',
    'book/_rels/MAIN.xml.rels': relations(['worksheet', '../data/./My%20Sheet.xml'], ['sharedStrings', 'words']),
    'Data\\my sheet.xml': sheetWith(PLAIN_CELL, '<c t="s"><v>1</v></c>'),
    'book/words': '<sst><si/><si><t>S11 (dB)</t></si></sst>',
  };
  const utf16 = (xml) => Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${xml}`, 'utf16le');
  for (const encoded of [strToU8, utf16, (xml) => utf16(xml).swap16()]) {
    const bytes = zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, encoded(xml)])));
    assert.deepEqual(firstValues(await read('a.xlsx', bytes)), ONE_VALUE);
  }
});
