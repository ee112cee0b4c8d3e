import assert from 'node:assert/strict';
import { test } from 'node:test';
import { writeWhole } from '../../../src/editor/host/wholeWrite';

const FILE = 'mem://host/folder/report.html?ref=a/b';
const fault = (code) => Promise.reject(Object.assign(new Error(code), { code }));

/** It takes `room` bytes of each file, and drops the rest without a word. */
function diskWith({ room = Infinity, canRename = true, canCreate = true, failure = '' }) {
  const files = new Map([[FILE, Buffer.from('old')]]);
  const disk = {
    read: async (uri) => files.get(uri),
    async write(uri, bytes) {
      assert.match(uri, /^mem:\/\/host\/folder\/[^/]+\?ref=a\/b$/);
      if (!canCreate && !files.has(uri)) return fault('NoPermissions');
      files.set(uri, bytes.subarray(0, failure ? 0 : room));
      if (failure) return fault(failure);
    },
    sizeOf: async (uri) => files.get(uri).length,
    rename: async (from, to) => (canRename ? files.set(to, files.get(from)) && files.delete(from) : fault('Unknown')),
    remove: async (uri) => files.delete(uri),
  };
  return { write: () => writeWhole(disk, FILE, Buffer.from('newer')), contents: () => [...files.values()].map(String) };
}

const KINDS = [{}, { canRename: false }, { canCreate: false }];

test('a file is replaced and nothing else is left, also where it cannot be done by renaming', async () => {
  for (const kind of KINDS) {
    const { write, contents } = diskWith(kind);
    await write();
    assert.deepEqual(contents(), ['newer']);
  }
});

test('a write that fails or falls short is refused, and leaves the earlier file', async () => {
  for (const kind of [...KINDS.map((each) => ({ ...each, room: 4 })), { failure: 'ENOSPC' }]) {
    const { write, contents } = diskWith(kind);
    await assert.rejects(write(), /report\.html cannot be written: (only a part|ENOSPC)/);
    assert.deepEqual(contents(), ['old']);
  }
});
