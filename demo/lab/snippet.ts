import type { Entry, Options } from './entry.js';
import type { Experiment } from './experiment.js';

function literal(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return Array.isArray(value) ? `[${value.map(literal).join(', ')}]` : String(value);
}

function codeOf({ law, fixed }: Entry, options: Options): { imports: string; call: string } {
  const fields = Object.entries({ ...options, ...fixed }).map(
    ([name, value]) => `${name}: ${literal(value)}`,
  );
  const given = fields.length > 0 ? `{ ${fields.join(', ')} }` : '';
  return { imports: law.name, call: `${law.name}(${given})` };
}

/** A program that draws the values on show. */
export function snippetOf({ entry, options, seed, engine, count }: Experiment): string {
  const { imports, call } = entry.code?.(options) ?? codeOf(entry, options);
  return [
    `import { createRandom, ${imports} } from "webgpu-random";`,
    '',
    `const rng = await createRandom({ seed: ${literal(seed)}, engine: ${literal(engine)} });`,
    `const distribution = ${call};`,
    'const { ok } = await rng.verify(distribution); // the GPU against the CPU',
    `const values = await rng.sample(distribution, ${count});`,
  ].join('\n');
}
