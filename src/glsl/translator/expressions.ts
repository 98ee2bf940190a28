// Reads types and expressions, and gives each as GLSL as it goes.
import { arrayOf, constructed, indexed, inferred, member } from './access.js';
import { bitcast, builtin } from './builtins.js';
import type { Helpers } from './helpers.js';
import { binary, COMPARISON, OPERATORS, orderedBinary, unary } from './operators.js';
import { type Scanner, unsupported } from './scanner.js';
import { predeclared, table, type Type, vector } from './types.js';
import { call, fit, literal, numberOf, type Value } from './values.js';

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly pointer: boolean;
}

/** What a name stands for. */
export type Meaning =
  | { readonly is: 'value'; readonly value: Value }
  | { readonly is: 'type'; readonly type: Type }
  | { readonly is: 'function'; readonly parameters: readonly Parameter[]; readonly type: Type };

export type Names = Map<string, Meaning>;

/** The types that take `<...>`. */
const GENERIC = /^(vec[234]|mat[234]x[234]|array|ptr)$/;

export class ExpressionReader {
  /** The variable of each pointer that has been passed so far, which the call may have changed. */
  readonly #changed: string[] = [];

  /** `scopes` are the names in force, outermost first. */
  constructor(
    protected readonly scan: Scanner,
    protected readonly helpers: Helpers,
    protected readonly scopes: Names[],
  ) {}

  protected find(name: string): Meaning | undefined {
    for (let i = this.scopes.length; i-- > 0;) {
      const found = this.scopes[i]!.get(name);
      if (found) return found;
    }
    return undefined;
  }

  /** A pointer has the type that it points to, and is an `inout` parameter. */
  type(name = this.scan.next()): Type {
    const { scan } = this;
    const meaning = this.find(name);
    if (meaning?.is === 'type') return meaning.type;
    if (!GENERIC.test(name)) return predeclared(name) ?? unsupported(`the type ${name}`);
    scan.expect('<');
    if (name === 'ptr' && !(scan.take('function') && scan.take(','))) {
      unsupported(`a pointer to ${scan.token} memory`);
    }
    let type = this.type();
    if (name === 'array') {
      type = scan.take(',')
        ? arrayOf(this.helpers, type, this.integer(COMPARISON + 2))
        : table(type);
    } else if (name !== 'ptr') {
      type = name[0] === 'v' ? vector(type.scalar!, Number(name[3])) : predeclared(`${name}f`)!;
    }
    scan.expect('>');
    return type;
  }

  protected integer(rank?: number): number {
    const { known, code } = this.expression(rank);
    return typeof known === 'number' ? known : unsupported(`${code} as a constant`);
  }

  /** An expression whose operators have at least this rank. */
  expression(rank = 1): Value {
    let left = this.#unary();
    for (let found; (found = OPERATORS.get(this.scan.token)) && found.rank >= rank;) {
      left = this.operation(this.scan.next(), left, found.rank + 1);
    }
    return left;
  }

  /** `left`, `op` and the expression that comes next. Without a rank, all of it is the operand. */
  protected operation(op: string, left: Value, rank?: number): Value {
    const mark = this.#changed.length;
    const right = this.expression(rank);
    const operand = rank ? right : bracketed(right);
    if (op === '&&' || op === '||' || this.#changed.length === mark || left.known !== undefined) {
      return binary(this.helpers, op, left, operand);
    }
    return orderedBinary(this.helpers, op, this.#readEarly(left, mark), operand);
  }

  #changesAfter(mark: number, { code }: Value): boolean {
    return this.#changed.slice(mark).some((variable) => code.match(/\w+/g)!.includes(variable));
  }

  /** ANGLE reads a variable after the calls that follow it, unless it is passed to a function first. */
  #readEarly(value: Value, mark: number): Value {
    return this.#changesAfter(mark, value)
      ? this.helpers.call('copy', [value], value.type, 'a')
      : value;
  }

  #unary(): Value {
    const { scan } = this;
    if (scan.take('&') || scan.take('*')) return this.#unary();
    if (/^[-!~]$/.test(scan.token)) return unary(scan.next(), this.#unary());
    let value = this.#primary();
    for (;;) {
      if (scan.take('.')) value = member(value, scan.next());
      else if (scan.token !== '[') return value;
      else value = indexed(this.helpers, value, scan.list('[]', () => this.expression())[0]!);
    }
  }

  #arguments(parameters: readonly Parameter[] = []): Value[] {
    const args = this.scan.list('()', () => [this.expression(), this.#changed.length] as const);
    const values = args.map(([value, mark], i) => {
      if (!parameters[i]?.pointer) return this.#readEarly(value, mark);
      return this.#changesAfter(mark, value)
        ? unsupported('a pointer to what a later argument changes; use let')
        : value;
    });
    const pointers = values.filter((_, i) => parameters[i]?.pointer);
    this.#changed.push(...pointers.map(({ code }) => /\w+/.exec(code)![0]));
    return values;
  }

  #primary(): Value {
    const { scan } = this;
    if (scan.token === '(') return bracketed(this.#arguments()[0]!);
    const name = scan.next();
    if (/^\.?\d/.test(name)) return numberOf(name);
    if (name === 'true' || name === 'false')
      return literal(vector('bool'), Number(name === 'true'));
    const meaning = this.find(name);
    if (meaning?.is === 'value') return meaning.value;
    if (meaning?.is === 'function') {
      const { parameters } = meaning;
      const args = this.#arguments(parameters).map((arg, i) => fit(arg, parameters[i]!.type));
      return call(name, args, meaning.type);
    }
    if (name === 'bitcast') {
      const [type] = scan.list('<>', () => this.type());
      return bitcast(this.#arguments()[0]!, type!);
    }
    if (GENERIC.test(name) && scan.token === '(')
      return inferred(this.helpers, name, this.#arguments());
    if (meaning || GENERIC.test(name) || predeclared(name)) {
      return constructed(this.type(name), this.#arguments());
    }
    if (scan.token !== '(') unsupported(`"${name}", which is not declared before its use`);
    return builtin(this.helpers, name, this.#arguments());
  }
}

/** In brackets, if it has an operator. */
export function bracketed(value: Value): Value {
  return /^[\w.]+$/.test(value.code) ? value : { ...value, code: `(${value.code})` };
}
