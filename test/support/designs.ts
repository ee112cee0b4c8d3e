// The designs that `match` prints, solved by the tests' own circuit model.
import path from 'node:path';
import * as math from 'mathjs';
import { along, fileChainAt, partOhms, pointsIn, solveBoard, toGround, trace } from './board';

function stepsOf({ parts }, { footprint, model, parts: folder }, hertz, cwd) {
  const isShunt = ({ nodes }) => nodes[1] === '0';
  const slots = footprint ?? parts.map((part) => ({ place: isShunt(part) ? 'shunt' : 'series' }));
  return slots.flatMap(({ place, port = 1, seconds, ohms, farads }, k) => {
    if (place === 'line') return trace(port - 1, hertz, seconds, ohms);
    const part = farads
      ? { kind: 'capacitor', value: farads }
      : footprint
        ? parts.find(({ pad }) => pad === k + 1)
        : parts[k];
    if (!part) return [];
    if (folder) {
      const { y, chain } = fileChainAt(pointsIn(path.join(cwd, folder, `${part.name}_SER.s2p`)), hertz);
      return place === 'shunt' ? toGround(0, math.divide(1, y[0][0])) : { rail: 0, chain };
    }
    const own = partOhms(part, hertz, model);
    return place === 'bridge' ? { bridge: own } : (place === 'shunt' ? toGround : along)(port - 1, own);
  });
}

/** Gives what a design of `match` does at each point of a band, on the files of a case in this folder. */
export const designsOnFilesIn =
  (cwd) =>
  (design, expected, [fromHz, toHz]) => {
    const radio = math.complex(...(expected.radio ?? [50, 0]));
    return expected.files
      .flatMap((file) => pointsIn(path.join(cwd, file)))
      .filter(({ hertz }) => hertz >= fromHz && hertz <= toHz)
      .map(({ hertz, s }) => solveBoard(stepsOf(design, expected, hertz, cwd), s, radio));
  };
