// The best evidence leads, and whatever assumes lossless antennas says so.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { requirementsOf } from '../../../src/analysis/metrics/requirement';
import { ECC } from '../../../src/analysis/metrics/correlation';
import { studyPatterns } from '../../../src/analysis/patterns/patternStudy';
import { judgeStudy } from '../../../src/analysis/verdicts/ofStudy';
import { unpaced } from '../../../src/common/pace';
import { PairPoint } from '../../../src/compute/pair/pairPoint';
import { parseEfficiency } from '../../../src/formats/efficiency';
import { readPattern } from '../../../src/formats/patterns';
import { explain } from '../../../src/report/explain';
import { pointTableAt } from '../../../src/report/pointTable';
import { describeBand } from '../../../src/report/verdicts';
import { parseBand } from '../../../src/setup/typed/bands';
import { NEEDS_PUBLIC, antcorr, fileInput, publicFile, sample, scratch, studyOf } from '../../support/files';
import { testsOfPanel } from '../../support/headlessPanel';
import { assertClose } from '../../support/numbers';

async function withPatterns(network, files, setup = {}) {
  const [first, second] = await Promise.all(files.map((file) => readPattern([fileInput(file)], unpaced)));
  return studyOf(network, readFileSync(network), {
    ...setup,
    patterns: await studyPatterns([first, second], {}, unpaced),
  });
}

// At point 45, 2.45 GHz, nec2c gives 0.0921 from S and 0.5115 from the fields.
const lossy = (setup?) =>
  withPatterns(
    sample('lossy-dipoles.s2p'),
    [1, 2].map((port) => sample(`lossy-dipoles-port${port}.out`)),
    setup,
  );
const at = (study, index) => explain(study, new PairPoint(study, index), 0.5);
const ecc = async (study, band, limit) =>
  (
    await judgeStudy(
      study,
      {
        pairs: [study.pair],
        band: parseBand(band),
        metrics: [ECC],
        requirements: requirementsOf({ limits: { ecc: limit } }),
      },
      unpaced,
    )
  )[0];

test('patterns lead at their frequency, then the range from efficiencies, then the lossless figure', async () => {
  const study = await lossy({ efficiency: parseEfficiency('90%', 'radiation') });
  assert.match(at(study, 45).headline, /^\|R₁₂\| 0\.511 · ECC 0\.262 from patterns$/);
  assert.match(at(study, 45).weaker, /^\|R₁₂\| 0\.0921 .* if lossless$/);
  assert.match(at(study, 45).sentence, /at this correlation, if lossless\.$/);
  assert.match(at(study, 46).headline, /^\|R₁₂\| 0\.\d+ to 0\.\d+ .* with loss$/);
  assert.match(at(study, 46).weaker, /if lossless$/);
  const { headline, weaker } = at(await lossy(), 46);
  assert.match(headline, /if lossless$/);
  assert.equal(weaker, undefined);
});

test('copied figures are in the same order', async () => {
  const study = await lossy();
  assert.deepEqual(pointTableAt(study, new PairPoint(study, 45), 0.5).rows.slice(0, 3), [
    ['Correlation, |R₁₂|, from patterns', '0.511'],
    ['Envelope correlation, ECC, from patterns', '0.262'],
    ['Correlation, |R₁₂|, if lossless', '0.0921'],
  ]);
});

test('patterns decide a band that they cover, and otherwise can only fail it or cast doubt', async () => {
  const study = await lossy();
  const outcome = async (band, limit) => {
    const { verdict, evidence, doubt, worst } = await ecc(study, band, limit);
    return [verdict, evidence, doubt, Number(worst.range[1].toFixed(3))];
  };
  assert.deepEqual(await outcome('2.45:2.45GHz', 0.3), ['pass', 'patterns', undefined, 0.262]);
  assert.deepEqual(await outcome('2.44:2.46GHz', 0.2), ['fail', 'patterns', undefined, 0.262]);
  assert.deepEqual(await outcome('2.44:2.46GHz', 0.3), ['cannot-tell', 'patterns', 'patterns-differ', 0.262]);
});

testsOfPanel()('a ranking goes by the best evidence of each file, and shows the weaker figure', async (panel) => {
  const patterns = { 1: 'lossy-dipoles-port1.out', 2: 'lossy-dipoles-port2.out' };
  const sources = [{ files: 'lossy-dipoles.s2p', patterns }];
  await panel.writeProject({ version: 1, bands: ['2.45:2.45GHz'], limits: { ecc: 0.5 }, sources });
  await panel.show('lossy-dipoles.s2p', 'close-dipoles.s2p');
  assert.deepEqual(panel.ranking, ['close-dipoles.s2p: pass if lossless', 'lossy-dipoles.s2p: pass']);
  const [{ evidence, losslessWorst }] = panel.scene.data.ranking[1].verdict.rows;
  assert.deepEqual([evidence, losslessWorst], ['from patterns', '0.0085 if lossless']);
});

test('a lossless pass gives the efficiency from which it is proven, and that efficiency proves it', () => {
  // |R₁₂| is 0.28, so the limit 0.25 is proven from 1.28/1.5.
  const cwd = scratch({ 'pair.s2p': '# GHz S RI\n1 .1 0 .7 0 .7 0 .1 0' });
  const check = (...flags) => antcorr(['check', 'pair.s2p', '--max-ecc', '0.25', ...flags], { cwd });
  assert.match(check().stdout, /pair\.s2p: pass if lossless[^]*pass if lossless +ECC[^]*at least 86 % efficient/);
  const [limit] = check('--format', 'json').json()[0].bands[0].limits;
  assert.equal(limit.evidence, 'lossless');
  assertClose(limit.provenFromEfficiency, 1.28 / 1.5);
  assert.match(check('--efficiency', '86%').stdout, /pair\.s2p: pass\n/);
  assert.equal(check('--efficiency', '85%').status, 1);
});

test('a measured handset fails by its chamber data where the S-parameters pass', NEEDS_PUBLIC, async () => {
  const file = (name) => publicFile('patterns', 'Denhart+uniProject9-10', name);
  const study = await withPatterns(
    file('henrik-top-0.3-pF.s2p'),
    ['henrik-0.3--LB-Top-H.trx', 'henrik-side--LB-Side-H.trx'].map(file),
  );
  const failed = await ecc(study, '760:800MHz', 0.4);
  assert.deepEqual([failed.verdict, failed.evidence], ['fail', 'patterns']);
  assert.ok(failed.losslessWorst[1] < 0.4);
  const summary = describeBand('', [await ecc(study, '760:800MHz', 0.99)], false);
  assert.deepEqual(
    [summary.verdict, summary.notes[0]],
    ['cannot-tell', 'The patterns are too coarse to prove a pass.'],
  );
});
