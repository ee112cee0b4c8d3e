// CSV and text tables: one heading with its rows, or several stacked.
import type { Pace } from '../../compute/pace';
import { error, type Problem, quote, warning } from '../../compute/problem';
import { LineScanner } from '../scanner';
import type { Table } from './curve';
import { hasTerms, headingOf, withSubtitles } from './headings';
import { type Heading, Section } from './section';

/** Blank rows, rules, comments and Keysight's brackets. A spreadsheet's `#REF!` or `####` is no comment, but a lost number. */
const DECORATION = /^[-\s,;"]*$|^\s*([!%]|#(?![A-Z/0]+[!?]|N\/A|#{3,}\s*[,;\t])|[=_]{3})|^\s*(BEGIN|END)\b/;

/** `unwritten` is the heading of a file that has none. */
export async function readDelimited(
  bytes: Uint8Array,
  file: string,
  unwritten: Heading | undefined,
  pace: Pace,
): Promise<Table> {
  const problems: Problem[] = [];
  const sections = unwritten ? [new Section(unwritten, problems)] : [];
  let section = sections.at(0);
  /** Text among the rows is an error only if more rows follow: otherwise it is a footer or the next title. */
  let stray: Problem | undefined;
  let text = '';
  const scanner = new LineScanner(bytes);
  await scanner.forEachFilled(pace, () => {
    const { line } = scanner;
    const above = text;
    text = scanner.text();
    const heading = scanner.count === 0 ? headingOf(text, line, file, above) : undefined;
    const subtitled =
      section?.count === 0 && !DECORATION.test(text) ? withSubtitles(section.heading, text, file) : undefined;
    if (section && subtitled) section.heading = subtitled;
    else if (heading && (hasTerms(heading) || !DECORATION.test(text))) {
      section = hasTerms(heading) ? new Section(heading, problems) : undefined;
      if (section) sections.push(section);
      stray = undefined;
    } else if (!section || DECORATION.test(text)) return;
    else if (!section.addRow(text, line))
      stray ??= error('not-a-number', `Line ${line + 1} has ${quote(text)} among the rows of numbers.`, line);
    else if (stray) {
      problems.push(stray);
      stray = undefined;
    }
  });
  const curves = sections.flatMap((each) => each.curves(file));
  if (unwritten && curves.length > 0) {
    const reading = `S${curves[0].ports.join(',')} (${curves.map(({ part }) => part).join(', ')})`;
    problems.push(
      warning(
        'assumed-columns',
        `The file has no titles. From its name and values it is read as frequency and ${reading}.`,
        0,
      ),
    );
  }
  return { format: 'Table', curves, problems };
}
