// This runs first, before any other test has given the extension something to read.
import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { name, publisher } from '../../package.json';
import { test } from './harness';

test('activation loads a small part of the code alone', async () => {
  const dist = path.join(vscode.extensions.getExtension(`${publisher}.${name}`).extensionPath, 'dist');
  const loaded = Object.keys(require.cache).filter((file) => path.relative(dist, path.dirname(file)) === '');
  assert.ok(loaded.some((file) => path.basename(file) === 'extension.js'));
  // It is under 90 kB, and the reader of Touchstone alone would add more than 50.
  const bytes = loaded.reduce((sum, file) => sum + statSync(file).size, 0);
  assert.ok(bytes < 100_000, `${bytes} bytes in ${loaded.map((file) => path.basename(file)).join(', ')}`);
});
