// The goals that only real VS Code can show. Run through tsx, since it drives the workbench as the tests do.
/* global KeyboardEvent, requestAnimationFrame, MutationObserver, window */
import { copyFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fromRoot } from '../lib/run.mjs';
import { touchstone } from './inputs.mjs';
import { median, ms, report, timed } from './measure.mjs';

const require = createRequire(import.meta.url);
const { eventually } = require('../../test/support/eventually.ts');
const { openWorkbench, shows } = require('../../test/support/workbench.ts');

const DEBOUNCE_MS = 150;
let probeFolder;

function prepare({ folder, profile }) {
  copyFileSync(touchstone({ points: 100_001 }), path.join(folder, 'long.s2p'));
  copyFileSync(touchstone({ points: 1_000_001 }), path.join(folder, 'huge.s2p'));
  copyFileSync(touchstone({ ports: 64, points: 201 }), path.join(folder, 'wide.s64p'));
  copyFileSync(touchstone({ ports: 256, points: 11 }), path.join(folder, 'widest.s256p'));
  probeFolder = path.join(profile, 'extensions', 'bench.probe-1.0.0');
  mkdirSync(probeFolder, { recursive: true });
  copyFileSync(fromRoot('scripts', 'bench', 'probe.cjs'), path.join(probeFolder, 'probe.cjs'));
  const manifest = {
    name: 'probe',
    publisher: 'bench',
    version: '1.0.0',
    engines: { vscode: '^1.100.0' },
    main: 'probe.cjs',
    activationEvents: ['*'],
  };
  writeFileSync(path.join(probeFolder, 'package.json'), JSON.stringify(manifest));
}

async function probe(...request) {
  const file = (name) => path.join(probeFolder, name);
  rmSync(file('answer.json'), { force: true });
  writeFileSync(file('request.part'), JSON.stringify(request));
  renameSync(file('request.part'), file('request.json'));
  const { value, stack } = await eventually(() => JSON.parse(readFileSync(file('answer.json'), 'utf8')));
  if (stack) throw new Error(stack);
  return value;
}

async function repeat(times, measure) {
  const values = [];
  for (let run = 0; run < times; run++) values.push(await measure(run));
  return values;
}

/** Waits until the machine is nearly idle, since VS Code's own start-up and colouring would be measured too. */
async function settle() {
  const idle = () => cpus().reduce((sum, { times }) => sum + times.idle, 0) / cpus().length;
  for (let seconds = 0; seconds < 90; seconds++) {
    const before = idle();
    await setTimeout(1000);
    if (idle() - before > 850) return;
  }
}

/** As VS Code reports it. For Markdown its figure includes the built-in extensions that start at the same time. */
async function activation(code) {
  const times = await repeat(5, async () => {
    await code.command('View: Close All Editors');
    await code.reload();
    await code.explorerItem('script.py').waitFor();
    await settle();
    await code.open('script.py');
    await settle();
    await code.command('Developer: Show Running Extensions');
    const time = code.page
      .locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Antenna Correlation' })
      .locator('.activation-time');
    return Number(/(\d+)ms/.exec(await time.innerText())[1]);
  });
  const hasMathjs = await probe('hasMathjs');
  report(
    'Activation by a Python file (goal: under 30 ms, no mathjs)',
    `${ms(median(times))}, mathjs ${hasMathjs ? 'loaded' : 'not loaded'}`,
    median(times) < 30 && !hasMathjs,
  );
  await code.command('View: Close All Editors');
}

/** Nudges a control once a frame, and reports the script time of the frames that the panel draws. */
async function frames(work, control) {
  await settle();
  const times = await control.evaluate(async (input) => {
    const [times, own] = [new Map(), requestAnimationFrame];
    const pause = () => new Promise((resolve) => own(() => own(resolve)));
    window.requestAnimationFrame = (callback) =>
      own((now) => {
        const start = performance.now();
        callback(now);
        times.set(now, (times.get(now) ?? 0) + performance.now() - start);
      });
    for (let step = 0; step <= 90; step++) {
      if (input.type === 'range') {
        input.value = Number(input.min) + ((input.max - input.min) * step) / 90;
        input.dispatchEvent(new Event('input'));
      } else
        input.dispatchEvent(
          new KeyboardEvent('keydown', { key: step % 10 < 5 ? 'ArrowUp' : 'ArrowDown', bubbles: true, composed: true }),
        );
      await pause();
    }
    window.requestAnimationFrame = own;
    return [...times.values()].sort((a, b) => a - b);
  });
  const slow = times[Math.floor(0.95 * times.length)];
  report(`${work} (goal: under 16 ms a frame)`, `${ms(median(times))}; 95 % under ${ms(slow)}`, slow < 16);
}

const drag = (code, work, label) => frames(work, code.panel.getByRole('slider', { name: label, exact: true }));

async function delayDrag(code) {
  await code.view('Smith');
  await code.panel.locator('.assumptions > summary').click();
  await code.choose('De-embedding at port 1', 'Port extension, by loss and delay');
  await drag(code, 'Delay drag at 100,001 points, Smith view', 'Delay 1');
  await code.choose('De-embedding at port 1', 'None');
  await code.panel.locator('.assumptions > summary').click();
  await code.view('Frequency');
}

