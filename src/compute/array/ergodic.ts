import { dbToPower } from '../../common/units';

// The ergodic capacity of an array in Rayleigh fading, E log₂ det(I + (ρ/N)·HᴴQH), from the eigenvalues λ of Q.
//
// For a semi-correlated Wishart matrix (Chiani, Win and Zanella, 2003) it is a ratio of determinants, which is 0/0 where
// two eigenvalues meet. With ln(1 + x) = ∫ (1 − e^(−tx))·e^(−t)/t dt, that ratio becomes the sum over j of the coefficient
// of λʲ⁻¹ in the polynomial that interpolates λʲ⁻¹(1 + cλ)⁻ʲ at the eigenvalues, where c = tρ/N. Newton's form of those
// polynomials needs no distinct nodes.

/** The signal-to-noise ratio that is customary. */
const CAPACITY_SNR_DB = 20;

/** Beyond this the coefficients cancel to no digits. */
const MAX_PORTS_WITH_CAPACITY = 20;

/** The trapezoid rule in ln t. */
const [FIRST_LOG, LAST_LOG, STEP] = [-19, 3.5, 0.5];

export function ergodicCapacity(eigenvalues: ArrayLike<number>): number {
  const n = eigenvalues.length;
  if (n > MAX_PORTS_WITH_CAPACITY) return NaN;
  // Row k has the coefficients of (λ − λ₁)…(λ − λₖ).
  const basis = new Float64Array(n * n);
  basis[0] = 1;
  for (let k = 1; k < n; k++)
    for (let j = 0; j <= k; j++)
      basis[k * n + j] = (j > 0 ? basis[(k - 1) * n + j - 1] : 0) - eigenvalues[k - 1] * basis[(k - 1) * n + j];
  const differences = new Float64Array(n);
  let nats = 0;
  for (let logT = FIRST_LOG; logT <= LAST_LOG; logT += STEP) {
    const t = Math.exp(logT);
    const c = (t * dbToPower(CAPACITY_SNR_DB)) / n;
    let sum = n;
    differences.fill(0)[0] = 1;
    for (let j = 0; j < n; j++) {
      for (let k = 0; k < n; k++) {
        differences[k] = (differences[k] - (k > 0 ? c * differences[k - 1] : 0)) / (1 + c * eigenvalues[k]);
        sum -= differences[k] * basis[k * n + j];
      }
      for (let k = n - 1; k >= 0; k--)
        differences[k] = eigenvalues[k] * differences[k] + (k > 0 ? differences[k - 1] : 0);
    }
    nats += STEP * Math.exp(-t) * sum;
  }
  return nats / Math.LN2;
}

const ideals = new Map<number, number>();

/** That of matched, lossless and uncorrelated antennas. */
export function idealCapacity(ports: number): number {
  const ideal = ideals.get(ports) ?? ergodicCapacity(new Float64Array(ports).fill(1));
  ideals.set(ports, ideal);
  return ideal;
}
