// The panel, its export and `check` choose the state that the matrices of a seeded tuner call for.
import assert from 'node:assert/strict';
import { csvParse } from 'd3-dsv';
import { testsOfPanel } from '../../support/headlessPanel';
import { assertClose } from '../../support/numbers';
import { BANDS, drawProject } from './projects';

const returnLossDb = ({ points }, { fromHz, toHz }) =>
  Math.min(
    ...points
      .filter(({ hertz }) => hertz >= fromHz && hertz <= toHz)
      .flatMap(({ s }) => s.map((row, port) => -20 * Math.log10(row[port].abs()))),
  );

for (const seed of [1, 2, 3]) {
  const { sources, files } = drawProject({ seed, sources: [{}, {}, {}] });
  const best = BANDS.map((band) => sources.toSorted((a, b) => returnLossDb(b, band) - returnLossDb(a, band))[0]);
  const bestDb = BANDS.map((band, k) => returnLossDb(best[k], band));
  // Between the two bands, so that one has a state and the other has none.
  const leastDb = (bestDb[0] + bestDb[1]) / 2;
  const { bands } = JSON.parse(files['antcorr.json']);
  const project = { bands, requirements: [{ metric: 'return-loss', min: leastDb }] };

  testsOfPanel({ ...files, 'antcorr.json': JSON.stringify(project) })(`all agree on tuner ${seed}`, async (panel) => {
    const names = sources.map(({ file }) => file);
    const [checked] = panel.antcorr('check', ...names, '--tuner=band', '--format=json').json();
    await panel.show(...names);
    await panel.chooseTuner();
    const exported = csvParse(String(await panel.export('states.csv', 'States of the tuner as CSV')));
    BANDS.forEach((_, k) => {
      const [[line], [state]] = [panel.scene.data.tuner.bands[k].lines, checked.bands[k].states];
      const serving = bestDb[k] > leastDb ? best[k].file : '';
      assert.deepEqual([line.serving ?? '', state.state?.file ?? '', exported[k].state], [serving, serving, serving]);
      for (const marginDb of [line.marginDb, state.marginDb, Number(exported[k].marginDb)])
        assertClose(marginDb, bestDb[k] - leastDb, 1e-4);
    });
  });
}
