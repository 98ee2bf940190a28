import type { Definition } from '../../core/definition.js';
import { definition as discrete } from './discrete.js';

export { formulas } from './discrete.js';

export function definition(): Definition<{ weights?: number[] }> {
  const { parameters, examples } = discrete();
  return { parameters, examples: examples.map((example) => ({ ...example, plot: undefined })) };
}
