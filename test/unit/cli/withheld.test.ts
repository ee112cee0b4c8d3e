// Evidence that does not lead must still be heard, and a file that we write must not pass where its design fails.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { commandLineIn, fixture, scratch } from '../../support/files';

const FREQUENCIES_MHZ = Array.from({ length: 11 }, (_, k) => 2400 + 10 * k);

/** Uncorrelated antennas: the reflections are real, and the couplings imaginary. */
function sweep(ports, reflection, coupling) {
  const terms = Array.from({ length: ports ** 2 }, (_, k) =>
    k % (ports + 1) === 0 ? `${reflection} 0` : `0 ${coupling}`,
  );
  return ['# MHz S RI R 50', ...FREQUENCIES_MHZ.map((megahertz) => `${megahertz} ${terms.join(' ')}`)].join('\n');
}

const nec = (port) => gunzipSync(readFileSync(fixture(`nec/close-dipoles-port${port}.out.gz`)));
const untitled = (name) => readFileSync(fixture(`trust/pattern-without-titles/${name}`));

const cwd = scratch({
  'pair.s2p': sweep(2, 0.1, 0.1),
  'hand.s2p': sweep(2, 0.1, 0.5),
  'four.s4p': sweep(4, 0.1, 0.01),
  '1.out': nec(1),
  '2.out': nec(2),
  'a.dat': untitled('a.dat'),
  'b.dat': untitled('b.dat'),
  'antcorr.json': JSON.stringify({ version: 1, patternColumns: 'theta,phi,Etheta:re,Etheta:im,Ephi:re,Ephi:im' }),
});
const { run } = commandLineIn(cwd);

const BAND = '--band 2400MHz:2500MHz';
const verdictsOf = (line) => run(`${line} --format json`).stdout.match(/(?<="verdict":")[\w-]+/g);

test('patterns that state no frequency withhold a pass that they break, until it is given', () => {
  // Their ECC is 0.05.
  const attached = `pair.s2p ${BAND} --pattern 1=a.dat --pattern 2=b.dat`;
  assert.match(run(`check ${attached} --max-ecc 0.02`).stderr, /Give --frequency.*no-pattern-frequency/);
  assert.equal(verdictsOf(`check ${attached} --max-ecc 0.02`)[0], 'cannot-tell');
  assert.equal(verdictsOf(`check ${attached} --max-ecc 0.02 --frequency 2450MHz`)[0], 'fail');
  assert.equal(verdictsOf(`check ${attached} --max-ecc 0.1`)[0], 'pass');
  assert.equal(verdictsOf(`match ${attached} --max-ecc 0.02 --max-parts 1 --design series1:1nH`).at(-1), 'cannot-tell');
});

const PATTERNS = '--pattern 1=1.out --pattern 2=2.out';

test('patterns right beside a band still show that its S-parameters mislead', () => {
  assert.equal(verdictsOf('check pair.s2p --band 2460MHz:2500MHz --max-ecc 0.01')[0], 'pass');
  assert.equal(verdictsOf(`check pair.s2p --band 2460MHz:2500MHz --max-ecc 0.01 ${PATTERNS}`)[0], 'cannot-tell');
});

test('a design for one pair does not pass on an ECC that the patterns of another refute', () => {
  const line = `match four.s4p ${BAND} --ports 3,4 --max-ecc 0.01 --max-parts 1 --design series1:1nH`;
  assert.equal(verdictsOf(line).at(-1), 'pass');
  assert.equal(verdictsOf(`${line} ${PATTERNS}`).at(-1), 'cannot-tell');
});

test('a matched export does not pass for states or a radio that it cannot hold', () => {
  for (const [given, status, reason] of [
    ['pair.s2p', 0, /^(?![^]*It holds)/],
    ['pair.s2p hand.s2p --together', 1, /It holds only pair\.s2p, of the 2 states/],
    ['pair.s2p --radio 1=10', 1, /It holds what a VNA of 50 ohms sees/],
  ] as const) {
    writeFileSync(path.join(cwd, 'm.s2p'), run(`match ${given} ${BAND} --design series1:1nH --export matched`).stdout);
    const checked = run('check m.s2p --max-coupling -15 --max-reflection -10');
    assert.equal(checked.status, status, given);
    assert.match(checked.stderr, reason);
  }
});

test('a radio for another port than the one antenna is refused', () => {
  assert.match(run(`match pair.s2p ${BAND} --ports 2 --radio 1=30`).stderr, /the antenna is port 2 of the file/);
});
