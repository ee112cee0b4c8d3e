// What a77e58b added: measurements, projects, designs and their files.
const CASES = '../../cases';
const BAND = '--band 2.4GHz:2.48GHz';
const PLAIN = '--parts plain --inductor-q 50@2.44GHz --capacitor-esr 0.2';

const withResults = [
  'analyze pair.s2p --frequency 2.45GHz --analyser pocket',
  'analyze pair.s2p --band Bluetooth --analyser 38dB,32dB,30dB,0.1dB --efficiency 90%',
  'analyze polar.csv --columns MHz,S11:dB,S11:deg,S21:dB,S21:deg,skip,skip,skip,skip --assume-symmetric',
  ...['anritsu.csv', 'comsol.csv', 'cst-run-numbers.txt', 'mdif.mdf', 'qucs.dat', 'workbook.xlsx'].map(
    (name) => `analyze ${CASES}/${name}`,
  ),
  `analyze ${CASES}/markdown-table.md ${CASES}/sonnet-term.s2p ${CASES}/palace-port-S.csv`,
  `analyze ${CASES}/four-port-first-column.csv --assume-symmetric`,
  `patterns ${CASES}/measured-a.ffs ${CASES}/measured-b.ffs`,
  'check single.s1p --max-reflection -10',
  'check pair.s2p --max-ecc 0.5 --max-coupling -6 --analyser bench --feed 1=0.1dB@2.45GHz',
  'check *.s3p --max-ecc 0.9',
  'spacing --model isotropic --max-correlation 0.15 --frequency 2.45GHz',
  'spacing --max-ecc 0.1 --range 3',
  'spacing --max-reflected-power 15% --elements 3',
  'spacing --max-critical-mismatch 0.3 --model dipoles',
  'bench: analyze through-cables.s2p --frequency 2.45GHz --feed 1=0.85ns --feed 2=short:short.s1p',
  'bench: analyze through-cables.s2p through-fixtures.s2p --frequency 2.45GHz',
  'bench: analyze --join swapped.s2p forward.s2p --frequency 2.45GHz',
  'bench: check',
  `bench: match pair.s2p ${BAND} ${PLAIN} --max-parts 3`,
  `bench: match pair.s2p --max-parts 2 --no-bridge --trace 1=60ps --max-coupling -8`,
  'design: match pair.s2p lossy.s2p traced.s2p',
  'design: check',
  'single: match antenna.s1p',
  'single: check',
  'maker: match antenna.s1p',
  'nested: check',
  'nested: analyze own.csv sub/b.s2p',
  'nested/sub: check b.s2p --max-ecc 0.01',
  'outside/project: check',
];

const alsoAsCsv = [
  'analyze pair.s2p --analyser bench',
  'spacing --max-ecc 0.1 --frequency 2.45GHz',
  'nested: check',
  'design: match pair.s2p',
];

const files = [
  'bench: convert through-cables.s2p',
  'bench: convert --join forward.s2p swapped.s2p --as 1,2 --as 2,1 --reference 75',
  'convert half.csv --assume-symmetric',
  ...['spice', 'network', 'matched', 'parts', 'schematic'].map((what) => `design: match traced.s2p --export ${what}`),
  'single: match antenna.s1p --export spice',
];

const refused = [
  'misspelt: check',
  'check',
  'convert magnitudes.csv',
  'convert one-path.s2p',
  'match magnitudes.csv',
  'match pair.s2p --band n78',
  'match pair.s2p --max-parts 9',
  'analyze pair.s2p --frequency 9GHz',
  'analyze pair.s2p --feed 3=1ns',
  'analyze --join pair.s2p one-path.s2p',
];

export const RUNS = [
  ...withResults.map((line) => `${line} --format json`),
  ...alsoAsCsv.map((line) => `${line} --format csv`),
  ...files,
  ...refused,
];

export const COMMANDS = ['analyze', 'check', 'patterns', 'spacing', 'match', 'convert'];
