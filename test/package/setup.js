import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A folder outside the checkout, where the test files of one run share an install. */
export default function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'webgpu-random-'));
  project.provide('installFolder', folder);
  return () => rmSync(folder, { recursive: true });
}
