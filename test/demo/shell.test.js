import { expect, test } from 'vitest';
import { changed, cool, PHONE, share, visit } from './visit.js';

const SCENES = ['particles', 'world', 'tracer', 'filter'];
const loseDevice = (demo) => demo.page.evaluate(() => window.devices.at(-1).destroy());

test('without WebGPU the lab runs on the CPU, and the scenes say what is missing', async () => {
  const demo = await visit('', { fault: () => delete Navigator.prototype.gpu });
  await demo.shows('fit', /^p = /);
  expect(await demo.figure('check')).toContain('drawn on the CPU');
  for (const scene of SCENES) {
    await demo.go(scene);
    expect(await demo.text('.stage')).toMatch(/needs WebGPU.*This browser has no WebGPU/s);
  }
});

test('a page that fails to load once offers a retry, and its message does not follow the visitor', async () => {
  const demo = await visit('lab?count=1000', { fault: () => delete Navigator.prototype.gpu });
  async function failToLoad(name) {
    await demo.page.setOfflineMode(true);
    await demo.page.click(`nav a[href="#${name}"]`);
    await expect.poll(() => demo.text('#notice')).toContain('Something went wrong');
    await demo.page.setOfflineMode(false);
  }
  await failToLoad('world');
  await demo.go('lab');
  await expect.poll(() => demo.text('#notice')).toBe('');
  await failToLoad('tracer');
  await Promise.all([demo.page.waitForNavigation(), demo.press('Reload')]);
  await demo.page.waitForSelector('[data-page=tracer]');
  expect(await demo.text('#notice')).toBe('');
  expect(demo.complaints.splice(0).join()).toContain('Failed to');
});

test('a browser with no adapter is told so', async () => {
  const demo = await visit('world', {
    fault: () => (navigator.gpu.requestAdapter = async () => null),
  });
  expect(await demo.text('.stage')).toContain('found no adapter');
});

test('a lost device gives a message and the same picture again; repeated losses wait for the visitor', async () => {
  const demo = await visit('world');
  await demo.paste('seed', 'kept');
  await demo.press('Go 100,000');
  await expect.poll(() => demo.text('.tag')).toContain('100000,');
  const before = await demo.pixels();
  await loseDevice(demo);
  await expect.poll(() => demo.text('#notice')).toContain('recovered');
  await demo.press('Dismiss');
  await expect.poll(async () => changed(before, await demo.pixels())).toBe(0);

  await demo.go('tracer');
  await demo.shows('errors', /\d%/);
  await loseDevice(demo);
  await expect.poll(() => demo.text('#notice')).toContain('recovered');
  await demo.go('lab');
  await loseDevice(demo);
  await expect.poll(() => demo.text('#notice')).toContain('lost 3 times');
  await demo.shows('check', 'drawn on the CPU');
  await demo.press('Try again');
  await demo.shows('check', 'Agree');
  expect(await demo.page.evaluate(() => window.devices.length)).toBe(4);
});

test('typed text stays text, through the URL and back', async () => {
  const text = '<b id="x">0 & 07</b> #?%+ é 🎲';
  const demo = await visit('lab?count=1000');
  await demo.paste('seed', text);
  await expect.poll(() => demo.text('code')).toContain(JSON.stringify(text));
  await demo.paste('mean', '<b id="x">');
  await expect.poll(demo.hash).toContain('mean=');
  await demo.page.reload();
  await expect.poll(() => demo.text('.problem')).toContain('mean is "<b id="x">"');
  expect(await demo.page.$eval('[name=seed]', ({ value }) => value)).toBe(text);
  expect(await demo.page.$('#x')).toBeNull();
});

test('a damaged URL falls back to what works, and Back returns to it', async () => {
  const demo = await visit('world?x=NaN&y=1e99&zoom=-3&cellX=%&seed=%E0%A4');
  await demo.shows('verdict', 'Identical');
  expect(await demo.figure('cell')).toContain('0, 200000');
  await demo.page.evaluate(
    () => (location.hash = 'lab?distribution=constructor&engine=x&count=-1'),
  );
  await demo.shows('check', '100,000 values');
  await demo.page.goBack();
  await demo.shows('cell', '0, 200000');
});

test('every page fits a phone, and the map answers a touch', async () => {
  const demo = await visit('world', { viewport: PHONE });
  await demo.shows('verdict', 'Identical');
  expect(share(await demo.pixels(), cool)).toBeGreaterThan(0.1);
  const { x, y, width, height } = await (await demo.page.$('canvas')).boundingBox();
  await demo.page.touchscreen.tap(x + width / 2 + 30, y + height / 2 - 30);
  await demo.shows('cell', '3, -4');
  for (const name of ['lab', ...SCENES]) {
    await demo.go(name);
    await demo.page.waitForSelector('pre');
    expect(await demo.page.evaluate(() => document.documentElement.scrollWidth), name).toBe(
      PHONE.width,
    );
  }
});

test('the keyboard reaches every control, and each has a name', async () => {
  const demo = await visit('lab?count=1000');
  const { page } = demo;
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await demo.shows('verdict', 'Identical');
  const names = [];
  for (let i = 0; i < 10; i++) {
    await page.keyboard.press('Tab');
    names.push(
      await page.evaluate(
        ({ activeElement: node } = document) =>
          node.ariaLabel ?? (node.labels?.[0] ?? node).innerText,
      ),
    );
  }
  expect(names).toEqual([
    'Path tracer',
    'Filter',
    'Lab',
    expect.stringContaining('Arrow keys pan'),
    'Zoom out',
    'Zoom in',
    'Seed',
    'Shuffle',
    'Go 100,000 cells east',
    'Go home',
  ]);
});
