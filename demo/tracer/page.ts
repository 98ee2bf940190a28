import { el } from '../shell/dom.js';
import { Form } from '../shell/form.js';
import type { Gpu } from '../shell/gpu.js';
import { showError } from '../shell/notice.js';
import { Orbit } from '../shell/orbit.js';
import { type Page, restartable, type View } from '../shell/page.js';
import { Pause } from '../shell/pause.js';
import { Resources } from '../shell/resources.js';
import { Surface } from '../shell/surface.js';
import daylightShader from './daylight.wgsl?raw';
import { compile, createFilm, type Pipelines } from './film.js';
import { movingCode, renderMoving } from './moving.js';
import movingSource from './moving.ts?raw';
import { COLOURS, COMPARISONS, type Pane } from './panes.js';
import { renderStill, stillCode } from './render.js';
import renderSource from './render.ts?raw';
import { Results } from './results.js';
import samplingShader from './sampling.wgsl?raw';

const SUBJECTS = {
  frames: 'In motion',
  noise: 'A still picture',
  lights: 'Picks of a light',
};
const LIGHTS = { 256: '256', 1024: '1,024', 4096: '4,096' };
const LIMITS = { 1: '1', 4: '4', 16: '16', 64: '64', 256: '256', 1024: '1,024', 4096: '4,096' };
const MEMORIES = { 1: '1', 4: '4', 8: '8', 16: '16', 32: '32' };
/** A moving picture's error is charted up to this frame, by when it has settled. */
const CHARTED_FRAMES = 64;
/** In degrees a millisecond. A slow frame turns the camera no further than one of LONGEST_STEP does. */
const [SPEED, LONGEST_STEP] = [0.004, 20];
const METHOD =
  'The RMS error of the lighting, as a share of its mean. Each picture is made again from another seed, and the error is their difference over √2.';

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
  const subject = form.choice('compare', 'Compare', SUBJECTS, 'frames');
  const memory = form.choice<string>('memory', 'Frames averaged', MEMORIES, '8');
  const samplesWanted = form.choice<string>('samples', 'Samples a pixel', LIMITS, '1');
  const lights = form.choice<string>('lights', 'Lights', LIGHTS, '1024');
  const seed = form.seed('lantern');
  const pause = new Pause(state);
  viewport.append(pause.element);
  panel.append(form.element, results.table, el('small', { class: 'aside' }, METHOD));

  const pipelines: Record<string, Promise<Pipelines>> = {};
  const start = restartable(signal, async (run) => {
    const panes: Pane[] = COMPARISONS[subject()];
    const moving = subject() === 'frames';
    const limit = moving ? CHARTED_FRAMES : Number(samplesWanted());
    const record = results.begin(panes, limit);
    tags.replaceChildren(...panes.map(tag));
    pause.element.hidden = !moving;
    form.hide(moving ? ['samples', 'lights'] : ['memory']);

    const code = moving ? movingCode : stillCode;
    const compiled = await (pipelines[subject()] ??= compile(
      surface,
      new Resources(gpu.device, signal),
      code(),
      panes,
    ));
    const resources = new Resources(gpu.device, run);
    // Larger pixels show the noise on a fine screen, and let a software adapter keep up.
    const grain = moving && (gpu.software || devicePixelRatio > 1) ? 2 : 1;
    const film = createFilm(surface, resources, compiled, grain);
    const options = {
      seed: seed(),
      orbit,
      limit,
      lightCount: Number(lights()),
      memory: Number(memory()),
    };
    const render = (moving ? renderMoving : renderStill)(resources, film, options);

    // Once the camera stops, the picture takes so many more samples.
    const enough = moving ? 2 * options.memory : limit;
    let sinceMove = 0;
    await surface.animate(run, (elapsed) => {
      const turning = moving && !pause.paused;
      if (turning) orbit.drift += SPEED * Math.min(elapsed, LONGEST_STEP);
      if (moved) sinceMove = 0;
      if (sinceMove >= enough && !turning) return false;
      const samples = render(moved);
      [moved, sinceMove] = [false, sinceMove + 1];
      if (samples <= limit && isPowerOfTwo(samples)) {
        film.measure().then(
          (errors) => record({ samples, errors }),
          (error: unknown) => run.aborted || showError(error),
        );
      }
      return true;
    });
  });
  surface.watchSize(signal, start);
}

export const page: Page = {
  title: 'Three kinds of noise',
  lede: 'A path tracer under a sky, with one sample a frame and an average that follows the camera. Look at the floor: temporal noise is blue in each frame, and evens out over frames.',
  sources: {
    'tracer/moving.ts': movingSource,
    'tracer/daylight.wgsl': daylightShader,
    'tracer/render.ts': renderSource,
    'tracer/sampling.wgsl': samplingShader,
  },
  mount,
};
