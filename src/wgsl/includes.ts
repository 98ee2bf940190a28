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
export type AnyIncludeName =
  | Exclude<
      keyof typeof catalogue,
      'cpuAliasTable' | 'dirichlet' | 'mixture' | 'multinomial' | 'struct'
    >
  | TableName
  | `exact${'Exponential' | 'GradientNoise' | 'InDisk' | 'Normal' | 'OnSphere' | 'Uniform'}`
  | 'gradientNoise'
  | 'normalInverseCdf'
  | 'normalVector'
  | 'permutation'
  | 'reservoir';

/** The items of `include` in version 0.2. {@link AnyIncludeName} has them all. */
export type IncludeName = Exclude<AnyIncludeName, 'ggxReflection' | 'inCylinder' | 'onPath'>;

/** What a generator draws from. */
const draws = import.meta.glob<Shader>(
  [
    '../../shaders/distributions/*.wgsl',
    '!**/{*Noise,sobol*,permutation,discreteProbability}.wgsl',
  ],
  { eager: true, import: 'default' },
);
const distributions = import.meta.glob<Shader>('../../shaders/distributions/*.wgsl', {
  eager: true,
  import: 'default',
});
const workgroupEngines = import.meta.glob<Shader>('../../shaders/engines/*Workgroup.wgsl', {
  eager: true,
  import: 'default',
});

/** Files by the name that `include` has for them. */
export type Files = Map<string, Shader>;

const named = (files: Record<string, Shader>): Files =>
  new Map(
    Object.entries(files).map(([path, file]) => [
      /(\w+?)(Workgroup)?\.wgsl$/.exec(path)![1]!,
      file,
    ]),
  );

/** The files with functions that take a generator. */
export const drawFiles = (): Files => named(draws);

/** What comes without being asked for. An engine that takes workgroup memory does not. */
export const defaultFiles = (): Files => named(distributions);

/** The files that `include` can name. */
export const includableFiles = (): Files => named({ ...distributions, ...workgroupEngines });
