// Verdicts on gain, efficiency and ECC by each kind of evidence. Short dipoles give the values: a directivity of 1.5,
// a beamwidth of 90°, and a bound of 1/π on the correlation of two that are crossed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { PairPoint } from '../../../src/compute/pair/pairPoint';
import { explain } from '../../../src/report/explain';
import { curvesIn, valuesOf } from '../../support/curves';
import { steps } from '../../support/fields';
import { antcorr, scratch, studyOf } from '../../support/files';

const MHZ = [2400, 2440, 2480];
const inDb = (ratio) => 10 * Math.log10(Math.max(ratio, 1e-20));
const [sin, cos] = [Math.sin, Math.cos].map((of) => (degrees) => of((degrees * Math.PI) / 180));
const ALONG_Z = (theta) => [1.5 * sin(theta) ** 2, 0];
const ALONG_X = (theta, phi) => [1.5 * (cos(theta) * cos(phi)) ** 2, 1.5 * sin(phi) ** 2];

function gains(dipole, scale, { kind = 'RealizedGain', step = 10, phis = steps(0, 360, step), at = MHZ } = {}) {
  const rows = at.flatMap((mhz, k) =>
    phis.flatMap((phi) =>
      steps(0, 180, step).map((theta) => [
        mhz,
        phi,
        theta,
        ...dipole(theta, phi).map((gain) => inDb(gain * (scale[k] ?? scale))),
      ]),
    ),
  );
  return `"Freq [MHz]","Phi [deg]","Theta [deg]","dB(${kind}Theta) []","dB(${kind}Phi) []"\n${rows.join('\n')}\n`;
}

const curve = (title, rows) => `"Freq [MHz]","${title}"\n${rows.join('\n')}\n`;
const flat = (value, at = MHZ) => at.map((mhz) => [mhz, value]);

/** Each port accepts 1 − 0.3² − 0.4² = 0.75, and the lossless correlation is 0. */
const PAIR = `# MHz S MA R 50\n${MHZ.map((mhz) => `${mhz} 0.3 0 0.4 90 0.4 90 0.3 0`).join('\n')}\n`;
const single = (sizeAt, at = steps(2400, 2480, 10)) =>
  `# MHz S MA R 50\n${at.map((mhz) => `${mhz} ${sizeAt(mhz)} 0`).join('\n')}\n`;

const FILES = {
  'pair.s2p': PAIR,
  'one.s1p': single(() => 0.5),
  'notch.s1p': single((mhz) => (mhz === 2420 ? 0.7 : 0.5)),
  'wide.s1p': single(() => 0.5, steps(2000, 3000, 10)),
  'z.csv': gains(ALONG_Z, 0.3),
  'x.csv': gains(ALONG_X, 0.3),
  'ieee.csv': gains(ALONG_Z, 0.8, { kind: 'Gain' }),
  'cut.csv': gains(ALONG_Z, 0.3, { phis: [0, 180] }),
  'coarse.csv': gains(ALONG_Z, 0.3, { step: 30 }),
  'once.csv': gains(ALONG_Z, 0.3, { at: [2440] }),
  'excess.csv': gains(ALONG_Z, 0.9),
  'broken.csv': gains(ALONG_Z, [0.3, 2, 0.3]),
  'gain.csv': curve('dB(PeakGain) []', flat(2)),
  'bands.csv': curve('Total efficiency (%)', flat(50, [...steps(2000, 2100, 10), ...steps(2900, 3000, 10)])),
  'ecc.csv': curve('ECC', flat(0.6)),
};
const cwd = scratch(FILES);

function run(command, line, ...more) {
  const band = line.includes('--band') || command === 'plot' ? [] : ['--band', '2.4GHz:2.48GHz'];
  const result = antcorr([command, ...line.split(' '), ...band, ...more], { cwd });
  assert.notEqual(result.status, 2, result.stderr);
  return result;
}

const summaryOf = (line) => run('summary', line, '--format', 'json').json()[0].bands[0];
const near = (actual, expected, tolerance) => assert.ok(Math.abs(actual - expected) < tolerance, `${actual}`);

function curvesOf(line) {
  const file = path.join(scratch(), 'figure.csv');
  run('plot', line, '--output', file);
  return curvesIn(readFileSync(file, 'utf8'));
}

