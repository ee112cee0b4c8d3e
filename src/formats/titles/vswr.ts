// A table of VSWR gives the size of each port's reflection.
import { LIMIT_WORDS } from './lookAlikes';
import { type Title, otherWordsIn, parseTitle, partIn, termIn } from './title';

/** A smaller number beside “SWR” is a port. */
const LEAST_REFERENCE_OHMS = 25;

const SWR = /(?<![a-z])v?swrt?(?![a-z])|(voltage )?standing wave ratio/i;

/** The port or the reference impedance that a title of VSWR names: `VSWR(2)`, `SWR(75)`. */
export function vswrSubject(text: string): { port?: string; ohms?: number } {
  const number = /(?:swrt?|ant(?:enna)?|port|z0 ?=)[\s_(]*(\d+)(?!\d*(?:\.\d| ?[kmg]hz| ?mm))/i.exec(text)?.[1];
  const named = termIn(text)?.ports[0] ?? /VSWRt?\(([a-z][^()=]*)\)/.exec(text)?.[1];
  if (Number(number) >= LEAST_REFERENCE_OHMS) return { port: named, ohms: Number(number) };
  return { port: named ?? number };
}

/** Where the titles name no term. */
export function withVswr(titles: Title[], texts: readonly string[]): Title[] {
  if (titles.some(({ kind }) => kind === 'term')) return titles;
  return titles.map((title, k) => {
    const text = texts[k];
    if (title.kind !== 'other' || !SWR.test(text) || /active|\)\s*[-+*/]\s*\d/i.test(text) || LIMIT_WORDS.test(text))
      return title;
    const { port = '1', ohms } = vswrSubject(text);
    const settings = parseTitle(`mag ${text.match(/\S+=\S+|(?<=\s)\(\d+\)/g)?.join(' ') ?? ''}`);
    return {
      kind: 'term',
      ports: [port, port],
      part: partIn(text) === 'db' ? 'db' : 'magnitude',
      variation: settings.kind === 'part' && !ohms ? settings.variation : '',
      tag: ohms ? `${ohms} Ω` : otherWordsIn(text, /v?swrt?(\([^)]*\)|[ _]?\d+)?|(voltage )?standing wave|ratio/gi),
      vswr: { title: text, ohms },
    };
  });
}
