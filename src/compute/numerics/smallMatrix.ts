// Matrices of a few rows, for code that is to be read beside its formula. `matrix.ts` has the fast kind.
import { type Complex, add, divide, magnitude, multiply, subtract } from './complex';

export type Matrix = readonly (readonly Complex[])[];

export const real = (re: number): Complex => ({ re, im: 0 });
export const conjugate = ({ re, im }: Complex): Complex => ({ re, im: -im });

export function matrixOf(rows: number, columns: number, term: (row: number, column: number) => Complex): Matrix {
  const matrix: Complex[][] = [];
  for (let row = 0; row < rows; row++) {
    matrix.push([]);
    for (let column = 0; column < columns; column++) matrix[row].push(term(row, column));
  }
  return matrix;
}

export const diagonal = (terms: readonly Complex[]): Matrix =>
  terms.map((term, row) => terms.map((_, column) => (row === column ? term : real(0))));

export const identity = (size: number): Matrix => diagonal(new Array<Complex>(size).fill(real(1)));

export const plus = (a: Matrix, b: Matrix): Matrix => a.map((row, i) => row.map((term, j) => add(term, b[i][j])));
export const minus = (a: Matrix, b: Matrix): Matrix => a.map((row, i) => row.map((term, j) => subtract(term, b[i][j])));

function timesOne(a: Matrix, b: Matrix): Matrix {
  return a.map((row) =>
    b[0].map((_, column) => {
      let [re, im] = [0, 0];
      for (let k = 0; k < row.length; k++) {
        re += row[k].re * b[k][column].re - row[k].im * b[k][column].im;
        im += row[k].re * b[k][column].im + row[k].im * b[k][column].re;
      }
      return { re, im };
    }),
  );
}

export const times = (...factors: Matrix[]): Matrix => factors.reduce(timesOne);

export const adjoint = (m: Matrix): Matrix => m[0].map((_, column) => m.map((row) => conjugate(row[column])));

/** The magnitude of each term. */
export const absolute = (m: Matrix): Matrix => m.map((row) => row.map((term) => real(magnitude(term))));

/** Of one or two rows. */
export const determinant = (m: Matrix): Complex =>
  m.length === 1 ? m[0][0] : subtract(multiply(m[0][0], m[1][1]), multiply(m[0][1], m[1][0]));

/** Of one or two rows. */
export function inverse(m: Matrix): Matrix {
  const scale = divide(real(1), determinant(m));
  if (m.length === 1) return [[scale]];
  const negated = { re: -scale.re, im: -scale.im };
  return [
    [multiply(m[1][1], scale), multiply(m[0][1], negated)],
    [multiply(m[1][0], negated), multiply(m[0][0], scale)],
  ];
}
