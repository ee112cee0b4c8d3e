// The file beside an HFSS array export that gives each element's position, power and place in the port order.
import { Refusal } from '../../common/problem';
import type { Vector } from '../../compute/farField/farField';
import type { Input } from '../reading';
import { asciiCompatible, decode } from '../text/encoding';
import { parseFrequency, toNumber } from '../text/typed';
import { parseXml } from './xml';

export interface ArrayElement {
  readonly source: string;
  readonly file: string;
  readonly originMetres: Vector;
  readonly powers: readonly {
    frequencyHz: number;
    incidentWatts?: number;
    acceptedWatts?: number;
    radiatedWatts?: number;
  }[];
}

const members = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
const listed = (value: unknown): unknown[] => (value === undefined ? [] : [value].flat());
const watts = (value: unknown): number | undefined =>
  toNumber(textOf(value)) > 0 ? toNumber(textOf(value)) : undefined;

function vectorOf(parts: readonly unknown[]): Vector {
  const [x, y, z] = parts.map((part) => toNumber(textOf(part)));
  return parts.length === 3 ? [x, y, z] : [NaN, NaN, NaN];
}

/** PyAEDT's JSON, HFSS's XML, or a table of source, file, X, Y and Z. The elements come in port order. */
export function readSideFile({ name, bytes }: Input): ArrayElement[] {
  let elements: ArrayElement[];
  try {
    const text = decode(asciiCompatible(bytes)).trim();
    elements = text.startsWith('{') ? fromJson(text) : text.startsWith('<') ? fromXml(text) : fromTable(text);
  } catch (thrown) {
    throw new Refusal('bad-positions', `${name} cannot be read: ${(thrown as Error).message}`);
  }
  if (elements.length === 0 || elements.some(({ originMetres }) => originMetres.some(Number.isNaN))) {
    throw new Refusal('bad-positions', `${name} does not give each element a file name and X, Y and Z in metres.`);
  }
  return elements;
}

function fromJson(text: string): ArrayElement[] {
  return Object.entries(members(members(JSON.parse(text)).element_pattern)).map(([source, value]) => {
    const element = members(value);
    const powers = Object.entries(members(element.incident_power)).map(([frequency, incident]) => ({
      frequencyHz: parseFrequency(frequency),
      incidentWatts: watts(incident),
      acceptedWatts: watts(members(element.accepted_power)[frequency]),
      radiatedWatts: watts(members(element.radiated_power)[frequency]),
    }));
    return { source, file: textOf(element.file_name), originMetres: vectorOf(listed(element.location)), powers };
  });
}

function fromXml(text: string): ArrayElement[] {
  const sources = members(members(members(parseXml(text)).Metadata).ElementPatterns).Source;
  return listed(sources)
    .map(members)
    .map((element) => ({
      source: textOf(element.name),
      file: textOf(element.Filename),
      originMetres: vectorOf(textOf(element.ReferenceLocation).split(',')),
      powers: listed(members(element.PowerInfo).Power)
        .map(members)
        .map((power) => ({
          frequencyHz: parseFrequency(textOf(power.Freq)),
          incidentWatts: watts(power.IncidentPower),
          acceptedWatts: watts(power.AcceptedPower),
          radiatedWatts: watts(power.RadiatedPower),
        })),
    }));
}

function fromTable(text: string): ArrayElement[] {
  return text.split(/[\r\n]+/).flatMap((line) => {
    const words = line.trim().split(/[\s;]+|,(?![^[]*\])\s*/);
    const originMetres = vectorOf(words.slice(-3));
    if (words.length < 5 || originMetres.every(Number.isNaN)) return [];
    return { source: words.slice(0, -4).join(' '), file: words[words.length - 4], originMetres, powers: [] };
  });
}
