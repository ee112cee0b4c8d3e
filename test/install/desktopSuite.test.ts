// How `npm run test:desktop` finds and starts VS Code, with stand-ins for it.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { executableOf, launchSuite } from '../../scripts/lib/desktopSuite.mjs';
import { readJson, scratch } from '../support/files';

test('on macOS the program is the one that the application names', () => {
  const contents = scratch({
    'Info.plist': '<dict>\n\t<key>CFBundleExecutable</key>\n\t<string>Code</string>\n</dict>',
  });
  const [old, recent] = ['Electron', 'Code'].map((name) => path.join(contents, 'MacOS', name));
  assert.equal(executableOf(old), recent);
  mkdirSync(path.dirname(old));
  writeFileSync(old, '');
  assert.equal(executableOf(old), old);
});

test('paths with spaces arrive whole, and a program that is missing is named', () => {
  // Node takes the first argument, which is the workspace, for its script.
  const folder = scratch({
    'my work.js': 'require("fs").writeFileSync(process.argv[1] + "on", JSON.stringify(process.argv.slice(2)))',
  });
  const places = { scratch: folder, workspace: path.join(folder, 'my work.js'), suite: path.join(folder, 'a & b.js') };
  launchSuite(process.execPath, places);
  assert.ok(readJson(path.join(folder, 'my work.json')).includes(`--extensionTestsPath=${places.suite}`));
  assert.throws(() => launchSuite(path.join(folder, 'Code'), places), /Code ENOENT/);
});
