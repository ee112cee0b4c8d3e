// Which state of a tuner serves which band? One state must meet all requirements on all ports at once.
import type { Pace } from '../../common/pace';
import type { Problem } from '../../common/problem';
import { type Band, hasBand } from '../../compute/network/bands';
import { spanHz } from '../../compute/network/network';
import { type Requirement, requirementsOf } from '../metrics/requirement';
import { marginsOf, stretchesOf } from '../tuner/channels';
import { leastMargin, safetyOf } from '../verdicts/margin';
import { worstOfEach } from '../verdicts/ofArray';
import { type Doubt, type Judgement, overall } from '../verdicts/verdict';
import { type BandJudgements, judgeSource } from './judge';
import type { SourceStudy } from './subject';

/** One line of the table that goes into the firmware. */
export interface StateChoice {
  /** Every channel that lies within it is served by this state. */
  readonly span: Band;
  /** The best. Unless the judgements pass, it is only the closest. */
  readonly state: SourceStudy;
  readonly judgements: readonly Judgement[];
}

export interface TunedBand extends BandJudgements {
  readonly band: Band;
  readonly states: readonly StateChoice[];
}

export interface TunerQuestion {
  /** Without it, one state serves a whole band. */
  readonly channelHz?: number;
  /** Some state could not be read, so neither a pass nor a failure is of the whole tuner. */
  readonly isIncomplete?: boolean;
}

const contains = (outer: Band, inner: Band): boolean => outer.fromHz <= inner.fromHz && inner.toHz <= outer.toHz;

/** A requirement's own band is served with the band that it lies in, as an uplink is with its downlink. */
function tunedBands(states: readonly SourceStudy[]): Band[] {
  const bands: Band[] = [];
  for (const band of states.flatMap(({ setup }) => setup.bands ?? [])) if (!hasBand(bands, band)) bands.push(band);
  const rows = states.flatMap(({ setup }) => requirementsOf(setup));
  if (bands.length === 0 && rows.some((row) => !row.bands)) {
    const spans = states.map(({ study }) => spanHz(study.network));
    bands.push({
      name: '',
      fromHz: Math.min(...spans.map(([low]) => low)),
      toHz: Math.max(...spans.map(([, high]) => high)),
    });
  }
  const own = rows.flatMap((row) => row.bands ?? []).sort((a, b) => b.toHz - b.fromHz - (a.toHz - a.fromHz));
  for (const band of own) if (!bands.some((each) => contains(each, band))) bands.push(band);
  return bands;
}

/** The rows that hold in a span of a band. Those of a band that only overlaps it are for when the radio is in that one. */
function rowsIn({ setup }: SourceStudy, band: Band, span: Band, isOwn: boolean): Requirement[] {
  const clipped = ({ fromHz, toHz }: Band): Band => ({
    ...span,
    fromHz: Math.max(fromHz, span.fromHz),
    toHz: Math.min(toHz, span.toHz),
  });
  return requirementsOf(setup).flatMap((row) => {
    if (!row.bands) return isOwn ? [] : row;
    const related = row.bands.filter((each) => contains(band, each) || contains(each, band));
    const bands = related.map(clipped).filter(({ fromHz, toHz }) => fromHz <= toHz);
    return bands.length > 0 ? { ...row, bands } : [];
  });
}

const withheld = (choice: StateChoice, doubt: Doubt, isWithheld: (judgement: Judgement) => boolean): StateChoice => ({
  ...choice,
  judgements: choice.judgements.map((each) => (isWithheld(each) ? { ...each, verdict: 'cannot-tell', doubt } : each)),
});

/** A pattern or a total efficiency is that of one state, so where several are given the same, it is proof for none. */
function sharingRadiation(states: readonly SourceStudy[]): Set<SourceStudy> {
  const keys = states.map(({ setup: { efficiency, patterns } }) => {
    const total = efficiency?.kind === 'total' ? efficiency : undefined;
    return (total ?? patterns) && JSON.stringify([total, patterns]);
  });
  return new Set(states.filter((_, k) => keys[k] && keys.indexOf(keys[k]) !== keys.lastIndexOf(keys[k])));
}

