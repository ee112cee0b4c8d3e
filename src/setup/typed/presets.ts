// The bands that have a name.
import type { Range } from '../../common/range';
import { toHertz } from '../../common/units';
import type { Band } from '../../compute/network/bands';
import { LTE_BANDS, NR_BANDS } from './cellularBands';

const bandOf = (name: string, [from, to]: Range): Band => ({
  name,
  fromHz: toHertz(from, 1e6),
  toHz: toHertz(to, 1e6),
});

/** In MHz. */
const UNNUMBERED = Object.entries<Range>({
  'Wi-Fi 2.4 GHz': [2400, 2483.5],
  'Wi-Fi 5 GHz': [5150, 5850],
  'Wi-Fi 6 GHz': [5925, 7125],
  Bluetooth: [2400, 2483.5],
  NFC: [13.553, 13.567],
  '433 MHz': [433.05, 434.79],
  '868 MHz': [863, 870],
  '915 MHz': [902, 928],
  'GNSS L1': [1559, 1610],
  'GNSS L2': [1215, 1254],
  'GNSS L5': [1164, 1215],
}).map(([name, range]) => bandOf(name, range));

export const UNNUMBERED_NAMES: readonly string[] = UNNUMBERED.map(({ name }) => name);

const CELLULAR =
  /^(?:(?:4g|lte|eutra)+(?:band|b)?|band|b|(?<nr>(?:5g|nr)+(?:band)?n?|n))(?<number>\d+)(?:(?<up>uplink|ul|tx)|(?<down>downlink|dl|rx))?$/;

/** With no direction, a paired band runs from its lower block to its upper one, with the gap between them. */
function cellularBand(text: string): Band | undefined {
  const { nr, number, up, down }: Partial<Record<string, string>> = CELLULAR.exec(text)?.groups ?? {};
  if (number === undefined) return undefined;
  const name = `${nr ? '5G n' : 'LTE B'}${Number(number)}`;
  const band = (nr ? NR_BANDS : LTE_BANDS)[Number(number)];
  if (!band) return undefined;
  if (!up && !down) {
    const edges = [band.uplink ?? [], band.downlink ?? []].flat();
    return bandOf(name, [Math.min(...edges), Math.max(...edges)]);
  }
  const direction = up ? 'uplink' : 'downlink';
  const range = band[direction];
  return range && bandOf(`${name} ${direction}`, range);
}

/** Wi-Fi 6E is the name under which the 6 GHz band is sold. */
const simplified = (name: string): string => name.toLowerCase().replace(/ghz|(?<=fi\W*6)e$|[^a-z\d.]/g, '');

export function presetNamed(text: string): Band | undefined {
  const unnumbered = UNNUMBERED.find(({ name }) =>
    [name, name.replace(/^GNSS |(?<=^\d+) MHz$/, '')].some((each) => simplified(each) === simplified(text)),
  );
  return unnumbered ?? cellularBand(simplified(text));
}

/** Those that lists offer. Any other cellular band can be typed. */
export const COMMON_BANDS: readonly Band[] = [
  ...UNNUMBERED,
  ...[1, 2, 3, 5, 7, 8, 12, 20, 28, 40].flatMap((number) => cellularBand(`b${number}`) ?? []),
  ...[41, 71, 77, 78, 79, 257, 258, 260, 261].flatMap((number) => cellularBand(`n${number}`) ?? []),
];
