import { el } from '../shell/dom.js';
import { Figures, speedNote } from '../shell/figures.js';
import { Form, SHADER_ENGINES } from '../shell/form.js';
import type { Gpu } from '../shell/gpu.js';
import { grouped, rounded } from '../shell/numbers.js';
import { Orbit } from '../shell/orbit.js';
import { type Page, restartable, type View } from '../shell/page.js';
import { Pause } from '../shell/pause.js';
import { Surface } from '../shell/surface.js';
import { createCloud } from './cloud.js';
import cloudSource from './cloud.ts?raw';
import { SHADERS } from './emitters.js';
import emittersSource from './emitters.ts?raw';
import { affordableCount, frameTimer, startingCount } from './pace.js';
import stepShader from './step.wgsl?raw';

const SHAPES = { galaxy: 'Galaxy image', knot: 'Knot mesh', lettering: 'Seed as text' };
/** The largest is within every adapter's limits on a binding and on a dispatch. */
const COUNTS = [14, 16, 18, 20, 21, 22].map((power) => [2 ** power, grouped(2 ** power)]);
const KICKS = { none: 0, gentle: 0.012, strong: 0.06 };
const LONGEST_STEP = 0.1;

function mount({ stage, panel, state, signal }: View, gpu: Gpu): void {
  const viewport = stage.appendChild(el('div', { class: 'viewport' }));
  const help = 'Particles. Arrow keys orbit, and plus and minus zoom.';
  const surface = new Surface(gpu, viewport, help, gpu.software ? 7e5 : 3e6);
  const { canvas } = surface;
  let stale = true;
  const orbit = new Orbit(
    canvas,
    state,
    { target: [0, -0.08, 0], yaw: 0, pitch: [38, -85, 85], distance: [4, 1.5, 9], fieldOfView: 38 },
    () => (stale = true),
  );

  const form = new Form(state, () => start());
  const shape = form.choice('emitter', 'Emitter', SHAPES, 'galaxy');
  const wanted = form.choice<string>(
    'count',
    'Particles',
    { ...Object.fromEntries(COUNTS), auto: 'Automatic' },
    'auto',
  );
  const engine = form.choice('engine', 'Engine in the shader', SHADER_ENGINES, 'xoshiro128');
  const kicks = form.choice(
    'kicks',
    'Brownian kicks',
    { none: 'None', gentle: 'Gentle', strong: 'Strong' },
    'gentle',
  );
  const seed = form.seed('ember');
  const figures = new Figures({ count: 'Particles', frame: 'Frame time' });
  panel.append(form.element, figures.element);

  const pause = new Pause(state);
  viewport.append(el('span', { class: 'tag' }, 'Drag or use the arrow keys'), pause.element);

  const start = restartable(signal, async (run) => {
    const automatic = wanted() === 'auto';
    let count = automatic ? startingCount(gpu.software) : Number(wanted());
    const draw = await createCloud(
      surface,
      { shape: shape(), engine: engine(), seed: seed(), capacity: count },
      run,
    );
    const showCount = (): void =>
      figures.set('count', grouped(count), automatic ? 'scaled to this adapter' : '');
    const time = frameTimer((milliseconds) => {
      figures.set('frame', `${rounded(milliseconds)} ms`, speedNote(gpu));
      if (automatic) count = affordableCount(count, milliseconds);
      showCount();
    });
    figures.clear();
    showCount();
    stale = true;

    await surface.animate(run, (elapsed) => {
      const { paused } = pause;
      if (paused && !stale) return false;
      stale = false;
      if (!paused) time(elapsed);
      const seconds = paused ? 0 : Math.min(elapsed / 1000, LONGEST_STEP);
      draw({
        camera: orbit.matrix(canvas.width / canvas.height),
        count,
        seconds,
        kick: KICKS[kicks()],
      });
      return true;
    });
  });
  surface.watchSize(signal, start);
}

export const page: Page = {
  title: 'Dust and chance',
  lede: 'One fill makes every particle’s birth, as a struct with a place on an image or a mesh. A shader then gives each a Brownian kick in every frame. No number ever leaves the GPU.',
  sources: {
    'particles/emitters.ts': emittersSource,
    'particles/cloud.ts': cloudSource,
    'particles/step.wgsl': stepShader,
    'particles/galaxy.wgsl': SHADERS.galaxy,
  },
  mount,
};
