// Parts on a board, from lists as a user writes them. The generic parts are those of docs/matching.md.
import { along, bridge, capacitor, inductor, jOmega, line, lumped, toGround, z } from './circuit';

const chipEsr = (farads) => 0.3 * (0.12 / 0.3) ** (Math.log(farads / 0.5e-12) / Math.log(20));
const NONE = { q: Infinity, atHz: 1e9, skin: 0, acrossFarads: 0, esr: () => 0, seriesHenries: 0, linkHenries: 0 };
const CHIP = { ...NONE, skin: 0.5, esr: chipEsr };

const KINDS = {
  plain: NONE,
  '0402': { ...CHIP, q: 55, acrossFarads: 0.04e-12, seriesHenries: 0.3e-9, linkHenries: 0.4e-9 },
  '0201': { ...CHIP, q: 25, acrossFarads: 0.05e-12, seriesHenries: 0.2e-9, linkHenries: 0.25e-9 },
  makers: { ...CHIP, q: 40, acrossFarads: 0.06e-12, seriesHenries: 0.35e-9, linkHenries: 0.4e-9, padFarads: 0.06e-12 },
};

/** The values that each place may hold. They leave a fair match fair. */
export const VALUES = {
  shunt: ['0.3 pF', '0.5 pF', '0.8 pF', '8.2 nH', '12 nH'],
  series: ['1 nH', '1.5 nH', '2.2 nH', '3.3 pF', '4.7 pF'],
  bridge: ['0.3 pF', '0.5 pF', '8.2 nH', '12 nH'],
};

export function modelOf({ parts, ownLoss }) {
  const kind = KINDS[parts ?? (ownLoss ? 'plain' : '0402')];
  return parts === 'makers' ? kind : { ...kind, ...ownLoss };
}

const PREFIXES = { p: 1e-12, n: 1e-9, µ: 1e-6, m: 1e-3 };

/** `scale` is how much more reactance it has than its label says, and `henries` is what leads to it. */
export function partOf(text, model, scale = 1, henries = 0) {
  const [, number, prefix, unit] = /^(\S+) (.)([HF])$/.exec(text);
  const value = number * PREFIXES[prefix] * (unit === 'H' ? scale : 1 / scale);
  const coil = (hertz) =>
    jOmega(hertz, value).add(((2 * Math.PI * model.atHz * value) / model.q) * (hertz / model.atHz) ** model.skin);
  const ohmsAt = (hertz) =>
    unit === 'H'
      ? coil(hertz).inverse().add(jOmega(hertz, model.acrossFarads)).inverse()
      : z(model.esr(value)).add(jOmega(hertz, model.seriesHenries)).add(jOmega(hertz, value).inverse());
  return lumped((hertz) => ohmsAt(hertz).add(jOmega(hertz, henries)), model.padFarads);
}

/** The circuit of a list like `["shunt 1: 0.5 pF", "series 1: link"]`, with all that the true board adds to it. */
export function mounted(list, world) {
  const { rails, board = {} } = world;
  const model = modelOf(world);
  const { viaHenries = 0, bridgeHenries = 0, linkHenries = model.linkHenries, scale, gapSeconds, leads = [] } = board;
  const lastOn = [];
  const pads = list.flatMap((item) => {
    const [, place, rail, content] = /^(\w+) ?(\d?): (.*)$/.exec(item);
    if (place === 'bridge')
      return content === 'empty' ? [] : bridge(...rails, partOf(content, model, scale, bridgeHenries));
    const port = rails[rail - 1];
    const hasGap = world.footprint && gapSeconds && lastOn[port] && ![place, lastOn[port]].includes('line');
    const gap = hasGap ? [along(port, line({ seconds: gapSeconds }))] : [];
    lastOn[port] = place;
    if (place === 'line') {
      const [picoseconds, ohms] = content.match(/[\d.]+/g).map(Number);
      return along(port, line({ seconds: picoseconds * 1e-12, ohms }));
    }
    if (content === 'empty' || (content === 'link' && !linkHenries)) return gap;
    if (place === 'shunt') return [...gap, toGround(port, partOf(content, model, scale, viaHenries))];
    return [...gap, along(port, content === 'link' ? inductor(linkHenries) : partOf(content, model, scale))];
  });
  const toCalibration = leads.flatMap((lead, rail) => [
    toGround(rails[rail], capacitor(lead.farads)),
    along(rails[rail], line(lead)),
  ]);
  return [...world.traces, ...pads, ...toCalibration];
}

const isPad = (slot) => !slot.includes(':');
const blank = (slot) => `${slot}: ${slot.startsWith('series') ? 'link' : 'empty'}`;

export const bareOf = ({ footprint = [] }) => footprint.map((slot) => (isPad(slot) ? blank(slot) : slot));

/** Parts for the footprint, or for a ladder if there is none. The first pad of each rail always has one. */
export function drawParts({ pick }, { footprint, rails, noBridge }, isSymmetric = false) {
  const ladder = [
    ...rails.flatMap((_, rail) => [`shunt ${rail + 1}`, `series ${rail + 1}`]),
    ...(rails.length > 1 && !noBridge ? ['bridge'] : []),
  ];
  const slots = footprint ?? ladder;
  const chosen = {};
  const list = slots.map((slot, k) => {
    if (!isPad(slot)) return slot;
    const [place, rail] = slot.split(' ');
    const before = slots.slice(0, k).filter((each) => isPad(each) && each.split(' ')[1] === rail).length;
    const key = isSymmetric ? `${place} ${before}` : k;
    chosen[key] ??= (before === 0 || pick([true, false])) && pick(VALUES[place]);
    return chosen[key] ? `${slot}: ${chosen[key]}` : blank(slot);
  });
  return footprint ? list : list.filter((item) => !/link|empty/.test(item));
}
