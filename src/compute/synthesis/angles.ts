// To a search each part is an angle, whose tangent is its normalised reactance (in series) or susceptance (across) in
// the middle of the band. An absent part is then at 0, with inductors on one side and capacitors on the other, so that
// a descent can choose the kind as well as the value.
import type { Range } from '../../common/range';
import { type Kind, type Part, Place, isSeries } from '../circuit/circuit';
import { valueRange } from '../circuit/parts';
import { TAU } from '../numerics/complex';
import { type Task, centreHz } from './task';

export const LEAST_TANGENT = 1e-7;

export class Angles {
  private readonly centreOmega: number;
  private readonly ohms: number;
  /** Of the values in stock, across and then along: the negative angles, and the positive ones. */
  private readonly spans: readonly (readonly Range[])[];

  constructor(task: Task) {
    const { ohms, stock } = task;
    this.centreOmega = TAU * centreHz(task);
    this.ohms = ohms;
    const kinds = (['inductor', 'capacitor'] as Kind[]).filter((kind) => stock.values?.[kind].length !== 0);
    this.spans = [Place.Shunt1, Place.Series1].map((place) => {
      const spans = kinds.map((kind): Range => {
        const [least, most] = valueRange(stock, kind);
        return [this.of({ place, kind, value: least }), this.of({ place, kind, value: most })];
      });
      spans.sort((a, b) => a[0] - b[0]);
      return [spans[0], spans[spans.length - 1]];
    });
  }

  of({ place, kind, value }: Part): number {
    const size = this.centreOmega * (kind === 'inductor' ? value / this.ohms : value * this.ohms);
    return Math.atan(isSeries(place) === (kind === 'inductor') ? size : -1 / size);
  }

  partAt(place: Place, angle: number, pad?: number): Part {
    const value = this.signedValue(place, Math.tan(angle));
    return { place, kind: value > 0 ? 'inductor' : 'capacitor', value: Math.abs(value), pad };
  }

  /** Henries, or farads with a minus sign. */
  signedValue(place: Place, tangent: number): number {
    const size = Math.max(LEAST_TANGENT, Math.abs(tangent));
    const scaled = (tangent >= 0 ? size : 1 / size) / this.centreOmega;
    return isSeries(place) === tangent >= 0 ? scaled * this.ohms : -scaled / this.ohms;
  }

  /** The angles that the stock covers on one side of 0. */
  span(place: Place, isPositive: boolean): Range {
    return this.spans[Number(isSeries(place))][Number(isPositive)];
  }
}
