import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isBinary, pathOf, sourceName } from '../../../src/editor/sources/sources';

test('a source is named by its decoded path, whatever the scheme, server or query', () => {
  for (const [uri, path, name] of [
    ['file:///c%3A/rev%20%232%2050%2525%3F.s2p', '/c:/rev #2 50%25?.s2p', 'rev #2 50%25?.s2p'],
    ['vscode-remote://ssh-remote%2Blab/data/a.s2p', '/data/a.s2p', 'a.s2p'],
    ['git:/data/a.s2p?%7B%22ref%22%3A%22HEAD%22%7D', '/data/a.s2p', 'a.s2p (committed)'],
    ['vscode-notebook-cell:/data/a.ipynb#W0sZmlsZQ%3D%3D', '/data/a.ipynb', 'a.ipynb'],
    ['untitled:Untitled-1', 'Untitled-1', 'Untitled-1'],
  ])
    assert.deepEqual([pathOf(uri), sourceName({ kind: 'file', uri })], [path, name]);
  assert.ok(isBinary('git:/data/a.npz?HEAD') && !isBinary('file:///a.npz/b.csv'));
});
