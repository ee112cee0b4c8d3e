import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Refusal } from '../../../../src/common/problem';
import { correlate, patternOf, shortDipole, SPHERE, steps, WRITERS } from '../../../support/fields';
import { assertClose, SEEDED } from '../../../support/numbers';
import { EXPECTED, first, second } from '../../../support/tiltedDipoles';

for (const [name, write] of Object.entries(WRITERS)) {
  test(`${name} gives the correlation of two dipoles`, async () => {
    const study = await correlate(first, write(second, SPHERE));
    assertClose(study.points, [{ frequencyHz: 1e9, r12: EXPECTED }], 1e-4);
    assert.deepEqual(study.problems, []);
  });
}

test('a pattern reads the same however it was saved', async () => {
  const text = WRITERS.ffe(second, SPHERE);
  for (const content of [
    Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    text.replaceAll('\n', '\r'),
  ]) {
    assertClose((await correlate(first, content)).points[0].r12, EXPECTED, 1e-4);
  }
});

test('what cannot be integrated is refused, with what to export instead', async () => {
  const gains = (titles, mark) =>
    [titles, ...SPHERE.phis.flatMap((phi) => SPHERE.thetas.map((theta) => [phi, theta, -1].join(mark)))].join('\n');
  const cases = [
    [WRITERS.ffd(second, { thetas: steps(-180, 180, 2), phis: [0, 90] }), 'only-cuts', /whole sphere/],
    [WRITERS.nec(second, { thetas: [90], phis: steps(0, 360, 5) }), 'only-cuts', /whole sphere/],
    [WRITERS.ffd(second, { ...SPHERE, phis: steps(0, 180, 10) }), 'incomplete-grid', /whole sphere/],
    [WRITERS.nec(second, SPHERE).split('\n').slice(0, -25).join('\n'), 'incomplete-grid', /cut short/],
    [WRITERS.ffd(second, SPHERE).split('\n').slice(0, -1).join('\n'), 'bad-pattern', /702 rows .* declares 703/],
    [gains('Phi [deg],Theta [deg],dB(GainTotal) []', ','), 'no-phase', /with their phases/],
    [gains('Phi [deg.]  Theta [deg.]  Abs(Dir.)[dBi   ]', ' '), 'no-phase', /with their phases/],
    [
      WRITERS['CST volts'](second, SPHERE).replace('Theta [deg.]  Phi', 'Elev. [deg.]  Azim.'),
      'bad-pattern',
      /spherical/,
    ],
    [WRITERS.ffd(shortDipole([0, 0, 0]), SPHERE), 'no-field', /zero everywhere/],
    ['# GHz S RI\n1 0 0', 'not-a-pattern', /Export/],
  ] as const;
  for (const [text, code, message] of cases) {
    await assert.rejects(
      correlate(text, text),
      ({ problem }) => (assert.equal(problem.code, code), message.test(problem.message)),
    );
  }
});

test('a damaged pattern gives a pattern or a refusal', async () => {
  const texts = Object.values(WRITERS).map((write) =>
    write(second, { thetas: steps(0, 180, 45), phis: steps(0, 360, 45) }),
  );
  const survives = async (text, at, removed, inserted) => {
    const cut = at % (at % 2 ? 300 : text.length);
    const pattern = await patternOf(text.slice(0, cut) + inserted + text.slice(cut + removed)).catch((thrown) =>
      assert.ok(thrown instanceof Refusal, thrown),
    );
    assert.ok(!pattern || pattern.fields.every(({ e }) => e.every(Number.isFinite)));
  };
  const edit = [
    fc.nat(),
    fc.constantFrom(0, 1, 30, Infinity),
    fc.constantFrom('', '\n', '-', '99999999', 'e300', 'x', ' 0 '),
  ] as const;
  await fc.assert(fc.asyncProperty(fc.constantFrom(...texts), ...edit, survives), { ...SEEDED, numRuns: 2000 });
});
