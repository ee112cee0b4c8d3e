// Symmetric positive definite systems, of the size of a fit's parameters.

type Rows = readonly (readonly number[])[];

/** The lower triangle L of A = L·Lᵀ. */
export function cholesky(a: Rows): number[][] {
  const lower = a.map((row) => row.map(() => 0));
  a.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      let rest = row[j];
      for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
      lower[i][j] = i === j ? Math.sqrt(rest) : rest / lower[j][j];
    }
  });
  return lower;
}

/** x in L·x = b. */
export function forwardSolved(lower: Rows, b: readonly number[]): number[] {
  const x: number[] = [];
  lower.forEach((row, i) => x.push((b[i] - x.reduce((sum, each, k) => sum + row[k] * each, 0)) / row[i]));
  return x;
}

/** x in Lᵀ·x = b. */
export function backSolved(lower: Rows, b: readonly number[]): number[] {
  const x = b.map(() => 0);
  for (let i = b.length - 1; i >= 0; i--)
    x[i] = (b[i] - x.reduce((sum, each, k) => sum + lower[k][i] * each, 0)) / lower[i][i];
  return x;
}
