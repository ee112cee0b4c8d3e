// Words for data that reads well but cannot support an answer.
import { asOneAntenna } from './waysOut';
import { formatSpan } from '../../common/numbers';
import { type Problem, type WayOut, info, listOf, plural, warning } from '../../common/problem';
import type { Range } from '../../common/range';
import { formatFrequency } from '../../common/units';
import { type Network, type Pair, type Term, spanHz, termName } from '../../compute/network/network';
import { type Filled, DEFAULT_REFERENCE_OHMS, blankReflection, isUncoupled } from '../../compute/network/terms';
import type { AntennaPair } from '../../compute/pair/pairPoint';
import type { DataSet } from '../../formats/reading';
import type { Prepared } from '../prepare';
import { OVERCORRECTED_NOTE, isOvercorrected } from './ofBench';
import type { FlawKind, Run, Survey } from './survey';

/** Noisy data can cross a threshold hundreds of times; more runs than this are told as one problem. */
const MAX_RUNS = 3;

const names = (terms: readonly Term[]): string => listOf(terms.map(termName));
const verb = (terms: readonly Term[]): string => (terms.length === 1 ? 'is' : 'are');

export function preparationProblems(read: Network, prepared: Prepared, pair: Pair): Problem[] {
  const { unmeasured, filled, unnamedPorts, canAssumeSymmetric, renormalisedOhms } = prepared;
  const { mirroredPort } = prepared.network;
  const isMirrored = mirroredPort !== undefined && pair.includes(mirroredPort);
  const missing = isMirrored ? [] : prepared.missing;
  const line = read.lines[0];
  const blank = new Set(unmeasured.map(termName));
  const stillBlank = missing.filter((term) => blank.has(termName(term)));
  const lacking = missing.filter((term) => !blank.has(termName(term)));
  const way = canAssumeSymmetric ? ', or assume a symmetric, reciprocal pair' : '';
  const symmetry: WayOut[] = canAssumeSymmetric ? [{ kind: 'assume-symmetric' }] : [];
  const problems: Problem[] = [];
  if (read.ports === 1 && missing.length > 0) {
    const message = `The reflection is ${unmeasured.length > 0 ? 'zero or −200 dB at every point, which instruments write for what they did not measure' : 'missing'}. Is this the right port?`;
    return [warning(unmeasured.length > 0 ? 'unmeasured-terms' : 'missing-terms', message, line)];
  }
  problems.push(...blankReflectionProblems(read, unmeasured));
  if (stillBlank.length > 0) {
    const message = `${names(stillBlank)} ${verb(stillBlank)} zero or −200 dB at every point, which instruments write for what they did not measure. The correlation is withheld. Sweep again with the cables swapped and join the two files${way}.`;
    const swap: WayOut[] = read.ports === 2 ? [{ kind: 'join-swapped' }] : [];
    problems.push({
      ...warning('unmeasured-terms', message, line),
      ways: [...swap, ...symmetry, ...asOneAntenna(stillBlank)],
    });
  }
  if (lacking.length > 0) {
    const message = `${names(lacking)} ${verb(lacking)} missing, and a correlation that needs ${lacking.length === 1 ? 'it' : 'them'} is withheld. Export every term, or join the files that hold them${way}.`;
    problems.push({ ...warning('missing-terms', message, line), ways: [...symmetry, { kind: 'join' }] });
  }
  if (unnamedPorts.length > 0) {
    const others = `${unnamedPorts.length === 1 ? 'port' : 'ports'} ${listOf(unnamedPorts.map((port) => String(port + 1)))}`;
    const message = `There is no term for ${others}. The power that goes there counts as loss, which the lossless figures leave out.`;
    problems.push(warning('partial-array', message, line));
  }
  if (isMirrored) {
    const message = `Only the column of port ${mirroredPort + 1} is whole. Its partner is taken to be interchangeable with it, which gives a range for the correlation.`;
    problems.push(info('one-column', message, line));
  }
  if (filled.length > 0) problems.push(info('assumed-symmetric', filledSentence(filled), line));
  if (!read.hasPhase && read.ports > 1) {
    problems.push(
      info(
        'magnitudes-only',
        'Without phases there is only a range for the correlation. Give magnitude and phase for a single value.',
        line,
      ),
    );
  }
  if (renormalisedOhms !== undefined && Number.isNaN(read.referenceOhms[0])) {
    problems.push(
      warning(
        'assumed-reference',
        `The data states no reference, so it is renormalised from ${DEFAULT_REFERENCE_OHMS} Ω.`,
        line,
      ),
    );
  }
  return problems;
}

function blankReflectionProblems(network: Network, unmeasured: readonly Term[]): Problem[] {
  const stretches = Array.from({ length: network.ports }, (_, port) => {
    const stretch =
      !unmeasured.some(([row, column]) => row === port && column === port) && blankReflection(network, port);
    return stretch ? [{ term: [port, port] as const, first: stretch[0], last: stretch[1] }] : [];
  }).flat();
  if (stretches.length === 0) return [];
  const terms = stretches.map(({ term }) => term);
  const whole = [
    { first: Math.min(...stretches.map(({ first }) => first)), last: Math.max(...stretches.map(({ last }) => last)) },
  ];
  const message = `${names(terms)} ${verb(terms)} zero or below −100 dB${whereIs(network, whole)}. That is filler for what is unmeasured, or an ideal model, and no match of an antenna.`;
  return [{ ...warning('no-reflection', message, network.lines[whole[0].first]), spanHz: spanOf(network, whole) }];
}

