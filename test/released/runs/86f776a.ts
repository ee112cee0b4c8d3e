// The command lines that are pinned as 86f776a answered them.
const SAMPLES = '../../../../media/samples';
const NEC = `${SAMPLES}/lossy-dipoles-port1.out ${SAMPLES}/lossy-dipoles-port2.out`;
const ALL_LIMITS = '--max-ecc 0.1 --max-reflection -8 --max-coupling -6';

const withResults = [
  ...['close-dipoles', 'ground-monopoles', 'unequal-dipoles'].map((name) => `analyze ${SAMPLES}/${name}.s2p`),
  `analyze ${SAMPLES}/lossy-dipoles.s2p --efficiency 59.1%,47.7%`,
  `analyze ${SAMPLES}/four-dipoles.s4p --ports 2,4`,
  'analyze pair.s2p --reference 75 --phase 40',
  'analyze pair.s2p --total-efficiency -2.2dB',
  'analyze pair.s2p --efficiency efficiency.txt',
  'analyze decibels.s2p impedance.s2p admittance.s2p version2.s2p no-options.s2p',
  'analyze one-path.s2p not-passive.s2p amplifier.s2p unordered.s2p',
  'analyze one-path.s2p half.csv --assume-symmetric',
  'analyze row.txt --port-count 3 --assume-symmetric --ports 3,2',
  'analyze polar.csv magnitudes.csv half.csv variations.csv pair.cti',
  'analyze --join real.csv imaginary.csv',
  'analyze notes.md matrix.py matrix.m',
  'analyze - < notes.md',
  'analyze cut-short.s2p decibels.s2p',
  `check ${SAMPLES}/four-dipoles.s4p --band Bluetooth --band 2.44GHz:2.46GHz ${ALL_LIMITS}`,
  `check ${SAMPLES}/lossy-dipoles.s2p --band 2400MHz:2.5e9 --max-ecc 0.3 --efficiency 59%,48%`,
  'check pair.s2p polar.csv --max-ecc 0.5 --max-reflection -6dB --max-coupling -6',
  'check pair.s2p --band n78 --band 2.42GHz:2.46GHz --max-reflection -12',
  'check pair.s2p --reference 75 --total-efficiency 0.7 --max-ecc 0.9',
  'check one-path.s2p not-passive.s2p magnitudes.csv --max-ecc 0.02',
  'check variations.csv --max-coupling -15',
  `check row.txt --port-count 3 --assume-symmetric --ports 1,3 ${ALL_LIMITS}`,
  'check --join real.csv imaginary.csv --max-ecc 0.5',
  'check word.s2p pair.s2p --max-coupling -15',
  `patterns ${NEC} --touchstone ${SAMPLES}/lossy-dipoles.s2p`,
  `patterns ${NEC} --touchstone ${SAMPLES}/lossy-dipoles.s2p --efficiency 59.1%,47.7%`,
  'patterns row-port1.ffd row-port2.ffd',
  'patterns row-port1.ffd row-port3.ffd --xpr 6 --elevation 20 --spread 25',
  'patterns row-port2.ffd row-port3.ffd --frequency 2.45GHz --touchstone row.s3p --total-efficiency 60%',
  'patterns cst-a.ffs cst-b.ffs --touchstone pair.s2p --ports 2,1',
  'spacing',
  'spacing --model gaussian --beam-width 35 --asymmetry 0.2 --at 0.25,0.5,1',
  'spacing --model dipoles --at 0.1,0.5',
  'spacing --elements 4 --at 0.3,0.7',
];

const alsoAsCsv = [
  'analyze pair.s2p variations.csv one-path.s2p --efficiency 90%,80%',
  `check row.s3p variations.csv --band Bluetooth --band 2GHz:3GHz ${ALL_LIMITS}`,
  'patterns cst-a.ffs cst-b.ffs --touchstone pair.s2p',
  'spacing --at 0.25',
];

const refused = [
  'analyze absent.s2p cut-short.s2p word.s2p bad-options.s2p negative.s2p empty.s2p row.txt',
  'analyze single.s1p',
  'analyze pair.s2p --ports 1,3',
  'analyze pair.s2p --efficiency 59,48',
  'analyze magnitudes.csv --reference 75',
  'analyze --join real.csv elsewhere.csv',
  'analyze pair.s2p --efficiency 0.5 --total-efficiency 0.5',
  'analyze pair.s2p --format xml',
  'analyze pair.s2p --no-such-flag',
  'check pair.s2p',
  'check pair.s2p --max-reflection 10',
  'check pair.s2p --max-ecc 0.5 --band nowhere',
  'check row.s3p --max-ecc 0.5 --efficiency 60%,50%',
  'patterns row-port1.ffd short.ffd',
  'patterns row-port1.ffd pair.s2p',
  'patterns row-port1.ffd row-port2.ffd --elevation 20',
  'patterns row-port1.ffd row-port2.ffd --positions absent.json',
  'spacing --model dipoles --elements 3',
  'no-such-command',
];

/** Only the status and the problems of these are pinned, since a table is for people. */
const asTables = ['analyze pair.s2p', 'check pair.s2p --max-coupling -15', '--version'];

export const RUNS = [
  ...[...withResults, ...alsoAsCsv].map((line) => `${line} --format json`),
  ...alsoAsCsv.map((line) => `${line} --format csv`),
  ...refused,
  ...asTables,
];

export const COMMANDS = ['analyze', 'check', 'patterns', 'spacing'];
