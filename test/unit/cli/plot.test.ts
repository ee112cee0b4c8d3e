// Figures and the report, read back from their files.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { inflateSync } from 'node:zlib';
import { METRICS } from '../../../src/analysis/metrics';
import { FIGURE_NAMES } from '../../../src/charts/figures';
import { commandLineIn, sample, scratch } from '../../support/files';
import { assertClose } from '../../support/numbers';

/** −10 dB throughout, but for one point at −60 dB and one at −1 dB. */
const spiky = Array.from({ length: 20_001 }, (_, k) => `${1000 + k / 10} ${{ 5000: -60, 12_345: -1 }[k] ?? -10} 0`);

const cwd = scratch({
  'spiky.s1p': ['# MHz S DB R 50', ...spiky].join('\n'),
  'one-path.s2p': '# MHz S RI R 50\n2400 0.1 0.1 0.2 0.1 0 0 0 0\n2500 0.2 0.1 0.2 0 0 0 0 0\n',
  'cut.s2p': '# MHz S RI R 50\n2400 0.1 0 0.2\n',
});
cpSync(sample(''), cwd, { recursive: true });
const { run } = commandLineIn(cwd);

function written(line, name) {
  const { status, stderr } = run(`${line} --output ${name}`);
  assert.equal(status, 0, stderr);
  return readFileSync(path.join(cwd, name));
}

const svg = (line) => written(`plot ${line}`, 'figure.svg').toString();
const textsIn = (source) =>
  [...source.matchAll(/<text x="(\S+)" y="(\S+)"[^>]*>(.*?)<\/text>/g)].map(([, x, y, inner]) => ({
    x: Number(x),
    y: Number(y),
    text: inner.replace(/<[^>]*>/g, ''),
  }));
const wordsIn = (source) =>
  textsIn(source)
    .map(({ text }) => text)
    .join('|');
/** The stroked paths of more than twenty points. */
const curvesIn = (source) =>
  [...source.matchAll(/<path d="(M[^"CZ]*)" fill="none" stroke="(#\w+)"([^>]*)>/g)]
    .map(([, d, colour, rest]) => ({
      points: d
        .slice(1)
        .split(/[ML]/)
        .map((pair) => pair.split(' ').map(Number)),
      colour,
      dashes: /dasharray="([^"]*)"/.exec(rest)?.[1] ?? '',
    }))
    .filter(({ points }) => points.length > 20);

const BAND = '--band 2.4GHz:2.5GHz';
const PATTERNS = '--pattern 1=lossy-dipoles-port1.out --pattern 2=lossy-dipoles-port2.out';

