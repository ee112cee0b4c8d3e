// One grammar for all that is typed: what was meant, or the cause.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseFrequency, parseImpedance, parseReference } from '../../../src/formats/text/typed';
import { parseStopBand } from '../../../src/setup/members/board';
import { parseInductorQ } from '../../../src/setup/members/matching';
import { parseBand } from '../../../src/setup/typed/bands';
import { parseAnalyser, parseLine } from '../../../src/setup/typed/bench';
import { parseComponent, parseValue } from '../../../src/setup/typed/circuits';
import { parseDelay, parseLength } from '../../../src/setup/typed/values';
import { typedBand } from '../../../webview/model/band';
import { antcorr, sample } from '../../support/files';

const SWEEP = [2e9, 3e9];
const ISM = { name: '', fromHz: 2.4e9, toHz: 2.5e9 };

test('two edges may be parted in any usual way, and one unit serves both', () => {
  for (const dash of [':', '-', ' – ', '—', '−', '‑', ' to ', '..', '…', '~'])
    for (const edges of ['2.4|2.5 GHz', '2,4GHz|2,5', '2400 mhz|2.5G', '2.4e9|25e8', '2400e-3 GHz|2500000000'])
      assert.deepEqual(parseBand(edges.replace('|', dash)), ISM, edges + dash);
  assert.equal(parseBand('Wi-Fi-5-GHz').name, 'Wi-Fi 5 GHz');
});

test('bare edges are in hertz, but in the panel the sweep tells their unit', () => {
  assert.deepEqual(parseBand('2400-2500'), { name: '', fromHz: 2400, toHz: 2500 });
  for (const text of ['2400-2500', '2.4 to 2.5', '2,400-2,500', '2400000000:2500000000'])
    for (const sweep of [SWEEP, [0, 6e9], [2.45e9, 2.46e9], [8e8, 9e8]]) assert.deepEqual(typedBand(text, sweep), ISM);
  assert.equal(typedBand('13-14', [1e7, 2e7]).toHz, 14e6);
  assert.throws(() => typedBand('2,400-2,500 MHz', SWEEP), /If you mean 2\.4 GHz to 2\.5 GHz/);
  assert.deepEqual(parseInductorQ('50 @ 2440', SWEEP), { q: 50, atHz: 2.44e9 });
});

test('the command line names the unit that bare frequencies seem to have lost', () => {
  for (const [line, expected] of [
    ['check --max-ecc 0.5 --band 2400-2500', 1],
    ['analyze --band 2.4:2.5', 2],
    ['analyze --frequency 2400', 2],
    ['match --band Bluetooth --reject 2400:2410=-30', 2],
  ]) {
    const { status, stderr } = antcorr([...line.split(' '), sample('close-dipoles.s2p')]);
    assert.equal(status, expected, line);
    assert.match(stderr, /without a unit is in hertz\. If you mean 2\.4 GHz/, line);
  }
});

test('decimal commas, prefixes and every spelling of a unit mean the same in each kind of value', () => {
  for (const [found, expected] of [
    [parseImpedance('30,5+j10'), { re: 30.5, im: 10 }],
    [parseImpedance('30,5 — 1,5j \u2126'), { re: 30.5, im: -1.5 }],
    [parseImpedance('1,2 kOhm'), { re: 1200, im: 0 }],
    [parseReference('500 mΩ'), 0.5],
    [parseValue('2,2p', 'inductor'), { kind: 'capacitor', value: 2.2e-12 }],
    [parseValue('2N2', 'inductor'), { kind: 'inductor', value: 2.2e-9 }],
    [parseValue('1,5', 'capacitor'), { kind: 'capacitor', value: 1.5e-12 }],
    [parseValue('300 fF', 'inductor'), { kind: 'capacitor', value: 3e-13 }],
    [parseValue('1 \u03bcH'), { kind: 'inductor', value: 1e-6 }],
    [parseDelay('0,85 NS'), 8.5e-10],
    [parseLength('500 µm'), 5e-4],
    [parseLine('0,6 dB @ 2,45 GHz, 0,85 ns'), { lossDb: 0.6, lossAtHz: 2.45e9, delaySeconds: 8.5e-10 }],
    [parseLine('0.6dB@2450000000,85ps'), { lossDb: 0.6, lossAtHz: 2.45e9, delaySeconds: 8.5e-11 }],
    [parseAnalyser('38 dB, 32,5 dB, 30 dB, 0,1 dB'), parseAnalyser('38,32.5,30,0.1')],
    [parseComponent('line 1: 7,5 mm on er 3,5 52,5 Ω'), parseComponent('line 1: 7.5 mm on er 3.5 52.5 ohm')],
    [parseStopBand('1726-1740 MHz = –30 dB'), { name: '', fromHz: 1726e6, toHz: 1740e6, limitDb: -30 }],
  ])
    assert.deepEqual(found, expected);
});

test('what cannot be meant is refused with its cause', () => {
  for (const [parse, text, cause] of [
    [(text) => parseValue(text, 'inductor'), '1 F', /whole farads/],
    [(text) => parseValue(text, 'capacitor'), '2n2', /an inductor or a capacitor/],
    [parseValue, '50 ohm', /is an impedance/],
    [parseValue, '1,000 pF', /Write 1000 or 1\.000/],
    [parseFrequency, '2 m', /is a length/],
    [parseDelay, '12 mm', /is a length/],
    [parseDelay, '60', /needs its unit/],
    [parseLength, '60 ps', /is a time/],
    [parseReference, '50 dB', /in decibels/],
    [parseImpedance, '(30,5)', /not an impedance/],
    [parseImpedance, '-30+j5', /above zero/],
    [parseBand, '2.4 GHz - 2500', /Give each edge its unit/],
    [parseBand, '2.5-2.4 GHz', /ends before it starts/],
    [parseStopBand, '1726-1740 MHz', /needs the most that may be radiated.*1726-1740 MHz = -30 dB/],
    [parseLine, '0.6dB@2450', /in hertz\. If you mean 2\.45 GHz/],
  ])
    assert.throws(() => parse(text), cause, text);
});
