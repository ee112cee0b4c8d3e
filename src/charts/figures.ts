import { ARRAY_QUANTITIES, POTENTIAL_QUANTITIES, QUANTITIES } from '../report/quantities';
import type { Choices, ViewId } from './choices';
import { ARRAY_FAMILIES } from './families';

// The charts by the names that `antcorr plot` knows them by.

export interface NamedFigure {
  readonly view: ViewId;
  /** Of its spec. */
  readonly id: string;
  readonly choices?: Partial<Choices>;
  /** What the data must be, for it to have this figure. */
  readonly needs: string;
}

const PAIR = 'a passive sweep of two antennas, with all four of their S-parameters';
const PHASES = `${PAIR} and their phases`;
const ARRAY = 'one data set with three or more ports';
const DESIGN = 'a band, and a design for it';
const BUILDS = 'a band, --fitted and --build';

const family = (name: string | undefined, needs = PHASES): NamedFigure => ({
  view: 'frequency',
  id: 'figure',
  choices: { family: name },
  needs,
});

const FIGURES = {
  limit: { view: 'limit', id: 'limit', needs: 'at least two antennas' },
  spacing: { view: 'spacing', id: 'spacing', needs: 'nothing' },
  correlation: { view: 'frequency', id: 'correlation', needs: PAIR },
  ecc: { view: 'frequency', id: 'correlation', choices: { showsEcc: true }, needs: PAIR },
  's-parameters': { view: 'frequency', id: 'terms', needs: 'a sweep that has these terms' },
  tarc: family(QUANTITIES.tarc.family),
  smith: { view: 'smith', id: 'smith', needs: 'S-parameters with phases' },
  array: { view: 'array', id: 'pairs', choices: { showsEcc: true }, needs: ARRAY },
  modes: { view: 'array', id: 'modes', needs: `${ARRAY}, and phases` },
  patterns: { view: 'patterns', id: 'cuts', needs: 'far-field files, alone or attached with --pattern' },
  'reflected-power': { view: 'frequency', id: 'reflected', needs: PAIR },
  headroom: family(QUANTITIES.headroomDb.family),
  'capacity-loss': family(QUANTITIES.capacityLoss.family),
  'multiplexing-efficiency': family(QUANTITIES.multiplexingEfficiency.family),
  'diversity-gain': family(QUANTITIES.selectionDiversityGainDb.family),
  'ergodic-capacity': family(ARRAY_QUANTITIES.ergodicCapacity.family),
  'bandwidth-potential': family(POTENTIAL_QUANTITIES.bandwidth1.family, 'a sweep with phases'),
  'matched-coupling': family(POTENTIAL_QUANTITIES.matchedCouplingDb.family),
  runs: {
    view: 'frequency',
    id: 'runs',
    choices: { showsSummary: true },
    needs: 'several files or data sets whose names give a parameter, and a band',
  },
  'match-efficiency': { view: 'match', id: 'match-efficiency', needs: DESIGN },
  'match-terms': { view: 'match', id: 'match-terms', needs: DESIGN },
  'match-correlation': { view: 'match', id: 'match-correlation', needs: `a pair, ${DESIGN}` },
  'build-smith': { view: 'match', id: 'build-smith', needs: BUILDS },
  'build-db': { view: 'match', id: 'build-db', needs: BUILDS },
} as const satisfies Record<string, NamedFigure>;

export type FigureName = keyof typeof FIGURES;

export const FIGURE_NAMES = Object.keys(FIGURES) as FigureName[];

/** A figure that all ports have together is theirs, unless a pair was asked for. */
export function figureNamed(name: FigureName, isWholeArray: boolean): NamedFigure {
  const figure: NamedFigure = FIGURES[name];
  const arrayFamily = figure.choices?.family ?? '';
  return isWholeArray && ARRAY_FAMILIES.has(arrayFamily)
    ? { ...figure, choices: { ...figure.choices, isOfAllPorts: true } }
    : figure;
}
