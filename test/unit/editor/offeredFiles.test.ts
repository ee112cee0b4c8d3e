import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FILE_KINDS, offeredFiles } from '../../../src/editor/commands/offeredFiles';

const listing = (namesIn) => async (folder) =>
  namesIn(folder).map((name) => ({ name, path: `${folder}/${name}`, isFolder: !name.slice(1).includes('.') }));

test('the first folder comes first, each file once, and the files of tools not at all', async () => {
  const tree = {
    w: ['run10.s2p', 'run2.S2P', 'antcorr.json', '._a.s2p', 'photo.png', 'node_modules', '.git', 'near', 'far'],
    'w/near': ['a.csv', 'port1.ffs'],
    'w/far': ['b.s4p'],
  };
  const offered = (kind) =>
    offeredFiles(
      ['w/near', 'w', 'w'],
      kind,
      listing((folder) => tree[folder] ?? ['hidden.csv']),
    );
  assert.deepEqual(await offered(FILE_KINDS.networks), {
    paths: ['w/near/a.csv', 'w/run2.S2P', 'w/run10.s2p', 'w/far/b.s4p'],
    isComplete: true,
  });
  assert.deepEqual((await offered(FILE_KINDS.patterns)).paths, ['w/near/a.csv', 'w/near/port1.ffs']);
});

test('a workspace without end is listed in part, and that is said', async () => {
  const { paths, isComplete } = await offeredFiles(
    ['w'],
    FILE_KINDS.networks,
    listing(() => ['a', 'b', 'x.s2p']),
  );
  assert.deepEqual([paths[0], isComplete], ['w/x.s2p', false]);
});
