// `npm run bench [suite ...]`: runs the files of bench/suites in Chrome. The suite
// "deno" is the suite "kernels" in Deno, and "size" weighs bundles.
import { readdirSync } from 'node:fs';
import { build } from 'vite';
import { launchChrome } from '../scripts/chrome.js';
import { runInDeno } from '../scripts/deno.js';
import { serve } from '../scripts/serve.js';
import { measureSizes } from './size.js';

const PEERS = [
  '@jax-js/jax',
  '@keystonehq/alias-sampling',
  '@stdlib/random-base-improved-ziggurat',
  '@tensorflow/tfjs-backend-webgpu',
  '@tensorflow/tfjs-core',
  '@typegpu/noise',
  'poisson-disk-sampling',
  'typegpu',
];

const OUTSIDE_CHROME = { deno: () => runInDeno('bench/deno.js', 'kernels'), size: measureSizes };

const figure = (value) => String(Number(value.toPrecision(3))).padStart(9);

function print(name, { adapter, clock, rates, targets }) {
  console.log(`\n${name} (${adapter}${clock ? `, by ${clock}` : ''})`);
  for (const [label, rate] of Object.entries(rates)) console.log(`${figure(rate)} M/s  ${label}`);
  for (const { name: label, value, atLeast, atMost } of targets) {
    const goal = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`;
    const met = atMost === undefined ? value >= atLeast : value <= atMost;
    const verdict = (atLeast ?? atMost) === undefined ? '' : `: ${goal}, ${met ? 'met' : 'MISSED'}`;
    console.log(`${figure(value)}      ${label}${verdict}`);
  }
}

const all = readdirSync(new URL('suites', import.meta.url))
  .map((file) => file.replace('.js', ''))
  .concat(Object.keys(OUTSIDE_CHROME));
const names = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = names.find((name) => !all.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown}"; choose from ${all.join(', ')}`);

const server = await serve({
  cacheDir: '.cache/bench',
  optimizeDeps: { noDiscovery: true, include: PEERS },
});
const browser = await launchChrome();
try {
  console.log(await browser.version());
  for (const name of names) {
    if (name in OUTSIDE_CHROME) {
      await build({ logLevel: 'error', build: { emptyOutDir: false } });
      print(name, await OUTSIDE_CHROME[name]());
      continue;
    }
    const page = await browser.newPage();
    page.on('console', (message) => message.type() !== 'debug' && console.log(message.text()));
    await page.goto(`${server.url}bench/`);
    const result = await page.evaluate(async (file) => {
      const { runSuite } = await import('/bench/suite.js');
      return runSuite((await import(file)).default);
    }, `/bench/suites/${name}.js`);
    print(name, result);
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}
