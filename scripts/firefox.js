// Firefox's WebGPU compiles with naga, and runs on lavapipe where there is no GPU.
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import puppeteer from 'puppeteer';
import { installPackages } from './chrome.js';
import { ensureVulkan } from './deno.js';

const USUAL_PLACES = [
  '/Applications/Firefox.app/Contents/MacOS/firefox',
  'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
];

/** With these, Mesa gives WebGL2 on a machine that has no display. */
const WITHOUT_DISPLAY = process.platform === 'linux' && {
  MOZ_WEBGL_FORCE_EGL: '1',
  EGL_PLATFORM: 'surfaceless',
};
const MESA_EGL = ['libegl1', 'libegl-mesa0', 'libgles2', 'libgl1', 'libgl1-mesa-dri'];

function findFirefox() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = ['firefox', 'firefox-esr'].flatMap((name) => folders.map((at) => join(at, name)));
  return [process.env.FIREFOX_PATH, ...onPath, ...USUAL_PLACES].find(
    (path) => path && existsSync(path),
  );
}

/** The path of Firefox, which is installed first if need be. */
export function ensureFirefox() {
  ensureVulkan();
  if (!findFirefox()) installPackages(['firefox-esr', ...MESA_EGL]);
  const path = findFirefox();
  if (path) return path;
  throw new Error(
    'Firefox is needed. Run "sudo apt-get install firefox-esr", or set FIREFOX_PATH to yours.',
  );
}

export function launchFirefox() {
  return puppeteer.launch({
    browser: 'firefox',
    executablePath: ensureFirefox(),
    protocolTimeout: 900_000,
    timeout: 120_000,
    env: { XDG_RUNTIME_DIR: tmpdir(), ...WITHOUT_DISPLAY, ...process.env },
    extraPrefsFirefox: {
      'dom.webgpu.enabled': true,
      'gfx.webgpu.ignore-blocklist': true,
      'webgl.force-enabled': true,
    },
  });
}
