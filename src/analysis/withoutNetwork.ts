// A verdict on a file is at its own reference. Until a network is chosen, its radios and stop bands meet the antennas as
// they are, so a pass that they would spoil is withheld.
import { type Problem, warning } from '../common/problem';
import { powerToDb } from '../common/units';
import { boundsBehind, sampleAt } from '../compute/circuit/antennaSample';
import { wavesOf } from '../compute/circuit/evaluate';
import { PLAIN_STOCK } from '../compute/circuit/parts';
import { type Band, covers, isInBand } from '../compute/network/bands';
import { referenceAt } from '../compute/network/network';
import { DEFAULT_REFERENCE_OHMS } from '../compute/network/terms';
import { conjugate, real } from '../compute/numerics/smallMatrix';
import { PairPoint } from '../compute/pair/pairPoint';
import type { Setup, StopBand } from '../setup/setup';
import { setupOfOnePort } from './accounting';
import { ECC } from './metrics/correlation';
import { limitOn, metricOfRow, onRoot } from './metrics/requirement';
import { COUPLING, REFLECTION } from './metrics/scattering';
import type { Study } from './study';

/** `ports` are those that are judged, and the setup's `requirements` all that hold in the band. */
export function unmetWithoutNetwork(given: Setup, study: Study, ports: readonly number[], band?: Band): Problem[] {
  const setup = setupOfOnePort(given);
  const unmet = [
    !keepsLimitsAtRadios(setup, study, ports, band) && 'does not prove them at the radio that is given',
    !(setup.stopBands ?? []).every((stop) => keepsStopBand(stop, study, ports)) && 'not the stop band that is given',
  ];
  return unmet.flatMap((words) =>
    words
      ? warning('needs-network', `The file keeps its limits at its own reference, but ${words}. Judge it in Match.`)
      : [],
  );
}

function keepsLimitsAtRadios(
  { radios = {}, requirements = [] }: Setup,
  study: Study,
  ports: readonly number[],
  band: Band | undefined,
): boolean {
  const { network } = study;
  // A row for some ports is held against all, and one on another metric is not followed to the radio.
  const rows = requirements.map((row) => onRoot({ ...row, bands: undefined, ports: undefined }));
  const followed = [REFLECTION, COUPLING, ECC];
  const [reflectionDb, couplingDb, ecc] = followed.map((metric) => limitOn({ requirements: rows }, metric) ?? Infinity);
  const isFollowed = rows.every((row) => row.bound === 'max' && followed.includes(metricOfRow(row)));
  const point = new PairPoint({ ...study, pair: [ports[0], ports[ports.length - 1]] }, 0);
  return network.frequenciesHz.every((frequencyHz, index) => {
    if (!isInBand(band, frequencyHz)) return true;
    const references = ports.map((port) => referenceAt(network, index, port) || DEFAULT_REFERENCE_OHMS);
    const impedances = ports.map((port, k) => {
      const radio = radios[port] ?? { ohms: real(references[k]), isWanted: false };
      // The file of a radio is read only for a design.
      return 'file' in radio ? real(NaN) : radio.isWanted ? conjugate(radio.ohms) : radio.ohms;
    });
    if (impedances.every(({ re, im }, k) => re === references[k] && im === 0)) return true;
    if (!isFollowed || ports.length > 2 || !network.hasPhase || references[0] !== references.at(-1)) return false;
    const context = { rails: ports.length === 1 ? 1 : 2, ohms: references[0], stock: PLAIN_STOCK } as const;
    const seen = boundsBehind(wavesOf([], context, { frequencyHz, radios: impedances }), sampleAt(point.moveTo(index)));
    const keepsPair = seen.couplingDb[1] <= couplingDb && (ecc === Infinity || seen.correlation[1] ** 2 <= ecc);
    return seen.reflectionDb[1] <= reflectionDb && (ports.length === 1 || keepsPair);
  });
}

function keepsStopBand(stop: StopBand, { network }: Study, ports: readonly number[]): boolean {
  const keepsAt = (port: number): boolean => {
    const point = new PairPoint({ network, pair: [port, port] }, 0);
    return network.frequenciesHz.every(
      (hertz, index) => !isInBand(stop, hertz) || powerToDb(Math.max(0, point.moveTo(index).gain1)) <= stop.limitDb,
    );
  };
  return covers(network, stop) && ports.every(keepsAt);
}
