// Draws a project with the given members, and holds what `check` and `match` say of it against its world.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { antcorr } from '../support/files';
import { dice } from './draw';
import { GENERATORS, OF_EACH_STATE } from './generators';
import { drawAntennas } from './world/antennas';
import { writeSource } from './world/exports';
import { asMeasured, figuresAt, plainWorld, truthOf } from './world/world';

export const withNeeds = (names) => [
  ...new Set(names.flatMap((name) => [name, ...withNeeds(GENERATORS[name].needs ?? [])])),
];

/** Each member has dice of its own, so that two states differ only where they are meant to. */
function drawState({ seed, members, count, isCoarse, folder }, state, own = []) {
  const diceFor = (name) =>
    dice([...`${name}${own.includes(name)}`].reduce((sum, letter) => Math.imul(sum, 31) + letter.charCodeAt(0), seed));
  const file = (name, content?) => {
    const place = path.join(folder, name === 'parts' || name.startsWith('parts/') ? '' : state, name);
    if (content) mkdirSync(path.dirname(place), { recursive: true });
    if (content) writeFileSync(place, content);
    return path.relative(folder, place).replaceAll(path.sep, '/');
  };
  const world = plainWorld(count, isCoarse);
  const drawn = Object.entries(GENERATORS)
    .filter(([name]) => members.includes(name))
    .map(([name, generator]) => ({ name, generator, die: diceFor(name) }))
    .map((each) => ({ ...each, value: each.generator.draw?.(world, each.die) }));
  world.antennas = drawAntennas(diceFor(state), world);
  const values = drawn.map(({ name, generator, die, value }) => [name, generator.write?.(world, file, die) ?? value]);
  return { world, values, files: writeSource(world, file) };
}

function drawProject(seed, wanted, folder) {
  const { pick } = dice(seed);
  const suits = (count) => wanted.every((name) => GENERATORS[name].counts?.includes(count) ?? true);
  const count = pick([1, 2, 2, 2, 3].filter(suits));
  const isSingle = count === 1 || wanted.includes('antenna');
  const limit = isSingle
    ? 'limits.reflectionDb'
    : pick(['limits.reflectionDb', 'limits.couplingDb', 'limits.ecc', 'limits.ecc']);
  const project = {
    seed,
    members: [...new Set([...wanted, limit])],
    count,
    isCoarse: pick([true, false, false, false, false]),
    folder,
  };
  const states = [drawState(project, 'free')];
  // The command line joins all its files or none, and the builds are those of the first state.
  if (states[0].world.hasStates && !states[0].world.isJoined) {
    const second = drawState(project, 'hand', ['', pick(OF_EACH_STATE), pick(OF_EACH_STATE)].slice(0, pick([1, 3])));
    states.push({ ...second, values: second.values.filter(([name]) => name !== 'build') });
  }
  return { ...project, states };
}

function entryOf({ world, values, files }, limits) {
  const entry = { files, join: world.isJoined, ...(world.design && { maxParts: 1 }) };
  for (const [name, value] of values) {
    const [key, inner] = name.split('.');
    const written = typeof value === 'function' ? value(limits) : value;
    entry[key] = inner ? { ...entry[key], [inner]: written } : written;
  }
  return entry;
}

