// Gains without phase from the columns of tables, over the sphere or along cuts.
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, info, listOf, quote, warning } from '../../common/problem';
import { dbToPower, formatFrequency, powerToDb } from '../../common/units';
import { peakOf, totalOf } from '../../compute/farField/gains';
import type { Cut, GainSphere, PowerPattern } from '../../compute/farField/radiation';
import { extremesOf, picked } from '../containers/delimited/grid';
import type { FieldTitle, GainTitle } from '../titles/angular';
import { type AngularTable, anglesOf, askAbout, designCells, rowSetsOf, usedColumn } from './angularTable';
import { toVolts } from './fieldTables';
import { type Trace, type Traces, patternsOfTraces } from './traces';

/** The largest dishes have about 80 dBi. */
const MAX_GAIN_DB = 90;

const FIELD_QUANTITIES: Partial<Record<string, GainTitle['quantity']>> = { l3x: 'x', l3y: 'y' };

/** The magnitude of a field is a level with no reference. */
function levelOfField(title: FieldTitle, values: Float64Array): GainTitle {
  const convert = toVolts(title);
  values.set(values.map(convert));
  const quantity = FIELD_QUANTITIES[title.component] ?? (title.component as GainTitle['quantity']);
  return { ...title, kind: 'gain', level: 'relative', quantity, unit: 'amplitude' };
}

/** Brings a column to ratios, in place, and says what it is in the light of its values. */
function settled(table: AngularTable, cell: number, title: GainTitle, problems: Problem[]): GainTitle {
  const [values, name] = [usedColumn(table, cell), quote(table.titles[cell] || `Column ${cell + 1}`)];
  const { lowest, highest } = extremesOf(values);
  const unit = title.unit ?? (lowest < 0 ? 'dB' : undefined);
  const isDb = unit === 'dB' || unit === 'dBd';
  if (!unit) throw askAbout(table, `${name} does not say whether it is in dB or a ratio.`);
  if (!isDb && lowest < 0) throw askAbout(table, `${name} is not in dB, but has negative values such as ${lowest}.`);
  if (isDb && title.level !== 'relative' && highest > MAX_GAIN_DB)
    throw askAbout(table, `${name} reaches ${highest}, which is no gain in dB.`);
  const isAxial = title.quantity === 'axial-ratio';
  const [scale, perDb] = [unit === 'dBd' ? dbToPower(2.15) : unit === '%' ? 0.01 : 1, Math.LN10 / (isAxial ? 20 : 10)];
  if (isDb) for (let row = 0; row < values.length; row++) values[row] = scale * Math.exp(perDb * values[row]);
  else values.set(values.map((value) => (unit === 'amplitude' && !isAxial ? value * value : scale * value)));
  // NEC and its kin give the minor axis over the major.
  if (isAxial) values.set(values.map((ratio) => Math.max(ratio, 1 / ratio)));
  // EZNEC writes “dB” for dBi.
  if (!table.isGiven && !isAxial && table.preamble.some((text) => /^\s*EZNEC/.test(text)))
    return { ...title, level: 'ieee' };
  if (!title.isLevelAssumed) return title;
  if (highest === (isDb ? 0 : 1) && !/dbi/i.test(name)) {
    problems.push(info('assumed-level', `${name} peaks at exactly 0 dB, so it is read as normalised, and not as dBi.`));
    return { ...title, level: 'relative' };
  }
  const message = `${name} is read as IEEE gain, without mismatch. If it includes mismatch, as a measured gain does, title it “Realised gain (dBi)”.`;
  problems.push(info('assumed-level', message));
  return title;
}

/** The columns of gains, each with what tells it from another of the same quantity in the same plane. */
function gainColumns(table: AngularTable, problems: Problem[]): { cell: number; title: GainTitle; tag: string }[] {
  const hasGains = table.meanings.some((title) => title.kind === 'gain' && title.quantity !== 'axial-ratio');
  const columns = table.meanings.flatMap((meaning, cell) => {
    const isMagnitude = meaning.kind === 'field' && !hasGains && ['mag', 'db', 'db10'].includes(meaning.part);
    const title = isMagnitude ? levelOfField(meaning, usedColumn(table, cell)) : meaning;
    return title.kind === 'gain' ? { cell, title: settled(table, cell, title, problems) } : [];
  });
  const level = columns.find(({ title }) => title.quantity !== 'axial-ratio')?.title.level;
  if (!level) return [];
  const keys = columns.map(({ title }) =>
    [title.level, title.quantity, title.theta, title.phi, title.frequencyHz, title.variables].join(),
  );
  return columns.map(({ cell, title }, k) => {
    const isRepeated = keys.indexOf(keys[k]) !== keys.lastIndexOf(keys[k]);
    const text = table.titles[cell];
    const isNamed = text && table.titles.indexOf(text) === table.titles.lastIndexOf(text);
    const tag = isRepeated ? (isNamed ? text : `${text} column ${cell + 1}`.trim()) : '';
    return { cell, title: title.quantity === 'axial-ratio' ? { ...title, level } : title, tag };
  });
}

