// Every file directly in a family's folder is one law, and is named as its maker is. What laws
// share is in the folders below.
import type { Definition, Example } from '../core/definition.js';
import type { Distribution } from '../core/distribution.js';
import { checkValue, type Parameter } from '../core/parameters.js';
import * as makers from './index.js';

export interface ListedParameter extends Parameter {
  readonly name: string;
  /** What it may be, in the words of its error. */
  readonly limits: string;
  /** Absent if the option is required. */
  readonly defaultText?: string;
}

export interface ListedExample extends Example {
  /** The law's name, and the label if there is one. */
  readonly title: string;
  make(): Distribution;
}

export interface ListedLaw extends Pick<Definition, 'jointLimit' | 'projection'> {
  readonly name: string;
  /** Its folder. */
  readonly family: string;
  readonly parameters: readonly ListedParameter[];
  readonly examples: readonly ListedExample[];
  /** Of the first example. */
  readonly wordsPerValue: number;
  make(options: object): Distribution;
}

/** The usual check is made to refuse, so that these words and an error's cannot differ. */
function limitsOf(parameter: Parameter): string {
  const { accepts, min, max } = parameter;
  if (accepts) return accepts;
  if (typeof max === 'string') return `a number from ${min} to ${max}`;
  if (typeof min === 'string')
    return limitsOf({ ...parameter, min: 0 }).replace('from 0', `from ${min}`);
  try {
    checkValue('', '', NaN, parameter);
  } catch (error) {
    return (error as Error).message.split('it must be ')[1]!;
  }
  throw new Error('every check refuses NaN');
}

function listed(path: string, { parameters, examples, ...rest }: Definition): ListedLaw {
  const [family, name] = path.slice('./'.length, -'.ts'.length).split('/') as [string, string];
  const make = rest.make ?? (makers as unknown as Record<string, ListedLaw['make']>)[name]!;
  const { wordsPerGroup, valuesPerGroup } = make(examples[0]!.options);
  return {
    ...rest,
    name,
    family,
    make,
    wordsPerValue: wordsPerGroup / valuesPerGroup,
    parameters: Object.entries(parameters as Record<string, Parameter>).map(([key, parameter]) => ({
      ...parameter,
      name: key,
      limits: limitsOf(parameter),
      defaultText: parameter.defaultText ?? JSON.stringify(parameter.default),
    })),
    examples: examples.map((example) => ({
      ...example,
      title: example.label ? `${name}, ${example.label}` : name,
      make: () => make(example.options),
    })),
  };
}

/** Every law, by family and then by name. */
export function listLaws(): ListedLaw[] {
  const files = import.meta.glob<() => Definition>(
    ['./{basic,composite,continuous,counts,gamma,geometry,tables}/*.ts', './quasi/sobol.ts'],
    { eager: true, import: 'definition' },
  );
  return Object.entries(files).map(([path, definition]) => listed(path, definition()));
}
