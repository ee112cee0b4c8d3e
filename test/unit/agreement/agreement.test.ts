// One question has one answer. For seeded projects, the hover, every view and every command must give the same value,
// evidence and verdict wherever they speak of the same thing, and the value that the formulas give.
//
// A new kind of project is a row of PROJECTS, and a new front end a row of COMMANDS or EDITOR. A new metric is asked
// about without more ado; its formula goes into truth.ts.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { METRICS } from '../../../src/analysis/metrics';
import { FREQUENCIES_HZ } from '../../hunt/draw';
import { testsOfPanel } from '../../support/headlessPanel';
import { COMMANDS } from './commandLine';
import { EDITOR } from './editor';
import { drawProject } from './projects';
import { compare } from './statements';
import { truthOfSource } from './truth';

const DESIGN = { design: ['series 1: 0.8 nH', 'bridge: 0.2 pF'], parts: 'plain', maxParts: 1 };
const REQUIREMENTS = [
  { metric: 'vswr', max: 2.5, aim: 1.5 },
  { metric: 'isolation', min: '8 dB' },
];

/**
 * A source has `ports` (2), `hasPhase` (true), `isSymmetric` (false), the radiation `efficiency` of all its antennas (1),
 * the frequencies that it has `patternsAt` and what is `exported` there ('field'),
 * an `overlap` by which their correlation differs from that of S, and any other
 * keys as its `setup`.
 * To save time, one that `isBrief` has only its main metrics charted alone, and the rest together with other sources.
 */
const PROJECTS = {
  'lossy pairs, one with patterns at every frequency and one with efficiencies': [
    { efficiency: 0.7, overlap: 0.15, patternsAt: FREQUENCIES_HZ, setup: { spacing: '30 mm' } },
    { efficiency: 0.9, isBrief: true },
  ],
  'an array with patterns at one frequency': [{ ports: 3, patternsAt: [2.46e9] }],
  'patterns that contradict the S-parameters': [{ overlap: 0.5, isBrief: true, patternsAt: [2.4e9, 2.46e9] }],
  'one antenna, a table of magnitudes and the uncertainty of a VNA': [
    { isSymmetric: true, setup: { analyser: 'bench' } },
    { ports: 1, isBrief: true },
    { hasPhase: false, isBrief: true },
  ],
  'gains without phase, a cut and a stated curve': [
    { efficiency: 0.8, patternsAt: FREQUENCIES_HZ, exported: 'gains', isBrief: true },
    { ports: 1, patternsAt: FREQUENCIES_HZ, exported: 'cut', isBrief: true },
    { efficiency: 0.9, patternsAt: FREQUENCIES_HZ, exported: 'curve', isBrief: true },
  ],
  'units with requirements': [
    { setup: { requirements: REQUIREMENTS }, isBrief: true },
    { setup: { requirements: REQUIREMENTS }, isBrief: true, ports: 3 },
  ],
  'a pair with a design': [{ setup: DESIGN, isBrief: true }],
};

const FORMULAS = { 'the formula': (_, sources) => sources.filter(({ hasPhase }) => hasPhase).flatMap(truthOfSource) };
const SPEAKERS = { ...FORMULAS, ...COMMANDS, ...EDITOR };

/** Statements that a second speaker has made too. */
const borneOut = [];

for (const [k, [name, rows]] of Object.entries(PROJECTS).entries()) {
  const { sources, files } = drawProject({ seed: k + 1, sources: rows });
  testsOfPanel(files)(`all agree on ${name}`, async (panel) => {
    const statements = [];
    for (const [by, speak] of Object.entries(SPEAKERS))
      statements.push(...(await speak(panel, sources)).map((statement) => ({ by, ...statement })));
    const { disagreements, shared } = compare(statements);
    borneOut.push(...shared);
    assert.deepEqual(disagreements, []);
  });
}

test('silence is no agreement: every speaker, metric, kind of evidence and verdict was compared', () => {
  const missing = (wanted, isIn) => wanted.filter((each) => !borneOut.some((statement) => isIn(statement, each)));
  assert.deepEqual(
    missing(Object.keys(SPEAKERS), ({ by }, speaker) => by === speaker),
    [],
  );
  assert.deepEqual(
    missing(['pass', 'fail', 'cannot-tell'], ({ verdict }, each) => verdict === each),
    [],
  );
  assert.deepEqual(
    missing(['lossless', 'efficiencies', 'stated', 'patterns'], ({ evidence }, each) => evidence === each),
    [],
  );
  const names = METRICS.map(({ name }) => name);
  assert.deepEqual(
    missing(names, ({ by, topic }, name) => by.startsWith('plot') && topic.startsWith(`${name} of`)),
    [],
  );
});
