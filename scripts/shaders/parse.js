// Reads as much of WGSL as the guards need: declarations, and expressions with their places in the
// text. It takes fragments too, such as a recipe that leaves the library out.

const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|0x[\da-f.]+p[+-]?\d+[fh]?|0x[\da-f]+[iu]?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[iufh]?|\w+|<<=?|>>=?|->|&&|\|\||\+\+|--|[-+*/%&|^<>=!]=|\S/giy;
const TEMPLATE = /^(array|vec\d|mat\dx\d|ptr|atomic|bitcast|var|texture_\w+)$/;
const KEYWORD =
  /^(if|else|for|while|loop|continuing|break|continue|return|switch|case|default|discard|const_assert)$/;
const ASSIGNMENT = /^(([-+*/%&|^]|<<|>>)?=|\+\+|--)$/;
const LEVELS = ['||', '&&', '|', '^', '&', '== != < > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((ops, i) => ops.split(' ').map((op) => [op, i + 1])));

/** A name with its template list, such as `array<u32, 4>`, is one token. */
function tokensOf(code) {
  const tokens = [];
  for (let start = 0, end; start < code.length; start = end) {
    end = start + 1;
    TOKEN.lastIndex = start;
    const text = TOKEN.exec(code)?.[0];
    if (!text) continue;
    end = start + text.length;
    if (code[end] === '<' && TEMPLATE.test(text)) {
      let depth = 0;
      do depth += { '<': 1, '>': -1 }[code[end++]] ?? 0;
      while (depth > 0 && end < code.length);
    }
    if (!/^\/[/*]/.test(text)) tokens.push({ text: code.slice(start, end), start, end });
  }
  return tokens;
}

class Parser {
  #tokens;
  #at = 0;
  #scopes = [];
  #within;

  constructor(code) {
    this.#tokens = tokensOf(code);
    this.module = { code, globals: new Map(), nodes: [] };
    while (this.#next !== undefined) this.#statement();
  }

  get #next() {
    return this.#tokens[this.#at]?.text;
  }

  #take() {
    if (this.#next === undefined) throw new SyntaxError(`the WGSL ends within ${this.#within}`);
    return this.#tokens[this.#at++].text;
  }

  #accept(text) {
    return this.#next === text && Boolean(this.#take());
  }

  #node(from, fields) {
    const [{ start }, { end }] = [this.#tokens[from], this.#tokens[this.#at - 1]];
    const node = { ...fields, start, end, within: this.#within };
    this.module.nodes.push(node);
    return node;
  }

  #list(close, item) {
    const items = [];
    for (; !this.#accept(close); this.#accept(',')) items.push(item());
    return items;
  }

  #attributes() {
    const from = this.#at;
    while (this.#accept('@')) {
      this.#take();
      if (this.#accept('(')) this.#list(')', () => this.#expression());
    }
    return this.#tokens.slice(from, this.#at).map(({ text }) => text);
  }

  #typed(kind) {
    const attributes = this.#attributes();
    const name = this.#take();
    return { kind, name, attributes, type: this.#accept(':') ? this.#take() : undefined };
  }

  #declare(declaration) {
    (this.#scopes.at(-1) ?? this.module.globals).set(declaration.name, declaration);
  }

  #function() {
    const name = (this.#within = this.#take());
    this.#take();
    const parameters = this.#list(')', () => this.#typed('parameter'));
    const type = this.#accept('->') ? (this.#attributes(), this.#take()) : undefined;
    this.#declare({ kind: 'fn', name, parameters, type });
    this.#take();
    this.#scopes.push(new Map(parameters.map((parameter) => [parameter.name, parameter])));
  }

  #statement() {
    const word = this.#next;
    if (this.#accept('{')) this.#scopes.push(new Map());
    else if (this.#accept('}')) this.#scopes.pop();
    else if (this.#accept('fn')) this.#function();
    else if (word === '@') this.#attributes();
    else if (this.#accept('struct')) {
      const [name] = [this.#take(), this.#take()];
      this.#declare({ kind: word, name, members: this.#list('}', () => this.#typed('member')) });
    } else if (this.#accept('alias')) {
      const [name, , type] = [this.#take(), this.#take(), this.#take()];
      this.#declare({ kind: word, name, type });
    } else if (/^(let|const|override|var(<.*)?)$/.test(word)) {
      const declaration = this.#typed(this.#take());
      if (this.#scopes.length === 0) this.#within = declaration.name;
      this.#declare({ ...declaration, value: this.#accept('=') ? this.#expression() : undefined });
    } else if (KEYWORD.test(word) || /^[;:,)]$/.test(word)) {
      // The head of a for loop is read as three statements.
      if (this.#take() === 'for') this.#take();
    } else this.#assignmentOrExpression();
  }

  #assignmentOrExpression() {
    const from = this.#at;
    const left = this.#expression();
    if (!ASSIGNMENT.test(this.#next)) return;
    const op = this.#take();
    const right = op.endsWith('=') ? this.#expression() : undefined;
    this.#node(from, { kind: 'store', op, left, right });
  }

  #expression(above = 0) {
    const from = this.#at;
    let left = this.#unary();
    while (PRECEDENCE.get(this.#next) > above) {
      const op = this.#take();
      const right = this.#expression(PRECEDENCE.get(op));
      left = this.#node(from, { kind: 'binary', op, left, right });
    }
    return left;
  }

  #unary() {
    const from = this.#at;
    if (/^[-!~*&]$/.test(this.#next)) {
      return this.#node(from, { kind: 'unary', op: this.#take(), base: this.#unary() });
    }
    for (let base = this.#primary(); ;) {
      if (this.#accept('.')) base = this.#node(from, { kind: 'member', base, name: this.#take() });
      else if (this.#accept('[')) {
        const [index] = this.#list(']', () => this.#expression());
        base = this.#node(from, { kind: 'index', base, index });
      } else return base;
    }
  }

  #primary() {
    const from = this.#at;
    const name = this.#take();
    if (name === '(') return this.#list(')', () => this.#expression())[0];
    if (/^(\.?\d|true$|false$)/.test(name)) return this.#node(from, { kind: 'literal', name });
    if (this.#accept('(')) {
      const args = this.#list(')', () => this.#expression());
      return this.#node(from, { kind: 'call', name, args });
    }
    const local = this.#scopes.findLast((scope) => scope.has(name))?.get(name);
    return this.#node(from, { kind: 'name', name, local });
  }
}

/**
 * `{ code, globals, nodes }`: the module's declarations by name, and every expression and store,
 * inner ones first. A node has its `kind`, its `start` and `end`, and the function it is `within`.
 */
export const parse = (code) => new Parser(code).module;

export const textOf = ({ code }, { start, end }) => code.slice(start, end);

/** What a node of the kind 'name' refers to. */
export const declarationOf = ({ globals }, node) => node.local ?? globals.get(node.name);
