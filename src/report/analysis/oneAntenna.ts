// A single antenna at every frequency, as JSON, CSV or a table.
import { METRICS } from '../../analysis/metrics';
import { type Metric, type MetricSweep, asRange } from '../../analysis/metrics/metric';
import { formatRange } from '../../analysis/metrics/units';
import type { Study } from '../../analysis/study';
import { resonanceIn } from '../../analysis/summary/matchedBands';
import { UNDEFINED, fixed } from '../../common/numbers';
import { formatFrequency } from '../../common/units';
import { extentText, termsOfAnalysis } from '../summary';
import { alignedText, csvText, printable } from '../tables';
import { POINTS_PER_TABLE, jsonInPieces, pieces } from './pieces';

const OWN_METRICS = METRICS.filter(({ isOfOneAntenna }) => isOfOneAntenna);

const sweepsOf = (metric: Metric, study: Study): MetricSweep[] => metric.sweeps(study, [0]);

/** As measured. The table shows the range that the VNA's uncertainty leaves, and `check` judges it. */
const asMeasured = (study: Study): Study => ({ ...study, network: { ...study.network, errors: undefined } });

const numberAt = (sweep: MetricSweep | undefined, index: number): number => (sweep ? asRange(sweep.at(index))[1] : NaN);

/** For each metric, its number or an object of its parts. */
export function oneAntennaValues(study: Study): (index: number) => object {
  const all = OWN_METRICS.map((metric) => sweepsOf(metric, asMeasured(study)));
  const valueOf = ({ parts }: Metric, sweeps: readonly MetricSweep[], index: number): unknown =>
    parts && sweeps.length > 0
      ? Object.fromEntries(parts.map(({ key }, k) => [key, numberAt(sweeps[k], index)]))
      : numberAt(sweeps.at(0), index);
  return (index) => Object.fromEntries(OWN_METRICS.map((metric, k) => [metric.key, valueOf(metric, all[k], index)]));
}

export function oneAntennaJson(file: string, study: Study): Iterable<string> {
  const { frequenciesHz, lines } = study.network;
  const valuesAt = oneAntennaValues(study);
  const resonanceHz = resonanceIn(study.network, [0], undefined)?.frequencyHz ?? null;
  return jsonInPieces(file, study, { resonanceHz }, ({ index }) => ({
    frequencyHz: frequenciesHz[index],
    line: lines[index] + 1,
    ...valuesAt(index),
  }));
}

export const ONE_ANTENNA_TITLES = csvText([
  [
    'file',
    'label',
    'frequencyHz',
    ...OWN_METRICS.flatMap(
      ({ key, parts }) => parts?.map((part) => key + part.key[0].toUpperCase() + part.key.slice(1)) ?? key,
    ),
  ],
]);

export function* oneAntennaCsv(file: string, study: Study): Generator<string> {
  const sweeps = OWN_METRICS.flatMap((metric) => {
    const own = sweepsOf(metric, asMeasured(study));
    return Array.from({ length: metric.parts?.length ?? 1 }, (_, k) => own.at(k));
  });
  for (const rows of pieces(study, POINTS_PER_TABLE, ({ index, frequencyHz }) => [
    file,
    study.dataSet.label,
    frequencyHz,
    ...sweeps.map((sweep) => numberAt(sweep, index)),
  ]))
    yield csvText(rows);
}

export function* oneAntennaTable(file: string, study: Study): Generator<string> {
  const { network, dataSet } = study;
  const title = [file, dataSet.label].filter(Boolean).join(', ');
  yield `${printable(`${title}: ${extentText(network)}; ${termsOfAnalysis(study)}`)}\n`;
  const resonance = network.frequenciesHz.length > 1 ? resonanceIn(network, [0], undefined) : undefined;
  if (resonance)
    yield `It is best matched at ${formatFrequency(resonance.frequencyHz)}, with a return loss of ${fixed(-resonance.reflectionDb, 1)} dB.\n`;
  const columns = OWN_METRICS.flatMap((metric) => sweepsOf(metric, study).map((sweep) => ({ metric, sweep })));
  const titles = ['Frequency', ...columns.map(({ metric, sweep }) => sweep.part?.label ?? metric.label), ''];
  for (const rows of pieces(study, POINTS_PER_TABLE, ({ index, frequencyHz }) => [
    Number.isNaN(frequencyHz) ? UNDEFINED : formatFrequency(frequencyHz),
    ...columns.map(({ metric, sweep }) => formatRange(metric.unit, asRange(sweep.at(index)))),
    '',
  ]))
    yield `\n${alignedText([titles, ...rows])}`;
}
