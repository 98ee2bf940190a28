// `npm run bench [suite ...]`: runs the files of bench/suites in Chrome. The suite
// "deno" is the suite "kernels" in Deno, and "size" weighs bundles. "amd" estimates the cost on
// AMD GPUs; "amd:fills" runs one of its groups, and "amd:fills:philox" the cases that match.
import { readdirSync } from 'node:fs';
import { build } from 'vite';
import { launchChrome } from '../scripts/chrome.js';
import { runInDeno } from '../scripts/deno.js';
import { serve } from '../scripts/serve.js';
import { estimateOnAmd } from './amd/suite.js';
import { measureSizes } from './size.js';

const PEERS = [
  '@jax-js/jax',
  '@keystonehq/alias-sampling',
  '@stdlib/random-base-improved-ziggurat',
  '@tensorflow/tfjs-backend-webgpu',
  '@tensorflow/tfjs-core',
  '@typegpu/noise',
  'poisson-disk-sampling',
  'simplex-noise',
  'd3-array',
  'd3-random',
  'seedrandom',
  'typegpu',
];

const built = () => build({ logLevel: 'error', build: { emptyOutDir: false } });
const OUTSIDE_CHROME = {
  amd: estimateOnAmd,
  deno: () => built().then(() => runInDeno('bench/deno.js', 'kernels')),
  size: () => built().then(measureSizes),
};
let server, browser;

const figure = (value) => String(Number(value.toPrecision(3))).padStart(9);

function print(name, { adapter, clock, lines = [], rates, targets }) {
  console.log(`\n${name} (${adapter}${clock ? `, by ${clock}` : ''})`);
  for (const line of lines) console.log(line);
  for (const [label, rate] of Object.entries(rates)) console.log(`${figure(rate)} M/s  ${label}`);
  for (const { name: label, value, atLeast, atMost } of targets) {
    const goal = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`;
    const met = atMost === undefined ? value >= atLeast : value <= atMost;
    const verdict = (atLeast ?? atMost) === undefined ? '' : `: ${goal}, ${met ? 'met' : 'MISSED'}`;
    console.log(`${figure(value)}      ${label}${verdict}`);
  }
}

async function inChrome(name) {
  server ??= await serve({
    cacheDir: '.cache/bench',
    optimizeDeps: { noDiscovery: true, include: PEERS },
  });
  if (!browser) console.log(await (browser = await launchChrome()).version());
  const page = await browser.newPage();
  page.on('console', (message) => message.type() !== 'debug' && console.log(message.text()));
  await page.goto(`${server.url}bench/`);
  const result = await page.evaluate(async (file) => {
    const { runSuite } = await import('/bench/suite.js');
    return runSuite((await import(file)).default);
  }, `/bench/suites/${name}.js`);
  await page.close();
  return result;
}

const all = readdirSync(new URL('suites', import.meta.url))
  .map((file) => file.replace('.js', ''))
  .concat(Object.keys(OUTSIDE_CHROME));
const chosen = (process.argv.length > 2 ? process.argv.slice(2) : all).map((each) =>
  each.split(':'),
);
const unknown = chosen.find(([name]) => !all.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown[0]}"; choose from ${all.join(', ')}`);

try {
  for (const [name, ...filters] of chosen) {
    print(name, await (OUTSIDE_CHROME[name]?.(...filters) ?? inChrome(name)));
  }
} finally {
  await browser?.close();
  await server?.close();
}
