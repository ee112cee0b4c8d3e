// The manual names everything that is public.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { FIGURE_NAMES } from '../../src/charts/figures';
import { POINT_KEYS } from '../../src/report/analysis/columns';
import { antcorr, fromRoot, readJson } from '../support/files';

const missingFrom = (page, names) => {
  const text = readFileSync(fromRoot('docs', page), 'utf8');
  assert.ok(names.length > 0);
  return [...new Set(names)].filter((name) => !new RegExp(`\`${name}[\` ]`).test(text));
};

test('every problem code is listed', () => {
  const files = readdirSync(fromRoot('src'), { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.ts'),
  );
  const source = files.map((file) => readFileSync(fromRoot('src', file), 'utf8')).join('\n');
  const codes = [...source.matchAll(/\b(?:Refusal|refuse|error|warning|info|told)\(\s*'([a-z-]+)'/g)].map(
    ([, code]) => code,
  );
  assert.deepEqual(missingFrom('problems.md', codes), []);
});

test('every command, setting, flag and figure is described', () => {
  const { commands, configuration } = readJson(fromRoot('package.json')).contributes;
  const names = [...commands.map(({ command }) => command), ...Object.keys(configuration.properties)];
  assert.deepEqual(
    missingFrom(
      'editor.md',
      names.map((name) => name.replace('antennaCorrelation.', '')),
    ),
    [],
  );
  const help = ['analyze', 'spacing', 'patterns', 'check', 'match', 'convert', 'summary', 'plot', 'report']
    .map((command) => antcorr([command, '--help']).stdout)
    .join('\n');
  assert.deepEqual(missingFrom('command-line.md', help.match(/(?<=^ {2})--[a-z-]+/gm)), []);
  assert.deepEqual(missingFrom('theory.md', POINT_KEYS), []);
  assert.deepEqual(missingFrom('figures.md', FIGURE_NAMES), []);
});
