// Records what a release offers, in a folder named for its version:
//   node test/released/record.js <a checkout of the release, built, inside this one> <its version>
// It must be inside, and have no node_modules of its own, so that both use one copy of each framework.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { useWebGpu } from '../../scripts/node-gpu.js';
import { boundsOf } from './bounds.js';
import { entriesOf } from './entries.js';
import { laws } from './laws.js';
import { readFiles, recordShaders } from './shaders.js';
import { generators, gpuCases, twinCases } from './values.js';
import { noises } from './world.js';

if (!process.argv[3]) throw new Error('Name the built checkout of a release, and its version');
const checkout = resolve(process.argv[2]);
const manifest = join(checkout, 'package.json');
const { exports } = JSON.parse(readFileSync(manifest));
const folder = join(import.meta.dirname, process.argv[3]);
if (existsSync(folder)) throw new Error(`${folder} exists, and a record never changes`);
if (!(await useWebGpu())) throw new Error('Recording needs a WebGPU adapter');

const load = (path) => import(pathToFileURL(join(checkout, `dist/${path}.js`)));

function writeReport(entry, path) {
  const file = join(checkout, `dist/${path}.d.ts`);
  const reportTempFolder = mkdtempSync(join(tmpdir(), 'api-'));
  const compilerOptions = { lib: ['ES2022', 'DOM'], moduleResolution: 'Bundler', strict: true };
  const silent = { default: { logLevel: 'none' } };
  const configObject = {
    projectFolder: checkout,
    mainEntryPointFilePath: file,
    newlineKind: 'lf',
    compiler: { overrideTsconfig: { compilerOptions, files: [file] } },
    apiReport: {
      enabled: true,
      includeForgottenExports: true,
      reportFileName: entry,
      reportFolder: folder,
      reportTempFolder,
    },
    messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
  };
  const config = ExtractorConfig.prepare({ configObject, packageJsonFullPath: manifest });
  const { succeeded } = Extractor.invoke(config, { localBuild: true });
  rmSync(reportTempFolder, { recursive: true });
  if (!succeeded) throw new Error(`API Extractor failed on ${file}`);
}

/** Writes `make` of each case, one to a line. */
async function write(name, cases, make = (value) => value) {
  const lines = [];
  for (const [key, value] of Object.entries(cases)) {
    lines.push(`${JSON.stringify(key)}: ${JSON.stringify(await make(value))}`);
  }
  writeFileSync(join(folder, `${name}.json`), `{\n${lines.join(',\n')}\n}\n`);
}

mkdirSync(folder);
const entries = {};
for (const [entry, path] of Object.entries(entriesOf(exports))) {
  writeReport(entry, path);
  entries[entry] = await load(path);
}
const { samplerOf } = await load('core/distribution');
const { root, wgsl } = entries;
const pages = Object.values(readFiles(join(checkout, 'docs'), '.md'));
const manual = [readFileSync(join(checkout, 'README.md')), ...pages].join('\n');
const shaders = readFiles(join(checkout, 'shaders'), '.wgsl');
const device = await (await navigator.gpu.requestAdapter()).requestDevice();

await write('exports', exports);
await write('shaders', recordShaders(shaders, wgsl.wgsl, manual));
await write('twin', twinCases, (run) => run(entries));
await write('gpu', gpuCases, (run) => run(entries, device));
await write('saved-distributions', laws, (make) => make(root));
await write('saved-generators', generators, (options) => root.cpuRandom(options).save());
await write('saved-noise', noises, root.gradientNoise);
await write('bounds', laws, (make) => boundsOf(root, samplerOf, make(root)));
device.destroy();
process.exit();
