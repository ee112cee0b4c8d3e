// A board in volts and amperes, by mathjs. It shares nothing with the product's evaluation.
import { readFileSync } from 'node:fs';
import * as mathjs from 'mathjs';

const { add, subtract, multiply, divide, complex, inv, det, ctranspose, abs } = mathjs as Record<
  string,
  (...args) => never
>;

const unit = (size) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (__, j) => complex(Number(i === j), 0)));

/** Steps have the rail that they are on, and the chain matrix that takes [V, I] towards the feed. */
export const along = (rail, ohms) => ({
  rail,
  chain: [
    [1, ohms],
    [0, 1],
  ],
});
export const toGround = (rail, ohms) => ({
  rail,
  chain: [
    [1, 0],
    [divide(1, ohms), 1],
  ],
});

export function trace(rail, hertz, seconds, ohms = 50) {
  const angle = 2 * Math.PI * hertz * seconds;
  return {
    rail,
    chain: [
      [Math.cos(angle), complex(0, ohms * Math.sin(angle))],
      [complex(0, Math.sin(angle) / ohms), Math.cos(angle)],
    ],
  };
}

export const reactance = (hertz, henries) => complex(0, 2 * Math.PI * hertz * henries);

export const partOhms = (
  { kind, value },
  hertz,
  { inductorQ = Infinity, atHz = 0, capacitorEsr = 0 } = {},
  scale = 1,
) =>
  kind === 'inductor'
    ? complex((2 * Math.PI * atHz * value) / inductorQ, scale * 2 * Math.PI * hertz * value)
    : complex(capacitorEsr, -scale / (2 * Math.PI * hertz * value));

/** A step with `bridge` is that impedance between the rails. */
export function solveBoard(steps, s, radio = complex(50, 0)) {
  const [v, i] = [add(unit(s.length), s), divide(subtract(unit(s.length), s), 50)];
  for (const { rail, chain, bridge } of steps) {
    if (chain) [v[rail], i[rail]] = multiply(chain, [v[rail], i[rail]]);
    else {
      const current = multiply(subtract(v[0], v[1]), divide(1, bridge));
      [i[0], i[1]] = [add(i[0], current), subtract(i[1], current)];
    }
  }
  const scale = Math.sqrt(50 / radio.re) / 2;
  const t = inv(multiply(add(v, multiply(i, radio)), scale));
  const q = multiply(ctranspose(t), subtract(unit(s.length), multiply(ctranspose(s), s)), t);
  const seen = multiply(multiply(subtract(v, multiply(i, radio.conjugate())), scale), t);
  return { seen, efficiencyDb: (10 / s.length) * Math.log10(abs(det(q))) };
}

/** The points of a Touchstone file of one or two ports, in RI or MA. */
export function pointsIn(file) {
  const text = readFileSync(file, 'utf8');
  const options = /^#.*/m.exec(text)[0].toUpperCase();
  const unitHz = { GHZ: 1e9, MHZ: 1e6, KHZ: 1e3, HZ: 1 }[/[GMK]?HZ/.exec(options)[0]];
  return text.match(/^\s*\d.*/gm).map((line) => {
    const [frequency, ...numbers] = line.trim().split(/\s+/).map(Number);
    const at = (k) =>
      options.includes('RI')
        ? complex(numbers[2 * k], numbers[2 * k + 1])
        : complex({ abs: numbers[2 * k], arg: (numbers[2 * k + 1] * Math.PI) / 180 });
    return {
      hertz: frequency * unitHz,
      s:
        numbers.length === 2
          ? [[at(0)]]
          : [
              [at(0), at(2)],
              [at(1), at(3)],
            ],
    };
  });
}

/** Of a 50 Ω two-port, on straight lines between its points, by way of its admittances. */
export function fileChainAt(points, hertz) {
  const k = points.findIndex((point) => point.hertz >= hertz);
  const share = (hertz - points[k - 1].hertz) / (points[k].hertz - points[k - 1].hertz);
  const s = add(multiply(points[k].s, share), multiply(points[k - 1].s, 1 - share));
  const y = divide(multiply(subtract(unit(2), s), inv(add(unit(2), s))), 50);
  return {
    y,
    chain: multiply(
      [
        [y[1][1], 1],
        [det(y), y[0][0]],
      ],
      divide(-1, y[1][0]),
    ),
  };
}

export const touchstoneOf = (points) =>
  `# Hz S RI R 50\n${points
    .map(({ hertz, s }) =>
      [
        hertz,
        ...mathjs
          .transpose(s)
          .flat()
          .flatMap(({ re, im }) => [re, im]),
      ].join(' '),
    )
    .join('\n')}\n`;

/** A π on each rail of a real board, from the antennas to the calibration plane. `parts` have pads from 1, rail after rail. */
export function realPi(parts, boards, hertz, model) {
  return boards.flatMap((board, rail) => {
    const ohmsOn = (pad) =>
      parts
        .filter((part) => part.pad === 3 * rail + pad)
        .map((part) => partOhms(part, hertz, model, board.reactanceScale));
    const shunt = (pad) => ohmsOn(pad).map((ohms) => toGround(rail, add(ohms, reactance(hertz, board.viaHenries))));
    const gap = trace(rail, hertz, board.gapSeconds);
    return [
      ...shunt(1),
      gap,
      along(rail, ohmsOn(2).at(0) ?? reactance(hertz, board.linkHenries)),
      gap,
      ...shunt(3),
      toGround(rail, partOhms({ kind: 'capacitor', value: board.launchFarads }, hertz)),
      trace(rail, hertz, board.leadSeconds, board.leadOhms),
    ];
  });
}
