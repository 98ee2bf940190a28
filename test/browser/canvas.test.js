// onImage and onMesh on what only a browser has.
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
  await page.evaluate(`Promise.all(
    [location.href, './onMesh.ts', '/src/generators/cpuRandom.ts', '/node_modules/three/build/three.webgpu.js'].map((url) => import(new URL(url, location))),
  ).then(([{ onImage }, { onMesh }, { cpuRandom }, THREE]) => void Object.assign(window, { onImage, onMesh, cpuRandom, THREE }))`);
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

test('a video gives the frame that it shows, as does a VideoFrame', async () => {
  const [early, shares, upwards] = await page.evaluate(async () => {
    const { onImage, THREE } = window;
    const video = Object.assign(document.createElement('video'), { muted: true, width: 50 });
    let early;
    try {
      onImage(video);
    } catch ({ message }) {
      early = message;
    }
    const canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 16 });
    const context = canvas.getContext('2d');
    video.srcObject = canvas.captureStream();
    const painting = setInterval(() => {
      context.fillStyle = '#808080';
      context.fillRect(0, 0, 32, 16);
      context.fillStyle = '#ffffff';
      context.fillRect(0, 0, 32, 8);
    }, 20);
    await video.play();
    clearInterval(painting);
    const frame = new VideoFrame(canvas, { timestamp: 0 });
    const ofFrame = new THREE.VideoFrameTexture();
    ofFrame.setFrame(frame);
    const textures = [new THREE.VideoTexture(video), ofFrame];
    for (const texture of textures) texture.colorSpace = 'srgb';
    const forms = [video, frame, ...textures];
    const shares = forms.map((each) => onImage(each).density([0.5, 0.25]) / 2);
    const upwards = forms.map(
      (each) => 2 * Math.PI * onImage(each, { equirectangular: true }).density([0.6, 0.8, 0]),
    );
    frame.close();
    return [early, shares, upwards];
  });
  expect(early).toContain('wait until it has loaded');
  expect(shares).toEqual(new Array(4).fill(expect.closeTo(0.822, 2)));
  expect(upwards).toEqual(new Array(4).fill(expect.closeTo(0.822, 1)));
});

test('a Float16Array holds values, not bits, wherever it is given', async () => {
  const found = await page.evaluate(async () => {
    const { onImage, onMesh, THREE } = window;
    const data = Float16Array.of(1, 999);
    const images = [
      { width: 2, height: 1, data },
      { width: 2, height: 1, data, encoding: 'float16' },
      new THREE.DataTexture(data, 2, 1, THREE.RedFormat, THREE.HalfFloatType),
    ];
    const positions = Float16Array.of(0, 0, 0, 1.5, 0, 0, 0, 4, 0);
    const attribute = new THREE.BufferAttribute(positions, 3);
    const meshes = [{ positions }, new THREE.BufferGeometry().setAttribute('position', attribute)];
    return {
      shares: images.map((each) => (onImage(each).density([0.75, 0.5]) / 2).toFixed(4)),
      areas: meshes.map((each) => onMesh(each).area),
    };
  });
  expect(found).toEqual({ shares: ['0.9990', '0.9990', '0.9990'], areas: [3, 3] });
});

test('an image whose new source is still loading is refused, and not read as the old one', async () => {
  const found = await page.evaluate(async () => {
    const urlWithInkAt = async (x) => {
      const canvas = new OffscreenCanvas(2, 1);
      Object.assign(canvas.getContext('2d'), { fillStyle: 'white' }).fillRect(x, 0, 1, 1);
      return URL.createObjectURL(await canvas.convertToBlob());
    };
    const image = new Image();
    const read = () => {
      try {
        return window.onImage(image).density([0.75, 0.5]);
      } catch ({ message }) {
        return message;
      }
    };
    image.src = await urlWithInkAt(0);
    await image.decode();
    image.src = await urlWithInkAt(1);
    const early = read();
    await image.decode();
    return [early, read()];
  });
  expect(found).toEqual([expect.stringContaining('wait until it has loaded'), 2]);
});

/** For each source, the red of three.js's sky along a drawn direction and along its mirror image. */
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
])('on %s, a panorama is lit where its directions point', async (_, forceWebGL) => {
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
