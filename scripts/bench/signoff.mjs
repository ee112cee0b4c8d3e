// Many units against many requirements, a tuner, and the Testing view. Run through tsx, since it loads the editor's code.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fromRoot } from '../lib/run.mjs';
import { median, ms, report } from './measure.mjs';
import { antcorr } from './race.mjs';

const require = createRequire(import.meta.url);
const { ProjectCheck } = require('../../src/editor/testing/projectCheck.ts');
const { DiskHost } = require('../../test/support/diskHost.ts');

/** Two coupled antennas from 600 MHz to 2.8 GHz, which resonate with this frequency and Q. */
function pair(resonanceHz, q) {
  const records = Array.from({ length: 1001 }, (_, point) => {
    const hertz = 600e6 + 2.2e6 * point;
    const x = q * (hertz / resonanceHz - resonanceHz / hertz);
    const reflection = [(0.02 + 0.9 * x * x) / (1 + x * x), (0.88 * x) / (1 + x * x)];
    const coupling = [-0.08 / (1 + x * x), (0.08 * x) / (1 + x * x)];
    const terms = [reflection, coupling, coupling, reflection.map((each) => 0.98 * each)];
    return [hertz, ...terms.flat().map((each) => each.toExponential(9))].join(' ');
  });
  return `# Hz S RI R 50\n${records.join('\n')}\n`;
}

function folderOf(name, count, contentOf) {
  const folder = fromRoot('.cache', 'bench', name);
  mkdirSync(folder, { recursive: true });
  for (let k = 0; k < count; k++) {
    const file = path.join(folder, `${k}.s2p`);
    if (!existsSync(file)) writeFileSync(file, contentOf(k));
  }
  return folder;
}

const writeProject = (folder, project) => writeFileSync(path.join(folder, 'antcorr.json'), JSON.stringify(project));

const TELL_CPU = `data:text/javascript,process.on('exit',()=>{const t=process.cpuUsage();console.error('cpu',t.user+t.system)})`;

/** The median CPU time of `check` on each project. They take turns. */
function cpuTimesOf(folder, projects) {
  const [program, ...args] = antcorr('check');
  const rounds = Array.from({ length: 3 }, () =>
    projects.map((project) => {
      writeProject(folder, project);
      const options = { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 };
      const { status, stderr } = spawnSync(program, ['--import', TELL_CPU, ...args], options);
      if (status !== 0 && status !== 1) throw new Error(stderr);
      return Number(/cpu (\d+)/.exec(stderr)[1]) / 1000;
    }),
  );
  return projects.map((_, k) => median(rounds.map((round) => round[k])));
}

function compared(work, [ours, plain], most) {
  report(work, `${ms(ours)}; check ${ms(plain)}, ${(ours / plain).toFixed(2)} times`, ours <= most * plain);
}

/** The longest task is in CPU time, between two turns of the event loop. */
async function afterChange(work, folder) {
  const host = new DiskHost(folder);
  let [read, shown] = [[], undefined];
  const load = (uri) => (read.push(uri), host.files.load(uri));
  const workspace = { files: { ...host.files, load }, disk: host.projects.disk, projects: host.projects };
  const check = new ProjectCheck(host.uri('antcorr.json'), workspace, { show: async () => shown?.() }, 0);
  await check.update();
  read = [];
  const cpuMs = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
  const start = cpuMs();
  let [last, lastWall, longest] = [start, performance.now(), 0];
  // Other threads add to the CPU time, and other processes to the time on the clock. The lesser is closer.
  const tick = () => {
    longest = Math.max(longest, Math.min(cpuMs() - last, performance.now() - lastWall));
    [last, lastWall] = [cpuMs(), performance.now()];
  };
  const timer = setInterval(tick);
  await new Promise((resolve) => ((shown = resolve), check.touched(host.uri('7.s2p'), false)));
  tick();
  clearInterval(timer);
  report(
    work,
    `${ms(cpuMs() - start)}, ${read.length} read; longest task ${ms(longest)}`,
    read.length === 1 && longest < 50,
  );
}

const bands = ['LTE B12', 'LTE B20', 'LTE B8', 'LTE B3', 'LTE B1', 'LTE B7'];
const [low, high] = [bands.slice(0, 3), bands.slice(3)];
const sources = [{ files: '*.s2p', efficiency: '70%, 60%' }];
const requirements = [
  { metric: 'vswr', max: 3, ports: [1] },
  { metric: 'vswr', max: 4, ports: [2] },
  { metric: 'return-loss', min: '6 dB', bands: high },
  { metric: 'isolation', min: '10 dB', bands: low },
  { metric: 'isolation', min: '15 dB', bands: high },
  { metric: 'ecc', max: 0.5, bands: low },
  { metric: 'ecc', max: 0.3, bands: high },
  { metric: 'efficiency', min: '40%', bands: low, ports: [1] },
  { metric: 'efficiency', min: '50%', bands: high, ports: [1] },
  { metric: 'efficiency', min: '25%', bands: low, ports: [2] },
  { metric: 'efficiency', min: '35%', bands: high, ports: [2] },
  { metric: 'radiation-efficiency', min: '50%' },
];

console.log('\nSigning off, in CPU time');
const units = folderOf('units', 200, (k) => pair(1.3e9 + 1e6 * k, 0.35));
const [one, many] = cpuTimesOf(units, [
  { bands, limits: { ecc: 0.5 }, sources },
  { bands, requirements, sources },
]);
compared('200 units, 12 requirements in 6 bands (goal: 1.3 times one limit)', [many, one], 1.3);
await afterChange('The Testing view after one changes (goal: 1 read, under 50 ms)', units);

const states = folderOf('states', 256, (k) => pair(650e6 * 1.0057 ** k, 12));
const required = { bands, requirements: [{ metric: 'vswr', max: 2 }] };
const [each, tuned] = cpuTimesOf(states, [
  { ...required, sources: [{ files: '*.s2p' }] },
  { ...required, sources: [{ files: '*.s2p', tuner: '10MHz' }] },
]);
compared('A tuner of 256 states in channels of 10 MHz (goal: twice check)', [tuned, each], 2);
await afterChange('The Testing view after one state changes (the same goal)', states);
