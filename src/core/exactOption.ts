import { checkBoolean } from './check.js';

export interface ExactOption {
  /** The same bits on every GPU and on the CPU, at some cost in speed. Default false. */
  exact?: boolean;
}

export function checkExact(where: string, { exact = false }: ExactOption): boolean {
  return checkBoolean(where, 'exact', exact);
}
