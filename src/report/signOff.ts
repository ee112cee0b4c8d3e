// Units against requirements: the page for a manager, which the report and `check --format markdown` share.
import { metricOf, symbolOf } from '../analysis/metrics';
import { formatRange } from '../analysis/metrics/units';
import { type Checked, verdictOf } from '../analysis/subject/check';
import { leastMargin, safetyOf } from '../analysis/verdicts/margin';
import { worstOfEach } from '../analysis/verdicts/ofArray';
import type { Judgement } from '../analysis/verdicts/verdict';
import { UNDEFINED } from '../common/numbers';
import { portsText } from '../common/problem';
import { type StateRow, describeStates } from './tunerStates';
import { type Stated, bandNames, bandTitle, limitText, marginText, stated, together } from './verdicts';

interface RequirementLine extends Stated {
  readonly title: string;
  /** `3 of 4`. */
  readonly passed: string;
  /** With the unit that has it. */
  readonly leastMargin: string;
  /** Of the units' worst values. */
  readonly spread: string;
}

interface UnitLine extends Stated {
  readonly name: string;
  /** For each requirement, or undefined where it does not apply. */
  readonly cells: readonly ((Stated & { readonly margin: string }) | undefined)[];
}

export interface SignOff extends Stated {
  readonly requirements: readonly RequirementLine[];
  /** The worst first. */
  readonly units: readonly UnitLine[];
  readonly tuners: readonly { readonly title: string; readonly states: readonly StateRow[] }[];
}

/** Why a file could not be judged. */
export interface UnitError {
  readonly file: string;
  readonly message: string;
}

export const unitName = ({ file, label }: Pick<Checked, 'file' | 'label'>): string =>
  [file, label].filter(Boolean).join(', ');

/** `VSWR ≤ 2.5, port 1`. */
export function requirementTitle({ key, limit = NaN, worse, requirement }: Judgement): string {
  const metric = metricOf(key);
  const ports = requirement?.ports ? `, ${portsText(requirement.ports)}` : '';
  return `${symbolOf(metric)} ${limitText({ unit: metric.unit, worse }, limit)}${ports}`;
}

const titleWithBands = (judgement: Judgement): string =>
  requirementTitle(judgement) + (judgement.requirement?.bands ? `, in ${bandNames(judgement.requirement.bands)}` : '');

function requirementLine(title: string, own: readonly (Judgement & { readonly unit: string })[]): RequirementLine {
  const least = leastMargin(own.filter((each) => marginText(each)));
  const ends = own.flatMap(({ worst }) => worst?.range ?? []);
  return {
    ...stated(own),
    title,
    passed: `${own.filter(({ verdict }) => verdict === 'pass').length} of ${own.length}`,
    leastMargin: least ? `${marginText(least)} (${least.unit})` : UNDEFINED,
    spread:
      ends.length > 0 ? formatRange(metricOf(own[0].key).unit, [Math.min(...ends), Math.max(...ends)]) : UNDEFINED,
  };
}

/** `unjudged` are the units that could not be read or judged. They stand in the list, and withhold the pass. */
export function signOffOf(results: readonly Checked[], unjudged: readonly string[] = []): SignOff {
  const judged = results.map((result) => ({
    unit: unitName(result),
    judgements: worstOfEach(result.bands.flatMap(({ judgements }) => judgements)),
  }));
  const all = [
    ...judged,
    ...unjudged
      .filter((file) => !results.some((result) => result.file === file && verdictOf(result.bands) !== 'pass'))
      .map((unit) => ({ unit, judgements: [] })),
  ];
  const byTitle = new Map<string, (Judgement & { unit: string })[]>();
  for (const { unit, judgements } of judged)
    for (const judgement of judgements) {
      const title = titleWithBands(judgement);
      byTitle.set(title, [...(byTitle.get(title) ?? []), { ...judgement, unit }]);
    }
  const units = all
    .toSorted((a, b) => safetyOf(leastMargin(a.judgements)) - safetyOf(leastMargin(b.judgements)))
    .map(({ unit, judgements }): UnitLine => {
      const cells = Array.from(byTitle.keys(), (title) => {
        const own = leastMargin(judgements.filter((each) => titleWithBands(each) === title));
        return own && { ...stated([own]), margin: marginText(own) };
      });
      const { verdict = 'cannot-tell', isIfLossless } = stated(judgements);
      return { name: unit, verdict, isIfLossless, cells };
    });
  return {
    ...together(units),
    requirements: Array.from(byTitle, ([title, own]) => requirementLine(title, own)),
    units,
    tuners: results.flatMap((result) =>
      result.bands.flatMap(({ band, states }) =>
        states ? { title: `${unitName(result)}: ${bandTitle(band)}`, states: describeStates(states) } : [],
      ),
    ),
  };
}
