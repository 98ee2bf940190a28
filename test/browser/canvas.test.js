// onImage on what only a browser has.
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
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
  await page.evaluate(`Promise.all([import(location.href), import('/node_modules/three/build/three.core.js')])
    .then(([{ onImage }, THREE]) => void Object.assign(window, { onImage, THREE }))`);
});

afterAll(() => Promise.all([browser?.close(), server?.close()]));

test('a canvas is sRGB in every form, and an ImageData where it is asked for', async () => {
  const shares = await page.evaluate(async () => {
    const { onImage, THREE } = window;
    const canvas = Object.assign(document.createElement('canvas'), { width: 2, height: 1 });
    const context = canvas.getContext('2d');
    const bytes = Uint8ClampedArray.of(128, 128, 128, 255, 255, 255, 255, 255);
    context.putImageData(new ImageData(bytes, 2, 1), 0, 0);
    const pixels = context.getImageData(0, 0, 2, 1);
    const image = Object.assign(new Image(50), { src: canvas.toDataURL() });
    await image.decode();
    const texture = Object.assign(new THREE.CanvasTexture(canvas), { colorSpace: 'srgb' });
    const forms = [canvas, context, image, await createImageBitmap(canvas), texture];
    const all = [onImage(pixels), onImage(pixels, { encoding: 'srgb' }), ...forms.map(onImage)];
    return all.map((each) => (each.density(new DOMPoint(0.75, 0.5)) / 2).toFixed(3));
  });
  expect(shares).toEqual(['0.666', ...new Array(6).fill('0.822')]);
});

test('black ink on a transparent canvas is found by following the error', async () => {
  const found = await page.evaluate(() => {
    const canvas = new OffscreenCanvas(4, 4);
    canvas.getContext('2d').fillRect(2, 0, 2, 2);
    try {
      return window.onImage(canvas);
    } catch ({ message }) {
      return [message, window.onImage(canvas, { channel: 'alpha' }).density([0.75, 0.25])];
    }
  });
  expect(found).toEqual([expect.stringContaining("set channel: 'alpha'"), 4]);
});
