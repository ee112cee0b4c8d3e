// Generated inputs, kept in .cache between runs.
import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeSync } from 'node:fs';
import { fromRoot } from '../lib/run.mjs';

function generated(name, lines) {
  const file = fromRoot('.cache', 'bench', name);
  if (existsSync(file)) return file;
  mkdirSync(fromRoot('.cache', 'bench'), { recursive: true });
  const descriptor = openSync(`${file}.part`, 'w');
  let text = '';
  for (const line of lines()) {
    text += `${line}\n`;
    if (text.length < 1 << 20) continue;
    writeSync(descriptor, text);
    text = '';
  }
  writeSync(descriptor, text);
  closeSync(descriptor);
  renameSync(`${file}.part`, file);
  return file;
}

/** A passive, reciprocal network with ripple: the frequency in hertz, and the two numbers of each term as text. */
function* sweep({ ports = 2, points, format = 'RI', digits = 10 }) {
  for (let point = 0; point < points; point++) {
    const x = point / Math.max(1, points - 1);
    const terms = Array.from({ length: ports * ports }, (_, at) => {
      const [row, column] = [Math.floor(at / ports), at % ports];
      const size =
        (row === column ? 0.3 : 0.4 / ports) * (1 + 0.5 * Math.sin(40 * x + row + column) + 0.02 * Math.sin(9000 * x));
      const angle = ((25 * x * (1 + row + column)) % (2 * Math.PI)) - Math.PI;
      const pair =
        format === 'RI'
          ? [size * Math.cos(angle), size * Math.sin(angle)]
          : [20 * Math.log10(size), (angle * 180) / Math.PI];
      return pair.map((value) => value.toExponential(digits - 1));
    });
    yield { hertz: Math.round(1e9 + 5e9 * x), terms };
  }
}

/** With 10 digits a two-port takes 14 MB for 100,001 points. */
export function touchstone({ ports = 2, points, format = 'RI', digits = 10 }) {
  return generated(`${points}-${format}-${digits}.s${ports}p`, function* () {
    yield `# Hz S ${format} R 50`;
    for (const { hertz, terms } of sweep({ ports, points, format, digits }))
      for (let at = 0; at < terms.length; at += 4)
        yield [at === 0 ? hertz : '', ...terms.slice(at, at + 4).flat()].join(' ');
  });
}

const TERMS = ['1,1', '2,1', '1,2', '2,2'];

const titles = (parts) => [
  'Frequency (Hz)',
  ...TERMS.flatMap((term) => parts.map((part) => `S${term.replace(',', '')} (${part})`)),
];

/** Ways to save a two-port as a table. `pandas` has what `read_csv` must be told. */
export const TABLES = {
  're and im': { titles: titles(['re', 'im']) },
  'dB and degrees': { titles: titles(['dB', 'deg']), format: 'DB' },
  'HFSS, with a parameter': {
    titles: ['dz [mm]', 'Freq [Hz]', ...TERMS.flatMap((term) => [`re(S(${term})) []`, `im(S(${term})) []`])].map(
      (title) => `"${title}"`,
    ),
    line: (cells) => ['1.5', ...cells].join(),
  },
  'semicolons, decimal commas, CRLF': {
    titles: [`\ufeff${titles(['re', 'im']).join(';')}\r`],
    line: (cells) => `${cells.join(';').replaceAll('.', ',')}\r`,
    pandas: { sep: ';', decimal: ',' },
  },
  'tabs, one trailing': {
    titles: [`${titles(['re', 'im']).join('\t')}\t`],
    line: (cells) => `${cells.join('\t')}\t`,
    pandas: { sep: '\t' },
  },
};

/** The numbers of `touchstone`, as one of `TABLES`. */
export function table(kind, points) {
  const { titles, format, line = (cells) => cells.join() } = TABLES[kind];
  return generated(`${points}-${kind.replace(/\W+/g, '-')}.csv`, function* () {
    yield titles.join();
    for (const { hertz, terms } of sweep({ points, format })) yield line([hertz, ...terms.flat()]);
  });
}

/** The same numbers as CST exports them: one curve after another, each with every frequency. */
export function stackedCurves(points) {
  return generated(`${points}-stacked.txt`, function* () {
    for (const [k, term] of TERMS.entries()) {
      yield '#Parameters = {dz=1.5}';
      yield `#"Frequency / Hz"\t"S${term} [Real Part]"\t"S${term} [Imaginary Part]"`;
      yield `#${'-'.repeat(60)}`;
      for (const { hertz, terms } of sweep({ points })) yield [hertz, ...terms[k]].join('\t');
    }
  });
}

/** A dipole on a 1° grid, displaced by `offset` radians of phase. */
export function pattern(format, offset) {
  const field = (theta, phi) => {
    const [t, p] = [theta, phi].map((degrees) => (degrees * Math.PI) / 180);
    return { size: Math.sin(t), phase: offset * Math.sin(t) * Math.cos(p) };
  };
  const cartesian = ({ size, phase }) =>
    [size * Math.cos(phase), size * Math.sin(phase), 0.01 * size, 0.02 * size].map((value) => value.toExponential(9));
  return generated(`pattern-${offset}.${format}`, function* () {
    yield {
      ffd: '0 180 181\n0 360 361\nFrequencies 1\nFrequency 2.45e9',
      out: ' FREQUENCY : 2.4500E+03 MHz\n ---------- RADIATION PATTERNS -----------',
      csv: 'Phi[deg],Theta[deg],re(rETheta)[V],im(rETheta)[V],re(rEPhi)[V],im(rEPhi)[V]',
    }[format];
    for (let theta = 0; theta <= 180; theta++) {
      for (let phi = 0; phi <= 360; phi++) {
        const e = field(theta, phi);
        if (format === 'ffd') yield cartesian(e).join(' ');
        else if (format === 'csv') yield [phi, theta, ...cartesian(e)].join();
        else
          yield `  ${theta.toFixed(2)}  ${phi.toFixed(2)}  1.90  -999.99  1.90  0.0000  0.00 LINEAR  ${e.size.toExponential(4)}  ${((e.phase * 180) / Math.PI).toFixed(2)}  0.0000E+00  0.00`;
      }
    }
  });
}

/** The realised gain of a lossy, lopsided dipole on a 1° grid, as HFSS exports it. */
export function gainTable(frequencies) {
  return generated(`gain-${frequencies}.csv`, function* () {
    yield '"Freq [GHz]","Phi [deg]","Theta [deg]","dB(RealizedGainTotal) []"';
    for (let k = 0; k < frequencies; k++) {
      for (let phi = 0; phi <= 360; phi++) {
        for (let theta = 0; theta <= 180; theta++) {
          const [t, p] = [theta, phi].map((degrees) => (degrees * Math.PI) / 180);
          const gain = (0.01 + Math.sin(t) ** 2 * (1 + 0.5 * Math.cos(p))) / (1 + k / 20);
          yield `${(240 + k) / 100},${phi},${theta},${(10 * Math.log10(gain)).toPrecision(15)}`;
        }
      }
    }
  });
}
