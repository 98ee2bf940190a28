// `npm run bench -- [--runs=3] [--save] [suite ...]`: runs the files of bench/suites in Chrome, and with
// several runs prints each figure's range. The suite "deno" is the suite "kernels" in Deno, and "size"
// weighs bundles. "amd" estimates the cost on AMD GPUs; "amd:fills" runs one of its groups, and
// "amd:fills:philox" the cases that match. "direct3d" times FXC, and "direct3d:curl" the rows that match.
// --save writes the ranges into docs/performance.csv, from which bench/chart.js draws.
// "start" times SwiftShader's compiler, and picks rows in the same way.
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { launchChrome } from '../scripts/chrome.js';
import { runInDeno } from '../scripts/deno.js';
import { serve } from '../scripts/serve.js';
import { estimateOnAmd } from './amd/suite.js';
import { buildBaseline } from './baseline.js';
import { compileForDirect3d } from './direct3d.js';
import { print } from './print.js';
import { publish } from './published.js';
import { measureSizes } from './size.js';
import { compileForSwiftShader } from './start/suite.js';

const PEERS = [
  '@jax-js/jax',
  '@keystonehq/alias-sampling',
  '@stdlib/random-base-improved-ziggurat',
  '@tensorflow/tfjs-backend-webgpu',
  '@tensorflow/tfjs-core',
  '@typegpu/noise',
  'fastnoise-lite',
  'poisson-disk-sampling',
  'simplex-noise',
  'd3-array',
  'd3-random',
  'seedrandom',
  'three/tsl',
  'three/webgpu',
  'typegpu',
];

const built = () => build({ logLevel: 'error', build: { emptyOutDir: false } });
const OUTSIDE_CHROME = {
  amd: estimateOnAmd,
  deno: () => built().then(() => runInDeno('bench/deno.js', 'kernels')),
  direct3d: compileForDirect3d,
  size: () => built().then(measureSizes),
  start: compileForSwiftShader,
};
/** These give the same figures every time. */
const UNTIMED = ['amd', 'size'];
let server, browser;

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
const { values, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '1' }, save: { type: 'boolean' } },
  allowPositionals: true,
});
const runs = Number(values.runs);
if (!(Number.isInteger(runs) && runs > 0))
  throw new Error(`--runs is ${values.runs}; it must be 1 or more`);
const chosen = (positionals.length > 0 ? positionals : all).map((each) => each.split(':'));
const unknown = chosen.find(([name]) => !all.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown[0]}"; choose from ${all.join(', ')}`);

buildBaseline();
try {
  for (const [name, ...filters] of chosen) {
    const results = [];
    while (results.length < (UNTIMED.includes(name) ? 1 : runs)) {
      results.push(await (OUTSIDE_CHROME[name]?.(...filters) ?? inChrome(name)));
    }
    print(name, results);
    if (values.save) publish(name, results, filters.length > 0);
  }
} finally {
  await browser?.close();
  await server?.close();
}
