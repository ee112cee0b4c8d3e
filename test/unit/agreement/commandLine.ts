// What each command says of a project.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { METRICS, metricOf } from '../../../src/analysis/metrics';
import { CORRELATION, ECC } from '../../../src/analysis/metrics/correlation';
import { curvesIn } from '../../support/curves';
import { plainText } from '../../support/headlessPanel';
import { BANDS, MAIN_METRICS } from './projects';
import { ALL_BANDS, allOf, bestAt, pairOf, valueAt, verdictIn, worstBy, worstIn } from './statements';
import { chartStatements, designRows, pointRows, summaryRows, verdictRow, withDesign } from './tables';

/** An array is asked about as a whole, and about its first pair. */
const scopesOf = (sources) =>
  sources.flatMap((source) => [
    { source, ports: allOf(source), args: [source.file], isOneSite: source.ports <= 2 },
    ...(source.ports > 2
      ? [{ source, ports: pairOf(source), args: [source.file, '--ports', '1,2'], isOneSite: true }]
      : []),
  ]);

const json = (panel, ...args) => panel.antcorr(...args, '--format', 'json').json()[0];

/** Undefined if the data has no such figure. */
function written(panel, name, ...args) {
  const { status, stderr } = panel.antcorr(...args, '--output', name);
  if (stderr.includes('no-such-figure')) return undefined;
  assert.equal(status, 0, stderr);
  return readFileSync(panel.path(name), 'utf8');
}

const plotted = (panel, figure, args) => written(panel, 'figure.csv', 'plot', ...args, '--figure', figure);

/** From a number or a range in JSON, which is not in the unit that is shown. */
function exactly({ unit }, value, evidence?) {
  const ends = [value].flat().map((end) => unit.convert(end ?? Infinity));
  return { ranges: [[Math.min(...ends), Math.max(...ends)]], evidence };
}

const check = (panel, sources) =>
  scopesOf(sources).flatMap(({ ports, args }) => {
    const { verdict, bands } = json(panel, 'check', ...args);
    const ofLimit = (band, { quantity, worst, evidence, verdict: own }) =>
      worstIn(metricOf(quantity), ports, band, { ...exactly(metricOf(quantity), worst, evidence ?? ''), verdict: own });
    return [
      verdictIn(ports, ALL_BANDS, verdict),
      ...bands.flatMap((band) => [
        verdictIn(ports, band.name, band.verdict),
        ...band.limits.flatMap((limit) => ofLimit(band.name, limit)),
      ]),
    ];
  });

const summary = (panel, sources) =>
  scopesOf(sources).flatMap(({ ports, args }) => {
    const markdown = panel.antcorr('summary', ...args, '--format', 'markdown').stdout.split('\n');
    const [titles, , ...rows] = markdown
      .filter((line) => line.startsWith('|'))
      .map((line) => plainText(line).slice(2, -2).split(' | '));
    return [
      ...summaryRows(ports, titles, rows),
      ...json(panel, 'summary', ...args).bands.flatMap(({ name, ecc, evidence, patternEcc, ...band }) => [
        ...(ecc ? worstIn(ECC, ports, name, exactly(ECC, ecc, evidence)) : []),
        ...(patternEcc === null ? [] : [worstBy(ECC, ports, name, exactly(ECC, patternEcc, 'patterns'))]),
        ...METRICS.filter(({ key, isOfCorrelation }) => typeof band[key] === 'number' && !isOfCorrelation)
          .filter(({ summary: column, limit }) => column ?? limit)
          .flatMap((metric) => worstIn(metric, ports, name, exactly(metric, band[metric.key])).slice(1)),
      ]),
    ];
  });

const analyze = (panel, sources) =>
  sources.flatMap((source) =>
    json(panel, 'analyze', source.file).points.flatMap(({ frequencyHz, bestEvidence, ...point }) => {
      const { evidence, ...best } = bestEvidence ?? {};
      const isNominal = source.setup?.analyser !== undefined;
      const ofPair = METRICS.filter(({ key, scope }) => scope === 'pair' && typeof point[key] === 'number');
      const own = source.ports === 1 ? METRICS.filter(({ isOfOneAntenna }) => isOfOneAntenna) : ofPair;
      return [
        ...Object.entries(best).flatMap(([key, range]) =>
          bestAt(metricOf(key), pairOf(source), frequencyHz, exactly(metricOf(key), range, evidence)),
        ),
        ...own.flatMap((metric) => {
          const values = metric.parts ? Object.values(point[metric.key]) : [point[metric.key]];
          const ranges = values.flatMap((value) => exactly(metric, value).ranges);
          // It has no word for the evidence, so it must agree with whichever of these the others give.
          return ['', 'lossless'].map((each) =>
            valueAt(metric, pairOf(source), frequencyHz, { ranges, evidence: each, isNominal }),
          );
        }),
      ];
    }),
  );

