// `node scripts/screenshots.js`: makes docs/demo.webp from the four pages of the built demo.
import { resolve } from 'node:path';
import { openDemo } from './demo-site.js';

const [WIDTH, HEIGHT, GAP] = [216, 176, 4];
/** Each page's URL, the figure that shows it is ready, the part of it to keep, and the window. */
const SHOTS = [
  ['particles?count=2097152&paused=1', ['count', '2,097,152'], '.viewport', [1280, 760]],
  ['world?zoom=12&x=-6&y=-2&cellX=999', ['verdict', 'Identical'], '.viewport', [1280, 760]],
  ['tracer?compare=noise&samples=16', ['errors', 'At 16'], '.viewport', [930, 760]],
  ['lab?distribution=gamma&count=10000', ['fit', 'p ='], '.chart', [900, 590]],
];
const BARE = '.tag, .corner, .chart text { display: none } .stage { border-radius: 0 }';

async function capture({ browser, url }, [hash, [figure, text], selector, [width, height]]) {
  const page = await browser.newPage();
  await page.setViewport({ width, height });
  await page.goto(`${url}#${hash}`);
  await page.addStyleTag({ content: BARE });
  await page.waitForSelector(`[data-figure=${figure}] ::-p-text(${text})`, { timeout: 600_000 });
  await new Promise((resume) => setTimeout(resume, 4000));
  const clip = await (await page.$(selector)).boundingBox();
  const png = await page.screenshot({ clip, encoding: 'base64', captureBeyondViewport: false });
  await page.close();
  return `<img src="data:image/png;base64,${png}" width="${WIDTH}" height="${HEIGHT}">`;
}

const demo = await openDemo();
try {
  const images = [];
  for (const shot of SHOTS) images.push(await capture(demo, shot));
  const page = await demo.browser.newPage();
  await page.setViewport({
    width: SHOTS.length * (WIDTH + GAP) - GAP,
    height: HEIGHT,
    deviceScaleFactor: 2,
  });
  const style = `body { display: flex; gap: ${GAP}px; margin: 0 } img { object-fit: cover; border-radius: 8px }`;
  await page.setContent(`<style>${style}</style>${images.join('')}`);
  await page.screenshot({
    path: resolve(import.meta.dirname, '../docs/demo.webp'),
    omitBackground: true,
    quality: 85,
  });
} finally {
  await demo.close();
}
