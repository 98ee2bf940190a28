// The laws to time are the examples in their definitions, so a new law is timed with no change here.
import { listLaws } from '../src/catalogue/definitions.js';

/** Each example that `wanted(law, example)` picks, with its law's `name`. */
export function examplesWhere(wanted) {
  return listLaws().flatMap((law) =>
    law.examples
      .filter((example) => wanted(law, example))
      .map((example) => ({ ...example, name: law.name })),
  );
}

/** The gamma family, and the counts that take a block of words for their retries. */
export const byRejection = ({ family, wordsPerValue }) =>
  family === 'gamma' || (family === 'counts' && wordsPerValue >= 4);
