// What the hover and each view of the panel say of a project.
import { metricOf } from '../../../src/analysis/metrics';
import { CORRELATION, ECC } from '../../../src/analysis/metrics/correlation';
import { MISMATCH, REFLECTED_POWER } from '../../../src/analysis/metrics/mismatch';
import { arrayMetrics } from '../../../src/charts/array';
import { figureCsv } from '../../../src/charts/figureData';
import { worstPairSentence } from '../../../src/charts/heatMap';
import { summaryTable } from '../../../src/report/summaryTable';
import { FREQUENCIES_HZ } from '../../hunt/draw';
import { curvesIn } from '../../support/curves';
import { BANDS, MAIN_METRICS } from './projects';
import {
  ALL_BANDS,
  allOf,
  bestAt,
  pairOf,
  readText,
  statementsOfCurves,
  valueAt,
  verdictIn,
  worstIn,
} from './statements';
import { chartStatements, designRows, summaryRows, verdictRow, withDesign } from './tables';

const curvesOn = (panel, id) => {
  const spec = panel.page.specs.find((each) => each.id === id);
  return spec ? curvesIn(figureCsv(spec, {})) : [];
};

/** Gathers what `read` gives for each of the items, one after the other. */
async function inTurn(items, read) {
  const statements = [];
  for (const item of items) statements.push(...(await read(item)));
  return statements;
}

/** Opens a view on each source that it `applies` to. */
const ofView = (view, applies, read) => (panel, sources) =>
  inTurn(sources.filter(applies), async (source) => {
    await panel.choose({ view, family: undefined, showsSummary: false });
    await panel.show(source.file);
    await panel.view(view);
    return read(panel, source);
  });

const isPair = ({ ports }) => ports > 1;

/** The words for one point, which the hover and the panel's readout share. */
function pointText(text, source, hertz) {
  const isNominal = source.setup?.analyser !== undefined;
  const [best, weaker] = [...text.matchAll(/^\|R₁₂\| (.*?) · ECC (.*?(?:patterns|loss\b|lossless))/gm)];
  const correlations = (match, state) => {
    const { evidence, isNominal: isMeasured } = readText(match[2]);
    return [CORRELATION, ECC].flatMap((metric, k) =>
      state(metric, pairOf(source), hertz, { ...readText(match[k + 1]), evidence, isNominal: isMeasured }),
    );
  };
  const others = [
    [MISMATCH, /Mismatch t_?ch ([\d.]+)/, ''],
    [metricOf('criticalMismatch'), /limit t_?cr ([\d.]+)/, 'lossless'],
    [REFLECTED_POWER, /Reflected power ([\d.]+)/, ''],
    [metricOf('minReflectedPower'), /minimum ([\d.]+)/, 'lossless'],
    [metricOf('headroomDb'), /It is ([\d.]+) dB from/, 'lossless'],
    [metricOf('recoverableDb'), /win back at most ([\d.]+)/, ''],
    [metricOf('vswr'), /· VSWR ([\d.]+)/, ''],
  ].flatMap(([metric, pattern, evidence]) => {
    const value = pattern.exec(text)?.[1];
    return value ? valueAt(metric, pairOf(source), hertz, { ...readText(value), evidence, isNominal }) : [];
  });
  return [...(best ? correlations(best, bestAt) : []), ...(weaker ? correlations(weaker, valueAt) : []), ...others];
}

const hover = (panel, sources) =>
  inTurn(sources, (source) =>
    inTurn(FREQUENCIES_HZ, async (hertz) => {
      const line = 1 + source.files[source.file].split('\n').findIndex((text) => text.startsWith(String(hertz)));
      return pointText(await panel.hover(source.file, line), source, hertz);
    }),
  );

const limitView = ofView('limit', isPair, (panel, source) =>
  inTurn(FREQUENCIES_HZ.keys(), async (point) => {
    await panel.moveTo(point);
    const marks = panel.chart('limit').series.flatMap(({ marks: at, evidence, label }) => {
      const ys = evidence ? (at?.() ?? []).map(({ y }) => y).filter(Number.isFinite) : [];
      const said = { ranges: [[ys[0], ys.at(-1)]], evidence, isNominal: label === 'As measured' };
      return ys.length > 0 && !label.includes('network')
        ? valueAt(CORRELATION, pairOf(source), FREQUENCIES_HZ[point], said)
        : [];
    });
    return [...marks, ...pointText(panel.words, source, FREQUENCIES_HZ[point])];
  }),
);

