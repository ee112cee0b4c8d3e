import assert from 'node:assert/strict';
import { test } from 'node:test';
import { antcorr, sample } from '../../support/files';

const match = (...args) =>
  antcorr(['match', sample('close-dipoles.s2p'), '--band', '2.4GHz:2.48GHz', '--max-parts', '1', ...args]);

test('a flag that limits a pair is refused for one antenna, as by check', () => {
  for (const limit of [
    ['--max-ecc', '0.01'],
    ['--max-coupling', '-90'],
  ]) {
    const { status, stderr } = match('--ports', '1', '--max-reflection', '-1', ...limit);
    assert.equal(status, 2);
    assert.match(stderr, /single-port/);
  }
});

test('a trace in a list of parts is not dropped for a footprint that has none', () => {
  const list = 'line 1: 200 ps, shunt 1: 1 pF';
  assert.match(match('--footprint', 'pi', '--fitted', list).stderr, /do not fit the footprint/);
  const [{ chosen }] = match('--footprint', 'pi', '--design', list, '--format', 'json').json();
  assert.deepEqual(chosen.pads, list.split(', '));
});

test('no design passes beside a requirement that it misses', () => {
  const args = ['--design', 'series 1: 1 nH', '--max-reflection', '-0.1', '--format', 'json'];
  assert.equal(match(...args).json()[0].chosen.verdict, 'pass');
  assert.notEqual(match(...args, '--max', 'vswr=1.01').json()[0].chosen.verdict, 'pass');
});
