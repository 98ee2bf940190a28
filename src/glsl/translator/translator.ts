// Translates the library's subset of WGSL to GLSL ES 3.00, in one pass. It runs in the page, since structs,
// mixtures and fields write their WGSL there. It takes its input to be valid, with uses after
// definitions, and throws at anything that it does not know.
import { bracketed, type Meaning, type Names, type Parameter } from './expressions.js';
import { Helpers } from './helpers.js';
import { Scanner, Unsupported, unsupported } from './scanner.js';
import { braced, StatementReader } from './statements.js';
import { memberName, struct, vector, VOID } from './types.js';
import { settle } from './values.js';

class DeclarationReader extends StatementReader {
  #declare(name: string, meaning: Meaning): void {
    this.scopes[0]!.set(name, meaning);
  }

  /** Bindings and layouts mean nothing in GLSL. */
  #attributes(): void {
    while (this.scan.take('@')) {
      const name = this.scan.next();
      if (name === 'must_use') continue;
      if (!/^(group|binding|align|size)$/.test(name)) unsupported(`@${name}`);
      this.scan.list('()', () => this.expression());
    }
  }

  #typedName(): Parameter {
    this.#attributes();
    const name = this.scan.next();
    this.scan.expect(':');
    const pointer = this.scan.token === 'ptr';
    return { name, type: this.type(), pointer };
  }

  declaration(): string {
    if (this.scan.take(';')) return '';
    this.#attributes();
    const keyword = this.scan.next();
    if (keyword === 'fn') return this.scoped(() => this.#function());
    if (keyword === 'struct') return this.#struct();
    if (keyword === 'const') return this.#constant();
    if (keyword === 'var') return this.#table();
    return keyword === 'alias' ? this.#alias() : unsupported(`"${keyword}"`);
  }

  #function(): string {
    const name = this.scan.next();
    const parameters = this.scan.list('()', () => this.#typedName());
    this.result = this.scan.take('->') ? this.type() : VOID;
    this.#declare(name, { is: 'function', parameters, type: this.result });
    const list = parameters.map(
      (p) => `${p.pointer ? 'inout ' : ''}${p.type.name} ${this.local(p.name, p.type)}`,
    );
    return `${this.result.name} ${name}(${list.join(', ')}) ${this.block()}`;
  }

  #struct(): string {
    const name = this.scan.next();
    const members = this.scan.list('{}', () => this.#typedName());
    this.#declare(name, {
      is: 'type',
      type: struct(
        name,
        members.map((m) => [m.name, m.type]),
      ),
    });
    return `struct ${name} ${braced(members.map((m) => `${m.type.name} ${memberName(m.name)};`))};`;
  }

  /** One that is known is written where it is used. So is one that calls a helper, as no `const` may. */
  #constant(): string {
    const [name, value] = this.binding();
    const { type, code } = settle(value);
    const inline =
      value.known !== undefined || code.includes(this.helpers.prefix) || code.includes('BitsTo');
    this.#declare(name, { is: 'value', value: inline ? bracketed(value) : { type, code: name } });
    return inline ? '' : `const ${type.name} ${name} = ${code};`;
  }

  #table(): string {
    const space = this.scan.list('<>', () => this.scan.next()).join(', ');
    if (!/^storage(, read)?$/.test(space)) unsupported(`var<${space}>`);
    const { name, type } = this.#typedName();
    if (type.kind !== 'table') unsupported(`a buffer of ${type.name}`);
    this.#declare(name, { is: 'value', value: { type, code: name } });
    return `uniform ${type.name} ${name};`;
  }

  #alias(): string {
    const name = this.scan.next();
    this.scan.expect('=');
    this.#declare(name, { is: 'type', type: this.type() });
    return '';
  }
}

/** ANGLE would turn a float's constant bits back into digits. Behind a call they reach the driver. */
function unfolded(helpers: Helpers, code: string): string {
  return code.replace(/uintBitsToFloat\((\d\w*)\)/g, (_, bits: string) => {
    const args = [{ type: vector('uint'), code: bits }];
    return helpers.call('float', args, vector('float'), 'uintBitsToFloat(a)').code;
  });
}

export interface Translation {
  readonly code: string;
  /** The functions that `code` needs before it. A shader must have each of them only once. */
  readonly helpers: readonly string[];
}

/** It remembers the declarations that it has translated, so they can come one at a time. */
export class Translator {
  readonly #globals: Names = new Map();

  /** The names of helpers start with `prefix`. */
  constructor(private readonly prefix: string) {}

  #read(wgsl: string, locals: Names, read: (reader: DeclarationReader) => string): Translation {
    const [scan, helpers] = [new Scanner(wgsl), new Helpers(this.prefix)];
    const reader = new DeclarationReader(scan, helpers, [this.#globals, locals]);
    const pieces = [];
    try {
      while (scan.token) pieces.push(read(reader));
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      const message = `webgpu-random: there is no GLSL for ${error.message}, near "${scan.place}"`;
      throw new Error(message, { cause: error });
    }
    const code = unfolded(helpers, pieces.filter(Boolean).join('\n'));
    return { code, helpers: [...helpers.definitions] };
  }

  declarations(wgsl: string): Translation {
    return this.#read(wgsl, new Map(), (reader) => reader.declaration());
  }

  /** The members of a struct that it has translated, as GLSL declares them. */
  membersOf(name: string): { name: string; type: string }[] | undefined {
    const meaning = this.#globals.get(name);
    const members = meaning?.is === 'type' && meaning.type.name === name && meaning.type.members;
    if (!members) return undefined;
    return Array.from(members, ([own, type]) => ({ name: memberName(own), type: type.name }));
  }

  /** An expression, in which each name of `given` stands for some GLSL of a WGSL type. */
  expression(
    wgsl: string,
    given: Iterable<[name: string, type: string, code: string]>,
  ): Translation {
    const locals: Names = new Map();
    for (const [name, type, code] of given) {
      this.#read(type, locals, (reader) => {
        locals.set(name, { is: 'value', value: bracketed({ type: reader.type(), code }) });
        return '';
      });
    }
    return this.#read(wgsl, locals, (reader) => reader.expression().code);
  }
}

/** A whole module, which may use the declarations of `borrowed`. */
export function translate(wgsl: string, prefix: string, borrowed = ''): string {
  const translator = new Translator(`${prefix}_glsl`);
  translator.declarations(borrowed);
  const { code, helpers } = translator.declarations(wgsl);
  // Numbers may have only 16 bits unless a shader asks for more.
  return ['precision highp float;', 'precision highp int;', ...helpers, code, ''].join('\n');
}
