// Reads the statements of a function, and gives each as GLSL.
import { ExpressionReader } from './expressions.js';
import { OPERATORS } from './operators.js';
import { unsupported } from './scanner.js';
import { type Type, VOID } from './types.js';
import { fit, literal, settle, type Value, zeroOf } from './values.js';

export const braced = (lines: string[]): string =>
  `{\n${lines.filter(Boolean).join('\n').replace(/^/gm, '  ')}\n}`;

/** Marks a `continue` until its loop has been read. GLSL has no `continuing`, so that is written there. */
const CONTINUE = '@continue';

export class StatementReader extends ExpressionReader {
  /** What the present function returns. */
  protected result = VOID;
  /** The loops and switches that the present statement is in. */
  readonly #within: string[] = [];
  #continuing = '';

  /** Names a local. Its underscore keeps it from GLSL's keywords, built-ins and other people's macros. */
  protected local(name: string, type: Type): string {
    const hidden = this.scopes.slice(1).filter((scope) => scope.has(name)).length;
    const code = `${name}_${hidden || ''}`.replace(/_(?=_)/g, '_x');
    this.scopes.at(-1)!.set(name, { is: 'value', value: { type, code } });
    return code;
  }

  protected scoped<T>(read: () => T): T {
    this.scopes.push(new Map());
    const result = read();
    this.scopes.pop();
    return result;
  }

  /** `name: type = value`, where one of the last two may be left out. */
  protected binding(): [name: string, value: Value] {
    const { scan } = this;
    const name = scan.next();
    const type = scan.take(':') ? this.type() : undefined;
    if (!scan.take('=')) return [name, zeroOf(type ?? unsupported(`${name} without a type`))];
    if (scan.token === '&') unsupported('a pointer that is not an argument');
    return [name, type ? fit(this.expression(), type) : this.expression()];
  }

  protected block(...last: string[]): string {
    return this.scoped(() => {
      const lines = [];
      this.scan.expect('{');
      while (!this.scan.take('}')) lines.push(this.#statement());
      return braced([...lines, ...last]);
    });
  }

  #statement(): string {
    const { scan } = this;
    if (scan.token === '{') return this.block();
    if (scan.take('if')) return this.#if();
    if (scan.take('switch')) return this.#inside('switch', () => this.#switch());
    if (scan.take('loop')) return this.#inside('loop', () => this.#loop());
    if (scan.take('continuing')) return (this.#continuing = this.block());
    if (scan.take('for')) return this.#inside('for', () => this.scoped(() => this.#for()));
    if (scan.take('while')) {
      return this.#inside('while', () => `while ${this.#condition()} ${this.block()}`);
    }
    const code = this.#simple();
    scan.expect(';');
    return code && `${code};`;
  }

  #inside(kind: string, read: () => string): string {
    this.#within.push(kind);
    const code = read();
    this.#within.pop();
    return code;
  }

  #condition(): string {
    return `(${this.expression().code})`;
  }

  #if(): string {
    const head = `if ${this.#condition()} ${this.block()}`;
    if (!this.scan.take('else')) return head;
    return `${head} else ${this.scan.take('if') ? this.#if() : this.block()}`;
  }

  #for(): string {
    const { scan } = this;
    scan.expect('(');
    const init = this.#simple();
    scan.expect(';');
    const condition = scan.token === ';' ? '' : this.expression().code;
    scan.expect(';');
    const update = this.#simple();
    scan.expect(')');
    return `for (${init}; ${condition}; ${update}) ${this.block()}`;
  }

  #loop(): string {
    const body = this.block();
    const continuing = this.#continuing.replace(/\s*\n\s*/g, ' ');
    this.#continuing = '';
    return `while (true) ${body.replaceAll(CONTINUE, `${continuing} continue`.trim())}`;
  }

  #switch(): string {
    const { scan } = this;
    const { type, code } = settle(this.expression());
    const label = (): string =>
      scan.take('default') ? 'default:' : `case ${literal(type, this.integer()).code}:`;
    const clauses = [];
    scan.expect('{');
    while (!scan.take('}')) {
      scan.take('case');
      const labels = [label()];
      while (scan.take(',') && !/[:{]/.test(scan.token)) labels.push(label());
      scan.take(':');
      clauses.push(`${labels.join(' ')} ${this.block('break;')}`);
    }
    return `switch (${code}) ${braced(clauses)}`;
  }

  #continue(): string {
    const around = this.#within.filter((kind) => kind !== 'switch').at(-1);
    if (around !== 'loop') return 'continue';
    // A `break if` that was written there would leave only the switch.
    return this.#within.at(-1) === 'loop'
      ? CONTINUE
      : unsupported('continue in a switch in a loop');
  }

  /** A statement that ends in a semicolon, without that. */
  #simple(): string {
    const { scan } = this;
    if (/^[;)]$/.test(scan.token)) return '';
    if (/^(let|var|const)$/.test(scan.token)) return this.#declaration(scan.next());
    if (scan.take('continue')) return this.#continue();
    if (scan.take('break')) return scan.take('if') ? `if ${this.#condition()} break` : 'break';
    if (scan.take('return')) {
      return scan.token === ';' ? 'return' : `return ${fit(this.expression(), this.result).code}`;
    }
    if (scan.take('_') && scan.take('=')) return this.expression().code;

    const left = this.expression();
    if (/^[;)]$/.test(scan.token)) return left.code;
    const op = scan.next();
    if (op === '++' || op === '--') return left.code + op;
    if (op === '=') return `${left.code} = ${fit(this.expression(), left.type).code}`;
    if (!OPERATORS.has(op.slice(0, -1))) unsupported(`"${op}"`);
    return `${left.code} = ${this.operation(op.slice(0, -1), left).code}`;
  }

  #declaration(keyword: string): string {
    const [name, value] = this.binding();
    if (keyword === 'const' && value.known !== undefined) {
      this.scopes.at(-1)!.set(name, { is: 'value', value });
      return '';
    }
    const { type, code } = settle(value);
    return `${type.name} ${this.local(name, type)} = ${code}`;
  }
}
