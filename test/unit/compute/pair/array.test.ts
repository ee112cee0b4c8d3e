import { test } from 'node:test';
import fc from 'fast-check';
import * as math from 'mathjs';
import { unpaced } from '../../../../src/common/pace';
import { pairMatrixAt, worstPairMatrix } from '../../../../src/compute/pair/array';
import { anyPassiveMatrix, between, identity, networkOf, passiveMatrix, pointOf } from '../../../support/networks';
import { assertClose, SEEDED } from '../../../support/numbers';

const radiated = (s) => math.subtract(identity(s.length), math.multiply(math.ctranspose(s), s));

test('TARC agrees with a sweep of the phase', () => {
  const agrees = (s, drivePhaseDegrees) => {
    const tarc = (degrees) => {
      const drive = math.complex({ r: 1, phi: (degrees * Math.PI) / 180 });
      return Math.hypot(...s.map((row) => drive.mul(row[1]).add(row[0]).abs())) / Math.SQRT2;
    };
    const sweep = Array.from({ length: 1440 }, (_, step) => tarc(step / 4) ** 2);
    const point = pointOf(s, { drivePhaseDegrees });
    assertClose(point.tarc, tarc(drivePhaseDegrees), 1e-9);
    assertClose([point.tarcBest ** 2, point.tarcWorst ** 2], [Math.min(...sweep), Math.max(...sweep)], 1e-5);
  };
  fc.assert(fc.property(anyPassiveMatrix, between(-180, 180), agrees), { ...SEEDED, numRuns: 60 });
});

test('capacity loss and multiplexing efficiency follow from the determinant', () => {
  const agrees = (s) => {
    const determinant = math.re(math.det(radiated(s)));
    const point = pointOf(s, { efficiency: { kind: 'radiation', frequenciesHz: [], rows: [[0.9, 0.9]] } });
    assertClose(point.capacityLoss, -Math.log2(determinant), 1e-9);
    assertClose(
      [pointOf(s).multiplexingEfficiency, point.multiplexingEfficiency],
      [1, 0.9].map((ratio) => ratio * Math.sqrt(determinant)),
      1e-9,
    );
  };
  fc.assert(fc.property(passiveMatrix(2), agrees), SEEDED);
});

test('the matrix of pairs holds each at a point, and its worst in a band', async () => {
  const coupled = (x) => [
    [0.1, 0, x],
    [0, 0.2, 0],
    [x, 0, 0.1],
  ];
  const network = networkOf([coupled(0.1), coupled(0.7), coupled(0.35), coupled(0.99)]);
  assertClose([...pairMatrixAt(network, 1)], [null, 0, 0.28, 0, null, 0, 0.28, 0, null]);
  assertClose((await worstPairMatrix(network, [{ name: '', fromHz: 1e9, toHz: 3e9 }], unpaced))[2], 0.28);
  assertClose((await worstPairMatrix(network, [], unpaced))[2], null);
});
