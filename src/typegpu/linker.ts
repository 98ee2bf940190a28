// The library's declarations as TypeGPU objects. TypeGPU emits each object once, so each is made once.
import { d, tgpu, type TgpuFn, type TgpuReadonly } from 'typegpu';
import { type Declaration, fn, type Parameter } from '../core/shader/declare.js';
import type { Scope } from '../core/shader/link.js';
import { schemaOf } from './schemas.js';

const LIBRARY_NAME = /\b(?:rng_|Rng)\w*/g;

/**
 * Makes the objects of some declarations. Those of a child hide its parent's, and it shares with its
 * parent every object that does not lead to one of them.
 */
export class Linker {
  readonly #own: Scope;
  readonly #parent?: Linker;
  readonly #made = new Map<string, unknown>();

  constructor(own: Scope, parent?: Linker) {
    this.#own = own;
    this.#parent = parent;
  }

  /** A child in which the storage array `name` is `resource`. */
  withTable(name: string, resource: TgpuReadonly<d.WgslArray>): Linker {
    // TypeGPU declares the array with its length, and arrayLength() takes only arrays without one.
    const length = fn(
      `${name}_length`,
      {},
      `return ${resource.buffer.dataType.elementCount}u;`,
      'u32',
    );
    const child = new Linker(new Map([[length.name, length]]), this);
    child.#made.set(name, resource);
    return child;
  }

  /** The declaration of `name`, if there is one. */
  declaration(name: string): Declaration | undefined {
    return this.#own.get(name) ?? this.#parent?.declaration(name);
  }

  function(name: string): TgpuFn {
    return this.#object(name) as TgpuFn;
  }

  schema(type: string): d.AnyWgslData {
    return schemaOf(type, (name) => this.#object(name) as d.WgslStruct);
  }

  #object(name: string): unknown {
    if (!this.#made.has(name)) this.#made.set(name, this.#make(name));
    return this.#made.get(name);
  }

  #make(name: string): unknown {
    const declaration = this.declaration(name);
    // A table has no object, and no length, until a child is given its buffer.
    if (!declaration || declaration.text.startsWith('var')) return undefined;
    const text = this.#withConstants(declaration.text).replace(
      /arrayLength\(&(\w+)\)/g,
      '$1_length()',
    );
    const used = [...new Set(text.match(LIBRARY_NAME))].filter(
      (word) => word !== name && this.declaration(word),
    );
    const parent = this.#parent;
    const changed = (word: string): boolean => this.#object(word) !== parent!.#object(word);
    if (parent && !this.#own.has(name) && !used.some(changed)) return parent.#object(name);

    const schema = ({ type, pointer }: Parameter): d.AnyWgslData =>
      pointer ? d.ptrFn(this.schema(type) as d.WgslStruct) : this.schema(type);
    const { members, parameters, result = 'void' } = declaration;
    if (members) {
      return d.struct(Object.fromEntries(members.map((m) => [m.name, schema(m)]))).$name(name);
    }
    const shell = tgpu.fn(parameters!.map(schema), this.schema(result));
    return shell(text.slice(text.indexOf('(')))
      .$uses(Object.fromEntries(used.map((word) => [word, this.#object(word)])))
      .$name(name);
  }

  /** TypeGPU's constants take values, not expressions, so the library's are written in. */
  #withConstants(text: string): string {
    return text.replace(
      /\bRNG_\w+/g,
      (name) => `(${this.#withConstants(this.declaration(name)!.value!)})`,
    );
  }
}
