// What 320b978 added: the summary, figures and the report; arrays and named arrays; footprints, radios, states and builds.
const SAMPLES = '../../../../media/samples';
const [ARRAYS, BOARD, TRUST] = ['arrays', 'board', 'trust'].map((folder) => `../../${folder}`);
const ARRAY = `${SAMPLES}/four-dipoles.s4p`;
const BAND = '--band 2.4GHz:2.48GHz';
const CHIP = `${BOARD}/chip-antenna.s1p ${BAND}`;
const PLAIN = '--parts plain --inductor-q 50@2.44GHz --capacitor-esr 0.2';
const BRIDGE = '--max-parts 1 --design "series 1: 2.2 nH, bridge: 1.5 pF"';

const summaries = [
  `summary ${ARRAY} ${BAND} --band 2.44GHz:2.46GHz --phase 60`,
  `summary ${ARRAY} --max-reflection -6`,
  `summary ${SAMPLES}/lossy-dipoles.s2p ${BAND} --efficiency 59.1%,47.7% --analyser bench`,
  `summary ${CHIP}`,
  'summary magnitudes.csv --band Bluetooth',
  'radiating: summary',
  'sweep: summary',
];

const arrays = [
  `analyze ${ARRAY} --array --phase 60 --frequency 2.45GHz`,
  `analyze ${SAMPLES}/unequal-dipoles.s2p --potential --frequency 2.45GHz`,
  'analyze pair.s2p --efficiency 90%,80% --frequency 2.45GHz',
  'radiating: analyze pair.s2p --frequency 2.44GHz',
  'patterns row-port1.ffd row-port2.ffd row-port3.ffd',
  'patterns cst-a.ffs cst-b.ffs --xpr 6',
  'check row.s3p --ports 1 --max-reflection -6',
];

const formats = [
  ...['version4.mat', 'workspace.mat', 'structure.mat', 'cells.mat', 'stacked.mat', 'matrix.npz', 'fortran.npz'].map(
    (name) => `analyze ${ARRAYS}/${name} --frequency 2.45GHz`,
  ),
  `analyze ${TRUST}/json/t.json --assume-symmetric --frequency 2.45GHz`,
  `analyze ${TRUST}/momentum/t.cti --frequency 2.45GHz`,
  `check ${TRUST}/ten-ports/t.csv --max-coupling -15 --max-ecc 0.9`,
  `check ${TRUST}/chart-sheet/t.xlsx --max-coupling -15 --max-ecc 0.9`,
  `patterns ${TRUST}/pattern-without-titles/a.dat ${TRUST}/pattern-without-titles/b.dat --columns theta,phi,Etheta:re,Etheta:im,Ephi:re,Ephi:im`,
  'check half-term.csv --max-ecc 0.5',
  'check radians.csv --assume-symmetric --max-ecc 0.5',
  'keys: check',
];

/** The files in `written` came from this release, and their comments say what was done to them. */
const ownFiles = [
  'written: check converted.s2p --max-coupling -6',
  'written: analyze converted.s2p --frequency 2.45GHz --feed 1=0.1ns',
  'written: check matched.s2p assumed.s2p --max-ecc 0.9',
];

const boards = [
  `match ${CHIP} ${PLAIN} --footprint pi --values E12 --radio 1=wants:35+j10 --max-reflection -10`,
  `match ${CHIP} --footprint "line 1: 7 mm on FR4, shunt 1, series 1" --values E6 --design "line 1: 7 mm on FR4, shunt 1: 1.5 pF, series 1: link"`,
  `match ${CHIP} --max-parts 1 --analyser pocket --design "shunt 1: 2.2 nH"`,
  `match ${BOARD}/whip-nanovna.s2p --ports 1 --band 860MHz:872MHz --parts plain --max-parts 2`,
  `match ${BOARD}/whip-impedance.csv --band 860MHz:872MHz --parts plain --max-parts 2`,
  `match ${BOARD}/whip-typed.txt --band 866MHz:866MHz --parts plain --max-parts 2`,
  `match ${BOARD}/wire-through-cable.s1p --band 24MHz:25MHz --max-parts 2 --feed 1=open:${BOARD}/cable-open.s1p,short:${BOARD}/cable-short.s1p,load:${BOARD}/cable-load.s1p`,
  `match ${BOARD}/small-loop.s1p ${BAND} --parts ${BOARD}/parts-with-pads --max-parts 2`,
  `match ${ARRAY} --ports 2,3 --band 2.42GHz:2.46GHz ${BRIDGE} --max-reflection -1`,
  `match ${SAMPLES}/close-dipoles.s2p --band 2.42GHz:2.46GHz --footprint "series 1, series 2, bridge" --values E6 --radio 2=40-j5`,
  `radiating: match pair.s2p ${BRIDGE}`,
  'board: match bare.s1p',
  'board: match fitted.s1p',
  'board: match built.s1p',
  `match ${SAMPLES}/board.s1p --band 863MHz:870MHz --footprint pi --values E6 --fitted bare --build "${SAMPLES}/board-first-build.s1p=shunt 1: 10 pF" --design "shunt 1: 8.2 nH, series 1: link, shunt 1: empty"`,
  'states: match free.s1p in-hand.s1p --design "series 1: 4.7 nH, shunt 1: 10 nH, series 1: link"',
  `match ${BOARD}/free.s1p ${BOARD}/in-case.s1p --together --band 863MHz:870MHz --max-parts 2 --reject 1726MHz:1740MHz=-12`,
];

