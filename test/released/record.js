// Records what a release offers, in a folder named for its version:
//   node test/released/record.js <a checkout of the release, installed and built>
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { useWebGpu } from '../../scripts/node-gpu.js';
import { ENTRIES } from './api.js';
import { laws } from './laws.js';
import { readFiles, recordShaders } from './shaders.js';
import { generators, gpuCases, twinCases } from './values.js';

if (!process.argv[2]) throw new Error('Name the checkout of a release, installed and built');
const checkout = resolve(process.argv[2]);
const manifest = join(checkout, 'package.json');
const folder = join(import.meta.dirname, JSON.parse(readFileSync(manifest)).version);
if (existsSync(folder)) throw new Error(`${folder} exists, and a record never changes`);
if (!(await useWebGpu())) throw new Error('Recording needs a WebGPU adapter');

function writeReport(entry) {
  const file = join(checkout, `dist/${ENTRIES[entry]}.d.ts`);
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
for (const [entry, file] of Object.entries(ENTRIES)) {
  writeReport(entry);
  entries[entry] = await import(pathToFileURL(join(checkout, `dist/${file}.js`)));
}
const { root, wgsl } = entries;
const pages = Object.values(readFiles(join(checkout, 'docs'), '.md'));
const manual = [readFileSync(join(checkout, 'README.md')), ...pages].join('\n');
const shaders = readFiles(join(checkout, 'shaders'), '.wgsl');
const device = await (await navigator.gpu.requestAdapter()).requestDevice();

await write('exports', JSON.parse(readFileSync(manifest)).exports);
await write('shaders', recordShaders(shaders, wgsl.wgsl, manual));
await write('twin', twinCases, (run) => run(entries));
await write('gpu', gpuCases, (run) => run(entries, device));
await write('saved-distributions', laws, (make) => make(root));
await write('saved-generators', generators, (options) => root.cpuRandom(options).save());
device.destroy();
process.exit();