const plot = (panel, sources) =>
  scopesOf(sources).flatMap(({ source, ports, args, isOneSite }) =>
    (sources.length === 1 && args.length === 1 ? source.metrics : MAIN_METRICS).flatMap((metric) => {
      const csv = plotted(panel, metric.name, args);
      return csv ? chartStatements(metric, ports, curvesIn(csv), isOneSite) : [];
    }),
  );

const plotTogether = (panel, sources) =>
  (sources.length > 1 ? METRICS : []).flatMap((metric) => {
    const csv = plotted(
      panel,
      metric.name,
      sources.map(({ file }) => file),
    );
    return (csv ? sources : []).flatMap((source) =>
      chartStatements(
        metric,
        allOf(source),
        curvesIn(csv).filter(({ name }) => name.includes(source.file)),
        source.ports <= 2,
      ),
    );
  });

/** The tables of a page, each with the heading that comes before it. */
function tablesIn(html) {
  return [...html.matchAll(/<h[23]>((?:(?!<h[23]>)[^])*?)<table[^>]*>((?:(?!<h[23]>)[^])*)<\/table>/g)].map(
    ([, heading, body]) => ({
      heading: plainText(heading),
      rows: body.match(/<tr>.*?<\/tr>/g).map((row) => row.match(/<t[dh]>.*?<\/t[dh]>/g).map(plainText)),
    }),
  );
}

/** Its charts are those of `plot`, and take long to draw, so it is asked about the first source alone. */
function report(panel, [source]) {
  let band;
  // The page for a manager, where there is one, comes before the source's own.
  const page = written(panel, 'report.html', 'report', source.file).split('<article').at(-1);
  return tablesIn(page).flatMap(({ heading, rows: [titles, ...rows] }) => {
    if (heading.startsWith('Summary')) {
      const [head, ...bands] = titles.map((_, k) => [titles, ...rows].map((row) => row[k]));
      return summaryRows(allOf(source), head, bands);
    }
    if (heading.startsWith('At ')) return pointRows(pairOf(source), 1e9 * parseFloat(heading.slice(3)), rows, source);
    if (heading.startsWith('Matching network'))
      return [
        verdictIn(
          withDesign(source),
          ALL_BANDS,
          /this network is: (pass|fail|cannot tell)/.exec(heading)[1].replace(' ', '-'),
        ),
        ...designRows(source, rows),
      ];
    const named = BANDS.find(({ name }) => heading.startsWith(name));
    band = named?.name ?? band;
    const ports = named ? pairOf(source) : allOf(source);
    return rows.flatMap(([symbol, , worst, , , verdict]) => verdictRow(ports, band, symbol, worst, verdict));
  });
}

const match = (panel, sources) =>
  sources
    .filter(({ setup }) => setup?.design)
    .flatMap((source) => {
      const { verdict, points } = json(panel, 'match', source.file, '--max-parts', '1').chosen;
      const worstOf = (metric, evidence, all) =>
        worstBy(metric, withDesign(source), ALL_BANDS, { ranges: all.map((value) => [value, value]), evidence });
      const after = (figure, name) =>
        curvesIn(plotted(panel, figure, [source.file]))
          .find((curve) => curve.name === name)
          .points.filter(({ x }) => points.some(({ frequencyHz }) => Math.abs(frequencyHz - x) < 1))
          .map(({ y }) => y);
      return [
        verdictIn(withDesign(source), ALL_BANDS, verdict),
        ...[
          [metricOf('reflectionDb'), '', 'match-terms', 'Reflection after'],
          [metricOf('couplingDb'), '', 'match-terms', 'Coupling after'],
          [CORRELATION, 'lossless', 'match-correlation', 'If lossless, after'],
        ].flatMap(([metric, evidence, figure, name]) => [
          worstOf(
            metric,
            evidence,
            points.map((point) => point[metric.key]),
          ),
          { ...worstOf(metric, evidence, after(figure, name)), by: 'plot' },
        ]),
      ];
    });

export const COMMANDS = { check, summary, analyze, plot, 'plot of several': plotTogether, report, match };
