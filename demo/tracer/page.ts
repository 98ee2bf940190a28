import { el } from '../shell/dom.js';
import { Form } from '../shell/form.js';
import type { Gpu } from '../shell/gpu.js';
import { showError } from '../shell/notice.js';
import { Orbit } from '../shell/orbit.js';
import { type Page, restartable, type View } from '../shell/page.js';
import { Surface } from '../shell/surface.js';
import { COLOURS, COMPARISONS, type Pane } from './panes.js';
import { compileTracer, createRender, type Pipelines } from './render.js';
import renderSource from './render.ts?raw';
import { Results } from './results.js';
import samplingShader from './sampling.wgsl?raw';

const SUBJECTS = { noise: 'Kinds of noise', lights: 'Picks of a light' };
const LIGHTS = { 256: '256', 1024: '1,024', 4096: '4,096' };
const LIMITS = { 1: '1', 4: '4', 16: '16', 64: '64', 256: '256', 1024: '1,024', 4096: '4,096' };
const METHOD =
  'The RMS error of the light that surfaces scatter, as a share of its mean. Each picture is made again from another seed, and the error is their difference over √2.';

/** The error is read at powers of two, where Sobol's points are at their most even. */
const isPowerOfTwo = (n: number): boolean => (n & (n - 1)) === 0;

const tag = ({ name }: Pane, i: number): HTMLElement =>
  el('span', { class: 'tag', style: `--pane: ${i}; --colour: var(--${COLOURS[i]})` }, name);

function mount({ stage, panel, state, signal }: View, gpu: Gpu): void {
  const viewport = el('div', { class: 'viewport panes' });
  const results = new Results(signal);
  stage.append(viewport, results.legend, results.chart.element);
  const help = 'One scene, sampled in three ways. Arrow keys orbit, and plus and minus zoom.';
  const surface = new Surface(gpu, viewport, help, gpu.software ? 2.5e5 : 8e5);
  const tags = viewport.appendChild(el('div'));
  let moved = false;
  // The furthest distance keeps the camera inside the wall.
  const orbit = new Orbit(
    surface.canvas,
    state,
    {
      target: [0, 0.62, 0],
      yaw: 0,
      pitch: [23, 0, 60],
      distance: [4.7, 2.5, 4.9],
      fieldOfView: 36,
    },
    () => (moved = true),
  );

  const form = new Form(state, () => start());
  const subject = form.choice('compare', 'Compare', SUBJECTS, 'noise');
  const samplesWanted = form.choice<string>('samples', 'Samples a pixel', LIMITS, '1');
  const lights = form.choice<string>('lights', 'Lights', LIGHTS, '1024');
  const seed = form.seed('lantern');
  panel.append(form.element, results.table, el('small', { class: 'aside' }, METHOD));

  const pipelines: Record<string, Promise<Pipelines>> = {};
  const start = restartable(signal, async (run) => {
    const [panes, limit] = [COMPARISONS[subject()], Number(samplesWanted())];
    const record = results.begin(panes, limit);
    tags.replaceChildren(...panes.map(tag));
    const render = createRender(
      surface,
      await (pipelines[subject()] ??= compileTracer(surface, panes, signal)),
      { seed: seed(), lightCount: Number(lights()), limit, orbit },
      run,
    );

    let samples = 0;
    await surface.animate(run, () => {
      if (moved || samples === 0) render.restart();
      else if (samples >= limit) return false;
      moved = false;
      samples = render.addSample();
      if (isPowerOfTwo(samples))
        render.measure().then(record, (error: unknown) => run.aborted || showError(error));
      return true;
    });
  });
  surface.watchSize(signal, start);
}

export const page: Page = {
  title: 'Three kinds of noise',
  lede: 'One path tracer, lit by a wall of tiles. Sobol points converge sooner than white noise, and blue noise makes neighbours’ errors cancel from the first sample. Or compare picks of a light: a reservoir weighs 16 for one shadow ray.',
  sources: { 'tracer/render.ts': renderSource, 'tracer/sampling.wgsl': samplingShader },
  mount,
};
