export type Evaluator = typeof import('./evaluator');

/** mathjs takes longer to load than everything else together, so it loads when the first value needs it. */
export const loadEvaluator = (): Promise<Evaluator> => import('./evaluator');
