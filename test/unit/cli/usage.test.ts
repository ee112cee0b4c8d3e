import assert from 'node:assert/strict';
import { test } from 'node:test';
import { commandLineIn, scratch } from '../../support/files';

const cwd = scratch({
  'cut.s2p': '# GHz S RI\n1 .1 0 .7 0 .7 0 .1 0\n2 .1 0 .7',
  'active.s2p': '# GHz S RI\n1 .6 0 .6 0 .6 0 .6 0',
  '=cmd.s2p': '! Port[1] = =1+1\n# GHz S RI\n1 .1 0 .7 0 .7 0 .1 0',
  're.csv': 'Freq [GHz],re(S11),re(S21)\n1,0.1,0.7',
  'im.csv': 'Freq [GHz],im(S11),im(S21)\n1,0,0',
});
const { run } = commandLineIn(cwd);

test('wrong usage ends with status 2 and a message, and help with 0', () => {
  const lines = [
    'analyze',
    'analyze absent.s2p',
    'analyze .',
    'analyze active.s2p --ports 1,1',
    'analyze active.s2p --ports 1,3',
    'analyze active.s2p --reference 0',
    'analyze active.s2p --format xml',
    'spacing --at x',
    'spacing --at 0.1,',
    'spacing --model mixed --elements 3',
    'nonsense',
  ];
  for (const line of lines) {
    const { status, stdout, stderr } = run(line);
    assert.deepEqual([status, stdout], [2, ''], line);
    assert.match(stderr, /^.*error: [^\n]+\n(?! +at )/, line);
  }
  assert.match(run('analyze --help').stdout, /capacityLoss +Channel capacity loss/);
});
