import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { LineScanner } from '../../../src/formats/text/scanner';
import { SEEDED } from '../../support/numbers';

test('the scanner stays within 1e-15 of Number', () => {
  const digits = (maxLength) => fc.stringMatching(new RegExp(`^[0-9]{1,${maxLength}}$`));
  const spelled = fc
    .tuple(fc.constantFrom('', '-', '+'), digits(4), digits(24), fc.integer({ min: -80, max: 80 }))
    .map(([sign, whole, part, power]) => `${sign}${whole}.${part}e${power}`);
  const printed = fc
    .tuple(fc.double({ min: -1e300, max: 1e300, noNaN: true }), fc.integer({ min: 1, max: 21 }))
    .map(([value, figures]) => value.toPrecision(figures));
  const agrees = (word) => {
    const scanner = new LineScanner(Buffer.from(word));
    scanner.next();
    assert.equal(scanner.count, 1);
    assert.ok(Math.abs(scanner.values[0] - Number(word)) <= 1e-15 * Math.abs(Number(word)));
  };
  fc.assert(fc.property(fc.oneof(spelled, printed), agrees), { ...SEEDED, numRuns: 20_000 });
});
