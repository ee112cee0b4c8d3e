// Hunts false passes where members of a setup meet. Projects are drawn until every two members that can change a verdict
// have met in one that got a verdict. HUNT_ROUNDS runs it longer, ANTCORR names another build, and HUNT_FOLDER keeps the projects.
import assert from 'node:assert/strict';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { MEMBERS } from '../../src/setup/members';
import { scratch } from '../support/files';
import { dice } from './draw';
import { GENERATORS, REFUSED } from './generators';
import { trial, withNeeds } from './trial';

const NAMES = Object.keys(GENERATORS);
const FOLDER = process.env.HUNT_FOLDER ?? scratch();

/** A project may be refused for what its dice gave it, so a pair has several chances. */
const ATTEMPTS = 4;

/** A product that refuses everything fails within these many projects. */
const MAX_TRIALS = 90;

/** Members that are easily confused, each time by themselves, where nothing else can withhold the pass. */
const DELICATE = [
  ['together'],
  ['fitted', 'totalEfficiency', 'limits.ecc'],
  ['fitted', 'patterns', 'samePhaseReference', 'limits.ecc'],
  ['feed', 'samePhaseReference', 'limits.ecc'],
  ['requirements', 'fitted', 'totalEfficiency'],
  ['requirements', 'design', 'efficiency'],
  ['radio', 'ports', 'limits.reflectionDb'],
];

const pairsOf = (names) => names.flatMap((a) => names.filter((b) => a < b).map((b) => `${a} with ${b}`));
const isRefused = (names) => REFUSED.some(({ members }) => members.every((name) => names.includes(name)));
const isOfDesign = (name) => withNeeds([name]).includes('design');

/** Two members have not met where a third one's ranges could hide what they do. */
function meetingsIn(names) {
  const widening = names.filter((name) => GENERATORS[name].widens);
  return pairsOf(names).filter(
    (pair) => widening.length === 0 || pair.split(' with ').some((name) => widening.includes(name)),
  );
}

/** Adds the members that bring the most pairs which have not met. Few members give more passes, and many give more pairs. */
function grown(names, unmet, size, { between }) {
  if (names.length >= size) return names;
  const best = NAMES.filter((name) => !names.includes(name))
    .map((name) => withNeeds([...names, name]))
    .filter((more) => !isRefused(more) && more.every((name) => names.includes(name) || !GENERATORS[name].widens))
    .map((more) => ({
      more,
      worth: meetingsIn(more).filter((pair) => unmet.has(pair)).length / more.length + between(0, 0.3),
    }))
    .sort((a, b) => b.worth - a.worth)
    .at(0);
  return best ? grown(best.more, unmet, size, { between }) : names;
}

/** The members of a trial that had a part in a verdict for which `holds` is true. */
const membersIn = ({ members, check, match }, holds) =>
  holds(match?.verdict) ? members : holds(check.verdict) ? members.filter((name) => !isOfDesign(name)) : [];

function hunt(round) {
  const die = dice(round);
  const unmet = new Set(pairsOf(NAMES).filter((pair) => !isRefused(withNeeds(pair.split(' with ')))));
  const order = [...unmet].map((pair) => [die.between(0, 1), pair]).sort(([a], [b]) => a - b);
  const trials = [];
  const attempt = (names) => {
    if (trials.length >= MAX_TRIALS) return;
    const seed = 1000 * round + trials.length;
    trials.push(trial(seed, names, path.join(FOLDER, String(seed))));
    for (const pair of meetingsIn(membersIn(trials.at(-1), Boolean))) unmet.delete(pair);
  };
  for (const names of [...DELICATE, ...DELICATE]) attempt(names);
  for (const [, pair] of order)
    for (let count = 0; count < ATTEMPTS && unmet.has(pair); count++) {
      // A board takes long to fit, so a build meets many members at once.
      const size = pair.includes('build') ? 18 : die.pick([9, 12, 15]);
      attempt(grown(withNeeds(pair.split(' with ')), unmet, count < 2 ? size : 0, die));
    }
  const isPassed = (name) => trials.some((each) => membersIn(each, (verdict) => verdict === 'pass').includes(name));
  for (const name of NAMES) for (let count = 0; count < ATTEMPTS && !isPassed(name); count++) attempt([name]);
  return { trials, unmet: [...unmet], unpassed: NAMES.filter((name) => !isPassed(name)) };
}

test('each member that can change a verdict has a generator', () => {
  const lacking = MEMBERS.filter(({ name, affectsVerdict }) => affectsVerdict && !NAMES.includes(name));
  assert.deepEqual(
    lacking.map(({ name }) => name),
    [],
  );
});

for (const [k, { members, words }] of REFUSED.entries())
  test(`${members.join(' with ')} is refused by name`, () => {
    const { check, match = check } = trial(k, members, path.join(FOLDER, `refused-${k}`));
    assert.notEqual(match.verdict, 'pass');
    assert.match(match.stderr, words);
  });

for (let round = 1; round <= Number(process.env.HUNT_ROUNDS ?? 1); round++)
  describe(`round ${round}`, () => {
    let found;
    before(() => void (found = hunt(round)));
    const answers = (command) => found.trials.flatMap((each) => (each[command] ? { ...each, ...each[command] } : []));
    const listed = (command, what) =>
      answers(command).flatMap((each) =>
        each[what].slice(0, 1).map((text) => `${each.folder} (${each.members.join(', ')}): ${text}`),
      );

    for (const command of ['check', 'match']) {
      test(`every pass of ${command} is true`, () => {
        assert.deepEqual(listed(command, 'faults'), []);
        for (const { stderr } of answers(command)) assert.doesNotMatch(stderr, /^\s+at /m);
      });

      test(`${command} passes much of what clearly meets its limits`, (t) => {
        const passes = answers(command).filter(({ verdict }) => verdict === 'pass');
        t.diagnostic(`${passes.length} passes in ${answers(command).length} projects`);
        assert.ok(passes.length >= answers(command).length / 3);
      });
    }

    test('every figure and range of a design holds the truth', () => assert.deepEqual(listed('match', 'misses'), []));
    test('every two members meet in a verdict', () => assert.deepEqual(found.unmet, []));
    test('every member has a part in a pass', () => assert.deepEqual(found.unpassed, []));
  });
