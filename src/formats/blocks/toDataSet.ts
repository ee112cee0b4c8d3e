// Evaluates a block.
import { type Problem, Refusal, info, quote, warning } from '../../common/problem';
import { type Network, type Term, MAX_PORTS, termName, termOffset } from '../../compute/network/network';
import { assumeSymmetric } from '../../compute/network/terms';
import { type Complex, magnitude, polar } from '../../compute/numerics/complex';
import type { Evaluator } from '../expression/load';
import type { DataSet } from '../reading';
import { type Block, type Entry, isValue } from './block';
import type { Companions } from './companions';
import type { Lines } from './lines';
import { evaluate, evaluatePhase } from './value';

interface Known {
  readonly term: Term;
  readonly value: Complex;
  readonly hasPhase: boolean;
}

/** Hints at the commonest slips: degrees in an exponent, decibels without their unit, and a return loss given as S11. */
export function slipsIn({ entries }: Block, lines: Lines): Problem[] {
  return entries.flatMap(({ term, role, value, start }) => {
    const turn =
      isValue(value) && /(?:e\^|exp)\(+-?\(?(?:([\d.]+)\*i\)|(?:1\*i\)|i)\*([\d.]+))\)/.exec(value.expression);
    if (turn && Number(turn[1] ?? turn[2]) > 2 * Math.PI) {
      return warning(
        'likely-degrees',
        `The exponent of ${termName(term)} is read as ${turn[1] ?? turn[2]} radians. Did you mean degrees?`,
        lines.lineAt(start),
      );
    }
    if (!isValue(value) || value.plain === undefined || role === 'phase') return [];
    const [name, line, plain] = [termName(term), lines.lineAt(start), value.plain];
    if (!value.inDb && role !== 'db' && plain < -1) {
      return warning(
        'likely-decibels',
        `${name} = ${plain} is read as a linear value, which no antenna can have. Did you mean ${plain} dB?`,
        line,
      );
    }
    if ((value.inDb || role === 'db') && plain > 0) {
      const loss = term[0] === term[1] ? 'Return loss' : 'Isolation';
      return warning(
        'likely-sign',
        `${name} = ${plain} dB means that more power comes out than goes in. ${loss} is quoted as positive, but ${name} is negative: did you mean −${plain} dB?`,
        line,
      );
    }
    return [];
  });
}

export function toDataSet(block: Block, companions: Companions, lines: Lines, evaluator: Evaluator): DataSet {
  const [firstLine, lastLine] = [lines.lineAt(block.start), lines.lineAt(block.end)];
  if (block.fault) throw new Refusal(block.kind === 'matrix' ? 'bad-matrix' : 'bad-expression', block.fault, firstLine);
  const ports = 1 + block.entries.reduce((highest, { term }) => Math.max(highest, ...term), 0);
  if (ports > MAX_PORTS)
    throw new Refusal('too-many-ports', `The block names ${ports} ports, and the limit is ${MAX_PORTS}.`, firstLine);

  const { referenceOhms = [NaN] } = companions;
  if (referenceOhms.length !== 1 && referenceOhms.length !== ports)
    throw new Refusal(
      'bad-reference',
      `The block has ${referenceOhms.length} references for ${ports} ports.`,
      firstLine,
    );

  const known = evaluateEntries(block, lines, evaluator);
  const hasPhase = known.every((each) => each.hasPhase || magnitude(each.value) === 0);
  const s = new Float64Array(2 * ports * ports).fill(NaN);
  for (const { term, value } of known)
    s.set(hasPhase ? [value.re, value.im] : [magnitude(value), 0], termOffset(ports, 0, ...term));
  const written: Network = {
    ports,
    frequenciesHz: Float64Array.of(companions.frequencyHz ?? NaN),
    s,
    referenceOhms: Float64Array.from({ length: ports }, (_, port) => referenceOhms[port % referenceOhms.length]),
    hasPhase,
    portNames: new Array<undefined>(ports).fill(undefined),
    lines: Uint32Array.of(firstLine),
  };
  const slips = slipsIn(block, lines);
  const problems = [...slips, ...companions.problems];
  if (
    block.kind === 'assignments' &&
    hasPhase &&
    slips.length === 0 &&
    block.entries.every(({ value, role }) => role === 'value' && !(isValue(value) && value.isMarked))
  ) {
    problems.push(
      info(
        'real-values',
        'Plain numbers are read as having phase 0° or 180°. If they are only magnitudes, write |S11| = …',
        firstLine,
      ),
    );
  }
  return {
    ...assumeSymmetric(written),
    format: block.kind === 'matrix' ? 'Typed matrix' : 'Typed values',
    label: `block at line ${firstLine + 1}`,
    efficiency: companions.efficiency,
    problems,
    locate({ line, column }) {
      const offset = lines.startOf(line) + column;
      const term = block.entries.find(({ start, end }) => offset >= start && offset <= end)?.term;
      return line >= firstLine && line <= lastLine ? { kind: 'point', point: 0, term } : undefined;
    },
  };
}

function evaluateEntries({ entries }: Block, lines: Lines, evaluator: Evaluator): Known[] {
  const textOf = ({ start, end }: Entry): string => lines.text.slice(start, end);
  const refuse = (entry: Entry, reason: string): never => {
    const line = lines.lineAt(entry.start);
    throw new Refusal('bad-expression', `${quote(textOf(entry))} on line ${line + 1} ${reason}`, line);
  };
  const unreadable = (entry: Entry): never =>
    refuse(entry, 'cannot be read. Use numbers and arithmetic only, like 0.2+0.1j or -10 dB ∠ 45°.');
  const attempt = <T>(entry: Entry, work: () => T): T => {
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof Refusal) return unreadable(entry);
      throw thrown;
    }
  };

  const known = new Map<string, Known>();
  const written = entries.filter(({ role, value }) => role !== 'phase' && !Array.isArray(value));
  for (const entry of written) {
    const { term, role, value } = entry;
    if (!isValue(value)) return unreadable(entry);
    const inDb = value.inDb || role === 'db';
    const number = attempt(entry, () => evaluate(evaluator, { ...value, inDb }));
    if (Number.isNaN(number.re)) refuse(entry, 'has no finite value.');
    known.set(termName(term), {
      term,
      value: number,
      hasPhase: value.angle !== undefined || (!inDb && role === 'value'),
    });
  }
  for (const entry of entries.filter(({ role }) => role === 'phase')) {
    const { term, value } = entry;
    const size = known.get(termName(term)) ?? refuse(entry, 'gives a phase, but there is no magnitude for it.');
    const radians =
      isValue(value) && !value.inDb ? attempt(entry, () => evaluatePhase(evaluator, value, textOf(entry))) : NaN;
    if (!Number.isFinite(radians)) unreadable(entry);
    known.set(termName(term), { term, value: polar(magnitude(size.value), radians), hasPhase: true });
  }
  for (const entry of entries) {
    if (entry.role === 'phase' || entry.value === undefined || isValue(entry.value)) continue;
    const source = known.get(termName(entry.value)) ?? refuse(entry, 'names a term that has no value.');
    known.set(termName(entry.term), {
      ...source,
      term: entry.term,
      hasPhase: source.hasPhase && entry.role === 'value',
    });
  }
  return [...known.values()];
}
