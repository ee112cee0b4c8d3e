// Columns of angles beside curves over frequency, as HFSS and Feko write them.
import { ANGLE_WORD, statedTitle } from '../../titles/stated';
import type { Parameter } from './runs';

/** With so many angles a table is a pattern, and no longer a few curves. */
const LEAST_ANGLES = 5;

/** Where a chamber found the peak, which says nothing about the curves. */
const OF_THE_PEAK = /peak|max/i;

const isAngle = (title: string): boolean => ANGLE_WORD.test(title) && !OF_THE_PEAK.test(title) && !statedTitle(title);

export const isOverAngles = (parameters: readonly Parameter[]): boolean =>
  parameters.some(({ name, values }) => isAngle(name) && new Set(values).size >= LEAST_ANGLES);

/** A run's label in two parts: its angles, and the variables of the design. */
export function splitLabel(label: string): { direction: string; design: string } {
  const settings = label.split(', ').filter(Boolean);
  return {
    direction: settings.filter(isAngle).join(', '),
    design: settings.filter((each) => !isAngle(each)).join(', '),
  };
}

export const namesDirection = (parameters: readonly Parameter[]): boolean =>
  parameters.some(({ name }) => isAngle(name));
