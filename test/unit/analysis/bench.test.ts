// Feeds, joined sweeps and analyser error, against the forward formulas written with mathjs.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import * as math from 'mathjs';
import { lineFeed } from '../../../src/analysis/feeds';
import { studyPair } from '../../../src/analysis/study';
import { allPairs } from '../../../src/compute/network/network';
import { PairPoint } from '../../../src/compute/pair/pairPoint';
import { joinedReading } from '../../../src/formats/assembly/joinedSweeps';
import { anyPassiveMatrix, between, flat, identity, networkOf, passiveMatrix } from '../../support/networks';
import { assertClose } from '../../support/numbers';

const SEEDED = { seed: 12, numRuns: 40 };
const dataSetOf = (matrix) => ({ network: networkOf([matrix]), format: '', problems: [], locate: () => undefined });
const polar = (r, phi) => math.complex({ r, phi });
const perPort = (arbitrary) => fc.array(arbitrary, { minLength: 5, maxLength: 5 });

const line = fc.record({ lossDb: between(0, 2), lossAtHz: between(5e8, 3e9), delaySeconds: between(0, 5e-9) });
/** A line, as the two-port that it is at 1 GHz. */
const asTwoPort = ({ lossDb, lossAtHz, delaySeconds }) => {
  const t = polar(10 ** ((-lossDb * Math.sqrt(1e9 / lossAtHz)) / 20), -2 * Math.PI * 1e9 * delaySeconds);
  return [
    [0, t],
    [t, 0],
  ];
};
const fixture = passiveMatrix(2).map((m) =>
  math.add(math.multiply(m, 0.2), [
    [0, 0.75],
    [0.75, 0],
  ]),
);
const feed = fc.oneof(
  line.map((each) => ({ twoPort: asTwoPort(each), loaded: lineFeed(each) })),
  fixture.map((twoPort) => ({ twoPort, loaded: { fixture: networkOf([twoPort]), description: '', problems: [] } })),
);

function seenThrough(s, feeds) {
  const f = (row, column) => math.diag(s.map((_, port) => math.complex(feeds[port].twoPort[row][column])));
  const inner = math.inv(math.subtract(identity(s.length), math.multiply(f(1, 1), s)));
  return math.add(f(0, 0), math.multiply(f(0, 1), s, inner, f(1, 0)));
}

const loadedFor = (s, feeds) => feeds.slice(0, s.length).map(({ loaded }) => loaded);

test('removing random lines and fixtures gives the network back', () =>
  fc.assert(
    fc.asyncProperty(anyPassiveMatrix, perPort(feed), async (s, feeds) => {
      const { network } = await studyPair(dataSetOf(seenThrough(s, feeds)), { feeds: loadedFor(s, feeds) });
      assertClose([...network.s], [...flat([s])], 1e-9);
    }),
    SEEDED,
  ));

test('an array that is split into two-port or one-path sweeps, in any order, is joined again', () =>
  fc.assert(
    fc.property(anyPassiveMatrix, fc.boolean(), fc.nat(), (s, isOnePath, turn) => {
      const pairs = allPairs(s.length).flatMap(([a, b], k) =>
        isOnePath
          ? [
              [a, b],
              [b, a],
            ]
          : [(k + turn) % 2 ? [a, b] : [b, a]],
      );
      const given = [...pairs.slice(turn % pairs.length), ...pairs.slice(0, turn % pairs.length)];
      const sweeps = given.map((ports) => ({
        name: 'sweep.s2p',
        dataSet: dataSetOf(
          ports.map((row) => ports.map((column, side) => (isOnePath && side === 1 ? 0 : s[row][column]))),
        ),
      }));
      fc.pre(s.flat().every((term) => math.abs(term) > 1e-6));
      assertClose([...joinedReading(sweeps, given).dataSets[0].network.s], [...flat([s])], 1e-12);
    }),
    SEEDED,
  ));

test('random errors never leave the range, also behind feeds, at a new reference and with loss', () => {
  const analyser = { directivityDb: 38, sourceMatchDb: 32, loadMatchDb: 30, trackingDb: 0.1 };
  const [d, m, l, t] = [10 ** -1.9, 10 ** -1.6, 10 ** -1.5, 10 ** 0.005 - 1];
  const angles = fc.array(fc.array(between(0, 2 * Math.PI), { minLength: 25, maxLength: 25 }), {
    minLength: 8,
    maxLength: 8,
  });
  return fc.assert(
    fc.asyncProperty(
      anyPassiveMatrix,
      fc.option(perPort(feed)),
      fc.constantFrom(undefined, 75),
      angles,
      async (antennas, feeds, referenceOhms, draws) => {
        const s = math.multiply(antennas, 0.8);
        const measured = feeds ? seenThrough(s, feeds) : s;
        const setup = {
          feeds: feeds ? loadedFor(s, feeds) : [],
          referenceOhms,
          efficiency: { kind: 'total', frequenciesHz: [], rows: [[0.3]] },
        };
        const bounded = new PairPoint(await studyPair(dataSetOf(measured), { ...setup, analyser }), 0);
        const size = (row, column) => math.abs(measured[row][column]);
        const margin = (i, j) =>
          i === j
            ? d + t * size(i, i) + m * size(i, i) ** 2 + l * size(i, (i + 1) % s.length) * size((i + 1) % s.length, i)
            : size(i, j) * (t + m * size(j, j) + l * size(i, i));
        const holds = ([low, high], value) => !(value < low - 1e-12 || value > high + 1e-12);
        assert.ok(bounded.measurementBounds[1] > bounded.correlation);
        for (const phases of draws) {
          const wrong = measured.map((row, i) =>
            row.map((term, j) => math.add(term, polar(margin(i, j), phases[5 * i + j]))),
          );
          const point = new PairPoint(await studyPair(dataSetOf(wrong), setup), 0);
          assert.ok(holds(bounded.measurementBounds, point.correlation));
          assert.ok(point.lossBounds.every((end) => holds(bounded.lossBounds, end)));
          for (const key of ['reflectionDb', 'couplingDb'] as const) {
            const ranges = bounded.termRangesDb(key);
            assert.ok(
              holds(
                [0, 1].map((end) => Math.max(...ranges.map((range) => range[end]))),
                point[key],
              ),
            );
          }
        }
      },
    ),
    SEEDED,
  );
});
