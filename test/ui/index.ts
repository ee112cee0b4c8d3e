// Runs all the files of this folder in one process, so that they share a browser, a server and a window.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe } from 'node:test';
import '../support/sharedWindow';

const load = createRequire(__filename);

for (const file of readdirSync(__dirname).filter((name) => name.endsWith('.test.ts')))
  describe(file, () => void load(`./${file}`));
