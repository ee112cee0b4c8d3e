import assert from 'node:assert/strict';
import { test } from 'node:test';
import { antcorr, NEEDS_PUBLIC, publicFile, readJson } from '../support/files';
import { assertClose } from '../support/numbers';

test('every real Touchstone file has its stated outcome', NEEDS_PUBLIC, async (suite) => {
  for (const [name, expected] of Object.entries<{ outcome; ports; points; samples }>(
    readJson(publicFile('touchstone', 'expected.json')),
  )) {
    await suite.test(name, () => {
      const result = antcorr(['analyze', publicFile('touchstone', name), '--ports', '1,2', '--format', 'json']);
      assert.equal(result.status, expected.outcome === 'refused' ? 2 : 0, result.stderr);
      if (expected.outcome === 'refused') return assert.match(result.stderr, /:\d+: error: /);
      const [{ ports, points, warnings }] = result.json();
      assert.deepEqual([ports, points.length], [expected.ports, expected.points]);
      if (expected.outcome === 'withheld') {
        assert.ok(points.every(({ correlation }) => correlation === null));
        assert.ok(warnings.some(({ code }) => code === 'unmeasured-terms' || code === 'below-cutoff'));
      }
      for (const figures of expected.samples ?? []) {
        const point = points.find(
          ({ frequencyHz }) => Math.abs(frequencyHz - figures.frequencyHz) <= 1e-12 * frequencyHz,
        );
        // The key judges passivity over all ports, and the product over the pair.
        assertClose(point, ports === 2 ? figures : { ...figures, passive: point.passive }, 1e-7);
      }
    });
  }
});

test('an HFSS file renormalised to 50 Ω equals its twin', NEEDS_PUBLIC, () => {
  const pointsOf = (name, ...flags) =>
    antcorr(['analyze', publicFile('touchstone', 'scikit-rf+scikit-rf', name), '--format', 'json', ...flags]).json()[0]
      .points;
  const renormalised = pointsOf('hfss_threeport_MA.s3p', '--reference', '50');
  pointsOf('hfss_threeport_MA_50Ohm.s3p').forEach(({ gains, reflectionDb, couplingDb }, k) => {
    assertClose(renormalised[k], { gains, reflectionDb, couplingDb }, 1e-7);
  });
});

test('ports 3 and 4 of the patch array have 0.0310 at 26 GHz', NEEDS_PUBLIC, () => {
  const file = publicFile('patterns', 'pyansys+PyAEDT', 'patch2x2', 'Sweep_DV231.s4p');
  const [{ points }] = antcorr(['analyze', file, '--ports', '3,4', '--format', 'json']).json();
  assertClose(points.find(({ frequencyHz }) => frequencyHz === 26e9).correlation, 0.031, 5e-5);
});
