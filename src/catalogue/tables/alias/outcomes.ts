// Tells apart the forms in which weights are given: a list, options, a Map, or an object of names.
import { checkOptions, isMap, show, wrongType } from '../../../core/check.js';
import { checkMethod, type Method, type MethodOption } from '../parts/method.js';
import { checkWeights, listWeights } from './weights.js';

/** The name of an outcome. It is of a kind that JSON keeps. */
export type Label = string | number | boolean;

/**
 * A weight for each label. Outcomes are in the order of the keys, which for an object puts those
 * that look like indices first, rising.
 */
export type LabelledWeights<L extends Label = string> =
  ReadonlyMap<L, number> | Readonly<Record<string, number>>;

export interface DiscreteOptions<L extends Label = string> {
  /** How likely each outcome is, on any scale. */
  weights?: Iterable<number>;
  /** What the outcomes are called: text, finite numbers or booleans. */
  labels?: Iterable<L>;
}

/** Any form of weights. */
export type Weights<L extends Label = string> =
  Iterable<number> | DiscreteOptions<L> | LabelledWeights<L>;

/** What `parameters` and the JSON hold. */
export interface DiscreteParameters {
  weights: number[];
  labels?: Label[];
}

/** Weights that may be unchecked, and their checked labels. */
interface Outcomes {
  weights: unknown;
  labels?: readonly Label[];
  method?: Method;
}

function checkLabels(where: string, given: unknown[]): readonly Label[] {
  const labels = Array.from(given, (label, i) => {
    if (typeof label === 'string' || typeof label === 'boolean') return label;
    if (Number.isFinite(label)) return (label as number) + 0;
    const wanted =
      'text, a finite number or a boolean, which JSON can keep. For other keys, pass [...map.values()] and index [...map.keys()] with the result';
    throw wrongType(where, `labels[${i}]`, label, wanted);
  });
  return Object.freeze(labels);
}

function fromEntries(where: string, keys: Iterable<unknown>, values: Iterable<unknown>): Outcomes {
  const labels = checkLabels(where, listWeights(where, 'labels', keys));
  if (labels.length === 0) return { weights: [] };
  return { weights: checkWeights(where, 'weights', values, (i) => show(labels[i])), labels };
}

/** Whether an object is from names to weights. No option is a number, and no weight an object. */
function isNamed(where: string, given: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(given);
  if (prototype && Object.getPrototypeOf(prototype)) return false;
  const { weights, length } = given as Record<string, unknown>;
  const values = Object.values(given);
  if (weights !== undefined && (typeof weights !== 'number' || values.length === 1)) return false;
  if (0 in given && length === values.length - 1) {
    throw new TypeError(
      `${where}: weights has indices and a length; pass Array.from(weights), or a Map if "length" is a label`,
    );
  }
  return values.some((value) => typeof value === 'number' || typeof value === 'string');
}

export function outcomesOf(where: string, given: unknown): Outcomes {
  if (isMap(given)) return fromEntries(where, given.keys(), given.values());
  if (typeof given !== 'object' || !given || Symbol.iterator in given) return { weights: given };
  if (isNamed(where, given)) return fromEntries(where, Object.keys(given), Object.values(given));
  checkOptions(where, given, ['weights', 'labels', 'method']);
  return { ...fromOptions(where, given), method: checkMethod(where, given as MethodOption) };
}

function fromOptions(where: string, given: object): Outcomes {
  // An unawaited promise or a bare ArrayBuffer has no keys either, but is not "no weights".
  const { weights = Symbol.toStringTag in given ? given : [], labels } = given as DiscreteOptions;
  if (labels === undefined) return { weights };
  if (typeof labels !== 'object' || !labels || !(Symbol.iterator in labels)) {
    throw wrongType(where, 'labels', labels, 'an array of names, one for each weight');
  }
  const list = listWeights(where, 'weights', weights);
  const names = checkLabels(where, listWeights(where, 'labels', labels));
  if (names.length === list.length)
    return list.length ? { weights: list, labels: names } : { weights: list };
  throw new RangeError(
    `${where}: the length of labels is ${names.length}; it must be ${list.length}, one for each weight`,
  );
}
