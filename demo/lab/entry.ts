import type { ListedLaw } from '../../src/catalogue/definitions.js';

export type Parameter = number | number[] | number[][];
export type Options = Record<string, Parameter | string[]>;

/** A distribution as the lab offers it. */
export interface Entry {
  group: string;
  law: Pick<ListedLaw, 'name' | 'parameters' | 'projection' | 'make'>;
  /** The parameters that the visitor can edit. */
  defaults: Record<string, Parameter>;
  /** Options that select a method, and so are not edited. */
  fixed: object;
  /** The source that makes it, unless that is the law's name with the options. */
  code?(options: Options): { imports: string; call: string };
}