function noteUnread(table: AngularTable, used: readonly number[], problems: Problem[]): void {
  const known = new Set([...used, ...designCells(table)]);
  const unread = table.titles.flatMap((text, cell) => {
    const isRead = known.has(cell) || ['angle', 'frequency'].includes(table.meanings[cell].kind);
    return isRead || table.isGiven || table.columns[cell].every(Number.isNaN)
      ? []
      : quote(text || `column ${cell + 1}`);
  });
  if (used.length === 0) {
    if (table.meanings.some((title) => title.kind === 'field' && title.part === 'bare'))
      throw new Refusal(
        'no-phase',
        'The report has rETheta or rEPhi as it is. Export re() and im() of each, or mag() and ang_deg().',
        0,
      );
    const reason =
      unread.length > 0
        ? `Neither a gain nor a field is named by ${listOf(unread)}.`
        : 'The table has no gain and no field.';
    throw askAbout(table, reason);
  }
  if (unread.length === 0) return;
  const { ways } = askAbout(table, '').problem;
  problems.push({ ...info('unread-pattern-column', `Nothing is read from ${listOf(unread)}.`), ways });
}

/** A total that its own components do not add up to is wrong, more often than they are. */
function checkedTotal<T extends PowerPattern>(pattern: T, problems: Problem[]): T {
  const { total, ...components } = pattern.gains;
  const sum = total && totalOf(components);
  const apartDb = sum ? Math.abs(powerToDb(peakOf(sum).peak / peakOf(total).peak)) : 0;
  if (!(apartDb > 0.3)) return pattern;
  const message = `The total differs from the sum of its components by ${apartDb.toFixed(1)} dB. The components are used.`;
  problems.push(warning('power-differs', message));
  return { ...pattern, gains: components };
}

/** Tables side by side may end in rows that are blank. */
function withoutBlanks(trace: Trace): Trace {
  const { thetas, phis, values, lines } = trace;
  let row = 0;
  while (row < values.length && !Number.isNaN(values[row])) row++;
  if (row === values.length) return trace;
  const isKept = (_: number, k: number): boolean => !Number.isNaN(thetas[k] + (phis?.[k] ?? 0));
  return {
    ...trace,
    thetas: thetas.filter(isKept),
    phis: phis?.filter(isKept),
    values: values.filter(isKept),
    lines: lines?.filter(isKept),
  };
}

export async function gainPatterns(
  tables: readonly AngularTable[],
  problems: Problem[],
  pace: Pace,
): Promise<{ spheres: GainSphere[]; cuts: Cut[] }> {
  // The rows of a trace are picked only when its turn comes, so that a large table is not held twice.
  const sets = new Map<string, Omit<Traces, 'traces'> & { traces: (() => Trace)[] }>();
  for (const table of tables) {
    const columns = gainColumns(table, problems);
    noteUnread(
      table,
      columns.map(({ cell }) => cell),
      problems,
    );
    const hasOneAngle = table.meanings.filter(({ kind }) => kind === 'angle').length < 2;
    const caption = table.preamble
      .findLast((text) => /plane|cut|pattern|=/i.test(text))
      ?.replace(/\s+/g, ' ')
      .trim();
    const part =
      hasOneAngle && tables.length > 1 ? (table.sheet ?? caption ?? `table ${tables.indexOf(table) + 1}`) : '';
    const rowSets = rowSetsOf(table, problems);
    for (const { members, ...rows } of rowSets) {
      for (const { cell, title, tag: own } of columns) {
        const { level, quantity, frequencyHz = rows.frequencyHz } = title;
        const variables = [...rows.variables, ...title.variables].map((variable) => variable.join(' = '));
        const tag = [part, ...variables, own].filter(Boolean).join(', ');
        const key = [frequencyHz, level, tag].join();
        const set = sets.get(key) ?? { frequencyHz, level, tag, traces: [] };
        sets.set(key, set);
        set.traces.push(() => {
          const [values, lines] = [picked(table.columns[cell], members), table.lines && picked(table.lines, members)];
          return withoutBlanks({ quantity, values, lines, ...anglesOf(table, cell, title, members) });
        });
      }
    }
  }
  const [spheres, cuts]: [GainSphere[], Cut[]] = [[], []];
  for (const set of sets.values()) {
    const traces = set.traces.map((trace) => trace());
    if (!traces.some(({ quantity, values }) => quantity !== 'axial-ratio' && values.some((value) => value > 0)))
      throw new Refusal(
        'no-field',
        'The gain is zero or blank everywhere. Was this port driven?',
        traces[0].lines?.[0],
      );
    const found = patternsOfTraces({ ...set, traces }, problems);
    if (
      found.spheres.length > 0 &&
      spheres.some(({ frequencyHz, level }) => Object.is(frequencyHz, set.frequencyHz) && level === set.level)
    ) {
      const where = Number.isNaN(set.frequencyHz) ? '' : ` at ${formatFrequency(set.frequencyHz)}`;
      throw new Refusal(
        'several-patterns',
        `There are several patterns${where}, such as ${quote(set.tag)}. Export each port and each variation to a file of its own.`,
      );
    }
    spheres.push(...found.spheres.map((sphere) => checkedTotal(sphere, problems)));
    cuts.push(...found.cuts.map((cut) => checkedTotal(cut, problems)));
    await pace(1);
  }
  return { spheres, cuts };
}