const bandRows = (ports, band, { verdict, rows }) => [
  verdictIn(ports, band, verdict),
  ...rows.flatMap((row) => verdictRow(ports, band, row.symbol, `${row.worst} ${row.evidence}`, row.verdict)),
];

const frequencyView = ofView('frequency', Boolean, async (panel, source) => {
  const curves = await inTurn(source.ports > 2 ? MAIN_METRICS : source.metrics, async (metric) => {
    await panel.choose({ family: metric.label });
    return chartStatements(metric, pairOf(source), curvesOn(panel, 'figure'), true);
  });
  await panel.choose({ showsSummary: true });
  const { verdicts, summary } = panel.scene.data;
  const { titles, rows } = summaryTable(summary);
  return [
    ...curves,
    ...summaryRows(allOf(source), titles, rows),
    ...verdicts.flatMap((band, k) => [
      ...bandRows(pairOf(source), BANDS[k].name, band),
      ...(band.allPairs ? bandRows(allOf(source), BANDS[k].name, band.allPairs) : []),
    ]),
  ];
});

const smithView = ofView(
  'smith',
  ({ hasPhase }) => hasPhase,
  (panel, source) => {
    const isNominal = source.setup?.analyser !== undefined;
    const curves = curvesOn(panel, 'smith').flatMap((curve) =>
      /network|matched/i.test(curve.name) ? [] : { ...curve, isNominal },
    );
    return statementsOfCurves(metricOf('reflectionCoefficient'), pairOf(source), curves);
  },
);

const spacingView = ofView(
  'spacing',
  ({ setup }) => setup?.spacing,
  (panel, source) =>
    inTurn(['ecc', 'correlation', 'minReflectedPower', 'criticalMismatch'], async (spacingQuantity) => {
      await panel.choose({ spacingQuantity });
      const hertzPerWavelength = 299_792_458 / (parseFloat(source.setup.spacing) / 1000);
      const curves = curvesOn(panel, 'spacing')
        .filter(({ name }) => name.startsWith('This pair'))
        .map((curve) => ({ ...curve, points: curve.points.map(({ x, y }) => ({ x: x * hertzPerWavelength, y })) }));
      return statementsOfCurves(metricOf(spacingQuantity), pairOf(source), curves);
    }),
);

const arrayView = ofView(
  'array',
  ({ ports }) => ports > 2,
  async (panel, source) => {
    await panel.choose({ matrix: 'band' });
    const worst = worstIn(
      ECC,
      allOf(source),
      ALL_BANDS,
      readText(/ECC (.*?)[.;](?: |$)/.exec(worstPairSentence(panel.scene))[1]),
    );
    const curves = await inTurn(arrayMetrics(panel.scene), async (metric) => {
      await panel.choose({ arrayFamily: metric.label });
      return chartStatements(metric, allOf(source), curvesOn(panel, panel.page.specs.at(-1).id), false);
    });
    return [...worst, ...curves];
  },
);

const patternsView = ofView(
  'patterns',
  ({ patternsAt, exported }) => patternsAt.length > 0 && exported === 'field',
  (panel, source) =>
    panel.scene.data.patterns.points.map(({ frequencyHz, headline }) =>
      valueAt(ECC, pairOf(source), frequencyHz, { ...readText(headline.split('ECC ')[1]), evidence: 'patterns' }),
    ),
);

const matchView = ofView(
  'match',
  ({ setup }) => setup?.design,
  (panel, source) => {
    const { figures, verdicts } = panel.scene.data.match.shown;
    return [
      verdictIn(pairOf(source), ALL_BANDS, verdicts[0].verdict),
      verdictIn(withDesign(source), ALL_BANDS, verdicts[1].verdict),
      ...designRows(source, figures),
    ];
  },
);

async function comparison(panel, sources) {
  if (sources.length < 2) return [];
  await panel.view('frequency');
  await panel.show(...sources.map(({ file }) => file));
  return panel.scene.data.ranking.flatMap(({ name, verdict }) =>
    bandRows(allOf(sources.find(({ file }) => name.startsWith(file))), ALL_BANDS, verdict),
  );
}

export const EDITOR = {
  hover,
  'Limit view': limitView,
  'Frequency view': frequencyView,
  'Smith view': smithView,
  'Spacing view': spacingView,
  'Array view': arrayView,
  'Patterns view': patternsView,
  'Match view': matchView,
  'Compare Files': comparison,
};
