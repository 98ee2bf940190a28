import { checkOptions, wrongType } from '../core/check.js';
import { fieldOf, type NoiseField } from '../noise/field.js';
import type { TableName } from '../wgsl/includes.js';
import { wgsl, type AnyWgslOptions } from '../wgsl/library.js';
import { translate } from './translator/translator.js';
import { RESERVED } from './translator/types.js';

/** The options of `wgsl()`, without `'mt19937'`, which needs a workgroup. */
export interface GlslOptions extends Omit<AnyWgslOptions, 'tables'> {
  /**
   * For each table sampler, the name of the `usampler2D` uniform that the result is to declare, as in
   * `{ discrete: 'loot' }`. Naming one here also includes it. {@link tableTexture} gives its texels.
   */
  tables?: { readonly [Name in Exclude<TableName, 'mt19937'> | 'onPath' | (string & {})]?: string };
}

/** Makes WGSL, with its errors put in the terms of `where`. */
function madeFor(where: string, make: () => string): string {
  try {
    return make();
  } catch (error) {
    const thrown = error as Error;
    thrown.message = thrown.message
      .replace(/^wgsl\b/, where)
      .replace('wgsl()', 'glsl()')
      .replace(
        /storage buffer; .* tables: \{ (\w+):.*/,
        "texture; name its uniform, as in tables: { $1: 'table' }",
      );
    throw thrown;
  }
}

/** GLSL keeps the names that start with gl_ or webgl_. */
function checkStart(where: string, name: string, start: string): void {
  if (!/^(web)?gl(_|$)/.test(start)) return;
  throw new RangeError(`${where}: ${name} is "${start}", which GLSL keeps; choose another`);
}

const UNIFORM = /^(?!(web)?gl_)[a-zA-Z](_?[a-zA-Z\d]){0,63}$/;

function checkTables(tables: unknown): [table: string, uniform: string][] {
  if (typeof tables !== 'object' || !tables || Symbol.iterator in tables) {
    throw wrongType('glsl', 'tables', tables, "an object such as { discrete: 'loot' }");
  }
  return Object.entries(tables).map(([table, uniform]: [string, unknown]) => {
    if (typeof uniform === 'string' && UNIFORM.test(uniform)) return [table, uniform];
    throw wrongType('glsl', `tables.${table}`, uniform, 'a name for its uniform, such as "loot"');
  });
}

/**
 * Draws random numbers in WebGL2 shaders. It gives GLSL ES 3.00 to put before your own, in a vertex
 * or a fragment shader. It is translated from `wgsl()`, and has its names, its words and its error
 * bounds. A pointer is an `inout` parameter, and a member whose name GLSL keeps gains an
 * underscore, as a reservoir's `sample_` does.
 *
 * It sets the default precision of `float` and `int` to `highp`. Pass seeds and streams as `highp` too.
 *
 * @example
 * const fragmentShader = `${glsl({ include: ['normal'] })}
 *   uniform uvec2 seed;
 *   void main() {
 *     Rng rng = rng_init(seed, uvec2(gl_FragCoord.xy), uvec2(0));
 *     gl_FragColor = vec4(vec3(rng_normal(rng, 0.5, 0.1)), 1.0);
 *   }`;
 * const material = new ShaderMaterial({ fragmentShader, uniforms: { seed: { value: seedWords(42) } } });
 */
export function glsl(options: GlslOptions = {}): string {
  checkOptions('glsl', options, ['engine', 'include', 'prefix', 'tables', 'generator']);
  const { include, generator, prefix = 'rng', tables: given = {} } = options;
  const uniforms = checkTables(given);
  if ([include, Object.keys(given)].flat().includes('mt19937')) {
    throw new TypeError('glsl: "mt19937" needs a workgroup, which WebGL2 lacks; choose an engine');
  }
  const tables = Object.fromEntries(
    uniforms.map(([table], binding) => [table, { group: 0, binding }]),
  );
  const source = madeFor('glsl', () => wgsl({ ...options, tables }));
  checkStart('glsl', 'prefix', prefix);
  const borrowed = generator && wgsl({ include: [], prefix: generator });
  let code = translate(source, prefix.replace(/_$/, ''), borrowed);
  uniforms.forEach(([table, uniform], binding) => {
    if (RESERVED.test(uniform) || code.match(/\w+/g)!.includes(uniform)) {
      throw new RangeError(
        `glsl: tables.${table} is "${uniform}", which is taken; choose another name`,
      );
    }
    const [, own] = new RegExp(`@binding\\(${binding}\\)[^>]*>\\s*(\\w+)`).exec(source)!;
    code = code.replace(/\w+/g, (word) => (word === own ? uniform : word));
  });
  return code;
}

/**
 * A noise for WebGL2: the functions of `noise.wgsl(name)` in GLSL ES 3.00, with the same values. It can
 * share a shader with {@link glsl} and with noises of other names.
 *
 * @example
 * const vertexShader = `${noiseGlsl(gradientNoise({ seed: 'world', octaves: 5 }), 'hills')}
 *   void main() {
 *     vec3 lifted = position + vec3(0, hills_value2(position.xz), 0);
 *     gl_Position = projectionMatrix * modelViewMatrix * vec4(lifted, 1);
 *   }`;
 */
export function noiseGlsl(noise: NoiseField, name: string): string {
  fieldOf('noiseGlsl', 'noise', noise);
  const source = madeFor('noiseGlsl', () => noise.wgsl(name));
  checkStart('noiseGlsl', 'name', name);
  return translate(source, `${name}_inner`);
}
