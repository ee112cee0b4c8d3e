// The charts by the names that `antcorr plot` knows them by: these, and every metric against frequency.
import { METRICS } from '../analysis/metrics';
import type { SpacingQuantity } from '../compute/spacing/spacing';
import type { Choices, ViewId } from './choices';

export interface NamedFigure {
  readonly view: ViewId;
  /** Of its spec. */
  readonly id: string;
  readonly choices?: Partial<Choices>;
  /** What the data must be, for it to have this figure. */
  readonly needs: string;
}

const DESIGN = 'a band, and a design for it';
const BUILDS = 'a band, --fitted and --build';

export const FIGURES: Readonly<Record<string, NamedFigure>> = {
  limit: { view: 'limit', id: 'limit', needs: 'at least two antennas' },
  spacing: { view: 'spacing', id: 'spacing', needs: 'nothing' },
  's-parameters': { view: 'frequency', id: 'terms', choices: { terms: [] }, needs: 'a sweep that has these terms' },
  smith: { view: 'smith', id: 'smith', needs: 'S-parameters with phases' },
  array: { view: 'array', id: 'pairs', choices: { showsEcc: true }, needs: 'one data set with three or more ports' },
  patterns: {
    view: 'patterns',
    id: 'cuts',
    needs: 'files of a field, a gain or a cut, alone or attached with --pattern',
  },
  'pattern-map': { view: 'patterns', id: 'sphere', needs: 'a field or a gain over the sphere' },
  runs: {
    view: 'frequency',
    id: 'runs',
    choices: { showsSummary: true },
    needs: 'several files or data sets whose names give a parameter, and a band',
  },
  'match-efficiency': { view: 'match', id: 'match-efficiency', needs: DESIGN },
  'match-total': { view: 'match', id: 'match-total', needs: `a pair with efficiencies, ${DESIGN}` },
  'match-terms': { view: 'match', id: 'match-terms', needs: DESIGN },
  'match-correlation': { view: 'match', id: 'match-correlation', needs: `a pair, ${DESIGN}` },
  'build-smith': { view: 'match', id: 'build-smith', needs: BUILDS },
  'build-db': { view: 'match', id: 'build-db', needs: BUILDS },
  ...Object.fromEntries(
    METRICS.map(({ name, label, needs }) => [
      name,
      { view: 'frequency', id: 'figure', choices: { family: label }, needs },
    ]),
  ),
};

export const FIGURE_NAMES = Object.keys(FIGURES);

/** What the figure `spacing` can show, by the names of their metrics. */
export const SPACING_QUANTITIES: Record<string, SpacingQuantity> = {
  'reflected-power': 'minReflectedPower',
  correlation: 'correlation',
  ecc: 'ecc',
  mismatch: 'criticalMismatch',
};