const VERDICTS = {
  // The peak is 1.5 × 0.3, or −3.47 dBi.
  'one.s1p --pattern 1=z.csv --max peak-gain=-3.3': 'pass',
  'one.s1p --pattern 1=cut.csv --max peak-gain=10': 'cannot-tell',
  'one.s1p --pattern 1=cut.csv --max peak-gain=-3.6': 'fail',
  'one.s1p --pattern 1=cut.csv --min peak-gain=-3.6': 'pass',
  'one.s1p --pattern 1=cut.csv --min peak-gain=0': 'cannot-tell',
  'one.s1p --pattern 1=cut.csv --min efficiency=1%': 'cannot-tell',
  'one.s1p --pattern 1=cut.csv --max beamwidth=92': 'pass',
  'one.s1p --pattern 1=cut.csv --max beamwidth=88': 'fail',
  'one.s1p --pattern 1=z.csv --min front-to-back=1': 'fail',
  'one.s1p --pattern 1=coarse.csv --min efficiency=10%': 'cannot-tell',
  'one.s1p --pattern 1=once.csv --min efficiency=10%': 'cannot-tell',
  'one.s1p --pattern 1=once.csv --min efficiency=40%': 'fail',
  'one.s1p --pattern 1=excess.csv --min efficiency=10%': 'cannot-tell',
  'one.s1p --pattern 1=broken.csv --min efficiency=10%': 'cannot-tell',
  'one.s1p --pattern 1=z.csv --reference 75 --min efficiency=10%': 'cannot-tell',
  // Between two patterns the port accepts 0.51 in the place of 0.75.
  'notch.s1p --pattern 1=z.csv --min efficiency=25%': 'cannot-tell',
  'one.s1p --pattern 1=z.csv --min efficiency=25%': 'pass',
  'one.s1p --pattern 1=z.csv --total-efficiency 60% --min efficiency=25%': 'cannot-tell',
  'one.s1p --pattern 1=z.csv --total-efficiency 60% --min efficiency=40%': 'fail',
  'one.s1p --total-efficiency 90% --min efficiency=50%': 'cannot-tell',
  'wide.s1p --pattern 1=bands.csv --band 2.02GHz:2.08GHz --min efficiency=40%': 'pass',
  'wide.s1p --pattern 1=bands.csv --band 2.02GHz:2.3GHz --min efficiency=40%': 'cannot-tell',
  'wide.s1p --pattern 1=bands.csv --band 2.4GHz:2.48GHz --min efficiency=40%': 'cannot-tell',
  'pair.s2p --pattern 1=z.csv --min efficiency=25%': 'cannot-tell',
  // At 40 % radiation efficiency the S-parameters prove nothing, and the gains an ECC under 1/π².
  'pair.s2p --efficiency 40% --max-ecc 0.12': 'cannot-tell',
  'pair.s2p --pattern 1=z.csv --pattern 2=x.csv --max-ecc 0.12': 'pass',
  'pair.s2p --pattern 1=z.csv --pattern 2=x.csv --max-ecc 0.08': 'cannot-tell',
  'pair.s2p --pattern 1=z.csv --pattern 2=z.csv --max-ecc 0.5': 'cannot-tell',
  'pair.s2p --pattern 1=coarse.csv --pattern 2=x.csv --max-ecc 0.5': 'cannot-tell',
  'pair.s2p --pattern 1=ecc.csv --max-ecc 0.5': 'cannot-tell',
  'pair.s2p --pattern 1=ecc.csv --max-ecc 0.7': 'pass',
};

for (const [line, verdict] of Object.entries(VERDICTS))
  test(`${line}: ${verdict}`, () => assert.equal(run('check', line, '--format', 'json').json()[0].verdict, verdict));

test('an IEEE gain is realised by all that the port accepts, also for one antenna of a pair', () => {
  for (const line of ['one.s1p --pattern 1=ieee.csv', 'pair.s2p --ports 2 --pattern 2=ieee.csv']) {
    const { peakGainDbi, totalEfficiency } = summaryOf(line);
    near(peakGainDbi, inDb(1.5 * 0.8 * 0.75), 0.01);
    near(totalEfficiency, 0.8 * 0.75, 0.003);
  }
  near(summaryOf('pair.s2p --ports 2 --efficiency 90%,40%').totalEfficiency, 0.4 * 0.75, 1e-9);
});

test('a cut is summarised and drawn as a lower bound', () => {
  const line = 'one.s1p --pattern 1=cut.csv';
  assert.equal(summaryOf(line).isPeakLowerBound, true);
  assert.match(run('summary', line).stdout, /Peak gain \(dBi\), lower bound/);
  const [drawn] = curvesOf(`${line} --figure peak-gain`);
  assert.match(drawn.name, /lower bound/);
  for (const value of valuesOf(drawn)) near(value, inDb(0.45), 0.01);
});

test('an IEEE gain without S-parameters is drawn as what it is', () => {
  const [drawn] = curvesOf('gain.csv --figure peak-gain');
  assert.match(drawn.name, /IEEE gain/);
  for (const value of valuesOf(drawn)) near(value, 2, 1e-9);
});

test('a curve does not join across an unsound pattern', () => {
  const [{ points }] = curvesOf('one.s1p --pattern 1=broken.csv --figure efficiency');
  assert.deepEqual(
    points.map(({ y }) => Math.round(y)),
    [30, NaN, 30],
  );
});

test('a point is explained with the gain that its file states', async () => {
  const explained = async (text) => {
    const study = await studyOf('report.csv', text);
    return explain(study, new PairPoint(study, 1), undefined);
  };
  assert.equal((await explained(FILES['gain.csv'])).headline, 'Port 1: IEEE gain 2.00 dBi');
  // The port accepts 90 %, which is −0.46 dB.
  const beside = curve('dB(S(1,1)) []","dB(PeakGain) []', flat('-10,2'));
  assert.equal((await explained(beside)).radiation, 'Port 1: peak realised gain 1.54 dBi');
});
