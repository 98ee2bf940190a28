// The directions of onImage against the sky that three.js's WebGPURenderer draws from the same texture.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createServer } from 'vite';
import { launchChrome } from '../../scripts/chrome.js';

let server, browser, page;

beforeAll(async () => {
  server = await createServer({
    logLevel: 'error',
    server: { port: 0, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
  [browser] = await Promise.all([launchChrome(), server.listen()]);
  page = await browser.newPage();
  await page.goto(`${server.resolvedUrls.local[0]}src/catalogue/tables/onImage.ts`);
  await page.evaluate(`Promise.all(
    [location.href, '/src/generators/cpuRandom.ts', '/node_modules/three/build/three.webgpu.js'].map((url) => import(url)),
  ).then(([{ onImage }, { cpuRandom }, THREE]) => void Object.assign(window, { onImage, cpuRandom, THREE }))`);
});

afterAll(() => Promise.all([browser?.close(), server?.close()]));

/** Runs in the page. For each source, the red that is drawn along a direction and along its mirror image. */
async function look(forceWebGL) {
  const { onImage, cpuRandom, THREE } = window;
  const renderer = await new THREE.WebGPURenderer({ forceWebGL }).init();
  const target = new THREE.RenderTarget(1, 1);
  renderer.setRenderTarget(target);
  const [scene, camera] = [new THREE.Scene(), new THREE.PerspectiveCamera(1)];
  const redAlong = async (x, y, z) => {
    camera.lookAt(x, y, z);
    renderer.render(scene, camera);
    return (await renderer.readRenderTargetPixelsAsync(target, 0, 0, 1, 1))[0];
  };

  const [width, height] = [64, 32];
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  context.fillRect(0, 0, width, height);
  Object.assign(context, { fillStyle: 'white' }).fillRect(36, 4, 8, 8);
  const pixels = context.getImageData(0, 0, width, height);
  const image = Object.assign(new Image(), { src: canvas.toDataURL() });
  await image.decode();
  const offscreen = new OffscreenCanvas(width, height);
  offscreen.getContext('2d').drawImage(canvas, 0, 0);
  const turned = await createImageBitmap(canvas, { imageOrientation: 'flipY' });
  const bitmap = await createImageBitmap(canvas);
  const frame = new VideoFrame(canvas, { timestamp: 0 });
  const floats = Float32Array.from(pixels.data, (byte) => byte / 255);
  const halves = Uint16Array.from(floats, THREE.DataUtils.toHalfFloat);
  const makers = {
    bitmap: () => new THREE.Texture(bitmap),
    'flipped bitmap': () => new THREE.Texture(turned),
    canvas: () => new THREE.CanvasTexture(canvas),
    offscreen: () => new THREE.CanvasTexture(offscreen),
    img: () => new THREE.Texture(image),
    ImageData: () => new THREE.Texture(pixels),
    VideoFrame: () => Object.assign(new THREE.VideoFrameTexture(), { image: frame }),
    bytes: () => new THREE.DataTexture(new Uint8Array(pixels.data), width, height),
    halves: () =>
      new THREE.DataTexture(halves, width, height, THREE.RGBAFormat, THREE.HalfFloatType),
  };

  const seen = {};
  for (const [name, make] of Object.entries(makers)) {
    for (const flipY of [true, false]) {
      const mapping = THREE.EquirectangularReflectionMapping;
      const filters = { generateMipmaps: false, minFilter: THREE.LinearFilter };
      const texture = Object.assign(make(), { flipY, mapping, ...filters, needsUpdate: true });
      const drawn = cpuRandom({ seed: 1 }).sample(onImage(texture, { equirectangular: true }), 100);
      const [x, y, z] = [0, 1, 2].map((d) =>
        drawn.reduce((sum, each, i) => sum + (i % 3 === d ? each : 0), 0),
      );
      scene.background = texture;
      // A background needs a height, which a frame has under another name.
      const { TSL } = THREE;
      scene.backgroundNode = name === 'VideoFrame' ? TSL.texture(texture, TSL.equirectUV()) : null;
      seen[`${name}, flipY ${flipY}`] = [await redAlong(x, y, z), await redAlong(x, -y, z)];
    }
  }
  frame.close();
  renderer.dispose();
  return { webgl: Boolean(renderer.backend.isWebGLBackend), seen };
}

test.each([
  ['WebGPU', false],
  ['WebGL2', true],
])('on %s, the light is where its directions point', async (_, forceWebGL) => {
  const { webgl, seen } = await page.evaluate(look, forceWebGL);
  expect(webgl).toBe(forceWebGL);
  expect(Object.keys(seen)).toHaveLength(18);
  expect(Object.entries(seen).filter(([, reds]) => reds.join() !== '255,0')).toEqual([]);
});

test('premultiplyAlpha on a canvas dims a pixel once, as it does without', async () => {
  const shares = await page.evaluate(async () => {
    const { onImage, THREE } = window;
    const canvas = new OffscreenCanvas(2, 1);
    const bytes = Uint8ClampedArray.of(255, 255, 255, 255, 255, 255, 255, 85);
    canvas.getContext('2d').putImageData(new ImageData(bytes, 2, 1), 0, 0);
    const bitmap = await createImageBitmap(canvas, { premultiplyAlpha: 'premultiply' });
    return [canvas, bitmap].flatMap((source) =>
      [false, true].map((premultiplyAlpha) => {
        const texture = Object.assign(new THREE.Texture(source), { premultiplyAlpha });
        return onImage(texture).density([0.75, 0.5]) / 2;
      }),
    );
  });
  expect(shares).toEqual(new Array(4).fill(expect.closeTo(0.25, 6)));
});