const asCsv = [
  `summary ${ARRAY} ${BAND}`,
  'radiating: summary',
  'sweep: summary',
  `analyze ${ARRAY} --array --potential --frequency 2.45GHz`,
  'radiating: analyze pair.s2p --frequency 2.44GHz',
  'patterns row-port1.ffd row-port2.ffd row-port3.ffd',
  'spacing --at 0.25 --frequency 2.45GHz',
  'check row.s3p --ports 1 --max-reflection -6',
  `radiating: match pair.s2p ${BRIDGE}`,
  'states: match free.s1p in-hand.s1p',
];

const files = [
  ...['spice', 'network', 'matched', 'parts', 'schematic'].map((what) => `board: match bare.s1p --export ${what}`),
  'board: convert fitted.s1p',
  `convert ${ARRAYS}/matrix.npz`,
];

const OF_A_PAIR = [
  ...['limit', 'correlation', 'ecc', 'smith', 'reflected-power', 'headroom', 'capacity-loss'],
  ...['multiplexing-efficiency', 'diversity-gain', 'ergodic-capacity', 'bandwidth-potential', 'matched-coupling'],
];
const OF_RUNS = [
  ...['lower-edge', 'upper-edge', 'bandwidth', 'return-loss', 'vswr', 'isolation', 'ecc', 'diversity-gain'],
  ...['capacity-loss', 'tarc', 'tarc-random'],
];
const OF_RUNS_WITH_PATTERNS = ['peak-gain', 'efficiency', 'meg', 'meg-ratio'];
const PATTERNS = '--pattern 1=../radiating/port1.ffs --pattern 2=../radiating/port2.ffs';

/** Their names, flags and sizes are pinned. Their look is free, and has snapshots. */
const figures = [
  ...OF_A_PAIR.map((figure) => `sweep: plot gap_12mm.s2p --figure ${figure}`),
  'plot --figure limit --width page',
  'plot --figure spacing --show correlation --at 2.45GHz --width 120',
  'plot pair.s2p --figure spacing --show mismatch --spacing 12mm',
  'sweep: plot gap_12mm.s2p gap_30mm.s2p --figure spacing --show reflected-power --at 2.44GHz',
  'sweep: plot gap_12mm.s2p gap_30mm.s2p --figure s-parameters --terms S11,S21 --label Near --label Far --span 2.4GHz:2.5GHz',
  'plot row.s3p --figure tarc --phases 0,90,180 --greyscale --width column',
  'plot row.s3p --figure array --at 2.45GHz',
  'plot row.s3p --figure modes',
  'plot cst-a.ffs cst-b.ffs --figure patterns --plane zx --polarisation theta',
  'plot cst-a.ffs --figure patterns --plane zy --polarisation phi',
  'radiating: plot pair.s2p --figure patterns --plane xy --polarisation total --at 2.44GHz',
  ...OF_RUNS.map((show) => `sweep: plot gap_12mm.s2p gap_30mm.s2p --figure runs --against gap --show ${show}`),
  ...OF_RUNS_WITH_PATTERNS.map(
    (show) => `sweep: plot lossy_1mm.s2p lossy_2mm.s2p ${PATTERNS} --figure runs --show ${show}`,
  ),
  'sweep: plot lossy_1mm.s2p lossy_2mm.s2p --pattern 1=../nested/row-port1.ffd --pattern 2=../nested/row-port3.ffd --frequency 2.45GHz --band 2.45GHz:2.45GHz --figure runs --show peak-directivity',
  ...['efficiency', 'terms', 'correlation'].map((of) => `sweep: plot gap_12mm.s2p --figure match-${of} ${BRIDGE}`),
  ...['smith', 'db'].map((as) => `board: plot built.s1p --figure build-${as} --max-parts 1`),
];

const outputs = [
  ...figures.map((line) => `${line} --output figure.svg`),
  'plot pair.s2p --figure ecc --output figure.pdf',
  'plot pair.s2p --figure smith --width page --output figure.pdf',
  'sweep: report --output report.html',
  'report pair.s2p --max-coupling -30 --output failing.html',
  'board: report bare.s1p --output report.html',
];

const refused = [
  'summary',
  'analyze cut-short.mat',
  `analyze ${ARRAYS}/unclear.npz`,
  'plot single.s1p --figure ecc --output figure.svg',
  'plot pair.s2p --figure no-such-figure --output figure.svg',
  'plot pair.s2p --figure ecc --output figure.docx',
  'plot pair.s2p --figure ecc',
  'report word.s2p --output report.html',
  'board: match bare.s1p --radio 1=absent.s1p',
  'board: match built.s1p --build absent.s1p=bare',
  'board: match fitted.s1p --footprint nowhere',
];

const asTables = ['table', 'markdown', 'latex'].map((format) => `sweep: summary --format ${format}`);

export const RUNS = [
  ...[...summaries, ...arrays, ...formats, ...ownFiles, ...boards].map((line) => `${line} --format json`),
  ...asCsv.map((line) => `${line} --format csv`),
  ...files,
  ...outputs,
  ...refused,
  ...asTables,
];

export const COMMANDS = ['analyze', 'check', 'patterns', 'spacing', 'match', 'convert', 'summary', 'plot', 'report'];
