// Diversity gain, by each of its definitions.
import { maximumRatioGainDb, selectionGainDb } from '../../compute/pair/diversity';
import { ECC } from './correlation';
import { derived } from './metric';
import { DECIBELS, RATIO } from './units';

const DIVERSITY_GAIN = derived(ECC, (ecc) => 10 * Math.sqrt(1 - ecc), {
  name: 'diversity-gain',
  key: 'customaryDiversityGain',
  label: 'Diversity gain',
  meaning: '10√(1 − ECC), a linear ratio that papers often print as decibels.',
  unit: RATIO,
  allowed: [0, 10],
  worse: 'lower',
  axisTitle: 'Diversity gain, 10√(1 − ECC)',
  summary: { title: 'Diversity gain (ratio)' },
});

export const SELECTION_GAIN = derived(ECC, (ecc) => selectionGainDb(Math.sqrt(ecc)), {
  name: 'selection-gain',
  key: 'selectionDiversityGainDb',
  label: 'Selection diversity gain',
  meaning: 'Exact gain of selection combining at 1 % outage, for equal Rayleigh branches.',
  unit: DECIBELS,
  worse: 'lower',
});

const MAXIMUM_RATIO_GAIN = derived(ECC, (ecc) => maximumRatioGainDb(Math.sqrt(ecc)), {
  name: 'maximum-ratio-gain',
  key: 'maximumRatioDiversityGainDb',
  label: 'Maximum-ratio diversity gain',
  meaning: 'Exact gain of maximum-ratio combining at 1 % outage, for equal Rayleigh branches.',
  unit: DECIBELS,
  worse: 'lower',
});

export const DIVERSITY_METRICS = [DIVERSITY_GAIN, SELECTION_GAIN, MAXIMUM_RATIO_GAIN];