test('a PDF is a column wide, has its font and type of 9 pt, no bitmap, and always the same bytes', () => {
  const pdf = written('plot close-dipoles.s2p --figure ecc', 'a.pdf');
  assert.ok(pdf.equals(written('plot close-dipoles.s2p --figure ecc', 'b.pdf')));
  const source = pdf.toString('latin1');
  assert.equal(Number(/MediaBox \[0 0 (\S+)/.exec(source)[1]), 3.5 * 72);
  assert.match(source, /FontFile2[^]*ToUnicode|ToUnicode[^]*FontFile2/);
  assert.doesNotMatch(source, /Subtype \/Image/);
  const page = inflateSync(pdf.subarray(source.indexOf('stream\n') + 7)).toString();
  const sizes = [...page.matchAll(/ (\S+) Tf/g)].map(([, size]) => Number(size));
  assert.ok(sizes.length > 10 && sizes.every((size) => size === 9), String(sizes));
  const wide = written('plot close-dipoles.s2p --figure ecc --width page', 'a.pdf').toString('latin1');
  assertClose(Number(/MediaBox \[0 0 (\S+)/.exec(wide)[1]), 7.16 * 72, 0.05);
});

test('a dense sweep keeps its one peak and its one null, where the axes say that they are', () => {
  const source = svg('spiky.s1p --figure s-parameters --y-range -60:0');
  const [{ points }] = curvesIn(source);
  assert.ok(points.length < 3000);
  const [[left], [right]] = [points[0], points.at(-1)];
  const [peak, dip] = [Math.min, Math.max].map((pick) =>
    points.find(([, y]) => y === pick(...points.map(([, each]) => each))),
  );
  assertClose(
    [peak, dip].map(([x]) => (x - left) / (right - left)),
    [12_345 / 20_000, 0.25],
    1e-3,
  );
  assertClose((points[0][1] - peak[1]) / (dip[1] - peak[1]), 9 / 59, 1e-3);
  assertClose(textsIn(source).find(({ text }) => text === '−10').y - 0.34 * 12, points[0][1], 0.6);
});

test('simulated and measured have their labels as text, below the curves, and differ without colour', () => {
  const source = svg(
    'close-dipoles.s2p lossy-dipoles.s2p --label <b>&Sim --label Measured --figure s-parameters --terms S21 --greyscale --legend below',
  );
  const curves = curvesIn(source);
  assert.equal(new Set(curves.map(({ dashes }) => dashes)).size, 2);
  assert.doesNotMatch(source.replace(/<style>.*/, ''), /#(?!(\w\w)\1\1)[\da-f]{6}\b|<b>/);
  assert.match(source, /S<tspan dy="[\d.]+" font-size="[\d.]+">21<\/tspan>/);
  const legend = textsIn(source).filter(({ text }) => /Sim|Measured/.test(text));
  assert.equal(legend.length, 2);
  assert.ok(legend.every(({ y }) => curves.every(({ points }) => points.every(([, each]) => each < y - 11))));
});

const ticksIn = (source) =>
  textsIn(source)
    .filter(({ text }) => /^−\d+$/.test(text))
    .map(({ text }) => -Number(text.slice(1)));

test('one null does not stretch an axis in dB, but a limit or a band that lies deep does', () => {
  const lowest = (flags) => Math.min(...ticksIn(svg(`spiky.s1p --figure reflection ${flags}`.trim())));
  assert.equal(lowest(''), -40);
  assert.ok(lowest('--max-reflection -45') <= -50);
  assert.ok(lowest('--band 1499.99MHz:1500.01MHz') <= -60);
});

test('one curve has no legend, and its evidence stays whatever the author chooses', () => {
  const words = (flags) => wordsIn(svg(`close-dipoles.s2p --figure ecc ${flags}`.trim()));
  assert.match(words(''), /ECC, if lossless/);
  assert.doesNotMatch(words(''), /From S/);
  assert.match(words('--legend below'), /From S, if lossless/);
  assert.match(words('--legend none --y-title ρ_{e} --x-title f'), /^f\|ρe\|.*if lossless/);
  assert.match(wordsIn(svg('board.s1p --figure s-parameters')), /S11 \(dB\)/);
});

test('a legend inside the axes covers no point', () => {
  const source = svg('unequal-dipoles.s2p --figure s-parameters');
  const points = curvesIn(source).flatMap((curve) => curve.points);
  const entries = textsIn(source).filter(({ text }) => /^S\d/.test(text));
  const axisTitle = textsIn(source).find(({ text }) => text.startsWith('Frequency'));
  assert.equal(entries.length, 3);
  for (const { x, y, text } of entries) {
    assert.ok(y < axisTitle.y - 30, text);
    assert.ok(!points.some(([px, py]) => px > x - 28 && px < x + 5 * text.length && py > y - 11 && py < y + 3), text);
  }
});

test('a PDF declares the version that transparency needs, and its subscripts have 7 pt', () => {
  const pdf = written(`plot close-dipoles.s2p --figure s-parameters ${BAND}`, 'a.pdf');
  assert.equal(pdf.toString('latin1', 0, 8), '%PDF-1.4');
  const page = inflateSync(pdf.subarray(pdf.indexOf('stream\n') + 7)).toString();
  const sizes = new Set([...page.matchAll(/ (\S+) Tf/g)].map(([, size]) => Math.floor(Number(size))));
  assert.deepEqual([...sizes].sort(), [7, 9]);
});

test('many runs have a scale in the place of a legend, and grow lighter along it in greyscale', () => {
  const source = svg('spacing-sweep.csv --figure ecc --greyscale');
  assert.match(wordsIn(source), /\|d \(mm\)\|6\|.*\|90$/);
  const greys = curvesIn(source).map(({ colour }) => colour);
  assert.equal(new Set(greys).size, 12);
  assert.deepEqual(greys.reverse(), [...greys].sort());
});

test('the envelope is the least reflection and the greatest return loss of all runs', () => {
  for (const [figure, best] of [
    ['reflection', Math.min],
    ['return-loss', Math.max],
  ] as const) {
    const csv = written(`plot spacing-sweep.csv --figure ${figure} --envelope`, 'best.csv').toString();
    const rows = csv
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => [/best of 12/i.test(row), ...row.split(',').slice(-3, -1).map(Number)]);
    const envelope = rows.filter(([isBest]) => isBest);
    assert.equal(13 * envelope.length, rows.length);
    for (const [, x, y] of envelope)
      assert.equal(y, best(...rows.filter(([isBest, at]) => !isBest && at === x).map((row) => row[2])));
  }
});

test('on a Smith chart no frequency is a bare number', () => {
  const bare = textsIn(svg('unequal-dipoles.s2p --figure smith')).filter(({ text }) => /^[\d.]+$/.test(text));
  assert.deepEqual(
    bare.map(({ text }) => text),
    ['10', '25', '50', '100', '0'],
  );
});

test('every figure can be drawn, and says “if lossless” where that applies', () => {
  const design = `${BAND} --max-parts 1`;
  const builds = 'board.s1p --band 863MHz:870MHz --footprint pi --build board-first-build.s1p=shunt\u00a01:10pF';
  const cases = {
    limit: ['close-dipoles.s2p', /From S, if lossless/],
    spacing: ['spacing-sweep.csv --spacing-parameter d --at 2.45GHz', /Your runs, at 2.45 GHz, if lossless/],
    correlation: ['close-dipoles.s2p unequal-dipoles.s2p', /\|R12\|, if lossless/],
    ecc: [`lossy-dipoles.s2p ${PATTERNS}`, /From patterns\|From S, if lossless/],
    's-parameters': ['four-dipoles.s4p --terms S11,S41', /S11\|S41$/],
    tarc: ['four-dipoles.s4p --phases 0,90,-45', /0°\|90°\|−45°$/],
    smith: ['close-dipoles.s2p', /\+j50/],
    array: [`four-dipoles.s4p ${BAND}`, /ECC if lossless, worst in/],
    modes: ['four-dipoles.s4p', /if lossless/],
    patterns: ['lossy-dipoles-port1.out lossy-dipoles-port2.out --plane zx', /−90°.*Directivity \(dBi\)/],
    'pattern-map': ['lossy-dipoles-port1.out', /θ \(°\).*Directivity \(dBi\)/],
    'reflected-power': ['close-dipoles.s2p', /Minimum, if lossless/],
    headroom: ['close-dipoles.s2p', /if lossless/],
    'capacity-loss': ['lossy-dipoles.s2p --efficiency 0.9,0.9', /Range with loss\|From S, if lossless/],
    'multiplexing-efficiency': ['four-dipoles.s4p', /if lossless/],
    'diversity-gain': ['close-dipoles.s2p', /if lossless/],
    'ergodic-capacity': ['close-dipoles.s2p', /if lossless.*Ideal array/],
    'bandwidth-potential': ['close-dipoles.s2p', /Odd mode.*lower bounds/],
    'matched-coupling': ['close-dipoles.s2p', /Once matched/],
    runs: [`spacing-sweep.csv ${BAND}`, /d \(mm\).*ECC, if lossless|ECC, if lossless.*d \(mm\)/],
    'match-efficiency': [`close-dipoles.s2p ${design}`, /if lossless/],
    'match-total': [`close-dipoles.s2p ${design} --efficiency 97%`, /Least total efficiency/],
    'match-terms': [`close-dipoles.s2p ${design}`, /Coupling after/],
    'match-correlation': [`close-dipoles.s2p ${design}`, /If lossless, after/],
    'build-smith': [builds, /Measured\|Predicted/],
    'build-db': [builds, /Before learning/],
  };
  const others = FIGURE_NAMES.filter((name) => !(name in cases));
  assert.deepEqual(
    others,
    others.filter((name) => METRICS.some((metric) => metric.name === name)),
  );
  for (const [name, [line, words]] of Object.entries(cases))
    assert.match(wordsIn(svg(`${line} --figure ${name}`)), words, name);
});

test('what cannot be drawn as it was asked for is refused, and no file is written', () => {
  const refusals = {
    'close-dipoles.s2p --figure ecc --envelope': /needs several data sets/,
    'close-dipoles.s2p --figure ecc --y-range 1:0': /the lower first/,
    'close-dipoles.s2p --figure smith --y-range 0:1': /needs a figure with curves and a y axis/,
    'close-dipoles.s2p --figure array': /three or more ports/,
    'one-path.s2p --figure ecc': /S12 and S22 are zero[^]*all four of their S-parameters/,
    'close-dipoles.s2p --figure smith --radio 1=30': /--radio is about a matching network/,
    'close-dipoles.s2p cut.s2p --figure ecc': /cut\.s2p:2: error/,
    'close-dipoles.s2p --figure ecc --phases 0': /only for tarc/,
    'close-dipoles.s2p --figure s-parameters --terms S31': /port that the data lacks/,
    'close-dipoles.s2p --figure ecc --label a --label b': /one --label for each/,
    'close-dipoles.s2p --figure ecc --span 5GHz:6GHz': /must overlap/,
    'spacing-sweep.csv --figure spacing --spacing-parameter gap': /They differ in d\./,
    'close-dipoles.s2p lossy-dipoles.s2p --figure ecc --label 天线 --label b': /but not “天线”/,
  };
  for (const [line, reason] of Object.entries(refusals)) {
    const { status, stderr } = run(`plot ${line} --output never.pdf`);
    assert.deepEqual([status, existsSync(path.join(cwd, 'never.pdf'))], [2, false], line);
    assert.match(stderr, reason);
  }
});

test('a design that is given is drawn, and a report heeds a radio', () => {
  const smith = `plot close-dipoles.s2p --figure smith ${BAND}`;
  assert.doesNotMatch(written(smith, 'bare.svg').toString(), /matched/);
  assert.match(written(`${smith} --design series1:1nH`, 'matched.svg').toString(), /matched/);
  assert.match(written('report board.s1p --band 868 --radio 1=300', 'radio.html').toString(), /a radio of 300.Ω/);
});

test('the report opens with the verdict of check and the summary, and has only vector charts', () => {
  for (const [limit, verdict] of [
    [0.5, 'pass if lossless'],
    [0.1, 'fail if lossless'],
  ] as const) {
    const line = `four-dipoles.s4p ${BAND} --max-ecc ${limit}`;
    const html = written(`report ${line}`, 'report.html').toString();
    assert.match(run(`check ${line}`).stdout, RegExp(`s4p: ${verdict}`));
    assert.match(
      html,
      RegExp(`</h1>\\s*<p class="overall">Verdict: <b[^>]*>${verdict}</b>[^]*Summary[^]*Charts[^]*<svg`),
    );
    assert.doesNotMatch(html, /image\/png|t_c[hr]|<script/);
  }
});

test('a report covers a comparison and a design, and holds each source of a project to its own limits', () => {
  assert.match(written(`report close-dipoles.s2p unequal-dipoles.s2p ${BAND}`, 'report.html').toString(), /Ranking/);
  assert.match(
    written(`report close-dipoles.s2p ${BAND} --design bridge:3.9nH`, 'report.html').toString(),
    /Matching network: .* with 1 part[^]*3\.9 nH/,
  );
  const pair = readFileSync(sample('close-dipoles.s2p'));
  const sources = [
    { files: 'a.s2p', limits: { ecc: 0.9 } },
    { files: 'b.s2p', limits: { ecc: 0.01 } },
  ];
  const project = scratch({ 'a.s2p': pair, 'b.s2p': pair, 'antcorr.json': JSON.stringify({ version: 1, sources }) });
  assert.equal(commandLineIn(project).run('report --output out.html').status, 0);
  assert.match(
    readFileSync(path.join(project, 'out.html'), 'utf8'),
    /Verdict: <b class="fail">[^]*a\.s2p[^]*"pass"[^]*b\.s2p[^]*"fail"/,
  );
});
