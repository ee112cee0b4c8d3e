// What to change: the best network for each count of parts, and what the one on show does.
import type { Problem } from '../../../src/common/problem';
import { type Band, isInBand } from '../../../src/compute/network/bands';
import { type Schematic, FONT_SIZE, schematicOf } from '../../../src/report/matching/schematic';
import { REQUIREMENT_TITLES } from '../../../src/report/matching/words';
import { bandTitle } from '../../../src/report/verdicts';
import { COMMON_BANDS } from '../../../src/setup/typed/presets';
import { componentText } from '../../../src/setup/typed/circuits';
import { button } from '../../controls';
import { type Widget, element, fill, link, prose, table } from '../../dom';
import type { Store } from '../../model/store';
import { badge } from '../verdicts';
import type { View } from '../view';
import { designList } from './designList';
import { matchOptions } from './options';
import { partEditor } from './partEditor';

const INTRODUCTIONS = {
  chosen: 'Your design for ',
  suggested: 'Suggested for ',
  closest: 'Closest to the limits, for ',
};

export function matchView(store: Store): View {
  const prompt = element('div', 'stack');
  const problems = element('div', 'stack');
  const answer = element('div', 'answer');
  const progress = searchProgress(store);
  const designs = designList(store);
  const drawing = element('div', 'schematic');
  const parts = partEditor(store);
  const figures = element('div', 'stack');
  const options = matchOptions(store);
  const learned = element('div', 'stack learned');
  const built = button('I built this…', () =>
    store.post({ type: 'browseBuild', parts: store.data.match?.shown?.layout.map(componentText) ?? [] }),
  );
  built.title = 'Give the measurement of this build, and the next design is for the board as it really is';
  const layout = element(
    'div',
    'match',
    element('div', 'stack', drawing, parts.element, element('div', '', built)),
    element('div', 'stack', designs.element, figures),
  );

  /** The preset at the cursor, or else a narrow band about it. */
  const likelyBand = (): Band => {
    const hertz = store.cursor?.frequencyHz ?? 0;
    const [lowHz, highHz] = store.spanHz;
    const preset = COMMON_BANDS.find((each) => isInBand(each, hertz) && each.fromHz >= lowHz && each.toHz <= highHz);
    const [fromHz, toHz] = [0.98, 1.02].map((share) =>
      Math.min(highHz, Math.max(lowHz, Number((share * hertz).toPrecision(3)))),
    );
    return preset ?? { name: '', fromHz, toHz };
  };
  const problemLine = ({ severity, code, message, ways }: Problem): HTMLElement => {
    const isAboutSpacing = code === 'band-too-wide' && store.primarySweep?.ports !== 1;
    const way = ways?.some(({ kind }) => kind === 'one-antenna')
      ? link('Match port 1 alone', () => store.setUp({ antenna: 0 }))
      : isAboutSpacing && link('See Spacing', () => store.choose({ view: 'spacing' }));
    return element('p', `problem ${severity}`, element('span', '', ...prose(`${message} `), way));
  };
  const updatePrompt = (): void => {
    const { match, sweeps, setup } = store.data;
    if (sweeps.length > 1 && !setup.together) {
      const join = button('Design one network for all', () => store.setUp({ together: true }), 'primary');
      prompt.hidden = false;
      return fill(
        prompt,
        element(
          'p',
          '',
          'If these are states of one antenna, such as free and in the hand, one network can be made best for the worst of them.',
        ),
        element('div', '', join),
      );
    }
    prompt.hidden = !match || match.plan !== undefined || match.problems.length > 0;
    if (prompt.hidden) return;
    const likely = likelyBand();
    const start = button(`Match ${bandTitle(likely)}`, () => store.chooseBand(likely), 'primary');
    fill(prompt, element('p', '', 'Choose the band in which the antennas must work.'), element('div', '', start));
  };

  return {
    id: 'match',
    label: 'Match',
    hasOwnAnswer: true,
    above: element(
      'div',
      'stack',

      prompt,
      problems,
      learned,
      answer,
      progress.element,
      layout,
      options.element,
    ),
    updateCursor: progress.update,
    update() {
      const { plan, shown, oneChange, learned: board, problems: told = [] } = store.data.match ?? {};
      learned.hidden = !board;
      built.hidden = shown?.role !== 'chosen';
      fill(learned, element('p', 'problem info', ...prose(board?.sentences.join(' ') ?? '')));
      updatePrompt();
      fill(problems, ...told.map(problemLine));
      problems.hidden = told.length === 0;
      answer.hidden = !plan;
      layout.hidden = !plan || !shown;
      for (const part of [progress, designs, parts, options]) part.update();
      const forget = link('Forget it', () => store.revert(['design', 'designPair']));
      fill(
        answer,
        shown && element('p', 'headline', ...prose(shown.headline)),
        shown?.fromPatterns && element('p', 'second', ...prose(shown.fromPatterns)),
        element(
          'p',
          'note',
          shown && INTRODUCTIONS[shown.role],
          ...prose(`${plan?.description}. `),
          store.data.origins.design === 'panel' && forget,
        ),
      );
      if (!plan || !shown) return;
      fill(drawing, schematicElement(schematicOf(shown.layout, plan.ports, plan.traceSeconds)));
      fill(
        figures,
        table(
          ['Worst in band', 'Before', 'After'],
          [...shown.figures, ...(shown.verdicts[1].verdict ? [['Limits', ...shown.verdicts.map(badge)]] : [])],
        ),
        shown.requirements.length > 0 &&
          table(
            REQUIREMENT_TITLES,
            shown.requirements.map(([name, verdict, ...rest]) => [name, badge(verdict), ...rest]),
          ),
        oneChange &&
          element(
            'p',
            '',
            ...prose(`${oneChange.sentence} `),
            link('Choose it', () => store.chooseDesign(oneChange.layout)),
          ),
        element('p', 'note', ...prose(shown.notes.join(' '))),
      );
    },
  };
}

function searchProgress(store: Store): Widget {
  const bar = element('progress');
  bar.ariaLabel = 'Search';
  const label = element('span', 'note');
  const isRunning = (): boolean => store.data.match?.search?.state === 'running';
  const steer = link('', () => store.post({ type: 'search', action: isRunning() ? 'cancel' : 'restart' }));
  const root = element('div', 'bar search', label, bar, steer);
  const update = (): void => {
    root.hidden = (store.data.match?.search?.state ?? 'done') === 'done';
    bar.hidden = !isRunning();
    bar.value = store.searchProgress;
    label.textContent = isRunning() ? 'Searching' : 'The search was stopped.';
    steer.textContent = isRunning() ? 'Cancel' : 'Search again';
  };
  return { element: root, update };
}

function schematicElement({ width, height, lines, dots, labels }: Schematic): SVGElement {
  const shape = (
    tag: string,
    attributes: Record<string, string | number>,
    ...children: (Node | string)[]
  ): SVGElement => {
    const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
    made.append(...children);
    return made;
  };
  return shape(
    'svg',
    {
      viewBox: `0 0 ${width} ${height}`,
      width: 1.15 * width,
      'font-size': FONT_SIZE,
      role: 'img',
      'aria-label': 'Schematic',
    },
    shape('path', { d: lines }),
    ...dots.map(([cx, cy]) => shape('circle', { cx, cy, r: 2.2 })),
    ...labels.map(({ x, y, text, anchor }) => shape('text', { x, y, 'text-anchor': anchor }, text)),
  );
}
