import { definition as discrete } from './discrete.js';

export { formulas } from './discrete.js';

export function definition(): ReturnType<typeof discrete> {
  const { parameters, examples } = discrete();
  return { parameters, examples: examples.map((example) => ({ ...example, plot: undefined })) };
}
