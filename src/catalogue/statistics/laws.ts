import type { Law } from './law.js';

type Formulas = (parameters: object) => Law;

/** The `formulas` of each scalar law's file, by the law's name. No other export is brought in. */
export function formulasByName(): Map<string, Formulas> {
  const files = import.meta.glob<Formulas>(
    [
      '../{basic,continuous,counts,gamma,tables}/*.ts',
      '!../*/{dirichlet,multinomial,onImage,onMesh,onPath}.ts',
    ],
    { eager: true, import: 'formulas' },
  );
  return new Map(
    Object.entries(files).map(([path, formulas]) => [/(\w+)\.ts$/.exec(path)![1]!, formulas]),
  );
}
