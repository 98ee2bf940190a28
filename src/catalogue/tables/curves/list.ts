import { checkIterable } from '../../../core/check.js';

/** A copy of `least` to `most` items, each passed through `check` with its name, such as "values[3]". */
export function checkList(
  where: string,
  name: string,
  given: unknown,
  most: number,
  check: (name: string, item: unknown) => number,
  least = 2,
): number[] {
  checkIterable(where, name, given);
  const list: number[] = [];
  for (const item of given) {
    if (list.push(check(`${name}[${list.length}]`, item)) > most) break;
  }
  if (list.length >= least && list.length <= most) return list;
  const length = list.length > most ? `over ${most}` : list.length;
  throw new RangeError(
    `${where}: the length of ${name} is ${length}; it must be from ${least} to ${most}`,
  );
}

/** Refuses the first item that `follows` does not accept after the one before it. */
export function checkOrder(
  where: string,
  name: string,
  list: readonly number[],
  rule: string,
  follows: (item: number, previous: number) => boolean,
): void {
  const i = list.findIndex((item, at) => at > 0 && !follows(item, list[at - 1]!));
  if (i < 0) return;
  throw new RangeError(
    `${where}: ${name}[${i}] is ${list[i]}; ${rule} ${name}[${i - 1}], which is ${list[i - 1]}`,
  );
}
