// Where two kinds of evidence meet, none may be dropped on the way to a pass. The figures are in closed form.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { commandLineIn, scratch } from '../../support/files';

const steps = (from, to, step) => Array.from({ length: (to - from) / step + 1 }, (_, k) => from + k * step);
const table = (titles, rows) => [titles, ...rows.map((row) => row.join())].join('\n');
const SWEEP = steps(2400, 2480, 10);
const EDGES = [2400, 2440, 2480];
const curve = (titles, at, megahertz = SWEEP) =>
  table(
    `Frequency (MHz),${titles}`,
    megahertz.map((f) => [f, at(f)]),
  );

/** Its lossless ECC is 0.003. */
const besideS = (title, at) =>
  curve(
    `S11 (dB),S11 (deg),S21 (dB),S21 (deg),S12 (dB),S12 (deg),S22 (dB),S22 (deg),${title}`,
    (f) => `-10.5,10,-14,100,-14,100,-6,20,${at(f)}`,
  );

const radians = (degrees) => (degrees * Math.PI) / 180;
/** 139° wide, and 20 dB down at the back. */
const cardioid = (theta) => 20 * Math.log10(0.55 + 0.45 * Math.cos(radians(theta)));
const twoPlanes = (second) =>
  table(
    'Freq [MHz],Phi [deg],Theta [deg],dB(RealizedGainTotal)',
    EDGES.flatMap((f) =>
      [...steps(-180, 180, 5).map((theta) => [0, theta, cardioid(theta)]), ...second].map((row) => [f, ...row]),
    ),
  );
/** A short dipole, whose mean over the sphere is `mean`. */
const dipole = (title, mean) =>
  table(
    `Freq [MHz],Theta [deg],Phi [deg],${title}`,
    EDGES.flatMap((f) =>
      steps(0, 180, 10).flatMap((theta) =>
        steps(0, 340, 20).map((phi) => [
          f,
          theta,
          phi,
          10 * Math.log10(1e-9 + 1.5 * mean * Math.sin(radians(theta)) ** 2),
        ]),
      ),
    ),
  );

const { json, run } = commandLineIn(
  scratch({
    'pair.csv': besideS('Length (mm)', () => 30),
    'damaged-ecc.csv': besideS('ECC', (f) => (f === 2440 ? 'O.7' : 0.7)),
    'damaged-gain.csv': besideS('Peak realized gain Ant 1 (dBi)', (f) => (f === 2440 ? '6.O' : 6)),
    'no-port.csv': besideS('Total efficiency (%)', () => 20),
    'named.csv': besideS('Total efficiency Ant 1 (%),Total efficiency Ant 2 (%)', () => '20,20'),
    'flat.csv': curve('Total efficiency (%)', () => 60),
    'dip.csv': curve('Total efficiency (%)', (f) => (f === 2425 ? 20 : 60), steps(2400, 2480, 5)),
    'gain.csv': curve('Peak realized gain (dBi)', () => 2),
    'ecc.csv': curve('ECC', (f) => (f === 2440 ? 0.7 : 0.2)),
    'lists.json': JSON.stringify({ freq_MHz: SWEEP, total_efficiency: SWEEP.map(() => 0.6) }),
    'records.json': JSON.stringify(SWEEP.map((f) => ({ freq_MHz: f, total_efficiency: 0.6 }))),
    'omni.csv': twoPlanes(steps(-180, 180, 5).map((theta) => [90, theta, cardioid(theta) / 20])),
    'front.csv': twoPlanes(steps(-30, 30, 5).map((theta) => [90, theta, cardioid(theta)])),
    'dipole.csv': dipole('dB(DirTotal)', 1),
    'realised.csv': dipole('dB(RealizedGainTotal)', 0.7),
    'ieee.csv': dipole('dB(GainTotal)', 0.8),
    'lossier.csv': dipole('dB(GainTotal)', 0.5),
  }),
);

/** Each line, with its verdict or the reason that it has none. */
function assertAnswers(expected) {
  for (const [line, answer] of Object.entries(expected)) {
    const { limits } = json(`check ${line} --band 2.4GHz:2.48GHz`).bands[0];
    const { verdict, reason } = limits.find((each) => each.verdict);
    assert.equal(reason ?? verdict, answer, line);
  }
}

test('a damaged curve withholds the passes that it bears on, and no others', () =>
  assertAnswers({
    'damaged-ecc.csv --max ecc=0.5': 'doubtful-data',
    'damaged-ecc.csv --max vswr=4': 'pass',
    'damaged-gain.csv --ports 1 --pattern 1=gain.csv --max peak-gain=3': 'doubtful-data',
    'damaged-gain.csv --max ecc=0.5': 'pass',
  }));

test('a curve that names no port may be of any', () =>
  assertAnswers({
    'no-port.csv --total-efficiency 60%,60% --min efficiency=40%': 'stated-without-port',
    'no-port.csv --total-efficiency 60%,60% --min efficiency=15%': 'pass',
  }));

test('antennas with a stated loss do not pass as lossless', () =>
  assertAnswers({
    'pair.csv --max ecc=0.1': 'pass',
    'pair.csv --pattern 1=flat.csv --max ecc=0.1': 'loss-not-counted',
    'named.csv --reference 60 --max ecc=0.1': 'loss-not-counted',
  }));

test('a dip in a table of efficiency counts in the figures that rest on it', () =>
  assertAnswers({
    'pair.csv --pattern 1=flat.csv --pattern 2=flat.csv --max meg-ratio=3': 'pass',
    'pair.csv --pattern 1=flat.csv --pattern 2=dip.csv --max meg-ratio=3': 'edge-unsampled',
    'pair.csv --total-efficiency 1=dip.csv --total-efficiency 2=flat.csv --max meg-ratio=3': 'edge-unsampled',
    'pair.csv --ports 1 --pattern 1=dipole.csv --total-efficiency flat.csv --min peak-gain=-1': 'pass',
    'pair.csv --ports 1 --pattern 1=dipole.csv --total-efficiency dip.csv --min peak-gain=-1': 'edge-unsampled',
  }));

test('an IEEE gain must agree with the realised gain beside it', () =>
  assertAnswers({
    'pair.csv --ports 1 --pattern 1=realised.csv --pattern 1=ieee.csv --min efficiency=60%': 'pass',
    'pair.csv --ports 1 --pattern 1=realised.csv --pattern 1=lossier.csv --min efficiency=60%': 'doubtful-data',
  }));

test('one plane does not pass for another that lacks the figure', () =>
  assertAnswers({
    'pair.csv --ports 1 --pattern 1=omni.csv --max beamwidth=145': 'plane-without-value',
    'pair.csv --ports 1 --pattern 1=omni.csv --min beamwidth=130': 'pass',
    'pair.csv --ports 1 --pattern 1=front.csv --min front-to-back=19': 'plane-without-value',
  }));

test('a table of efficiency may be JSON', () =>
  assertAnswers({
    'pair.csv --total-efficiency lists.json --min efficiency=59%': 'pass',
    'pair.csv --total-efficiency records.json --min efficiency=61%': 'fail',
  }));

test('the efficiency of one port alone contradicts nothing', () =>
  assert.doesNotMatch(run('check pair.csv --total-efficiency 1=flat.csv --max vswr=4').stderr, /contradict/));

test('the summary of a file of ECC has its worst, as stated', () => {
  const [{ ecc, evidence, doubt }] = json('summary ecc.csv').bands;
  assert.deepEqual([ecc, evidence, doubt], [[0.7, 0.7], 'stated', null]);
});
