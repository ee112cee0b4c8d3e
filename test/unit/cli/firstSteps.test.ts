// What someone who has read only the README is likely to type.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { commandLineIn, scratch } from '../../support/files';

const rows = [1550, 1560, 1570, 1580, 1590, 1600, 1610].map((megahertz) => `${megahertz} 0.3 -0.4`);
const { run } = commandLineIn(scratch({ 'gps.s1p': ['# MHz S RI R 50', ...rows].join('\n') }));

test('a file without a command is told where the command goes', () => {
  const { status, stderr } = run('gps.s1p');
  assert.equal(status, 2);
  assert.match(stderr, /antcorr analyze gps\.s1p/);
});

test('a band of an unknown name is refused with the names that are known', () => {
  assert.match(run('match gps.s1p --band GPS').stderr, /“GPS” is not a band.*GNSS L1/);
});

test('a match without a band says that it is for the whole sweep', () => {
  assert.match(run('match gps.s1p --max-parts 1').stderr, /whole sweep.*--band/);
  assert.doesNotMatch(run('match gps.s1p --max-parts 1 --band L1').stderr, /whole sweep/);
});
