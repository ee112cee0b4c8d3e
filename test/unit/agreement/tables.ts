// Reads the tables and charts that the panel and the commands both show.
import { METRICS, symbolOf } from '../../../src/analysis/metrics';
import { ECC } from '../../../src/analysis/metrics/correlation';
import { SUMMARY_COLUMNS } from '../../../src/report/summaryColumns';
import { ALL_BANDS, pairOf, readText, statementsOfCurves, valueAt, worstBy, worstIn } from './statements';

const metricNamed = (symbol) => METRICS.find((metric) => symbolOf(metric) === symbol);

export const withDesign = ({ file }) => `${file} with its design`;

/** `curves` are those of a figure's CSV, among which the metric's companions may be. */
export function chartStatements(metric, ports, curves, isOneSite) {
  const isCompanion = ({ name }) =>
    metric.companions?.some((each) => name.includes(each.legend ?? each.label) || /^S[₁-₉]| mode/.test(name));
  const own = curves
    .filter((curve) => !isCompanion(curve))
    .map((curve) => ({ ...curve, isNominal: /as measured/i.test(curve.name) }));
  return statementsOfCurves(metric, ports, own, { isOneSite });
}

/** One limit in one band. The evidence may stand beside the value, or in the verdict. */
export function verdictRow(ports, band, symbol, worst, verdict) {
  return worstIn(metricNamed(symbol), ports, band, {
    ...readText(worst),
    verdict: /pass|fail|cannot.tell/.exec(verdict)?.[0].replace(' ', '-'),
  });
}

/** A row for each band, which its first cell names. */
export const summaryRows = (ports, titles, rows) =>
  rows.flatMap((cells) =>
    titles.flatMap((title, k) => {
      const column = SUMMARY_COLUMNS.findLast((each) => title === each.title || title.startsWith(`${each.title}, `));
      const [band, said] = [cells[0].split(' ')[0], readText(`${cells[k]} ${title.slice(column?.title.length)}`)];
      if (cells[k] === '—') return [];
      if (title === 'ECC from patterns') return worstBy(ECC, ports, band, { ...said, evidence: 'patterns' });
      if (!column?.metric) return [];
      const [byEvidence, leading] = worstIn(column.metric, ports, band, said);
      // The table does not say that gains come from patterns.
      const ofPatterns = worstBy(column.metric, ports, band, { ...said, evidence: 'patterns' });
      return column.metric.isOfCorrelation
        ? [byEvidence, leading]
        : [byEvidence, ofPatterns, { ...leading, evidence: undefined }];
    }),
  );

/** The table of the metrics at one frequency. */
export const pointRows = (ports, hertz, rows, source) =>
  rows.flatMap(([label, value]) => {
    const metric = METRICS.find((each) => [each.label, each.axisTitle].includes(label.split(', ')[0]) && !each.parts);
    const isNominal = source.setup?.analyser !== undefined && !value.includes(' to ');
    return metric
      ? valueAt(metric, ports, Math.round(hertz), { ...readText(value), evidence: readText(label).evidence, isNominal })
      : [];
  });

/** The worst values before a design, which are those of the bare antennas, and after it. */
export const designRows = (source, rows) =>
  rows.flatMap(([label, before, after]) => {
    const metric = metricNamed(label.replace(/ (if lossless|with loss)$/, ''));
    const worstOf = (ports, text) =>
      worstBy(metric, ports, ALL_BANDS, { ...readText(text), evidence: readText(label).evidence });
    return metric ? [worstOf(pairOf(source), before), worstOf(withDesign(source), after)] : [];
  });
