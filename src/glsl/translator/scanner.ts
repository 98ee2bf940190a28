const SPACE = /(?:\s|\/\/.*)*/y;
const TOKEN =
  /0x[\da-f.]+(?:p[+-]?\d+)?\w?|\.?\d[\d.]*(?:e[+-]?\d+)?\w?|\w+|->|&&|\|\||\+\+|--|(?:<<|>>|[-+*/%&|^<>=!])=?|[^]|$/iy;

/** What the translator throws where it cannot go on. `Translator` adds the place. */
export class Unsupported extends Error {}

export function unsupported(what: string): never {
  throw new Unsupported(what);
}

/** The tokens of WGSL, one at a time. The end is the empty token. */
export class Scanner {
  token = '';
  #at = 0;

  constructor(private readonly code: string) {
    this.#moveTo(0);
  }

  #moveTo(at: number): void {
    SPACE.lastIndex = at;
    TOKEN.lastIndex = this.#at = at + SPACE.exec(this.code)![0].length;
    this.token = TOKEN.exec(this.code)![0];
  }

  /** The text around the present token. */
  get place(): string {
    return this.code.slice(Math.max(this.#at - 60, 0), this.#at + 20).replace(/\s+/g, ' ');
  }

  next(): string {
    const { token } = this;
    if (!token) unsupported('code that stops short');
    this.#moveTo(this.#at + token.length);
    return token;
  }

  /** Moves past `token` if it comes next. */
  take(token: string): boolean {
    return this.token === token && Boolean(this.next());
  }

  /** Moves past `mark`, which may be the start of a token, as the first `>` of `>>` is. */
  expect(mark: string): void {
    if (!this.token.startsWith(mark)) unsupported(`"${this.token}" in place of "${mark}"`);
    this.#moveTo(this.#at + mark.length);
  }

  /** Items with commas between them, in a pair of `brackets` such as '()'. */
  list<T>([open, close]: string, item: () => T): T[] {
    const items: T[] = [];
    this.expect(open!);
    while (!this.token.startsWith(close!)) {
      items.push(item());
      if (!this.take(',')) break;
    }
    this.expect(close!);
    return items;
  }
}