export function filledSentence(filled: readonly Filled[]): string {
  const reason = ([row, column]: Term): string => (row === column ? 'symmetry' : 'reciprocity');
  return `Assumed ${listOf(filled.map(({ term, from }) => `${termName(term)} = ${termName(from)} (${reason(term)})`))}.`;
}

export const AMPLIFIER_NOTE =
  'This device has gain, like an amplifier, so antenna correlation does not apply. Its S-parameters are still shown.';

export function sweepProblems(
  { network, pair }: AntennaPair,
  survey: Survey,
  prepared: Prepared,
  { network: read, origin }: DataSet,
): Problem[] {
  const { missing } = prepared;
  const isExcess = survey['not-passive'].some(({ first }) => isOvercorrected(prepared, read, pair, first));
  const [forward, reverse] = [termName([pair[1], pair[0]]), termName(pair)];
  const problemsOf = (kind: FlawKind, make: typeof warning, words: (where: string) => string): Problem[] => {
    const runs = survey[kind];
    const groups = runs.length > MAX_RUNS ? [runs] : runs.map((run) => [run]);
    return groups.map((group) => ({
      ...make(kind, words(whereIs(network, group)), network.lines[group[0].first]),
      spanHz: kind === 'unordered-frequency' ? undefined : spanOf(network, group),
    }));
  };
  // A single antenna has no correlation to speak of.
  const isPair = network.ports > 1;
  const order = [
    ...problemsOf('repeated-frequency', warning, (where) => `A frequency is repeated${where}. Every point is kept.`),
    ...problemsOf(
      'unordered-frequency',
      warning,
      (where) => `The frequency steps back${where}. Every point is kept, and plotted in order of frequency.`,
    ),
  ];
  if (survey.amplifying.length > 0) return [info('active-device', AMPLIFIER_NOTE, network.lines[0]), ...order];
  return [
    ...(isUncoupled(network, pair)
      ? [
          // An ideal model may have no coupling, but an instrument always sees some.
          (origin === 'measured' ? warning : info)(
            'no-coupling',
            `${forward} and ${reverse} are exactly zero throughout. If they were not measured, the correlation of 0 means nothing.`,
            network.lines[0],
          ),
        ]
      : []),
    ...(isExcess
      ? problemsOf(
          'not-passive',
          (_, message, line) => warning('too-much-removed', message, line),
          (where) =>
            `${OVERCORRECTED_NOTE} The data is not passive${where}. The loss of a feed is that of one way, which is half of what its open end shows.`,
        )
      : problemsOf(
          'not-passive',
          warning,
          (where) =>
            `The data is not passive${where}: more power comes out than goes in${isPair ? ', so no correlation is defined' : ''}. Check the calibration and the number format.`,
        )),
    ...problemsOf(
      'not-reciprocal',
      warning,
      (where) =>
        `${forward} and ${reverse} clearly differ${where}, though antennas are reciprocal. Check the calibration and the order of the columns.`,
    ),
    ...problemsOf(
      'below-cutoff',
      warning,
      (where) => `A port is below cut-off${where}: its impedance has no real part, so nothing is defined.`,
    ),
    ...(isPair
      ? problemsOf(
          'low-power',
          info,
          (where) =>
            `Almost no power is accepted${where} (under 1 %), so the correlation is mostly rounding and calibration error, or undefined.`,
        )
      : []),
    ...(missing.length > 0
      ? []
      : problemsOf(
          'missing-terms',
          warning,
          (where) =>
            `S-parameters are missing or undefined${where}${isPair ? ', so the correlation is withheld' : ''}.`,
        )),
    ...problemsOf(
      'efficiency-contradiction',
      warning,
      (where) =>
        `The efficiencies contradict the S-parameters${where}: no passive pair has both. Are radiation and total efficiency mixed up?`,
    ),
    ...problemsOf(
      'efficiency-unknown',
      info,
      (where) => `The efficiencies are not known${where}${isPair ? ', so there is no loss range there' : ''}.`,
    ),
    ...order,
  ];
}

function spanOf({ frequenciesHz }: Network, runs: readonly Run[]): Range | undefined {
  const span = spanHz({ frequenciesHz: frequenciesHz.subarray(runs[0].first, runs[runs.length - 1].last + 1) });
  return Number.isNaN(span[0]) ? undefined : span;
}

/** " at 2.4 GHz", " from 2 GHz to 3 GHz (101 points)", or nothing for a lone point with no frequency. */
function whereIs({ frequenciesHz }: Network, runs: readonly Run[]): string {
  const [fromHz, toHz] = [frequenciesHz[runs[0].first], frequenciesHz[runs[runs.length - 1].last]];
  const points = runs.reduce((sum, { first, last }) => sum + last - first + 1, 0);
  if (Number.isNaN(fromHz)) return '';
  if (points === 1) return ` at ${formatFrequency(fromHz)}`;
  const stretches = runs.length > 1 ? ` in ${runs.length} stretches` : '';
  return ` ${fromHz === toHz ? 'at' : 'from'} ${formatSpan([fromHz, toHz])} (${plural(points, 'point')}${stretches})`;
}
