import { test } from 'node:test';
import fc from 'fast-check';
import * as math from 'mathjs';
import { ArrayPoint } from '../../../../src/compute/array/arrayPoint';
import { hermitianEigenvalues } from '../../../../src/compute/numerics/eigenvalues';
import { anyPassiveMatrix, flat, identity, networkOf, unitary } from '../../../support/networks';
import { SEEDED, assertClose } from '../../../support/numbers';

const radiated = (s) => math.subtract(identity(s.length), math.multiply(math.ctranspose(s), s));

test('the efficiencies of the eigenmodes are those that mathjs finds', () => {
  const agrees = (s) => {
    // The real form of a Hermitian matrix has each eigenvalue twice, and suits mathjs's most reliable solver.
    const [re, im] = [math.re(radiated(s)), math.im(radiated(s))];
    const real = math.concat(math.concat(re, math.unaryMinus(im)), math.concat(im, re), 0);
    const expected = math
      .eigs(real)
      .values.toSorted((a, b) => b - a)
      .filter((_, k) => k % 2 === 0);
    assertClose([...new ArrayPoint(networkOf([s]), 0).modes].reverse(), expected, 1e-8);
  };
  fc.assert(fc.property(anyPassiveMatrix, agrees), { ...SEEDED, numRuns: 60 });
});

test('repeated and zero eigenvalues are found too', () => {
  const spectrum = fc.array(fc.constantFrom(-1, 0, 0, 0.5, 0.5, 3), { minLength: 8, maxLength: 8 });
  const recovers = (u, values) => {
    for (const basis of [u, identity(8)]) {
      const matrix = math.multiply(basis, math.multiply(math.diag(values), math.ctranspose(basis)));
      assertClose(
        [...hermitianEigenvalues(flat([matrix]), 8)],
        values.toSorted((a, b) => a - b),
        1e-11,
      );
    }
  };
  fc.assert(fc.property(unitary(8), spectrum, recovers), { ...SEEDED, numRuns: 60 });
});
