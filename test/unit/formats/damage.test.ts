// Whatever happens to a file, the outcome is a result or a located problem: never an exception or a hang.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { studyPair } from '../../../src/analysis/study';
import { Refusal } from '../../../src/common/problem';
import { pairJson } from '../../../src/report/analysis/pair';
import { anyDialect, anySweep, writeTouchstone } from '../../support/dialects';
import { problemsOf, read } from '../../support/files';
import { SEEDED } from '../../support/numbers';

const OTHERS = {
  'table.csv':
    'Frequency (MHz),S11 (dB),S11 (deg),S21 (dB),S21 (deg)\n2400,-10,20,-12,40\n2450,-11,25,-13,45\n2500,-12,30,-14,50\n',
  'data.cti':
    'CITIFILE A.01.00\nVAR FREQ MAG 2\nDATA S[1,1] RI\nDATA S[2,1] RI\nSEG_LIST_BEGIN\nSEG 1e9 2e9 2\nSEG_LIST_END\nBEGIN\n.1,0\n.2,0\nEND\nBEGIN\n.1,0\n.2,0\nEND\n',
  'notes.md':
    'f = 2.45 GHz\nS11 = -10 dB ∠ 45°, S21 = 0.3*exp(-1j*np.pi/4)\nefficiency = 60%, 50%\n\n\n\nS = np.array([[0.1, 0.2j], [0.2j, 0.1]])\n```s2p\n# GHz S RI\n1 .1 0 .2 0 .2 0 .1 0\n```\n',
};

const anyFile = fc.oneof(
  fc.tuple(anySweep, anyDialect).map(([sweep, dialect]) => writeTouchstone(sweep, dialect)),
  fc.constantFrom(...Object.entries(OTHERS)).map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
);
const anyEdit = fc.record({
  at: fc.nat(),
  removed: fc.constantFrom(0, 1, 7, 60, Infinity),
  inserted: fc.constantFrom(
    '',
    '\n',
    '-',
    '9',
    'e999',
    ' 1 ',
    '[',
    ']',
    '(',
    '#',
    '!',
    ',',
    '"',
    '\0',
    'é',
    '99999999999',
    '\n[End]\n',
    '\n! Port Impedance 0 0\n',
  ),
});

test('a truncated or mutated file gives a result or a located problem', async () => {
  const survives = async ({ name, bytes }, edits) => {
    for (const { at, removed, inserted } of edits) {
      const cut = at % (bytes.length + 1);
      bytes = Buffer.concat([bytes.subarray(0, cut), Buffer.from(inserted), bytes.subarray(cut + removed)]);
    }
    const reading = await read(name, bytes);
    assert.ok(reading.dataSets.length > 0 || reading.problems.length > 0);
    for (const { line, message } of problemsOf(reading))
      assert.ok(Number.isInteger(line) && line >= 0 && !/undefined|NaN/.test(message), message);
    for (const dataSet of reading.dataSets) {
      const study = await studyPair(dataSet).catch((thrown) => assert.ok(thrown instanceof Refusal, thrown));
      if (study)
        assert.equal(JSON.parse([...pairJson(name, study)].join('')).points.length, dataSet.network.lines.length);
    }
  };
  await fc.assert(fc.asyncProperty(anyFile, fc.array(anyEdit, { minLength: 1, maxLength: 3 }), survives), {
    ...SEEDED,
    numRuns: 3000,
  });
});

test('long runs of blanks are searched without backtracking', async () => {
  // A pattern that is quadratic in the run would not finish here.
  const blanks = ' '.repeat(2_000_000);
  assert.equal((await read('notes.md', `S11${blanks}x\n${blanks}S = 1`)).kind, 'unknown');
});
