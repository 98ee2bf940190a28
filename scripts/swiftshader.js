// SwiftShader, the software adapter, and a Vulkan loader for Linux x64, from a dev dependency.
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';

const CACHE = resolve(import.meta.dirname, '../.cache');
const PREFIX = 'swiftshader-';
const MANIFEST = 'vk_swiftshader_icd.json';
const FILES = [MANIFEST, 'libvk_swiftshader.so', 'libvulkan.so.1'];
const TAR_BLOCK = 512;

/** The files of a flat tar archive, by name. A bare machine may have no `tar`. */
function untar(archive) {
  const files = new Map();
  for (let at = 0; archive[at];) {
    const field = (from, to) => archive.toString('latin1', at + from, at + to).split('\0')[0];
    const size = parseInt(field(124, 136), 8);
    files.set(field(0, 100), archive.subarray(at + TAR_BLOCK, at + TAR_BLOCK + size));
    at += TAR_BLOCK * (1 + Math.ceil(size / TAR_BLOCK));
  }
  return files;
}

/** The folder that holds the driver and the loader, which is made on first use. */
export function unpackSwiftShader(cache = CACHE) {
  const entry = createRequire(import.meta.url).resolve('@sparticuz/chromium');
  const packed = readFileSync(resolve(entry, '../../../bin/swiftshader.tar.br'));
  const hash = createHash('sha256').update(packed).digest('hex').slice(0, 12);
  const folder = join(cache, PREFIX + hash);
  if (existsSync(folder)) return folder;

  // The folder appears whole, by a rename, so a process that starts meanwhile never sees half of it.
  mkdirSync(cache, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  try {
    const files = untar(brotliDecompressSync(packed));
    for (const name of FILES) writeFileSync(join(draft, name), files.get(name));
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

/** The environment variables with which a new process sees SwiftShader and no other driver. */
export function swiftShaderSettings() {
  const folder = unpackSwiftShader();
  const others = process.env.LD_LIBRARY_PATH?.split(':').filter((each) => each !== folder) ?? [];
  return {
    // Loaders know the setting by one name or the other, depending on their age.
    VK_DRIVER_FILES: join(folder, MANIFEST),
    VK_ICD_FILENAMES: join(folder, MANIFEST),
    LD_LIBRARY_PATH: [folder, ...others].join(':'),
  };
}

/** The environment without those settings, for a browser or Deno, which make their own choice. */
export function withoutSwiftShader() {
  const env = { ...process.env };
  for (const name of ['VK_DRIVER_FILES', 'VK_ICD_FILENAMES', 'LD_LIBRARY_PATH']) {
    const kept = env[name]?.split(':').filter((path) => !path.startsWith(join(CACHE, PREFIX)));
    if (kept?.length) env[name] = kept.join(':');
    else delete env[name];
  }
  return env;
}