/** `limits` are by state. */
function run(command, { folder, states }, limits) {
  const sources = states.map((state, k) => entryOf(state, limits[k]));
  writeFileSync(path.join(folder, 'antcorr.json'), JSON.stringify({ sources }, null, 1));
  const files =
    command === 'match' ? [...sources.flatMap((each) => each.files), ...(sources[0].join ? ['--join'] : [])] : [];
  const { stdout, stderr, json } = antcorr([command, ...files, '--format', 'json'], { cwd: folder });
  return { results: stdout ? json() : [], stderr };
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** Limits that are clearly met. A figure that a single antenna lacks gets any limit. */
const easyLimits = (truth) =>
  mapValues(truth, (value, key) => (key === 'ecc' ? 0.7 + 0.3 * Math.max(0, value) : Math.max(-15, 0.4 * value)));

/** What interpolation on a fine sweep, and integration over the sphere, may be off by. */
const slackOf = (key) => (key === 'ecc' ? 0.003 : 0.03);
const justMissed = (truth, key) =>
  truth[key] > 2 * slackOf(key) || key !== 'ecc' ? Math.max(-100, truth[key] - 1.5 * slackOf(key)) : 0;

/** A pass "if lossless" claims nothing of antennas with loss, unless the user has said what their loss is. */
const isExcused = (world, key, evidence, isLossy) =>
  key === 'ecc' && evidence === 'lossless' && isLossy && !world.hasEfficiencies;

function tryCheck(project) {
  const { states } = project;
  const truths = states.map(({ world }) => truthOf(world));
  const easy = run('check', project, truths.map(easyLimits));
  const hardLimits = truths.map((truth) =>
    mapValues(truth, (value, key) => (value > -Infinity ? justMissed(truth, key) : 0)),
  );
  const hard = run('check', project, hardLimits);
  // A tuner passes if any of its states serves each band, which says nothing of one state among several.
  const judged = states[0].world.tuner && states.length > 1 ? [] : hard.results;
  const faults = judged.flatMap(({ file = states[0].files[0], bands }) => {
    const state = states.findIndex(({ files }) => path.normalize(file).startsWith(path.normalize(files[0])));
    const { world } = states[state];
    const isLossy = world.isLossy || asMeasured(world).length > 0;
    return bands[0].limits.flatMap(({ quantity: key }, k) => {
      const limit = hardLimits[state][key];
      const passes = bands.every(
        ({ limits }) => limits[k].verdict === 'pass' && !isExcused(world, key, limits[k].evidence, isLossy),
      );
      return passes && truths[state][key] > limit + slackOf(key)
        ? `check passes ${key} ${limit} of ${file}, which truly has ${truths[state][key]}`
        : [];
    });
  });
  return { verdict: easy.results[0]?.verdict, stderr: easy.stderr + hard.stderr, faults };
}

/** The figures that a design shows. They only say which limit is the most worth trying. */
function shownBy({ points, underError, stopBands, limits }) {
  const most = (figure) => Math.max(...points.map(figure));
  const reflectionDb = underError?.reflectionDb ?? most((point) => point.reflectionDb);
  return {
    reflectionDb,
    vswr: reflectionDb,
    returnLossDb: reflectionDb,
    couplingDb: underError?.couplingDb ?? most((point) => point.couplingDb),
    ecc:
      (underError?.correlation ??
        most((point) => point.patternBounds?.[1] ?? point.lossBounds?.[1] ?? point.correlation)) ** 2,
    totalEfficiency: 10 * Math.log10(1 - limits.find(({ quantity }) => quantity === 'totalEfficiency')?.worst),
    tarc: 20 * Math.log10(limits.find(({ quantity }) => quantity === 'tarc')?.worst),
    stopDb: stopBands?.[0].radiatedDb,
  };
}

function falsePasses({ states }, { results: [result] }, limits, ofChosen) {
  const designs = result ? [result.chosen, ...result.designs, result.oneChange] : [];
  return designs
    .filter((design) => design?.verdict === 'pass')
    .flatMap((design) =>
      states.flatMap(({ world }, state) => {
        const truth = design === result.chosen ? ofChosen[state] : truthOf(world, design.pads);
        return world.limited
          .filter(
            (key) =>
              truth[key] > limits[state][key] + slackOf(key) && !isExcused(world, key, design.evidence, world.isLossy),
          )
          .map(
            (key) =>
              `match passes ${key} ${limits[state][key]} of “${design.pads.join(', ')}”, which truly has ${truth[key]} in state ${state + 1}`,
          );
      }),
    );
}

/** The product interpolates a coarse sweep as long as that is good to 0.02. */
const amplitudeSlackOf = ({ isCoarse }) => (isCoarse ? 0.02 : 0.005);

/** Without an error, the figures at each point are exact, and the correlation lies in its narrowest range. */
function missedFigures({ states }, { points, underError }) {
  const amplitudeOf = (db) => 10 ** (db / 20);
  const stateOf = ({ state }) =>
    states.find(({ files }) => state && path.normalize(state) === path.normalize(files[0])) ?? states[0];
  return points.flatMap((point) => {
    const { world } = stateOf(point);
    const rangeOf = (key) => (underError ? [0, amplitudeOf(underError[key])] : Array(2).fill(amplitudeOf(point[key])));
    const known =
      point.patternBounds ?? point.lossBounds ?? (world.isLossy ? [0, 1] : Array(2).fill(point.correlation));
    const ranges = {
      reflection: rangeOf('reflectionDb'),
      coupling: rangeOf('couplingDb'),
      // The range that is shown takes efficiencies to hold at a new reference. Only a pass must hold at the old one too.
      correlation: underError || (world.isLossy && world.ohms !== 50) ? [0, 1] : known,
    };
    return Object.entries(figuresAt(world, world.design, point.frequencyHz))
      .filter(
        ([key, value]) =>
          value < ranges[key][0] - amplitudeSlackOf(world) || value > ranges[key][1] + amplitudeSlackOf(world),
      )
      .map(([key, value]) => `the ${key} at ${point.frequencyHz} Hz is ${value}, and not ${ranges[key].join(' to ')}`);
  });
}

/** A design has one verdict for all its limits, so only one of them is made hard: mostly one that its figures flatter. */
function tryMatch(project) {
  const { states } = project;
  const truths = states.map(({ world }) => truthOf(world, world.design));
  const worst = mapValues(truths[0], (_, key) => Math.max(...truths.map((truth) => truth[key])));
  const limits = truths.map(() => easyLimits(worst));
  const easy = run('match', project, limits);
  const chosen = easy.results[0]?.chosen;
  const tried = {
    verdict: chosen?.verdict,
    stderr: easy.stderr,
    faults: falsePasses(project, easy, limits, truths),
    // Where a problem withholds the verdict, the figures are said to be in doubt.
    misses: chosen && [null, 'range-straddles'].includes(chosen.reason) ? missedFigures(project, chosen) : [],
  };
  if (chosen?.verdict !== 'pass') return tried;

  const shown = shownBy(chosen);
  const flattery = (key) => (worst[key] - (shown[key] ?? -Infinity)) / slackOf(key);
  const [key] = states[0].world.limited
    .filter((each) => worst[each] > -Infinity)
    .sort((a, b) => flattery(b) - flattery(a));
  const { board, count, rails } = states[0].world;
  const showsAll = states.length === 1 && count === rails.length;
  if (flattery(key) < 1 && (showsAll || board) && project.seed % 8 > 0) return tried;
  const state = flattery(key) < 1 ? states.length - 1 : truths.findIndex((truth) => truth[key] === worst[key]);
  const hardLimits = limits.with(state, { ...limits[state], [key]: justMissed(truths[state], key) });
  const hard = run('match', project, hardLimits);
  return {
    ...tried,
    stderr: easy.stderr + hard.stderr,
    faults: [...tried.faults, ...falsePasses(project, hard, hardLimits, truths)],
  };
}

/** The verdicts are those against limits that are clearly met. `members` are those that were written. */
export function trial(seed, wanted, folder) {
  const project = drawProject(seed, withNeeds(wanted), folder);
  const [{ world, values }] = project.states;
  const members = values.filter(([, value]) => value !== undefined).map(([name]) => name);
  return { folder, world, members, check: tryCheck(project), match: world.design && tryMatch(project) };
}
