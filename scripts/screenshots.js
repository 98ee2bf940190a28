// `node scripts/screenshots.js`: makes docs/demo.webp from the four pages of the built demo.
import { resolve } from 'node:path';
import { openDemo } from './demo-site.js';

const [WIDTH, HEIGHT, GAP] = [216, 176, 4];
/** Each page's URL, the figure that shows it is ready, and the part of it to keep. */
const SHOTS = [
  ['particles?count=2097152&paused=1', ['count', '2,097,152'], '.viewport'],
  ['world?zoom=20&x=-10&y=-7&cellX=999', ['verdict', 'Identical'], '.viewport'],
  ['tracer?samples=256', ['errors', 'At 256'], '.viewport'],
  ['lab?distribution=gamma&count=10000', ['fit', 'p ='], '.chart'],
];
const BARE = '.tag, .corner, .chart text { display: none } .stage { border-radius: 0 }';

async function capture({ browser, url }, [hash, [figure, text], selector]) {
  const page = await browser.newPage();
  await page.setViewport({
    width: hash.startsWith('lab') ? 900 : 1280,
    height: hash.startsWith('lab') ? 590 : 760,
  });
  await page.goto(`${url}#${hash}`);
  await page.addStyleTag({ content: BARE });
  await page.waitForSelector(`[data-figure=${figure}] ::-p-text(${text})`, { timeout: 600_000 });
  await new Promise((resume) => setTimeout(resume, 4000));
  const clip = await (await page.$(selector)).boundingBox();
  // Of the path tracer, the last of the three pictures.
  if (hash.startsWith('tracer'))
    Object.assign(clip, { x: clip.x + (2 * clip.width) / 3 + 2, width: clip.width / 3 - 4 });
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