async function matching(code) {
  await code.open('close-dipoles.s2p');
  await code.command('Antenna Correlation: Show Plots');
  await shows(code.panel.locator('h1'), /close-dipoles/);
  await code.view('Match');
  await probe('hover', ['close-dipoles.s2p', 30]);
  await settle();
  await probe('longestTask');
  const first = await code.panel
    .getByRole('button', { name: /^Match Wi-Fi/ })
    .first()
    .evaluate((button) => {
      const [start, designs] = [performance.now(), button.ownerDocument.querySelector('.designs')];
      button.click();
      return new Promise((resolve) =>
        new MutationObserver(() => designs.textContent && resolve(performance.now() - start)).observe(designs, {
          childList: true,
        }),
      );
    });
  const [hovers, trips] = [[], []];
  do {
    hovers.push(await probe('hover', ['close-dipoles.s2p', 40 + (hovers.length % 20)]));
    trips.push(await probe('trip'));
  } while (await code.panel.locator('.search').isVisible());
  const hover = median(hovers);
  report('First designs in the panel (goal: within 300 ms)', ms(first), first < 300);
  await code.panel.locator('.search').waitFor({ state: 'hidden' });
  report(
    'A hover meanwhile (goal: under 50 ms), and the longest task',
    `${ms(hover)} of ${hovers.length}, ${ms(await probe('longestTask'))}; a bare trip to the workbench ${ms(median(trips))}`,
    hover < 50,
  );
  await frames('Stepping the value of a part', code.panel.getByRole('textbox', { name: 'L1' }));
  await code.choose('Band', 'Whole sweep');
  await code.view('Limit');
}

async function edits(code) {
  await code.goTo(50_000);
  await shows(code.panel.locator('.readout'), /3\.4999 GHz/);
  await probe('longestTask');
  const times = await repeat(9, async (run) => {
    await code.page.keyboard.press('Home');
    await code.page.keyboard.press('Shift+End');
    const redrawn = code.panel.locator('.readout .answer').evaluate((answer) => {
      const before = answer.textContent;
      return new Promise((resolve) =>
        new MutationObserver(() => answer.textContent !== before && resolve(Date.now())).observe(answer, {
          childList: true,
        }),
      );
    });
    await settle();
    await code.page.keyboard.insertText(`3499900000 .1 0 .${run % 2 ? 7 : 5} 0 .${run % 2 ? 7 : 5} 0 .1 0`);
    return (await redrawn) - (await probe('lastEdit')) - DEBOUNCE_MS;
  });
  report('An edit at 100,001 points (goal: within 300 ms of the debounce)', ms(median(times)), median(times) < 300);
  const longest = await probe('longestTask');
  report('Longest task meanwhile (goal: under 100 ms)', ms(longest), longest < 100);
  await code.command('File: Revert File');
}

const code = await openWorkbench({
  prepare,
  settings: {
    'workbench.editorLargeFileConfirmation': 1024,
    // This built-in extension copies the whole text after every edit, and would be the longest task.
    'merge-conflict.codeLens.enabled': false,
    'merge-conflict.decorators.enabled': false,
  },
  files: { 'script.py': 's11 = load()\nS = [[1, 2], [3, 4]]\n' },
});
try {
  console.log('\nIn VS Code');
  await activation(code);
  const idle = await probe('arrayMegabytes');

  await code.open('long.s2p');
  await code.page.locator('.view-line', { hasText: '1000000000' }).waitFor();
  await code.command('Antenna Correlation: Show Plots');
  await code.view('Frequency');
  await code.figure('terms').waitFor();
  await settle();
  const [onRecord, beyond] = [
    median(await repeat(15, (run) => probe('hover', ['long.s2p', 6000 * run + 1]))),
    median(await repeat(15, () => probe('hover', ['long.s2p', 100_002]))),
  ];
  report(
    'A hover at 100,001 points, with the trip through the workbench',
    `${ms(onRecord)}; an empty line takes ${ms(beyond)}`,
  );
  await drag(code, 'Cursor drag at 100,001 points', 'Cursor');
  await edits(code);
  const open = await probe('arrayMegabytes');
  await code.command('View: Close Editor');
  await settle();
  const closed = await probe('arrayMegabytes');
  report(
    'Array memory with that file open, and after closing it',
    `${(open - idle).toFixed(0)} MB, ${Math.max(0, closed - idle).toFixed(0)} MB`,
    closed - idle < 2,
  );

  await code.open('long.s2p');
  await shows(code.panel.locator('h1'), /long\.s2p/);
  await delayDrag(code);
  await code.command('View: Focus First Editor Group');
  await code.command('View: Close Editor');
  await matching(code);

  await code.explorerMenu(['wide.s64p'], 'Show Plots');
  await code.view('Array');
  await shows(code.panel.locator('.legend'), /Best\s+\d/);
  await drag(code, 'Cursor drag at 64 ports, Array view', 'Cursor');
  await code.explorerMenu(['widest.s256p'], 'Show Plots');
  await shows(code.panel.locator('header'), /256 ports/);
  await drag(code, 'Cursor drag at 256 ports, Array view', 'Cursor');
  await code.view('Spacing');
  for (const label of ['Beam width', 'Asymmetry', 'Range', 'Elements']) await drag(code, `${label} slider`, label);

  await code.view('Limit');
  await probe('longestTask');
  const time = await timed(async () => {
    await code.explorerMenu(['huge.s2p'], 'Show Plots');
    await shows(code.panel.locator('header'), /1,000,001 points/);
  });
  report('Show Plots on 135 MB, from disk', `${ms(time)}; longest task ${ms(await probe('longestTask'))}`);
} finally {
  await code.close();
}
