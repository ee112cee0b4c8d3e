// The look of every figure, against the picture that was last accepted. UPDATE_FIGURES=1 accepts the new ones.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { METRICS } from '../../../src/analysis/metrics';
import { FIGURE_NAMES } from '../../../src/charts/figures';
import { antcorr, fixture, fromRoot, sample, scratch } from '../../support/files';

const PAIR = ['sweep/gap_12mm.s2p'];
const ARRAY = [sample('four-dipoles.s4p')];
const DESIGN = [...PAIR, '--design', 'series 2: 1.6 pF, bridge: 4.3 nH'];
const BUILD = ['board/built.s1p', '--design', 'shunt 1: 8.2 nH, series 1: link, shunt 1: empty'];

/** The sweeps are short, so that the pictures are small. A figure that is not named here is drawn of `PAIR`. */
const ARGUMENTS = {
  spacing: [sample('spacing-sweep.csv'), '--spacing-parameter', 'd', '--at', '2.44GHz'],
  correlation: [...PAIR, 'sweep/gap_30mm.s2p'],
  ecc: ['radiating/pair.s2p'],
  's-parameters': ['sweep/gap_30mm.s2p', '--max-reflection', '-10'],
  tarc: [...PAIR, '--phases', '0,90,180', '--greyscale'],
  array: [...ARRAY, '--band', '2.4GHz:2.48GHz'],
  modes: [...ARRAY, '--span', '2.3GHz:2.6GHz'],
  patterns: ['radiating/pair.s2p', '--at', '2.44GHz'],
  'pattern-map': ['radiating/pair.s2p', '--at', '2.44GHz'],
  'capacity-loss': [...PAIR, '--efficiency', '90%', '--width', 'page'],
  runs: [sample('spacing-sweep.csv'), '--band', '2.4GHz:2.48GHz'],
  'match-efficiency': DESIGN,
  'match-total': [...DESIGN, '--efficiency', '97%'],
  'match-terms': DESIGN,
  'match-correlation': DESIGN,
  'build-smith': BUILD,
  'build-db': BUILD,
  'reflected-power': PAIR,
  headroom: PAIR,
  'multiplexing-efficiency': PAIR,
  'diversity-gain': PAIR,
  'ergodic-capacity': PAIR,
  'bandwidth-potential': PAIR,
  'matched-coupling': PAIR,
  isolation: [...ARRAY, '--span', '2.3GHz:2.6GHz', '--max-coupling', '-15'],
  'peak-gain': ['radiating/pair.s2p'],
};

/** One function draws all metrics, so those above stand for the rest. */
const NAMES = FIGURE_NAMES.filter((name) => name in ARGUMENTS || !METRICS.some((metric) => metric.name === name));

const snapshotOf = (name) => fixture(`figures/${name}.svg`);
const withoutFont = (svg) => svg.replace(/<style>@font-face[^<]*<\/style>\n/, '');

async function draw(name) {
  const output = path.join(scratch(), 'figure.svg');
  const args = ['plot', ...(ARGUMENTS[name] ?? PAIR), '--figure', name, '--output', output];
  const { status, stderr } = await antcorr(args, { cwd: fixture('released/projects') });
  assert.equal(status, 0, stderr);
  return withoutFont(readFileSync(output, 'utf8'));
}

/** Coordinates are written to a hundredth of a pixel, which another processor may round the other way. */
function looksTheSame(...pictures) {
  const [one, other] = pictures.map((svg) => {
    const coordinates = [];
    const rest = svg.replace(/ (?:d|x|y|transform)="[^"]*"/g, (attribute) =>
      attribute.replace(/-?[\d.]+/g, (number) => (coordinates.push(Number(number)), '#')),
    );
    return { rest, coordinates };
  });
  return one.rest === other.rest && one.coordinates.every((each, k) => Math.abs(each - other.coordinates[k]) < 0.015);
}

/** Writes the new picture, and a page that shows it beside the snapshot. Returns that page. */
function showChange(name, svg) {
  const folder = fromRoot('.cache', 'figures');
  const [picture, page] = ['svg', 'html'].map((extension) => path.join(folder, `${name}.${extension}`));
  const old = path.relative(folder, snapshotOf(name)).replaceAll(path.sep, '/');
  mkdirSync(folder, { recursive: true });
  writeFileSync(picture, svg);
  writeFileSync(page, `<!doctype html><h1>${name}: before and now</h1><img src="${old}"> <img src="${name}.svg">\n`);
  return page;
}

for (const name of NAMES) {
  test(`${name} looks as its snapshot does`, async () => {
    const svg = await draw(name);
    const hasSnapshot = existsSync(snapshotOf(name));
    if (hasSnapshot && looksTheSame(svg, readFileSync(snapshotOf(name), 'utf8'))) return;
    if (process.env.UPDATE_FIGURES) return writeFileSync(snapshotOf(name), svg);
    assert.fail(
      `The figure ${hasSnapshot ? 'differs from' : 'has no'} ${snapshotOf(name)}. Look at ${showChange(name, svg)}, ` +
        'and accept it with UPDATE_FIGURES=1 if it is right.',
    );
  });
}

test('there is a snapshot of every kind of figure, and of nothing else', () => {
  const snapshots = readdirSync(fixture('figures')).filter((name) => name.endsWith('.svg'));
  assert.deepEqual(snapshots.sort(), NAMES.map((name) => `${name}.svg`).sort());
});

test('a curve that moves, another colour and another number are changes, and rounding is none', () => {
  const svg = '<path d="M1 2.5L3 4" stroke="#007200"/><text x="1" y="2">0.10</text>';
  const after = (from, to) => looksTheSame(svg, svg.replace(from, to));
  assert.deepEqual(
    [after('2.5', '2.6'), after('7200', '7201'), after('0.10', '0.11'), after('L3 4', ''), after('L3', 'L2.99')],
    [false, false, false, false, true],
  );
});
