import { button, el } from '../shell/dom.js';
import { Figures } from '../shell/figures.js';
import { Form } from '../shell/form.js';
import { listenForGestures, ZOOM_STEP } from '../shell/gestures.js';
import type { Gpu } from '../shell/gpu.js';
import { clamp, grouped } from '../shell/numbers.js';
import { type Page, restartable, type View } from '../shell/page.js';
import { Surface } from '../shell/surface.js';
import { makeChunk } from './chunk.js';
import chunkSource from './chunk.ts?raw';
import { areaAround, differences, summary } from './comparison.js';
import generateSource from './generate.ts?raw';
import { type Camera, createMap } from './map.js';
import populateShader from './populate.wgsl?raw';
import { EDGE, makeWorld } from './world.js';
import worldSource from './world.ts?raw';

const ZOOMS = [4, 64] as const;
const JOURNEY = 100_000;

function mount({ stage, panel, state, signal }: View, gpu: Gpu): void {
  const viewport = stage.appendChild(el('div', { class: 'viewport' }));
  const help =
    'Map. Arrow keys pan, plus and minus zoom, and Enter checks the cells around the centre.';
  const surface = new Surface(gpu, viewport, help, gpu.software ? 1e6 : 6e6);
  const { canvas } = surface;
  const map = createMap(surface, signal);
  let stale = false;

  const camera = (): Camera => ({
    x: state.number('x', 0, -EDGE, EDGE),
    y: state.number('y', 0, -EDGE, EDGE),
    zoom: state.number('zoom', 8, ...ZOOMS),
  });
  const picked = (): [number, number] => [
    Math.floor(state.number('cellX', camera().x, -EDGE, EDGE)),
    Math.floor(state.number('cellY', camera().y, -EDGE, EDGE)),
  ];
  const update = (values: Record<string, number>): void => {
    // The picked cell defaults to the centre, so it must be saved before the centre moves.
    const [cellX, cellY] = picked();
    state.set({ cellX, cellY, ...values });
    stale = true;
  };
  const zoomBy = (factor: number): void =>
    update({ zoom: +clamp(camera().zoom * factor, ...ZOOMS).toFixed(2) });

  const form = new Form(state, () => {
    world.sites.destroy();
    world = makeWorld(seed());
    stale = true;
    check();
  });
  const seed = form.seed('archipelago');
  let world = makeWorld(seed());
  signal.addEventListener('abort', () => world.sites.destroy());
  const figures = new Figures({ cell: 'Around cell', verdict: 'Recomputed on the CPU' });
  const fields = el('div');
  figures.element.ariaLive = 'polite';
  const travel = el(
    'div',
    { class: 'actions' },
    button(`Go ${grouped(JOURNEY)} cells east`, () =>
      update({ x: Math.min(camera().x + JOURNEY, EDGE) }),
    ),
    button('Go home', () => update({ x: 0, y: 0 })),
  );
  panel.append(form.element, figures.element, fields, travel);

  const marker = el('div', { class: 'marker' });
  const position = el('span', { class: 'tag' });
  const zoomButtons = el(
    'div',
    { class: 'corner' },
    button('−', () => zoomBy(1 / ZOOM_STEP), { 'aria-label': 'Zoom out' }),
    button('+', () => zoomBy(ZOOM_STEP), { 'aria-label': 'Zoom in' }),
  );
  viewport.append(marker, position, zoomButtons);

  const check = restartable(signal, async (run) => {
    const { read } = await map;
    run.throwIfAborted();
    const cell = picked();
    const area = areaAround(cell);
    const onGpu = await read(world, area);
    run.throwIfAborted();
    const onCpu = makeChunk(world, area);
    const wrong = differences(onGpu, onCpu);
    figures.set('cell', cell.join(', '), 'click another');
    if (wrong.length > 0) figures.set('verdict', 'Different', `in ${wrong.join(', ')}`, 'bad');
    else figures.set('verdict', 'Identical', `${area.size.join(' × ')} cells, bit for bit`, 'good');
    fields.replaceChildren(summary(cell, onGpu, onCpu));
  });

  listenForGestures(canvas, {
    move(dx, dy) {
      const { x, y, zoom } = camera();
      update({ x: +(x - dx / zoom).toFixed(2), y: +(y - dy / zoom).toFixed(2) });
    },
    zoom: zoomBy,
    pick(left, top) {
      const { x, y, zoom } = camera();
      update({
        cellX: Math.floor(x + (left - canvas.clientWidth / 2) / zoom),
        cellY: Math.floor(y + (top - canvas.clientHeight / 2) / zoom),
      });
      check();
    },
  });

  function placeOverlays({ x, y, zoom }: Camera): void {
    const { origin, size } = areaAround(picked());
    const [left, top, side] = [(origin[0] - x) * zoom, (origin[1] - y) * zoom, size[0] * zoom];
    marker.hidden =
      Math.max(Math.abs(left), Math.abs(top)) > side + Math.max(innerWidth, innerHeight);
    Object.assign(marker.style, { translate: `${left}px ${top}px`, width: `${side}px` });
    position.textContent = `${Math.floor(x)}, ${Math.floor(y)} · drag or use the arrow keys`;
  }

  surface.watchSize(signal, () => (stale = true));
  check();
  restartable(signal, async () => {
    const { draw } = await map;
    await surface.animate(signal, () => {
      if (!stale) return false;
      stale = false;
      draw(world, camera());
      placeOverlays(camera());
      return true;
    });
  })();
}

export const page: Page = {
  title: 'A world in a word',
  lede: `Nothing here is stored. One seed gives warped coasts, ridged mountains, cellular biomes, forests that thin out and the loot in each chest, out to ${grouped(EDGE)} cells each way. Leave, come back, and find every tree in its place.`,
  sources: {
    'world/world.ts': worldSource,
    'world/generate.ts': generateSource,
    'world/populate.wgsl': populateShader,
    'world/chunk.ts': chunkSource,
  },
  mount,
};
