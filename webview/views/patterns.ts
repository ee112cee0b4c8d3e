// The controls of the pattern cuts, and the figures that come from the patterns.
import { cutIndexOf, mustNormalise } from '../../src/charts/patterns';
import { listOf } from '../../src/common/problem';
import { formatFrequency, sameFrequency } from '../../src/common/units';
import { planeLabel } from '../../src/compute/farField/cuts';
import type { CutPlane, Polarisation } from '../../src/compute/farField/radiation';
import { POLARISATION_LABELS } from '../../src/report/radiationWords';
import type { CutData } from '../../src/report/scene/radiation';
import { type Choice, checkbox, dropdown } from '../controls';
import { type Child, element, fill, link, prose, table } from '../dom';
import type { Store } from '../model/store';
import type { View } from './view';

const ALL_PLANES = 'all';

const POLARISATION_CHOICES: readonly Choice[] = [
  { value: 'total', label: 'Total' },
  { value: 'co,cross', label: 'Co- and cross-polar' },
  { value: 'theta,phi', label: 'θ and φ' },
  { value: 'rhcp,lhcp', label: 'RHCP and LHCP' },
  ...Object.entries(POLARISATION_LABELS).flatMap(([value, label]) => (value === 'total' ? [] : { value, label })),
];

const keyOf = (plane: CutPlane | undefined): string => (plane ? `${plane.fixed} ${plane.degrees}` : ALL_PLANES);

function planeChoices({ planes, plane, spheres }: CutData): Choice[] {
  const labels = new Map([...planes, ...(plane ? [plane] : [])].map((each) => [keyOf(each), planeLabel(each)]));
  const all = spheres.length === 0 && planes.length > 1 ? [{ value: ALL_PLANES, label: 'All' }] : [];
  return [...all, ...Array.from(labels, ([value, label]) => ({ value, label }))];
}

export function patternsView(store: Store): View {
  const plane = dropdown('Plane', (value) => {
    const [fixed, degrees] = value.split(' ');
    store.choose({
      cutPlane: value === ALL_PLANES ? ALL_PLANES : { fixed: fixed as CutPlane['fixed'], degrees: Number(degrees) },
    });
  });
  const polarisation = dropdown('Polarisation', (value) =>
    store.choose({ polarisations: value.split(',') as Polarisation[] }),
  );
  const frequency = dropdown('Frequency', (value) => {
    const frequencyHz = store.data.radiation?.frequenciesHz[Number(value)];
    store.choose({ cutIndex: Number(value) });
    if (frequencyHz) store.post({ type: 'move', to: { frequencyHz }, open: false });
  });
  const mapped = dropdown('Map of', (value) => store.choose({ mappedSphere: Number(value) }));
  const normalise = checkbox('Normalise', (isNormalised) => store.choose({ isNormalised }));
  const [answer, ofCuts, figures] = [element('div', 'answer'), element('div', 'stack'), element('div', 'stack')];
  const controls = [plane, polarisation, frequency, mapped, normalise].map((control) => control.element);

  const showControls = (shown: CutData, frequenciesHz: readonly number[]): void => {
    const planes = planeChoices(shown);
    const polarisations = POLARISATION_CHOICES.filter(({ value }) =>
      value.split(',').every((each) => shown.polarisations.includes(each as Polarisation)),
    );
    const drawn = shown.cuts.map(({ curves }) => curves.map((curve) => curve.polarisation).join());
    const current = [store.choices.polarisations?.join(), ...drawn].find((key) => key && drawn.includes(key)) ?? '';
    const isListed = polarisations.some(({ value }) => value === current);
    plane.set(keyOf(shown.plane), planes);
    polarisation.set(current, [...(isListed ? [] : [{ value: current, label: 'As in the file' }]), ...polarisations]);
    frequency.set(
      String(cutIndexOf(store)),
      frequenciesHz.map((hertz, k) => ({ value: String(k), label: hertz ? formatFrequency(hertz) : `Block ${k + 1}` })),
    );
    const spheres = shown.spheres.map(({ name }, k) => ({ value: String(k), label: name }));
    mapped.set(spheres.find(({ label }) => label === shown.map?.name)?.value ?? '0', spheres);
    normalise.set(store.choices.isNormalised ?? false);
    plane.element.hidden = planes.length < 2;
    polarisation.element.hidden = polarisations.length < 2;
    frequency.element.hidden = frequenciesHz.length < 2;
    mapped.element.hidden = spheres.length < 2;
    normalise.element.hidden = mustNormalise(shown);
  };

  const frequencyOffer = (suggestedHz: number | undefined): Child => {
    const givenHz = store.data.origins.patternFrequencyHz === 'panel' && store.data.setup.patternFrequencyHz;
    const offer = (words: string, action: string, patternFrequencyHz: number | undefined): Child =>
      element(
        'p',
        'note',
        words,
        link(action, () => store.setUp({ patternFrequencyHz })),
      );
    if (givenHz && !store.primarySweep) return offer(`You gave ${formatFrequency(givenHz)}. `, 'Forget it', undefined);
    if (!suggestedHz) return undefined;
    return offer('No frequency is stated, but the name has one. ', `Use ${formatFrequency(suggestedHz)}`, suggestedHz);
  };

  return {
    id: 'patterns',
    label: 'Patterns',
    hasOwnAnswer: true,

    above: element('div', 'stack', answer, element('div', 'row baseline', ...controls), ofCuts),
    below: figures,
    update() {
      const { patterns, radiation } = store.data;
      const shown = radiation?.shown;
      if (!shown) return;
      showControls(shown, radiation.frequenciesHz);
      const point = shown.frequencyHz
        ? patterns?.points.find(({ frequencyHz }) => sameFrequency(frequencyHz, shown.frequencyHz))
        : patterns?.points.at(cutIndexOf(store));
      const sentences = shown.spheres.map(({ name, sentence }) =>
        element('p', '', radiation.files.length > 1 && element('strong', '', `${name}: `), ...prose(sentence)),
      );
      const correlation = patterns &&
        point && [
          element('p', 'headline', point.headline),
          element('p', '', `From the patterns, in the ${patterns.environment}. ${point.sentence}`),
        ];
      const offer = frequencyOffer(radiation.suggestedHz);
      const leads = correlation ?? (sentences.length === 1 ? sentences : []);
      fill(answer, ...leads, offer);
      answer.hidden = leads.length === 0 && !offer;
      const rows = shown.cuts.map((cut) => cut.figures.map((text) => element('span', '', ...prose(text))));
      fill(ofCuts, table(['In this cut', 'Peak', 'Beamwidth', 'Front-to-back'], rows));
      const ports = store.primarySweep?.pair.map((port) => `Port ${port + 1}`) ?? ['First', 'Second'];
      fill(
        figures,
        ...(leads === sentences ? [] : sentences),
        point && table(['', ...ports], point.figures),
        (store.primarySweep ?? point) && element('p', 'note', `From ${listOf(radiation.files)}.`),
      );
    },
  };
}
