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

const OF_PORT = /^(?:port|ant(?:enna)?) = (?:(?:port|ant(?:enna)?) ?)?([1-9]\d?)$/i;

/** A run's label in its parts: its angles, the variables of the design and, if it `mayNamePort`, that. */
export function splitLabel(label: string, mayNamePort: boolean): { direction: string; design: string; port?: number } {
  const settings = label.split(', ').filter(Boolean);
  const named = settings.find((each) => mayNamePort && OF_PORT.test(each));
  return {
    direction: settings.filter(isAngle).join(', '),
    design: settings.filter((each) => !isAngle(each) && each !== named).join(', '),
    port: named === undefined ? undefined : Number(named.replace(OF_PORT, '$1')) - 1,
  };
}

export const namesDirection = (parameters: readonly Parameter[]): boolean =>
  parameters.some(({ name }) => isAngle(name));
