// `npm run words`, piped into another program as a battery would have it.
import { spawnSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { packed } from './installed.js';

// Packing builds dist/, which the command imports.
beforeAll(packed);

const shell = (command) => spawnSync('bash', ['-o', 'pipefail', '-c', command]);

test('writes nothing but little-endian words, and ends quietly with its reader', () => {
  const { stdout, status } = shell('npm run -s words -- mt19937 | head -c 12');
  // The first outputs of std::mt19937(42).
  expect([0, 4, 8].map((at) => stdout.readUInt32LE(at))).toEqual([
    1608637542, 3421126067, 4083286876,
  ]);
  expect(status).toBe(0);
});

test('lists the sources when it does not know one', () => {
  const { stdout, stderr, status } = shell('npm run -s words -- philox stream');
  expect(`${stderr}`).toMatch(/no source "philox stream"; choose from .*philox streams/);
  expect([stdout.length, status]).toEqual([0, 2]);
});
