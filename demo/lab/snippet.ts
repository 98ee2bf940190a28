import type { Entry, Options } from './catalogue.js';
import type { Experiment } from './experiment.js';

const MAX_ITEMS = 16;

function literal(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (!Array.isArray(value)) return String(value);
  const rest = value.length > MAX_ITEMS ? ` /* and ${value.length - MAX_ITEMS} more */` : '';
  return `[${value.slice(0, MAX_ITEMS).map(literal).join(', ')}${rest}]`;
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
