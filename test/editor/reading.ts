import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually';
import { hoverAt, inWorkspace, open, replaceLine, run, tabs, test } from './harness';

const ROW = '.1 0 .7 0 .7 0 .1 0';
const diagnosticsOf = ({ uri }) =>
  vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'Antenna Correlation');
const diagnosed = (document, expected) =>
  eventually(() =>
    assert.deepEqual(
      diagnosticsOf(document).map(({ code, range, severity }) => [
        code,
        range.start.line,
        vscode.DiagnosticSeverity[severity],
      ]),
      expected,
    ),
  );
const quickFix = async (document, title) => {
  const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    'vscode.executeCodeActionProvider',
    document.uri,
    diagnosticsOf(document)[0].range,
  );
  const { edit, command } = actions.find((action) => action.title === title);
  await (edit
    ? vscode.workspace.applyEdit(edit)
    : vscode.commands.executeCommand(command.command, ...command.arguments));
};

test('blocks hover in every language, and say what was filled in', async () => {
  for (const [name, prefix] of [
    ['a.md', '- '],
    ['a.txt', ''],
    ['a.tex', '% '],
    ['a.py', '# '],
    ['a.m', ''],
    ['a.jl', ''],
  ]) {
    const document = await open(name, `\n${prefix}S11 = 0.1 ∠ 0°\n${prefix}S21 = 0.7\n`);
    assert.match(await hoverAt(document, 2, 4), /\|R₁₂\| 0\.280[^]*S₂₁ = [^]*S22 = S11 \(symmetry\)/, name);
  }
});

test('a notebook cell hovers', async () => {
  const cell = new vscode.NotebookCellData(
    vscode.NotebookCellKind.Code,
    'S = np.array([[0.1, 0.7],\n [0.7, 0.1]])',
    'python',
  );
  const notebook = await vscode.workspace.openNotebookDocument('jupyter-notebook', new vscode.NotebookData([cell]));
  assert.match(await hoverAt(notebook.cellAt(0).document, 1, 3), /\|R₁₂\| 0\.280/);
});

test('a table, a renamed file, an unsaved one and version 2 under .ts hover', async () => {
  assert.match(
    await hoverAt(await open('a.csv', 'Freq (GHz),S11 (mag),S21 (mag),S12 (mag),S22 (mag)\n1,.1,.7,.7,.1\n'), 1),
    /\|R₁₂\| 0\.000 to 0\.280/,
  );
  assert.match(await hoverAt(await open('renamed.txt', `# GHz S RI\n1 ${ROW}\n`), 1), /0\.280/);
  assert.match(
    await hoverAt(await vscode.workspace.openTextDocument({ content: `# GHz S RI\n1 ${ROW}\n` }), 1),
    /0\.280/,
  );
  const version2 = await open('network.ts', `[Version] 2.0\n# GHz S RI\n[Number of Ports] 2\n1 ${ROW}\n`);
  assert.match(await hoverAt(version2, 3), /0\.280/);
  assert.equal(version2.languageId, 'typescript');
});

test('ordinary code gets no hover and no diagnostic', async () => {
  const ordinary = await open('ordinary.py', 's11 = data[0]\ns21 = data[1]\nS = [[1, 2], [3, 4]]\n');
  assert.equal((await hoverAt(ordinary, 0)) + (await hoverAt(ordinary, 2)), '');
  await diagnosed(await open('slip.py', 'S11 = -10\nS21 = 0.2\n'), [['likely-decibels', 0, 'Warning']]);
  assert.deepEqual(diagnosticsOf(ordinary), []);
});

test('a half-typed line is marked, and the other records keep working', async () => {
  const document = await open('typing.s2p', `# GHz S RI\n1 ${ROW}\n2 .1 0\n3 ${ROW}\n`);
  await diagnosed(document, [['wrong-number-count', 2, 'Error']]);
  assert.match(await hoverAt(document, 3), /0\.280.*3 GHz/);
  assert.equal(await hoverAt(document, 2), '');
  await replaceLine(document, 2, `2 ${ROW}`);
  await diagnosed(document, []);
});

test('a quick fix mends the count of frequencies', async () => {
  const document = await open(
    'count.s2p',
    `[Version] 2.0\n# GHz S RI\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Number of Frequencies] 7\n1 ${ROW}\n`,
  );
  await diagnosed(document, [['wrong-frequency-count', 4, 'Error']]);
  await quickFix(document, 'Set [Number of Frequencies] to 1');
  await diagnosed(document, []);
});

test('unmeasured terms are withheld until symmetry is assumed, which leaves the file alone', async () => {
  const document = await open('nano.s2p', '# GHz S RI\n1 .1 0 .7 0 0 0 0 0\n');
  assert.match(await hoverAt(document, 1), /No correlation[^]*S12 and S22 are not measured[^]*Assume a symmetric/);
  await diagnosed(document, [['unmeasured-terms', 1, 'Warning']]);
  await quickFix(document, 'Assume a symmetric, reciprocal pair');
  assert.match(await hoverAt(document, 1), /0\.280[^]*Assumed S12 = S21/);
  assert.equal(document.version, 1);
});

test('an amplifier gets one calm note, and its terms still hover', async () => {
  const document = await open('amplifier.s2p', '# GHz S MA\n1 .1 0 10 90 .01 0 .1 0\n2 .1 0 9 90 .01 0 .1 0\n');
  await diagnosed(document, [['active-device', 1, 'Information']]);
  assert.match(await hoverAt(document, 1, 7), /amplifier[^]*S₂₁ = 20\.00 dB ∠ 90\.0°/);
});

test('an inserted block is valid in its language, and hovers', async () => {
  for (const name of ['new.md', 'new.py', 'new.m', 'new.jl', 'new.tex']) {
    const document = await open(name, '');
    await run('insertBlock');
    await eventually(async () =>
      assert.match(
        await hoverAt(document, 2, 6),
        /^\*\*\|R₁₂\| 0\.\d+ · ECC.*2\.45 GHz/,
        `${name}\n${document.getText()}`,
      ),
    );
  }
});

test('Evaluate Selection works in any language, and Join Files on several', async () => {
  const titled = (label) => eventually(() => assert.ok(tabs().some((tab) => tab.label === label)));
  await open('main.c', '// S11 = 0.1j, S21 = 0.2\n');
  await run('evaluateSelection');
  await titled('Plots: Selection in main.c');
  for (const part of ['re', 'im']) await open(`${part}.csv`, `Freq [GHz],${part}(S11),${part}(S21)\n1,0.1,0.2`);
  await run('joinFiles', undefined, [inWorkspace('re.csv'), inWorkspace('im.csv')]);
  await titled('Plots: im.csv + re.csv');
});
