import { Chart, legend } from '../shell/chart.js';
import { button, el } from '../shell/dom.js';
import { Figures } from '../shell/figures.js';
import { Form } from '../shell/form.js';
import type { Gpu } from '../shell/gpu.js';
import { showError } from '../shell/notice.js';
import { grouped, rounded } from '../shell/numbers.js';
import { type Page, restartable, type View } from '../shell/page.js';
import { Resources } from '../shell/resources.js';
import { Surface } from '../shell/surface.js';
import { createFilter } from './filter.js';
import filterSource from './filter.ts?raw';
import { fly } from './flight.js';
import { createPicture } from './picture.js';
import { drawSteps, type Step } from './plot.js';
import stepShader from './step.wgsl?raw';

const COUNTS = Object.fromEntries([10, 14, 18].map((power) => [2 ** power, grouped(2 ** power)]));
const METHODS = { systematic: 'Systematic', stratified: 'Stratified', multinomial: 'Multinomial' };
const WHEN = { half: 'When needed', always: 'At every step', never: 'Never' };
const THRESHOLDS = { half: 0.5, always: undefined, never: 0 };
const NOISES = { good: 0.04, poor: 0.12 };
const MOST_STEPS = 120;
const STEP_MILLISECONDS = 130;

function mount({ stage, panel, state, signal }: View, gpu: Gpu): void {
  const viewport = stage.appendChild(el('div', { class: 'viewport' }));
  const help = 'A map with the particles, and a ring round the aircraft.';
  const surface = new Surface(gpu, viewport, help, gpu.software ? 3e5 : 3e6);
  Object.assign(surface.canvas, { role: 'img', tabIndex: -1 });
  const chart = new Chart('The distance of the particles from the aircraft, at each step', signal);
  chart.element.classList.add('short');
  stage.append(legend({ teal: 'Error at each step', violet: 'Resampled' }), chart.element);

  const form = new Form(state, () => start());
  const count = form.choice<string>(
    'count',
    'Particles',
    COUNTS,
    gpu.software ? '16384' : '262144',
  );
  const altimeter = form.choice('altimeter', 'Altimeter', { good: 'Good', poor: 'Poor' }, 'good');
  const method = form.choice('method', 'Method', METHODS, 'systematic');
  const when = form.choice('resample', 'Resample', WHEN, 'half');
  const seed = form.seed('ridge');
  const figures = new Figures({ error: 'Error', size: 'Effective size' });
  panel.append(form.element, figures.element);

  // A link may stop the flight at an earlier step.
  const limit = Math.round(state.number('steps', MOST_STEPS, 1, MOST_STEPS));
  let paused = matchMedia('(prefers-reduced-motion)').matches;
  const pause = button(paused ? 'Play' : 'Pause', () => {
    paused = !paused;
    pause.textContent = paused ? 'Play' : 'Pause';
  });
  const again = button('Again', () => start());
  viewport.append(
    el('span', { class: 'tag' }, 'The ring is the aircraft'),
    el('div', { class: 'corner' }, again, pause),
  );

  let stale = true;
  const start = restartable(signal, async (run) => {
    const [resources, noise] = [new Resources(gpu.device, run), NOISES[altimeter()]];
    const options = { seed: seed(), count: Number(count()), method: method(), noise };
    const filter = await createFilter(resources, { ...options, threshold: THRESHOLDS[when()] });
    const draw = await createPicture(surface, resources, options.seed, filter.particles);
    const flight = fly(options.seed, noise);
    const steps: Step[] = [];
    let [reading, taken, waited] = [flight.next().value, 0, Infinity];

    async function step(): Promise<void> {
      if (taken++ > 0) reading = flight.next().value;
      filter.step(reading);
      const { error, resampled, effectiveSize } = await filter.measure(reading.truth);
      run.throwIfAborted();
      steps.push({ error, resampled });
      figures.set('error', `${rounded(error, 2)} km`, `RMS, at step ${steps.length}`);
      figures.set('size', grouped(Math.round(effectiveSize)), `of ${grouped(options.count)}`);
      chart.show((width, height) => drawSteps(steps, MOST_STEPS, width, height));
    }

    await surface.animate(run, (elapsed) => {
      const ready = taken === steps.length && taken < limit && (!paused || taken === 0);
      if ((waited += elapsed) >= STEP_MILLISECONDS && ready) {
        step().catch((error: unknown) => run.aborted || showError(error));
        waited = 0;
      } else if (!stale) return false;
      stale = false;
      draw(reading.truth);
      return true;
    });
  });
  surface.watchSize(signal, () => (stale = true));
  start();
}

export const page: Page = {
  title: 'Lost over the hills',
  lede: 'An aircraft knows its course and the height of the ground below, but not where it is. Each particle is a guess. Resampling keeps those that fit the altimeter, until one cloud is left.',
  sources: { 'filter/filter.ts': filterSource, 'filter/step.wgsl': stepShader },
  mount,
};
