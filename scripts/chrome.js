// Finds, installs and starts Chrome.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import puppeteer from 'puppeteer';
import { withoutSwiftShader } from './swiftshader.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome', 'chrome'];
const USUAL_PLACES = [
  '/usr/lib/chromium/chromium',
  '/usr/lib64/chromium-browser/chromium-browser',
  '/opt/google/chrome/chrome',
  '/snap/chromium/current/usr/lib/chromium-browser/chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Google\\Chrome\\Application\\chrome.exe',
];
const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-quic'];
/** Without these, drawing to a canvas loses the device on a machine that has no GPU. */
const SOFTWARE_CANVAS = [
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
];

const isRoot = () => process.getuid?.() === 0;

function installedChromes() {
  const setting = process.env.CHROME_PATH;
  if (setting && !existsSync(setting)) {
    throw new Error(`CHROME_PATH is "${setting}", which does not exist; correct it or unset it`);
  }
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [setting, ...onPath, ...USUAL_PLACES, puppeteer.executablePath()].filter(
    (path) => path && existsSync(path),
  );
}

/** Installs Debian packages. It tells whether it could try, which takes root and apt. */
export function installPackages(packages) {
  if (!isRoot() || !existsSync('/usr/bin/apt-get')) return false;
  const options = {
    // Standard output may be the caller's results.
    stdio: ['ignore', 2, 2],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync(
    'apt-get',
    ['install', '-qq', '-y', '--no-install-recommends', ...packages],
    options,
  );
  return true;
}

/** The path of Chrome, which is installed first if need be. */
export function ensureChrome() {
  if (installedChromes().length > 0) return installedChromes()[0];
  let cause;
  try {
    console.log('No Chrome found; installing one.');
    if (!installPackages(['chromium'])) {
      const shell = process.platform === 'win32';
      execFileSync('npx', ['puppeteer', 'browsers', 'install', 'chrome'], {
        stdio: 'inherit',
        shell,
      });
    }
  } catch (error) {
    cause = error;
  }
  if (installedChromes().length > 0) return installedChromes()[0];
  throw new Error(
    'Chrome is needed and could not be installed. Run "sudo apt-get install chromium" or install ' +
      'Google Chrome, and set CHROME_PATH to it if it is not on PATH.',
    { cause },
  );
}

/** Headless Chrome with WebGPU, on a real adapter if the machine has one. */
export async function launchChrome() {
  const launch = (extra) =>
    puppeteer.launch({
      executablePath: ensureChrome(),
      env: withoutSwiftShader(),
      protocolTimeout: 900_000,
      args: ['--enable-unsafe-webgpu', ...QUIET, ...(isRoot() ? ['--no-sandbox'] : []), ...extra],
    });
  if (process.platform === 'linux' && !existsSync('/dev/dri')) return launch(SOFTWARE_CANVAS);

  const browser = await launch([]);
  const page = await browser.newPage();
  // Any file is a secure context, which WebGPU needs.
  await page.goto(import.meta.url);
  const hardware = await page.evaluate(
    async () => (await navigator.gpu?.requestAdapter())?.info.isFallbackAdapter === false,
  );
  await (hardware ? page : browser).close();
  return hardware ? browser : launch(SOFTWARE_CANVAS);
}
