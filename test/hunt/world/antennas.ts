// Lossy, coupled, resonant antennas. Each radiates a mixture of the six dipole waves, electric and magnetic, which are
// orthonormal over the sphere. Their impedances, far fields and efficiencies therefore belong to one physical object.
import { along, dot, grid, line, upTo, z } from './circuit';

const MODES = 6;
const realDot = (a, b) => a.reduce((sum, each, k) => sum + each * b[k], 0);

/** For each antenna a vector whose square is a resistance. The product of two is their mutual resistance. */
function resistiveVectors({ between }, { count, isSymmetric }, length, ohms) {
  const random = () => upTo(length).map(() => between(-1, 1));
  const [common, share] = [random(), between(0, 0.75)];
  const vectors = upTo(count).map(() => {
    const mixed = random().map((own, k) => share * common[k] + (1 - share) * own);
    const scale = Math.sqrt((ohms * between(0.7, 1.3)) / realDot(mixed, mixed));
    return mixed.map((each) => scale * each);
  });
  return isSymmetric ? [vectors[0], vectors[0].map((each, k) => (k % 2 ? -each : each))] : vectors;
}

export function drawAntennas(die, world) {
  const { between, pick } = die;
  const { count, isSymmetric, isLossy, isCoarse } = world;
  const radiation = resistiveVectors(die, world, MODES, 40);
  const heat = resistiveVectors(die, world, 2, isLossy ? pick([3, 10, 25]) : 0);
  const own = upTo(count).map(() => ({
    hertz: between(2.42e9, 2.46e9),
    q: isCoarse ? between(15, 75) : between(3, 10),
    seconds: between(10e-12, 200e-12),
  }));
  if (isSymmetric) own[1] = own[0];
  const mutual = upTo(2 * count).map(() => between(-20, 20));
  return {
    radiation,
    circuit: own.map(({ seconds }, port) => along(port, line({ seconds }))),
    impedances: (hertz) =>
      grid(count, count, (i, j) => {
        const ohms = realDot(radiation[i], radiation[j]) + realDot(heat[i], heat[j]);
        return z(ohms, i === j ? ohms * own[i].q * (hertz / own[i].hertz - own[i].hertz / hertz) : mutual[i + j]);
      }),
  };
}

/** The θ and φ components of each of the six waves. */
function modesAt(theta, phi) {
  const size = Math.sqrt(3 / (8 * Math.PI));
  const down = [Math.cos(theta) * Math.cos(phi), Math.cos(theta) * Math.sin(phi), -Math.sin(theta)];
  const across = [-Math.sin(phi), Math.cos(phi), 0];
  return [
    [...down.map((each) => z(size * each)), ...across.map((each) => z(0, size * each))],
    [...across.map((each) => z(size * each)), ...down.map((each) => z(0, -size * each))],
  ];
}

const radians = (degrees) => (degrees * Math.PI) / 180;

export const STEP_DEGREES = 15;

/** With φ running fastest. */
export const DIRECTIONS = grid(180 / STEP_DEGREES + 1, 360 / STEP_DEGREES + 1, (row, column) => {
  const [theta, phi] = [STEP_DEGREES * row, STEP_DEGREES * column];
  return {
    theta,
    phi,
    x: Math.sin(radians(theta)) * Math.cos(radians(phi)),
    modes: modesAt(radians(theta), radians(phi)),
  };
}).flat();

/** rE in peak volts, for a feed with one watt. */
export const fieldOf = (waves, { modes }) => modes.map((component) => dot(component, waves).mul(Math.sqrt(2 * 376.73)));

const conjugates = (waves) => waves.map((wave) => wave.conjugate());
const uniformProduct = (a, b) => dot(conjugates(a), b);

export const wattsOf = (waves) => uniformProduct(waves, waves).re;

/** The inner product of two feeds' waves in Taga's environment, up to a constant factor. */
export function productIn({ xprDb = 0, elevation = 0, spread = Infinity }) {
  if (xprDb === 0 && spread === Infinity) return uniformProduct;
  const gram = grid(MODES, MODES, () => z(0));
  for (let theta = 1; theta < 180; theta += 2)
    for (const phi of [0, 90, 180, 270]) {
      const density = Math.sin(radians(theta)) * Math.exp(-0.5 * ((90 - theta - elevation) / spread) ** 2);
      modesAt(radians(theta), radians(phi)).forEach((modes, component) => {
        const weight = density * (component === 0 ? 10 ** (xprDb / 10) : 1);
        grid(MODES, MODES, (i, j) => (gram[i][j] = gram[i][j].add(modes[i].conjugate().mul(modes[j]).mul(weight))));
      });
    }
  return (a, b) =>
    uniformProduct(
      a,
      gram.map((row) => dot(row, b)),
    );
}
