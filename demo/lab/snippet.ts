import { codeListing } from '../shell/code.js';
import { copyButton, el } from '../shell/dom.js';
import type { Entry, Options } from './entry.js';
import type { Experiment } from './experiment.js';

export function literal(value: unknown): string {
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

/** Shows `snippet` with a button that copies it, or says why there is none. */
export function showSnippet(parent: HTMLElement, snippet?: string): void {
  if (snippet === undefined) {
    const why = 'There is none until the settings above are valid.';
    return parent.replaceChildren(el('p', { class: 'aside' }, why));
  }
  const code = codeListing('example.js', snippet);
  parent.replaceChildren(code, copyButton('Copy the code', code.querySelector('code')!));
}
