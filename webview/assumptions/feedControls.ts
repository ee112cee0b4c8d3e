// What lies between the analyser and each antenna of the pair.
import { fixed } from '../../src/common/numbers';
import { type Line, CABLES, NO_LINE, lineOfCable, metresOfCable } from '../../src/compute/bench/lines';
import { leafOf } from '../../src/formats/names';
import { type Feed, filesOfFeed, lineOf } from '../../src/setup/setup';
import { lineText, parseLine } from '../../src/setup/typed/bench';
import { dropdown, slider, textField } from '../controls';
import { type Widget, element, fill } from '../dom';
import type { Store } from '../model/store';

const NONE = 'none';
const LINE = 'line';
const CURRENT = 'current';
const FILE_KINDS = {
  ends: 'Cable, by its open and shorted ends…',
  open: 'Cable, by its open end…',
  short: 'Cable, by its shorted end…',
  fixture: "A fixture's .s2p…",
};

const isFileKind = (value: string): value is keyof typeof FILE_KINDS => value in FILE_KINDS;

/** Room for the value, in steps that do not change while it is dragged. */
const reachFor = (value: number, least: number): number =>
  least * 4 ** Math.max(0, Math.ceil(Math.log(value / least) / Math.log(4) - 1e-9));

function feedOf(store: Store, port: number): Widget {
  const feed = (): Feed | undefined => store.feeds[port];
  const line = (): Line => lineOf(feed());
  const cable = (): string | undefined => {
    const current = feed();
    return current?.kind === 'line' && current.cable && current.cable in CABLES ? current.cable : undefined;
  };
  const middleHz = (): number => Number(((store.spanHz[0] + store.spanHz[1]) / 2).toPrecision(2)) || NO_LINE.lossAtHz;
  const setLine = (change: Partial<Line>): void => {
    const { lossDb, lossAtHz, delaySeconds } = line();
    store.setFeed(port, {
      kind: 'line',
      lossDb,
      lossAtHz: lossDb > 0 ? lossAtHz : middleHz(),
      delaySeconds,
      ...change,
    });
  };
  const setCable = (name: string, metres: number): void =>
    store.setFeed(port, { kind: 'line', cable: name, ...lineOfCable(name, metres) });

  const kind = dropdown(`De-embedding at port ${port + 1}`, (value) => {
    if (value === NONE) store.setFeed(port, undefined);
    else if (value === LINE) setLine({});
    else if (value in CABLES) setCable(value, metresOfCable(value, line()));
    else if (isFileKind(value)) store.post({ type: 'browseFeed', port, kind: value });
    store.choose({});
  });
  const typed = textField(`Loss and delay of port ${port + 1}, one way`, '0.6 dB @ 2.45 GHz, 0.85 ns', (text) =>
    text ? setLine(parseLine(text, store.spanHz)) : store.setFeed(port, undefined),
  );
  const delay = slider(`Delay ${port + 1}`, (nanoseconds) => setLine({ delaySeconds: Number(`${nanoseconds}e-9`) }));
  const loss = slider(`Loss ${port + 1}`, (lossDb) => setLine({ lossDb }));
  const length = slider(`Length ${port + 1}`, (millimetres) => setCable(cable() ?? '', millimetres / 1000));
  const sliders = element('div', 'sliders', delay.element, loss.element, length.element);

  const update = (): void => {
    const current = feed();
    const file =
      current && current.kind !== 'line'
        ? `${filesOfFeed(current)
            .map((path) => decodeURIComponent(leafOf(path)))
            .join(', ')} (${current.kind})`
        : undefined;
    kind.set(!current ? NONE : file ? CURRENT : (cable() ?? LINE), [
      { value: NONE, label: 'None' },
      ...(file ? [{ value: CURRENT, label: file }] : []),
      { value: LINE, label: 'Port extension, by loss and delay' },
      ...Object.keys(CABLES).map((name) => ({ value: name, label: `${name} cable, by length` })),
      ...Object.entries(FILE_KINDS).map(([value, label]) => ({ value, label })),
    ]);
    typed.element.hidden = sliders.hidden = current?.kind !== 'line';
    if (sliders.hidden) return;
    const name = cable();
    const { lossDb, delaySeconds } = line();
    delay.element.hidden = loss.element.hidden = name !== undefined;
    length.element.hidden = name === undefined;
    typed.set(lineText(line()));
    delay.set(
      1e9 * delaySeconds,
      { min: 0, max: reachFor(1e9 * delaySeconds, 2), step: 0.002 },
      `${fixed(1e9 * delaySeconds, 3)} ns`,
    );
    loss.set(lossDb, { min: 0, max: reachFor(lossDb, 3), step: 0.01 }, `${fixed(lossDb, 2)} dB`);
    const millimetres = name ? 1000 * metresOfCable(name, line()) : 0;
    length.set(
      millimetres,
      { min: 0, max: reachFor(Math.round(millimetres), 500), step: 1 },
      `${fixed(millimetres, 0)} mm`,
    );
  };
  return { element: element('div', 'stack feed', kind.element, typed.element, sliders), update };
}

export function feedControls(store: Store): Widget {
  const root = element('div', 'stack');
  let shown = { ports: '', widgets: [] as Widget[] };
  const update = (): void => {
    const ports = [...new Set(store.primarySweep?.pair)];
    root.hidden = Number.isNaN(store.primarySweep?.spanHz[0] ?? NaN);
    if (ports.join() !== shown.ports) {
      shown = { ports: ports.join(), widgets: ports.map((port) => feedOf(store, port)) };
      fill(root, ...shown.widgets.map((widget) => widget.element));
    }
    for (const widget of shown.widgets) widget.update();
  };
  return { element: root, update };
}
