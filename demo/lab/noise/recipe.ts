// What the visitor chose, as a field and as the code that makes it.
import {
  cellularNoise,
  type CellularNoiseOptions,
  gradientNoise,
  type NoiseField,
  simplexNoise,
  valueNoise,
  warpNoise,
} from 'webgpu-random';
import { literal } from '../snippet.js';

export const BASES = { simplexNoise, gradientNoise, valueNoise, cellularNoise };
export type BasisName = keyof typeof BASES;

interface Layer {
  basis: BasisName;
  options: CellularNoiseOptions;
}

export interface Recipe {
  noise: Layer;
  warp?: { by: Layer; amplitude: number };
}

/** The samples on show, one to a unit of position. */
export const SIZE = [640, 480] as const;

const make = ({ basis, options }: Layer): NoiseField => BASES[basis](options);

export const fieldOf = ({ noise, warp }: Recipe): NoiseField =>
  warp ? warpNoise(make(noise), { ...warp, by: make(warp.by) }) : make(noise);

function callOf({ basis, options }: Layer): string {
  const lines = Object.entries(options).map(([name, value]) => `  ${name}: ${literal(value)},\n`);
  return `${basis}({\n${lines.join('')}})`;
}

/** A program that makes the values on show. */
export function snippetOf({ noise, warp }: Recipe): string {
  const imports = new Set([noise.basis, ...(warp ? [warp.by.basis, 'warpNoise'] : [])]);
  const steps = warp
    ? [
        `const base = ${callOf(noise)};`,
        `const by = ${callOf(warp.by)};`,
        `const noise = warpNoise(base, { by, amplitude: ${warp.amplitude} });`,
      ]
    : [`const noise = ${callOf(noise)};`];
  return [
    `import { ${[...imports].join(', ')} } from "webgpu-random";`,
    '',
    ...steps,
    `const values = noise.sample({ size: ${literal(SIZE)} }); // or noise.fill(device, texture)`,
    'const code = noise.wgsl("terrain"); // declares terrain_value2(p) for your shader',
  ].join('\n');
}
