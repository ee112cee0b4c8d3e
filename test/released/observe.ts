// All that a script could take from the command line. `run` starts it with arguments and options, as `antcorr` does.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { csvParseRows } from 'd3-dsv';
import { fixture, scratch } from '../support/files';

/**
 * A line runs in test/fixtures/released/inputs, or after `FOLDER: ` in that folder of test/fixtures/released/projects.
 * Double quotes keep words together, and `< FILE` is standard input.
 */
function parse(written) {
  const [, folder, line = written] = /^([\w/]+): (.*)/.exec(written) ?? [];
  const [, piped] = / < (\S+)/.exec(line) ?? [];
  const cwd = fixture(folder ? `released/projects/${folder}` : 'released/inputs');
  const words = line.replace(/ < \S+/, '').match(/"[^"]*"|\S+/g);
  return {
    args: words.map((word) => word.replaceAll('"', '')),
    cwd,
    input: piped && readFileSync(path.join(cwd, piped)),
  };
}

/** Of a sample's long sweep, only the ends and the middle are kept. */
function thinned(result) {
  const { points } = result;
  if (!(points?.length > 90)) return result;
  return { ...result, pointCount: points.length, points: [points[0], points[points.length >> 1], points.at(-1)] };
}

const numberOrText = (text) => (text !== '' && Number.isFinite(Number(text)) ? Number(text) : text);

/** The recordings were made on Linux, and Windows prints its paths with backslashes. */
const withSlashes = (text) => text.replaceAll(path.sep, '/');
const parsed = (json) => JSON.parse(json, (key, value) => (key === 'file' && value ? withSlashes(value) : value));

/** What a program relies on in a file that was printed. */
function printedContent(kind, stdout) {
  if (kind === 'spice') return stdout.match(/^\.(subckt|ends) .*/gm);
  if (kind === 'schematic') return stdout.slice(0, 4);
  if (kind === 'parts') return csvParseRows(stdout, (row) => row.slice(0, 8).map(numberOrText));
  // Touchstone is written to nine digits, of which the last may round either way.
  const words = stdout.replace(/!.*/g, '').trim().split(/\s+/).map(numberOrText);
  return words.map((word) => (typeof word === 'number' ? Number(word.toPrecision(6)) + 0 : word));
}

/** The kind of a file that `--output` wrote and a figure's width in points, or null if there is no file. */
function writtenContent(file) {
  if (!existsSync(file)) return null;
  const text = readFileSync(file, 'latin1');
  const [, width] = /^<svg [^>]*?\bwidth="([\d.]+)pt"/.exec(text) ?? /MediaBox \[0 0 ([\d.]+)/.exec(text) ?? [];
  return { start: /^(<svg|%PDF|<!doctype html)/i.exec(text)?.[0].toLowerCase(), width: width && Math.round(+width) };
}

export async function observe(run, written) {
  const { args, ...options } = parse(written);
  const valueOf = (flag) => (args.includes(flag) ? args[args.indexOf(flag) + 1] : undefined);
  const output = valueOf('--output') && path.join(scratch(), valueOf('--output'));
  const { status, stdout, stderr } = await run(
    output ? args.with(args.indexOf('--output') + 1, output) : args,
    options,
  );
  const told = withSlashes(stderr).matchAll(/^(.+?)(?::(\d+))?: (error|warning|info): .* \[([a-z-]+)\]\r?$/gm);
  const lines = stdout.split('\n').filter(Boolean);
  const printsFile = lines.length > 0 && (args[0] === 'convert' || args.includes('--export'));
  return {
    status,
    problems: [...told].map(([, file, line, severity, code]) => ({ file, line: Number(line) || null, severity, code })),
    printsResult: lines.length > 0,
    json: valueOf('--format') === 'json' ? lines.map((text) => thinned(parsed(text))) : undefined,
    csv: valueOf('--format') === 'csv' ? csvParseRows(withSlashes(stdout), (row) => row.map(numberOrText)) : undefined,
    content: printsFile ? printedContent(valueOf('--export'), stdout) : undefined,
    output: output && writtenContent(output),
  };
}

/** Each flag in a command's help, and whether it takes a value. */
export async function flagsOf(run, command) {
  const flags = (await run([command, '--help'])).stdout.matchAll(
    /(?:^ {2}(?:-\w, )?|(?<=^ {2}--\S+(?: <\S+>)?, (?:--\S+(?: <\S+>)?, )*))(--[a-z-]+)( <)?/gm,
  );
  return Object.fromEntries([...flags].map(([, flag, value]) => [flag, value ? 'value' : 'switch']));
}
