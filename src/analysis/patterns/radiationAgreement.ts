// Each port's radiation against the S-parameters and against itself, and the loss that it shows.
import { atFrequencies } from '../../common/numbers';
import { type Problem, info, warning } from '../../common/problem';
import { dbToPower } from '../../common/units';
import { UNIFORM, isUniform } from '../../compute/farField/patternIntegrals';
import { isAfterGap } from '../../compute/network/bands';
import type { Efficiency } from '../../compute/pair/loss';
import { PairPoint } from '../../compute/pair/pairPoint';
import { asRange } from '../metrics/metric';
import { efficiencySeries, evidenceOf, patternSeries } from '../metrics/portEvidence';
import { type Series, acceptedNear, interpolated, pointNear, product, valueNear } from '../metrics/portSeries';
import { AGREEMENT_TOLERANCE, contextProblems, portDiffers } from './agreement';
import type { RadiatingAntennas } from './gainBounds';
import { MAX_PLAUSIBLE_EFFICIENCY, spanOf } from './patternChecks';

/**
 * The radiation efficiencies that gains and stated curves give: for all ports, or else for a pair that has files of its
 * own. Where two differ, the lower gives the wider range.
 */
export function derivedEfficiency(antennas: RadiatingAntennas): Efficiency | undefined {
  const { radiation, pair } = antennas;
  const byPort = radiation.map((own, port) =>
    (own ? efficiencySeries(antennas, port, 'radiation') : []).filter(
      ({ isLowerBound, frequenciesHz }) => !isLowerBound && !frequenciesHz.some(Number.isNaN),
    ),
  );
  const isOfAll = byPort.every(({ length }) => length > 0);
  if (!isOfAll && !pair.every((port) => radiation[port]?.name && byPort[port].length > 0)) return undefined;
  const columns = isOfAll ? byPort : pair.map((port) => byPort[port]);
  // A row in the middle of each gap keeps the table from being interpolated across it.
  const withGaps = ({ frequenciesHz }: Series): number[] =>
    [...frequenciesHz].flatMap((hertz, k) =>
      isAfterGap(frequenciesHz, k) ? [(frequenciesHz[k - 1] + hertz) / 2, hertz] : hertz,
    );
  const frequenciesHz = [...new Set(columns.flat().flatMap(withGaps))].sort((a, b) => a - b);
  const ratioAt = (all: readonly Series[], hertz: number): number => {
    const least = Math.min(...all.map((series) => asRange(interpolated(series, hertz))[0] || Infinity));
    return least <= MAX_PLAUSIBLE_EFFICIENCY ? Math.min(1, least) : NaN;
  };
  const rows = frequenciesHz.map((hertz) => columns.map((all) => ratioAt(all, hertz)));
  return { kind: 'radiation', frequenciesHz, rows };
}

/** `hasFields`: the pair has complex fields, whose own comparison says the rest. */
export function radiationProblems(antennas: RadiatingAntennas, hasFields: boolean): Problem[] {
  const { radiation, network, environment = UNIFORM, gainBounds = [] } = antennas;
  const ports = [...radiation.keys()].filter((port) => radiation[port]);
  const all = ports.flatMap((port) => radiation[port] ?? []);
  const problems = [
    ...all.flatMap((own, k) => [...own.problems, ...(network.ports > 1 ? portDiffers(own, ports[k], network) : [])]),
    ...ports.flatMap((port) => efficiencyProblems(antennas, port)),
  ];
  if (hasFields) return problems;
  const patterned = ports.filter((port) => radiation[port]?.samples.length);
  if (patterned.length === 1 && network.ports > 1) {
    const message = `Only port ${patterned[0] + 1} has a pattern, so it says nothing of the correlation.`;
    problems.push(info('lone-pattern', message));
  }
  const context = contextProblems({
    lacksFrequency:
      network.frequenciesHz.length > 1 && all.some(({ samples }) => samples.some((each) => !each.frequencyHz)),
    hasLapsed: all.some(({ hasLapsed }) => hasLapsed),
    isUneven: gainBounds.length > 0 && !isUniform(environment),
  });
  return [...problems, ...context, ...(isUniform(environment) ? boundProblems(antennas) : [])];
}

/** Integration puts a lossless antenna up to 6 % above what it accepts. */
const MAX_EXCESS = 1.07;

/** Two chambers agree within this. */
const MAX_DISAGREEMENT = dbToPower(1);

function efficiencyProblems(antennas: RadiatingAntennas, port: number): Problem[] {
  const fromIeeeGain = patternSeries(
    evidenceOf(antennas, port)?.samples ?? [],
    ({ ieeeMean = NaN, accepted, frequencyHz }) =>
      product(ieeeMean, accepted || acceptedNear(antennas, port, frequencyHz)),
  );
  const all = [...efficiencySeries(antennas, port, 'total'), ...fromIeeeGain];
  const problemWhere = (
    isWrong: (least: number, hertz: number, series: Series) => boolean,
    words: (where: string) => string,
  ): Problem[] => {
    const wrong = all
      .filter(({ evidence }) => evidence !== 'efficiencies')
      .flatMap((series) =>
        [...series.frequenciesHz].filter((hertz, k) => isWrong(asRange(series.at(k))[0], hertz, series)),
      );
    const places = [...new Set(wrong)].sort((a, b) => a - b).map((frequencyHz) => ({ frequencyHz }));
    if (places.length === 0) return [];
    return [{ ...warning('efficiencies-differ', words(atFrequencies(places))), spanHz: spanOf(places) }];
  };
  const differs = (least: number, hertz: number, series: Series): boolean =>
    all.some((other) => {
      if (other === series || other.isLowerBound) return false;
      const [low, high] = asRange(valueNear(antennas, other, hertz));
      const most = series.isLowerBound ? Infinity : asRange(valueNear(antennas, series, hertz))[1];
      return least > high * MAX_DISAGREEMENT || low > most * MAX_DISAGREEMENT;
    });
  return [
    ...problemWhere(
      (least, hertz) => least > MAX_EXCESS * asRange(acceptedNear(antennas, port, hertz))[1],
      (where) =>
        `Port ${port + 1} radiates more power than its S-parameters let in${where}. Are IEEE and realised gain, or radiation and total efficiency, mixed up?`,
    ),
    ...problemWhere(
      differs,
      (where) =>
        `The efficiencies that are given for port ${port + 1} differ by more than 1 dB${where}. Keep the right one.`,
    ),
  ];
}

/** Where the S-parameters put the correlation above the bound from gains. */
function boundProblems(antennas: RadiatingAntennas): Problem[] {
  const { gainBounds = [], network, efficiency } = antennas;
  const wrong = gainBounds.filter(({ frequencyHz, correlation }) => {
    const index = pointNear(network, frequencyHz);
    return index >= 0 && new PairPoint(antennas, index).correlationRange[0] > correlation + AGREEMENT_TOLERANCE;
  });
  if (wrong.length === 0) return [];
  const said = `The gains allow less correlation than the S-parameters give${atFrequencies(wrong)}`;
  const problem = efficiency
    ? warning('gains-contradict', `${said}, even with their loss. Are they of the same antennas?`)
    : warning('gains-show-loss', `${said}, so the antennas are not lossless.`);
  return [{ ...problem, spanHz: spanOf(wrong) }];
}
