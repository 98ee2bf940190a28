// What `perElement` returns, and how it is saved.
import { checkChoice, checkOptions, F32_MAX } from '../../core/check.js';
import { Distribution, same, type SavedDistribution } from '../../core/distribution.js';
import type { Sampler, Values } from '../../core/sampler.js';
import { arrayOf, type ScalarType } from '../composite/parts/scalars.js';
import { type Column, isGpuBuffer, lengthOfColumn, packColumn, sameColumn } from './column.js';
import type { Borrow } from './columnTables.js';
import { type Maker, prepareElements } from './sampler.js';
import type { Options } from './slots.js';

/** What a `perElement` was made from. */
export interface PerElementParameters {
  /** The name of the distribution, such as 'poisson'. */
  distribution: string;
  /** Constants with their defaults filled in, and the buffers and arrays themselves. */
  options: Record<string, unknown>;
}

interface SavedColumn {
  type: ScalarType;
  components: number;
  numbers: number[];
}

/** JSON has no NaN or infinity, so those are saved as the numbers that they count as. */
function saveColumn(column: Column): SavedColumn {
  const { name, source, type, components } = column;
  if (isGpuBuffer(source)) {
    throw new TypeError(
      `toJSON: ${name} is a GPUBuffer and cannot be saved; save a perElement of typed arrays`,
    );
  }
  const packed = new (arrayOf(type))(
    packColumn(column, lengthOfColumn(column)).buffer as ArrayBuffer,
  );
  const numbers = Array.from(packed, (x) => Math.min(Math.max(x || 0, -F32_MAX), F32_MAX));
  return { type, components, numbers };
}

/** What `perElement` returns. */
export class PerElement<
  T extends Values = Values,
  V extends number | Values = number | Values,
> extends Distribution<T, PerElementParameters, V> {
  readonly #standIn: Distribution;
  readonly #columns: readonly Column[];
  readonly #options: Options;

  /** @internal */
  constructor(make: Maker, options: Options, borrow: Borrow) {
    const { standIn, varying, sampler } = prepareElements(make, options, borrow);
    super('perElement', {}, sampler as Sampler<T>);
    this.#standIn = standIn;
    this.#columns = varying.map(({ column }) => column!);
    this.#options = { ...options };
    Object.freeze(this);
  }

  override get parameters(): PerElementParameters {
    return this.#with(({ name }) => this.#options[name]);
  }

  /** Buffers and arrays change, so it equals only one that reads the same places of the same ones. */
  override equals(other: unknown): boolean {
    if (!(other instanceof PerElement)) return false;
    const varies = (): string => 'varies';
    return (
      same(this.#with(varies), other.#with(varies)) &&
      this.#columns.every((column, i) => sameColumn(column, other.#columns[i]!))
    );
  }

  /** It saves the numbers that its typed arrays have now, and refuses a GPUBuffer. */
  override toJSON(): SavedDistribution {
    return { version: 1, name: this.name, parameters: { ...this.#with(saveColumn) } };
  }

  #with(describe: (column: Column) => unknown): PerElementParameters {
    const options = this.#standIn.parameters as Record<string, unknown>;
    for (const column of this.#columns) options[column.name] = describe(column);
    return { distribution: this.#standIn.name, options };
  }
}

/** @internal The `perElement` that `toJSON` saved as these parameters. */
export function revivePerElement(saved: Record<string, unknown>, makers: object): Distribution {
  const where = 'distributionFromJSON';
  const damaged = (name: string): TypeError =>
    new TypeError(
      `${where}: parameters.${name} is missing or malformed; the saved data is damaged`,
    );
  checkOptions(where, saved, ['distribution', 'options']);
  const name = checkChoice(
    where,
    'parameters.distribution',
    saved.distribution,
    Object.keys(makers),
  );
  if (typeof saved.options !== 'object' || !saved.options) throw damaged('options');

  const options = Object.entries(saved.options as Options).map(
    ([key, value]): [string, unknown] => {
      if (typeof value !== 'object' || !value || Array.isArray(value)) return [key, value];
      const { type, components, numbers } = value as SavedColumn;
      const listed = Array.isArray(numbers) && numbers.every((x) => typeof x === 'number');
      if (!listed || !type || !components) throw damaged(`options.${key}`);
      const buffer = new (arrayOf(type))(numbers.length);
      buffer.set(numbers);
      const changed = ['u32', 'i32'].includes(type) && numbers.some((x, i) => x !== buffer[i]);
      if (changed || numbers.length % components !== 0) throw damaged(`options.${key}.numbers`);
      return [key, { buffer, type, components }];
    },
  );
  const make = (makers as Record<string, Maker>)[name]!;
  const made = new PerElement(make, Object.fromEntries(options), () => {
    throw damaged('options');
  });
  // A default must not stand in for a parameter that was lost.
  const lost = Object.keys(made.parameters.options).find(
    (key) => !(key in (saved.options as object)),
  );
  if (lost) throw damaged(`options.${lost}`);
  return made;
}
