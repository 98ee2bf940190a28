// Opens pages of the built demo, and fails any test during which one of them complains.
import puppeteer from 'puppeteer';
import { afterAll, expect, inject, onTestFinished } from 'vitest';

const { url, endpoint } = inject('demo');
const browser = await puppeteer.connect({ browserWSEndpoint: endpoint });
afterAll(() => browser.disconnect());

/** Small, since a software adapter pays for every pixel. */
const DESKTOP = { width: 900, height: 590 };
export const PHONE = { width: 360, height: 740, isMobile: true, hasTouch: true };

/** Lets a test reach the page's devices, and counts its read-backs. */
function watchGpu() {
  Object.assign(window, { devices: [], readBacks: 0 });
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (...args) {
    window.devices.push(await requestDevice.apply(this, args));
    return window.devices.at(-1);
  };
  const { mapAsync } = GPUBuffer.prototype;
  GPUBuffer.prototype.mapAsync = function (...args) {
    window.readBacks++;
    return mapAsync.apply(this, args);
  };
}

async function decode(base64) {
  const image = await createImageBitmap(
    await (await fetch(`data:image/png;base64,${base64}`)).blob(),
  );
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.width, image.height);
  return {
    width: image.width,
    bytes: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join('')),
  };
}

/** `fault` runs in the page before the demo does. */
export async function visit(hash, { viewport = DESKTOP, fault } = {}) {
  const page = await browser.newPage();
  const complaints = [];
  // Chrome reports WebGPU's validation errors as warnings.
  page.on(
    'console',
    (message) => ['error', 'warn'].includes(message.type()) && complaints.push(message.text()),
  );
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('request', (request) => {
    if (!request.url().startsWith(url) && !request.url().startsWith('data:'))
      complaints.push(`fetched ${request.url()}`);
  });
  onTestFinished(async () => {
    await page.close();
    expect(complaints).toEqual([]);
  });
  await page
    .browserContext()
    .overridePermissions(new URL(url).origin, ['clipboard-read', 'clipboard-sanitized-write']);
  await page.setViewport(viewport);
  await page.evaluateOnNewDocument(watchGpu);
  if (fault) await page.evaluateOnNewDocument(fault);
  await page.goto(`${url}#${hash}`);
  await page.waitForSelector('h1');

  const text = (selector) =>
    page.evaluate((s) => document.querySelector(s)?.innerText ?? '', selector);
  const figure = (name) => text(`[data-figure=${name}]`);
  return {
    page,
    complaints,
    text,
    figure,
    number: async (name) =>
      Number(/-?[\d.]+/.exec((await figure(name)).replaceAll(',', '').replace('−', '-'))?.[0]),
    /** Waits until a figure matches. */
    shows: (name, pattern) => expect.poll(() => figure(name)).toMatch(pattern),
    press: (label) => page.locator(`button::-p-text(${label})`).click(),
    choose: (name, value) => page.select(`[name="${name}"]`, value),
    async go(name) {
      await page.click(`nav a[href="#${name}"]`);
      await page.waitForSelector(`[data-page=${name}]`);
    },
    hash: () => page.evaluate(() => location.hash),

    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),

    /** Replaces a field's text, through the browser's clipboard. */
    async paste(name, value) {
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), value);
      await page.$eval(`[name=${name}]`, (field) => (field.focus(), field.select()));
      await page.keyboard.press('v', { commands: ['Paste'] });
    },

    /** The [r, g, b] pixels on screen, row by row, clear of the element's corners and labels. */
    async pixels(selector = 'canvas') {
      await page.evaluate(async () => {
        await new Promise((resume) => requestAnimationFrame(() => requestAnimationFrame(resume)));
        await window.devices.at(-1)?.queue.onSubmittedWorkDone();
      });
      const { x, y, width, height } = await (await page.$(selector)).boundingBox();
      const top = y + (await page.evaluate(() => scrollY));
      const clip = { x: x + 16, y: top + 16, width: width - 32, height: height - 80 };
      const image = await page.evaluate(
        decode,
        await page.screenshot({ clip, encoding: 'base64', captureBeyondViewport: false }),
      );
      const bytes = Buffer.from(image.bytes, 'base64');
      const pixels = Array.from({ length: bytes.length / 4 }, (_, i) => [
        bytes[4 * i],
        bytes[4 * i + 1],
        bytes[4 * i + 2],
      ]);
      return Object.assign(pixels, { width: image.width });
    },
  };
}

export const share = (pixels, test) => pixels.filter(test).length / pixels.length;
export const changed = (a, b) =>
  share(a, (pixel, i) => pixel.some((value, channel) => value !== b[i][channel]));
export const warm = ([r, , b]) => r > 100 && r > b + 40;
export const cool = ([r, , b]) => b > 70 && b > r + 30;
