import type { Shader } from '../core/shader/link.js';
import type * as catalogue from '../catalogue/index.js';

/** The keys of `tables`: the files that read a storage buffer. */
export type TableName =
  | 'discrete'
  | 'discreteProbability'
  | 'inverseCdf'
  | 'mt19937'
  | 'multivariateNormal'
  | 'onImage'
  | 'onMesh'
  | 'piecewiseConstant'
  | 'piecewiseLinear'
  | 'sobolTable';

/** The items of `include`: a distribution's own name, or that of a form which only shaders have. */
export type IncludeName =
  | Exclude<keyof typeof catalogue, 'cpuAliasTable' | 'mixture' | 'struct'>
  | TableName
  | `exact${'Exponential' | 'GradientNoise' | 'InDisk' | 'Normal' | 'OnSphere' | 'Uniform'}`
  | 'gradientNoise'
  | 'normalInverseCdf'
  | 'normalVector'
  | 'permutation'
  | 'reservoir';

const distributions = import.meta.glob<Shader>('../../shaders/distributions/*.wgsl', {
  eager: true,
  import: 'default',
});
const workgroupEngines = import.meta.glob<Shader>('../../shaders/engines/*Workgroup.wgsl', {
  eager: true,
  import: 'default',
});

const named = (files: Record<string, Shader>): [string, Shader][] =>
  Object.entries(files).map(([path, file]) => [/(\w+?)(Workgroup)?\.wgsl$/.exec(path)![1]!, file]);

/** The files that `include` can name. */
export function includableFiles(): Map<string, Shader> {
  return new Map([...named(distributions), ...named(workgroupEngines)]);
}

/** What comes without being asked for. An engine that takes workgroup memory does not. */
export function defaultIncludes(): string[] {
  return named(distributions).map(([name]) => name);
}
