import { checkChoice } from '../../../core/check.js';

export interface MethodOption {
  /**
   * How a table turns words into picks. 'alias' (the default) is the fastest, but scrambles nearby
   * words. 'stratified' inverts a CDF, so nearby words give nearby values, and Sobol points and blue
   * noise keep their even spread. Shaders call the same functions for both.
   *
   * A stratified table rounds weights to f32, and its CDF is then within 2^-29 of theirs. So an item
   * with a smaller share may never be drawn, and its probability is then 0. An image's CDFs are within
   * 2^-16, as they keep room for every pixel that is not black.
   */
  method?: 'alias' | 'stratified';
}

const METHODS = ['alias', 'stratified'] as const;
export const METHOD = { defaultText: "'alias'", choices: METHODS } as const;

/** What parameters and JSON hold. The default is left out, so that older releases open it. */
export type Method = { method?: 'stratified' };

export function checkMethod(where: string, { method = 'alias' }: MethodOption): Method {
  checkChoice(where, 'method', method, METHODS);
  return method === 'alias' ? {} : { method };
}
