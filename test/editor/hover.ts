import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { hoverAt, open, replaceLine, test } from './harness';

const AT_2450_MHZ = 48;

test('the hover gives the answer first, and says what it assumes', async () => {
  const document = await open('close-dipoles.s2p');
  assert.equal(document.languageId, 'touchstone');
  const hover = await hoverAt(document, AT_2450_MHZ);
  assert.match(hover, /^\*\*\|R₁₂\| 0\.359 · ECC 0\.129 if lossless\*\* — 2\.45 GHz/);
  for (const part of [
    /t<sub>ch<\/sub> 0\.466, limit t<sub>cr<\/sub> 0\.364/,
    /Reflected power 43\.4 %, minimum 26\.4 %/,
    /1\.1 dB from the best match/,
    /Eigenmodes are 1\.36/,
    /if lossless/,
    /data:image\/svg/,
    /command:antennaCorrelation\.showPlots/,
  ]) {
    assert.match(hover, part);
  }
});

test('the hover names the term under the cursor, in two-port and in row order', async () => {
  const pair = await open('order.s2p', '# GHz S MA R 50\n1 0.1 10 0.2 20 0.3 30 0.4 40\n');
  assert.match(await hoverAt(pair, 1, 10), /S₂₁ = −13\.98 dB ∠ 20\.0°/);
  assert.match(await hoverAt(pair, 1, 21), /S₁₂ = −10\.46 dB ∠ 30\.0°/);
  const three = await open(
    'order.s3p',
    '# GHz S MA R 50\n1 0.1 0 0.1 0 0.1 0\n  0.1 0 0.1 0 0.5 45\n  0.1 0 0.5 45 0.1 0\n',
  );
  assert.match(await hoverAt(three, 2, 15), /ports 2 and 3[^]*S₂₃ = −6\.02 dB ∠ 45\.0°/);
});

test('the option line summarises the file, and a comment has no hover', async () => {
  const document = await open('four-dipoles.s4p');
  assert.match(await hoverAt(document, 2), /4 ports, 101 points, 2 GHz to 3 GHz[^]*reference 50 Ω[^]*highest/);
  assert.equal(await hoverAt(document, 0), '');
});

test('an undefined point says why, and shows no correlation', async () => {
  const document = await open('undefined.s2p', '# GHz S RI\n1 .6 0 .6 0 .6 0 .6 0\n2 1 0 0 0 0 0 .2 0\n');
  assert.match(await hoverAt(document, 1), /No correlation[^]*Not passive/);
  assert.match(await hoverAt(document, 2), /No correlation[^]*Total reflection/);
  assert.doesNotMatch(await hoverAt(document, 1), /ECC \d/);
});

test('the hover follows an edit at once', async () => {
  const document = await open('edited.s2p', '# GHz S RI\n1 .1 0 .7 0 .7 0 .1 0\n');
  assert.match(await hoverAt(document, 1), /\|R₁₂\| 0\.280/);
  await replaceLine(document, 1, '1 .5 0 .5 0 .5 0 .5 0');
  assert.match(await hoverAt(document, 1), /\|R₁₂\| 1\.000/);
});

test('a port name stays text', async () => {
  const name = '[x](command:workbench.action.quit) <img src=x>';
  const document = await open('names.s3p', `# GHz S MA\n! Port[1] = ${name}\n1${' 0.1 0'.repeat(9)}\n`);
  assert.ok((await hoverAt(document, 2)).includes('\\[x\\](command:workbench.action.quit) &#60;img src=x&#62;'));
});

test('a long file is read aright after edits that add, join and remove lines across its slices', async () => {
  const row = (hertz) => `${hertz} .1 0 .7 0 .7 0 .1 0`;
  const document = await open(
    'long.s2p',
    ['# Hz S RI', ...Array.from({ length: 4000 }, (_, k) => row(k + 1))].join('\r\n'),
  );
  const rounds = [
    [[5, 0, 5, 0, `${row(4.5)}\n`]],
    [
      [1000, 0, 1100, 0, ''],
      [2047, 0, 2047, 0, `${row(7)}\n`.repeat(1500)],
      [3500, 0, 3501, 0, ''],
    ],
    [
      [1023, 0, 1025, 0, `${row(9)}\n`],
      [9999, 0, 9999, 0, `\n${row(900)}`],
    ],
  ] as const;
  for (const edits of [[], ...rounds]) {
    const edit = new vscode.WorkspaceEdit();
    for (const [line, column, endLine, endColumn, text] of edits)
      edit.replace(document.uri, new vscode.Range(line, column, endLine, endColumn), text);
    await vscode.workspace.applyEdit(edit);
    for (const line of [5, 999, 1023, 1024, 2048, 3600, document.lineCount - 1]) {
      const hertz = parseFloat(document.lineAt(line).text);
      assert.ok(
        (await hoverAt(document, line)).includes(`— ${hertz < 1000 ? `${hertz} Hz` : `${hertz / 1000} kHz`},`),
        `line ${line}`,
      );
    }
  }
});
