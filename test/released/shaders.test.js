import { describe, expect, test } from 'vitest';
import { wgsl } from 'webgpu-random/wgsl';
import { releases } from './releases.js';
import { changedShaders, readFiles } from './shaders.js';

const files = readFiles('shaders', '.wgsl');

describe.each(releases)('the shaders of $version', ({ json }) => {
  const record = json('shaders');
  const pick = (key) => ({ [key]: record[key] });

  test('keep their paths, includes and documented signatures', () => {
    expect(changedShaders(record, files, wgsl)).toEqual([]);
  });

  test('the gate fails on a removed path', () => {
    const path = 'math/log.wgsl';
    const changes = changedShaders(pick(path), { ...files, [path]: undefined }, wgsl);
    expect(changes).toEqual([`${path} is gone`]);
  });

  test('the gate fails on a changed signature', () => {
    const changed = (options) => wgsl(options).replace(/(fn rng_normal\([^)]*)f32/, '$1f16');
    expect(changedShaders(pick('{}'), files, changed)).toEqual([
      expect.stringContaining('rng_normal was (ptr<function,Rng>,f32,f32)->f32'),
    ]);
  });

  test('the gate fails on a renamed field', () => {
    const path = 'distributions/onMesh.wgsl';
    const changed = { [path]: files[path].replaceAll('barycentrics:', 'weights:') };
    expect(changedShaders(pick(path), changed, wgsl)).toEqual([
      expect.stringContaining('RngMeshPoint was'),
    ]);
  });
});
