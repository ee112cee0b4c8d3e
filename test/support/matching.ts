import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as math from 'mathjs';
import { unpaced } from '../../src/common/pace';
import { Place } from '../../src/compute/circuit/circuit';
import { pointAt } from '../../src/compute/circuit/evaluate';
import { loadOf } from '../../src/compute/circuit/load';
import { PLAIN_STOCK } from '../../src/compute/circuit/parts';
import { loadsIn } from '../../src/compute/circuit/sampling';
import { real } from '../../src/compute/numerics/smallMatrix';
import { searchCircuits } from '../../src/compute/synthesis/search';
import { readInput } from '../../src/formats/read';
import { fileInput, sample } from './files';
import { between } from './networks';

export const nH = (place, value) => ({ place, kind: 'inductor' as const, value: value * 1e-9 });
export const pF = (place, value) => ({ place, kind: 'capacitor' as const, value: value * 1e-12 });

export const plainStock = ({ inductorQ, atHz, capacitorEsr }) => ({
  ...PLAIN_STOCK,
  model: { ...PLAIN_STOCK.model, inductorQ, inductorQAtHz: atHz, capacitorOhms: capacitorEsr },
});
export const LOSSY_STOCK = plainStock({ inductorQ: 50, atHz: 2.44e9, capacitorEsr: 0.2 });

export const loadAt = (hertz, s, efficiencies?, radio = real(50)) =>
  loadOf(
    { frequencyHz: hertz, s, radiationEfficiencies: efficiencies },
    { traceSeconds: [], band: 0, origin: 'point', radios: s.map(() => radio) },
  );

export const taskAt = (hertz, s, extra = {}) => ({
  rails: s.length,
  ohms: 50,
  loads: [loadAt(hertz, s, undefined, real(extra.ohms ?? 50))],
  stock: PLAIN_STOCK,
  limits: {},
  ...extra,
});

export async function taskOf(file, bands, extra = {}) {
  const { network } = (await readInput(fileInput(file))).dataSets[0];
  const ports = [0, 1].slice(0, network.ports);
  const loads = loadsIn(
    { network, ports, traceSeconds: [], radiosAt: () => ports.map(() => real(50)) },
    bands.map(([fromHz, toHz]) => ({ name: '', fromHz, toHz })),
  );
  return { rails: ports.length as 1 | 2, ohms: 50, loads, stock: LOSSY_STOCK, limits: {}, ...extra };
}

export const closeDipoles = (extra = {}) => taskOf(sample('close-dipoles.s2p'), [[2.4e9, 2.48e9]], extra);

/** The worked example for `closeDipoles`. */
export const DECOUPLER = [pF(Place.Shunt1, 1.2), nH(Place.Shunt2, 2.9), pF(Place.Series2, 1.7), nH(Place.Bridge, 3.1)];

export async function designsFor(task, maxParts, scope = {}, pace = unpaced) {
  const designs = [];
  for await (const circuit of searchCircuits(task, { maxParts, allowsBridge: true, ...scope }, pace))
    designs.push(circuit);
  return designs;
}

export function pointsOf(circuit, task) {
  return task.loads.map((load) => ({ origin: load.origin, ...pointAt(circuit, task, load) }));
}

/** On the file's own points. */
export const worstDb = (circuit, task) =>
  Math.min(
    ...pointsOf(circuit, task).flatMap(({ origin, efficiencyDb }) => (origin === 'point' ? [efficiencyDb] : [])),
  );

export const anyCircuit = (rails = 2) => {
  const places = [Place.Shunt1, Place.Series1, Place.Shunt2, Place.Series2, Place.Bridge].slice(0, rails === 1 ? 2 : 5);
  const part = fc
    .tuple(fc.constantFrom(nH, pF), fc.constantFrom(...places), between(1.1, 9))
    .map(([make, place, value]) => make(place, value));
  return fc.array(part, { minLength: 1, maxLength: 8, size: 'max' });
};

/** Passive and reciprocal: U·D·Uᵀ, with U unitary. It reflects at most `most` of any wave. */
export const reciprocalPair = (most = 0.9) =>
  fc
    .tuple(fc.array(between(0, 2 * Math.PI), { minLength: 4, maxLength: 4 }), between(0, most), between(0, most))
    .map(([[turn, a, b, c], first, second]) => {
      const phased = (size, phi) => math.complex(size * Math.cos(phi), size * Math.sin(phi));
      const u = [
        [phased(Math.cos(turn), c + a), phased(Math.sin(turn), c + b)],
        [phased(-Math.sin(turn), c - b), phased(Math.cos(turn), c - a)],
      ];
      return math.multiply(math.multiply(u, math.diag([first, second])), math.transpose(u));
    });

export function assertReaches(designs, count, task, wantedDb) {
  const gotDb = worstDb(designs.findLast(({ length }) => length <= count) ?? [], task);
  assert.ok(gotDb >= wantedDb - 0.05, `${count} parts reach ${gotDb} dB, and not ${wantedDb}`);
}
