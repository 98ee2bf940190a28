import type { Experiment } from './experiment.js';

const MAX_ITEMS = 16;

function literal(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (!Array.isArray(value)) return String(value);
  const rest = value.length > MAX_ITEMS ? ` /* and ${value.length - MAX_ITEMS} more */` : '';
  return `[${value.slice(0, MAX_ITEMS).map(literal).join(', ')}${rest}]`;
}

/** A program that draws the values on show. */
export function snippetOf({ entry, options, seed, engine, count }: Experiment): string {
  const fields = Object.entries({ ...options, ...entry.fixed }).map(
    ([name, value]) => `${name}: ${literal(value)}`,
  );
  return [
    `import { createRandom, ${entry.law.name} } from "webgpu-random";`,
    '',
    `const rng = await createRandom({ seed: ${literal(seed)}, engine: ${literal(engine)} });`,
    `const distribution = ${entry.law.name}(${fields.length > 0 ? `{ ${fields.join(', ')} }` : ''});`,
    'const { ok } = await rng.verify(distribution); // the GPU against the CPU',
    `const values = await rng.sample(distribution, ${count});`,
  ].join('\n');
}
