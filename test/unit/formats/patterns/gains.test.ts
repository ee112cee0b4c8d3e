import assert from 'node:assert/strict';
import { test } from 'node:test';
import { unpaced } from '../../../../src/common/pace';
import { cutFigures } from '../../../../src/compute/farField/cuts';
import { samplesAtLine } from '../../../../src/compute/farField/gains';
import { sphereFigures } from '../../../../src/compute/farField/sphereFigures';
import { readPattern } from '../../../../src/formats/patterns';
import { frequencyOffer } from '../../../../src/formats/patterns/merge';
import { patternName } from '../../../../src/formats/patterns/recognise';
import { patternOf, shortDipole, SPHERE, steps, WRITERS } from '../../../support/fields';
import { NEEDS_PUBLIC, antcorr, inputOf, publicFile, readJson } from '../../../support/files';
import { assertClose } from '../../../support/numbers';

const rad = (degrees) => (degrees * Math.PI) / 180;
const db = (ratio) => 10 * Math.log10(ratio);

/** 6 dB at 0° and −14 dB behind, and 3 dB down where the cosine is 0.7. */
const beamDb = (angle) => -4 + 10 * Math.cos(rad(angle));
const BEAM = [6, (360 / Math.PI) * Math.acos(0.7), 20];
const figuresOf = (cut) => ['peakDb', 'beamwidthDegrees', 'frontToBackDb'].map((key) => cutFigures(cut)[key]);
const cutText = (titles, row = (angle) => [angle, beamDb(angle)], mark = ',', angles = steps(0, 360, 2)) =>
  [...titles, ...angles.map((angle) => row(angle).join(mark))].join('\n');

/** A short dipole that radiates 60 % of its power. */
const dipole = (theta) => 0.9 * Math.sin(rad(theta)) ** 2;
const sphereText = (titles, row, { thetas, phis } = SPHERE) =>
  [titles, ...phis.flatMap((phi) => thetas.map((theta) => row(theta, phi).join()))].join('\n');
const at = (gigahertz, scale = 1) =>
  sphereText('Freq [GHz],Theta [deg],Phi [deg],RealizedGainTotal []', (t, p) => [gigahertz, t, p, scale * dipole(t)]);

const refusal = (reading) =>
  reading.then(
    () => assert.fail('It was read.'),
    ({ problem }) => problem,
  );

test('a cut is read as each tool writes it, at its own level', async () => {
  const forms = [
    ['realised', cutText([`"Theta [deg]","dB(RealizedGainTotal) [] - Freq='2GHz' Phi='0deg'"`])],
    ['ieee', cutText([`"Phi [deg]","GainTotal [] - Theta='90deg'"`], (a) => [a, 10 ** (beamDb(a) / 10)])],
    ['ieee', cutText(['Far field', '"Theta"[deg]\t"Phi = 0 deg [dBi]"\t'], undefined, '\t', steps(-180, 180, 2))],
    [
      'ieee',
      cutText(
        ['EZNEC ver. 6', 'Frequency = 14 MHz', 'Deg  V dB  H dB  Tot dB'],
        (a) => [a, -99.99, beamDb(a), beamDb(a)],
        '  ',
      ),
    ],
    [
      'directivity',
      cutText(
        ['Theta [deg.]  Phi   [deg.]  Abs(Dir.)[dBi   ]', '-----'],
        (a) => [Math.min(a, 360 - a), a > 180 ? 270 : 90, beamDb(a)],
        '  ',
      ),
    ],
    ['relative', cutText(['Angle;S21', 'deg;dB'], (a) => [a, String(beamDb(a)).replace('.', ',')], ';')],
    ['relative', cutText(['angle_rad,Normalized gain (dB),Note'], (a) => [rad(a), beamDb(a), 'ok'])],
  ];
  for (const [level, text] of forms) {
    const { cuts } = await patternOf(text);
    assert.deepEqual(
      cuts.map((cut) => cut.level),
      [level],
      text.slice(0, 60),
    );
    assertClose(figuresOf(cuts[0]), BEAM, 0.03, text.slice(0, 60));
    assert.ok(patternName(inputOf('cut.txt', text).bytes));
  }
});

test('a beam may straddle 0°, and nothing is said of what lies between its ends', async () => {
  const angles = [...steps(0, 60, 2), ...steps(300, 358, 2)];
  const [cut] = (await patternOf(cutText(['Angle (deg),Gain (dBi)'], undefined, ',', angles))).cuts;
  assertClose(figuresOf(cut).slice(0, 2), BEAM.slice(0, 2), 0.03);
  assert.ok(Number.isNaN(cutFigures(cut).frontToBackDb));
});

