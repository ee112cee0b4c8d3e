import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bandFromSetting, parseBand } from '../../../src/setup/typed/bands';

test('a band is a preset, two edges, or an object in the settings', () => {
  assert.deepEqual(parseBand('n78'), { name: '5G n78', fromHz: 3.3e9, toHz: 3.8e9 });
  assert.deepEqual(bandFromSetting({ name: 'ISM', from: '902 MHz', to: 928e6 }), {
    name: 'ISM',
    fromHz: 902e6,
    toHz: 928e6,
  });
  for (const item of ['n999', null, { from: 1 }, { from: 'low', to: 'high' }])
    assert.throws(() => bandFromSetting(item), /band|frequency/);
});
