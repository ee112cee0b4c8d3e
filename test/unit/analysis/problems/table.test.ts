import assert from 'node:assert/strict';
import { test } from 'node:test';
import { doubtFrom } from '../../../../src/analysis/problems/table';
import { error, info, warning } from '../../../../src/common/problem';

const PLAIN = { isOfCorrelation: false, isRenormalised: false, hasFixture: false, isDesign: false };

test('a code that the table lacks withholds every pass, however mild it is', () => {
  assert.equal(doubtFrom([info('never-seen', '')], PLAIN), 'doubtful-data');
  assert.equal(doubtFrom([warning('magnitudes-only', '')], PLAIN), 'doubtful-data');
  assert.equal(doubtFrom([error('assumed-unit', '')], PLAIN), 'incomplete-file');
});

test('a problem withholds only the verdicts that it bears on', () => {
  const radians = [warning('likely-radians', '')];
  assert.deepEqual(
    [PLAIN, { ...PLAIN, isOfCorrelation: true }, { ...PLAIN, isDesign: true }].map((each) => doubtFrom(radians, each)),
    [undefined, 'likely-misread', 'likely-misread'],
  );
  const above = [{ ...warning('feed-too-narrow', ''), spanHz: [5, 6] }];
  assert.deepEqual(
    [4, 5].map((toHz) => doubtFrom(above, { ...PLAIN, bands: [{ fromHz: 1, toHz }] })),
    [undefined, 'doubtful-data'],
  );
});