test('where titles do not say or values contradict them, the refusal has a guess that reads the table', async () => {
  for (const titles of [[], ['Theta [deg],GainTotal []'], ['Angle,Measured']]) {
    const input = inputOf('cut.csv', cutText(titles));
    const [{ kind, guess }] = (await refusal(readPattern([input], unpaced))).ways;
    assert.equal(kind, 'pattern-columns');
    assertClose(figuresOf((await readPattern([input], unpaced, guess.split(','))).cuts[0]), BEAM, 0.03);
  }
  const damaged = cutText(['Angle (deg),Gain (dBi)']).replace('\n4,', '\n4,x');
  assert.match((await refusal(patternOf(damaged))).message, /Line 4 has “x/);
});

test('a sphere gives its efficiency folded or as named arrays, but none with a hole or one polarisation', async () => {
  const figures = async (text, name?) => sphereFigures((await patternOf(text, name)).spheres[0]);
  const titles = 'Theta [deg],Phi [deg],dB(RealizedGainTotal) []';
  const row = (t, p) => [t, p, t % 180 ? db(dipole(t)) : '-inf'];
  const folded = sphereText(titles, row, { thetas: steps(-180, 180, 10), phis: steps(0, 170, 10) });
  const phis = steps(0, 360, 20);
  const json = JSON.stringify({
    theta: SPHERE.thetas,
    phi: phis,
    gain_dBi: phis.map(() => SPHERE.thetas.map((t) => db(dipole(t) + 1e-9))),
  });
  assertClose([(await figures(folded)).mean, (await figures(json, 'gain.json')).mean], [0.6, 0.6], 1e-3);
  for (const text of [
    sphereText(titles, (t, p) => (p > 180 ? [t, p, 'nan'] : row(t, p))),
    sphereText(titles.replace('Total', 'Theta'), row),
  ]) {
    const { peak, mean, isPartial } = await figures(text);
    assertClose(peak, 0.9, 1e-6);
    assert.ok(isPartial && Number.isNaN(mean));
  }
});

test('the files of a port are merged whatever their formats, and two that conflict are named', async () => {
  const read = (files) =>
    readPattern(
      Object.entries(files).map(([name, text]) => inputOf(name, text)),
      unpaced,
    );
  const { fields, spheres, cuts } = await read({
    'b.csv': at(3),
    'a.csv': at(2),
    'again.csv': at(2),
    'field.ffs': WRITERS.ffs(shortDipole([0, 0, 1]), SPHERE),
    'cut.out': WRITERS.nec(shortDipole([0, 0, 1]), { thetas: steps(-180, 180, 5), phis: [0] }),
  });
  assert.deepEqual(
    [...fields, ...spheres, ...cuts].map(({ frequencyHz }) => frequencyHz),
    [1e9, 2e9, 3e9, 1e9],
  );
  assertClose(cutFigures(cuts[0]).beamwidthDegrees, 90, 0.2);
  assert.match((await refusal(read({ 'a.csv': at(2), 'b.csv': at(2, 0.5) }))).message, /a\.csv and b\.csv .* at 2 GHz/);
  assert.match((await refusal(patternOf(`${at(2)}\n${at(2, 0.5)}`))).message, /a second time/);
});

test('a frequency in the name is offered, and a line leads to its sample', async () => {
  const pattern = await patternOf(cutText(['Angle (deg),Gain (dBi)']), 'cut_2_45GHz.csv');
  assert.ok(Number.isNaN(pattern.cuts[0].frequencyHz));
  assert.deepEqual(frequencyOffer(pattern)[0].ways, [{ kind: 'pattern-frequency', guess: '2.45GHz' }]);
  const [{ pattern: cut, index }] = samplesAtLine(pattern, 46);
  assertClose([cut.anglesDegrees[index], db(cut.gains.total[index])], [90, -4], 1e-9);
});

test('real cuts and gains give the figures that were worked out for them', NEEDS_PUBLIC, () => {
  const cwd = publicFile('..', 'radiation');
  const cases = Object.values(readJson(`${cwd}/expected.json`)).filter(
    ({ args }) => args[0] === 'patterns' && args[1].includes('public'),
  );
  assert.ok(cases.length > 0);
  for (const { args, point, cut } of cases) {
    const [found] = antcorr([...args, '--format', 'json'], { cwd }).json()[0].points;
    for (const [key, value] of Object.entries(point ?? cut)) {
      const actual = (point ? found : found.cuts[0])[key];
      if (typeof value === 'number') assertClose(actual, value, 0.02, `${args[1]} ${key}`);
      else assert.equal(actual, value, `${args[1]} ${key}`);
    }
  }
});