const restsOnRadiation = ({ evidence }: Judgement): boolean => evidence !== undefined && evidence !== 'lossless';

const passes = ({ judgements }: StateChoice): boolean => overall(judgements) === 'pass';

export async function tune(
  states: readonly SourceStudy[],
  { channelHz = Infinity, isIncomplete }: TunerQuestion,
  pace: Pace,
): Promise<{ bands: TunedBand[]; problems: Problem[] }> {
  const problems = new Map<string, Problem>();
  const asked = states.flatMap(({ setup }) => setup.bands ?? []);
  const hasGeneralRows = states.some(({ setup }) => requirementsOf(setup).some((row) => !row.bands));
  const sharing = sharingRadiation(states);
  const bands: TunedBand[] = [];
  const all = tunedBands(states);
  for (const [index, band] of all.entries()) {
    const isOwn = asked.length > 0 ? !hasBand(asked, band) : index > 0 || !hasGeneralRows;
    const isFree = (span: Band): boolean => states.every((state) => rowsIn(state, band, span, isOwn).length === 0);
    if (isFree(band)) continue;

    const judged = async (state: SourceStudy, span: Band): Promise<StateChoice> => {
      // An answer from the cache takes no turn of the pace.
      await pace(index / all.length);
      const requirements = rowsIn(state, band, span, isOwn);
      const answer = await judgeSource(
        state,
        { bands: [span], pairs: 'judged', isRequiredOnly: true, requirements },
        pace,
      );
      for (const problem of answer.problems) problems.set(problem.message, problem);
      const choice = { span, state, judgements: worstOfEach(answer.bands.flatMap(({ judgements }) => judgements)) };
      return sharing.has(state) ? withheld(choice, 'terminations-differ', restsOnRadiation) : choice;
    };
    const best = async (span: Band): Promise<StateChoice> => {
      const choices: StateChoice[] = [];
      for (const state of states) choices.push(await judged(state, span));
      // A state to which nothing applies here has earned nothing.
      const safety = choices.map(({ judgements }) =>
        judgements.length > 0 ? safetyOf(leastMargin(judgements)) : -Infinity,
      );
      return choices[safety.indexOf(Math.max(...safety))];
    };

    const choices: StateChoice[] = [];
    if (channelHz >= band.toHz - band.fromHz) choices.push(await best(band));
    else {
      const margins = [];
      for (const state of states) {
        margins.push(marginsOf((await state.judgedPairs()).groups, rowsIn(state, band, band, isOwn), band));
        await pace(margins.length / states.length);
      }
      for (const { state, span, hardest } of await stretchesOf(margins, band, channelHz, pace)) {
        if (isFree(span)) continue;
        const proposed = await judged(states[state], span);
        const choice = passes(proposed) ? proposed : await best(span);
        if (overall(choice.judgements) !== 'fail') choices.push(choice);
        else {
          // It fails only if there is one channel in which every state does.
          const fromHz = (span.fromHz + span.toHz - channelHz) / 2;
          const tried = [await best(hardest), await best({ ...span, fromHz, toHz: fromHz + channelHz })];
          const worst =
            tried.find(({ judgements }) => overall(judgements) === 'fail') ?? tried.find((each) => !passes(each));
          choices.push(
            worst ? { ...worst, span } : withheld(choice, 'edge-unsampled', ({ verdict }) => verdict === 'fail'),
          );
        }
      }
    }
    const stated = isIncomplete ? choices.map((each) => withheld(each, 'incomplete-file', () => true)) : choices;
    bands.push({ band, states: stated, judgements: worstOverSpans(stated) });
  }
  return { bands, problems: [...problems.values()] };
}

/** The bands of a row were cut to each span, and it is still one row. */
const worstOverSpans = (choices: readonly StateChoice[]): Judgement[] =>
  worstOfEach(
    choices
      .flatMap(({ judgements }) => judgements)
      .map(({ requirement, ...each }) => ({
        ...each,
        requirement: requirement && { ...requirement, bands: undefined },
      })),
  );
