// `node scripts/world-pictures.js`: makes the pictures of docs/worlds.md. Run "npm run build" first.
import { resolve } from 'node:path';
import {
  cellularNoise,
  gradientNoise,
  mapNoise,
  mixNoise,
  poissonDisk,
  poissonOnMesh,
  simplexNoise,
  sumNoise,
  valueNoise,
  warpNoise,
} from 'webgpu-random';
import { launchChrome } from './chrome.js';

/** Every tile shows the positions from 0 to SIDE. */
const SIDE = 168;
const [COLUMNS, GAP] = [5, 6];
const COLOURS = ['#0c0e15', '#1d4660', '#3f9a9b', '#ecc888', '#fffaf0'];

const plain = { seed: 'pictures', frequency: 1 / 28 };
const layered = { seed: 'pictures', frequency: 1 / 84, octaves: 5 };
const hills = simplexNoise(layered);
const cracks = cellularNoise({ ...plain, output: 'edge' });
const swirl = simplexNoise({ seed: 'swirl', frequency: 1 / 48, octaves: 2 });
const mask = mapNoise(simplexNoise({ seed: 'mask', frequency: 1 / 120 }), [
  [-0.1, -1],
  [0.1, 1],
]);
const rain = mapNoise(simplexNoise({ seed: 'rain', frequency: 1 / 90 }), [
  [-0.7, 0],
  [0.4, 1],
]);
const steps = [-0.4, -0.2, 0, 0.2, 0.4].flatMap((x) => [
  [x, x - 0.1],
  [x + 0.02, x + 0.1],
]);

/** A field as numbers from 0 to 1, stretched to use all the colours. */
function field(noise) {
  const values = [...noise.sample({ size: [SIDE, SIDE] })];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return { shades: values.map((value) => (value - low) / (high - low)) };
}

function scatter(options) {
  const all = { min: [0, 0], max: [SIDE, SIDE] };
  const flat = poissonDisk({ seed: 'pictures', ...options }).points(all);
  return {
    dots: Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1], 0.8]),
  };
}

function rings() {
  const data = Float32Array.from({ length: SIDE * SIDE }, (_, i) => {
    const radius = Math.hypot((i % SIDE) - SIDE / 2, i / SIDE - SIDE / 2);
    return Math.min(Math.max(0.5 + Math.cos(radius / 9), 0), 1);
  });
  return { image: { data, width: SIDE, height: SIDE }, min: [0, 0], max: [SIDE, SIDE] };
}

/** The near faces of a cube, seen from a corner. */
function cube() {
  const corner = (turn) => {
    const angle = (turn * Math.PI) / 3;
    const radius = 0.46 * SIDE;
    const depth = (turn % 2 ? 1 : 2) * Math.SQRT1_2 * radius;
    return [SIDE / 2 + radius * Math.sin(angle), SIDE / 2 + radius * Math.cos(angle), depth];
  };
  const near = [SIDE / 2, SIDE / 2, 3 * Math.SQRT1_2 * 0.46 * SIDE];
  const mesh = {
    positions: [0, 1, 2, 3, 4, 5].flatMap((i) => [near, corner(i), corner(i + 1)]).flat(),
  };
  const { positions, triangles } = poissonOnMesh(mesh, { seed: 'pictures', spacing: 5 });
  const shadeOf = (triangle) => [0.5, 1, 0.75][triangle >> 1];
  return {
    dots: [...triangles].map((t, i) => [positions[3 * i], positions[3 * i + 1], shadeOf(t)]),
  };
}

const PICTURES = {
  noise: {
    simplexNoise: field(simplexNoise(plain)),
    gradientNoise: field(gradientNoise(plain)),
    valueNoise: field(valueNoise(plain)),
    cellularNoise: field(cellularNoise(plain)),
    "metric: 'manhattan'": field(cellularNoise({ ...plain, metric: 'manhattan' })),
    'octaves: 5': field(hills),
    "fractal: 'ridged'": field(simplexNoise({ ...layered, fractal: 'ridged' })),
    "fractal: 'billow'": field(simplexNoise({ ...layered, fractal: 'billow' })),
    "output: 'edge'": field(cracks),
    "output: 'cell'": field(cellularNoise({ ...plain, output: 'cell' })),
  },
  formulas: {
    warpNoise: field(warpNoise(cracks, { by: swirl, amplitude: 12 })),
    'warpNoise, by itself': field(warpNoise(hills, { by: hills, amplitude: 50 })),
    sumNoise: field(sumNoise([hills, cracks].map((noise) => ({ weight: 1, noise })))),
    mixNoise: field(mixNoise(hills, cracks, { by: mask })),
    mapNoise: field(mapNoise(simplexNoise({ ...layered, octaves: 2 }), steps)),
  },
  scatter: {
    poissonDisk: scatter({ spacing: 5 }),
    'density: a noise': scatter({ spacing: [2.5, 10], density: rain }),
    'density: an image': scatter({ spacing: [2.5, 10], density: rings() }),
    'period: 28': scatter({ spacing: 6, period: 28 }),
    poissonOnMesh: cube(),
  },
};

/** Runs in the browser. */
function draw(tiles, side, colours) {
  const { document, OffscreenCanvas } = globalThis;
  const ramp = new OffscreenCanvas(256, 1).getContext('2d');
  ramp.fillStyle = ramp.createLinearGradient(0, 0, 256, 0);
  colours.forEach((colour, i) => ramp.fillStyle.addColorStop(i / (colours.length - 1), colour));
  ramp.fillRect(0, 0, 256, 1);
  const { data } = ramp.getImageData(0, 0, 256, 1);
  const colourOf = (shade) => data.subarray(4 * Math.round(255 * shade)).subarray(0, 4);

  for (const [caption, { shades = Array(side * side).fill(0), dots = [] }] of tiles) {
    const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
    const context = canvas.getContext('2d');
    const image = context.createImageData(side, side);
    shades.forEach((shade, i) => image.data.set(colourOf(shade), 4 * i));
    context.putImageData(image, 0, 0);
    for (const [x, y, shade] of dots) {
      context.fillStyle = `rgb(${colourOf(shade).subarray(0, 3)})`;
      context.beginPath();
      context.arc(x, y, 1.1, 0, 2 * Math.PI);
      context.fill();
    }
    document.body.appendChild(document.createElement('div')).append(canvas, caption);
  }
}

const STYLE = `body { display: grid; grid-template-columns: repeat(${COLUMNS}, ${SIDE}px); gap: ${GAP}px;
  width: fit-content; margin: 0; padding: ${GAP}px; background: #151823; color: #efe9dd;
  font: 12px/22px monospace; text-align: center } canvas { display: block }`;

const browser = await launchChrome();
try {
  const page = await browser.newPage();
  await page.setViewport({ width: COLUMNS * (SIDE + GAP) + GAP, height: 600 });
  for (const [name, tiles] of Object.entries(PICTURES)) {
    await page.setContent(`<!doctype html><style>${STYLE}</style>`);
    await page.evaluate(draw, Object.entries(tiles), SIDE, COLOURS);
    const path = resolve(import.meta.dirname, `../docs/worlds-${name}.webp`);
    await (await page.$('body')).screenshot({ path, quality: 80 });
  }
} finally {
  await browser.close();
}
