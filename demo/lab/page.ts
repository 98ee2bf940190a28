import type { EngineName } from 'webgpu-random';
import { Chart, legend } from '../shell/chart.js';
import { button, el } from '../shell/dom.js';
import { Figures } from '../shell/figures.js';
import { COUNTER_ENGINES, Form } from '../shell/form.js';
import type { Gpu } from '../shell/gpu.js';
import { messageOf } from '../shell/notice.js';
import { grouped, rounded } from '../shell/numbers.js';
import { type Page, restartable, type View } from '../shell/page.js';
import { CATALOGUE } from './catalogue.js';
import type { Options } from './entry.js';
import { type Outcome, runExperiment } from './experiment.js';
import { caveatsOf, drawHistogram } from './histogram.js';
import { addParameters } from './parameters.js';
import { reportSection } from './report.js';
import { showSnippet, snippetOf } from './snippet.js';
import { viewLinks } from './views.js';

/** 'xoshiro128' makes no fills, so createRandom refuses it. */
const ENGINES: Record<Exclude<EngineName, 'xoshiro128'>, string> = {
  ...COUNTER_ENGINES,
  mt19937: 'mt19937',
  'mt19937-parallel': 'mt19937-parallel',
};
const COUNTS = Object.fromEntries(
  [1e3, 1e4, 1e5, 1e6, 1e7].map((count) => [count, grouped(count)]),
);
/** A right sampler falls below this for one seed in a thousand. */
const SIGNIFICANCE = 1e-3;
const FIGURES = {
  mean: 'Mean',
  stddev: 'Standard deviation',
  fit: 'Goodness of fit',
  check: 'GPU against CPU',
};

function report(figures: Figures<keyof typeof FIGURES>, { tally, check }: Outcome): void {
  figures.set('mean', rounded(tally.mean, 4), `in theory ${rounded(tally.law.mean, 4)}`);
  figures.set(
    'stddev',
    rounded(tally.stddev, 4),
    `in theory ${rounded(Math.sqrt(tally.law.variance), 4)}`,
  );

  const fit = tally.fit();
  if (tally.coarseStep) figures.set('fit', 'Not tested', 'f32 cannot hold the detail');
  else if (fit) {
    const note = `χ² = ${rounded(fit.statistic)} over ${fit.degrees + 1} bins`;
    const fits = fit.p >= SIGNIFICANCE;
    figures.set(
      'fit',
      fits ? `p = ${rounded(fit.p, 2)}` : `p < ${SIGNIFICANCE}`,
      note,
      fits ? 'good' : 'bad',
    );
  } else figures.set('fit', 'Not tested', 'too narrow for two bins');

  const values = `${grouped(check.compared)} values`;
  if (check.compared === 0) figures.set('check', 'No GPU', 'drawn on the CPU');
  else if (!check.ok)
    figures.set('check', 'Different', `${grouped(check.mismatches)} of ${values}`, 'bad');
  else if (check.maxError === 0) figures.set('check', 'Identical', values, 'good');
  else if (check.mismatches === 0)
    figures.set('check', 'Agree', `${values}, to ${rounded(check.maxError, 2)}`, 'good');
  else
    figures.set(
      'check',
      'Agree',
      `but for ${check.mismatches} of ${values}; ${check.allowedMismatches} may differ`,
      'good',
    );
}

function mount({ stage, panel, below, state, signal }: View, gpu: Gpu | string): void {
  const key = legend({ amber: 'Samples', teal: 'True density' });
  const chart = new Chart('Histogram of the samples over the true density', signal);
  const figures = new Figures(FIGURES);
  const problem = el('p', { class: 'problem', role: 'alert' });
  const caveats = el('p', { class: 'caveats' });
  const listing = el('div', { class: 'snippet' });
  stage.append(el('div', { class: 'plot' }, key, chart.element, caveats, problem), figures.element);

  const names = Object.fromEntries(Object.keys(CATALOGUE).map((name) => [name, name]));
  const picker = new Form(state, () => {
    for (const name of Object.keys(entry.defaults))
      state.set({ [name]: undefined, [`${name}.use`]: undefined });
    entry = CATALOGUE[chosen()]!;
    readOptions = showParameters();
    run();
  });
  const chosen = picker.choice(
    'distribution',
    'Distribution',
    names,
    'normal',
    (name) => CATALOGUE[name]!.group,
  );
  const parameters = new Form(state, () => run());
  const showParameters = (): (() => Options) => {
    parameters.element.replaceChildren();
    return addParameters(parameters, state, entry);
  };
  let entry = CATALOGUE[chosen()]!;
  let readOptions = showParameters();

  const settings = new Form(state, () => run());
  const engine = settings.choice('engine', 'Engine', ENGINES, 'philox');
  const count = settings.choice('count', 'Samples', COUNTS, '100000');
  const seed = settings.seed('galton');
  panel.append(viewLinks('lab'), picker.element, parameters.element, settings.element);
  if (typeof gpu === 'string')
    panel.append(el('p', { class: 'aside' }, `The lab is running on the CPU. ${gpu}`));
  const toTest = button('Go to the GPU test ↓', () => test.querySelector('button')!.focus());
  const test = reportSection(gpu, signal);
  if (typeof gpu !== 'string') panel.append(el('div', { class: 'actions' }, toTest));
  below.append(test, el('section', {}, el('h2', {}, 'The code for these samples'), listing));

  const run = restartable(
    signal,
    async (current) => {
      stage.ariaBusy = 'true';
      const experiment = {
        entry,
        options: readOptions(),
        engine: engine(),
        seed: seed(),
        count: Number(count()),
      };
      const outcome = await runExperiment(
        experiment,
        typeof gpu === 'string' ? undefined : gpu.device,
        current,
      );
      problem.textContent = '';
      key.firstChild!.textContent = `${grouped(experiment.count)} samples${outcome.projection ? `: ${outcome.projection}` : ''}`;
      key.lastChild!.textContent = outcome.tally.law.discrete ? 'True probability' : 'True density';
      caveats.textContent = caveatsOf(outcome.tally);
      const labels = experiment.options.labels as string[] | undefined;
      chart.show((width, height) => drawHistogram(outcome.tally, labels, width, height));
      report(figures, outcome);
      showSnippet(listing, snippetOf(experiment));
      stage.ariaBusy = 'false';
    },
    (error) => {
      problem.textContent = messageOf(error);
      chart.show(() => []);
      caveats.textContent = '';
      figures.clear();
      showSnippet(listing);
      stage.ariaBusy = 'false';
    },
  );
  run();
}

export const page: Page = {
  title: 'Check our numbers',
  lede: 'Draw from any distribution with any engine that fills. The samples are held against the true distribution, and the GPU against its twin on the CPU.',
  sources: {},
  mount,
  mountOnCpu: mount,
};
