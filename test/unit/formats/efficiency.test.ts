import assert from 'node:assert/strict';
import { test } from 'node:test';
import { efficiencyAt } from '../../../src/compute/pair/loss';
import { parseEfficiency } from '../../../src/formats/efficiency';
import { assertClose } from '../../support/numbers';

test('efficiencies read in per cent, dB and as ratios, alone or in a table', () => {
  for (const text of [
    '50%, 10%',
    '50 % 10 %',
    '0.5,0.1',
    '-3.0103dB,-10dB',
    '−3.0103, −10 dB',
    '50, 10 %',
    '0,5; 10 %',
  ]) {
    assertClose(parseEfficiency(text, 'radiation'), { frequenciesHz: [], rows: [[0.5, 0.1]] }, 1e-6, text);
  }
  for (const text of ['2 GHz: 60%, 40%; 1 GHz: 50%, 20%', '1000 MHz,50%,20%\r\n2000 MHz,60%,40%\n']) {
    const table = parseEfficiency(text, 'total');
    assertClose(
      [0.9e9, 1e9, 1.25e9, 2e9, 2.1e9].map((hertz) => efficiencyAt(table, hertz, 1)),
      [null, 0.2, 0.25, 0.4, null],
    );
  }
  const refused = {
    '60': /Write 60%/,
    '-2': /Write -2 dB/,
    '120%': /up to 100/,
    '0': /above 0/,
    '1 dB': /up to 100/,
    '60,5%': /decimal mark/,
    high: /not a list/,
    '0.5\n0.6': /frequency/,
  };
  for (const [text, message] of Object.entries(refused))
    assert.throws(() => parseEfficiency(text, 'radiation'), message);
});
