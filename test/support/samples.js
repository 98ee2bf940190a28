// The code samples of the README and the guides, and the examples of the doc comments.
import { readdirSync, readFileSync } from 'node:fs';

export const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md'),
);

/** A comment after a console.log says what it prints. */
const promisedBy = (code) =>
  [...code.matchAll(/console\.log\(.*\);(?: \/\/ (.*))?$/gm)].map(([, text]) => text);

/** A sample for a renderer needs a browser. */
export const samples = pages.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```(js|ts|wgsl)\n(.*?)^```/gms)].map(
    ([, language, code], index) => ({
      page,
      index,
      language,
      code,
      file: `${page.replace(/\W/g, '-')}-${index}.js`,
      promised: promisedBy(code),
      needsBrowser: /'three\/webgpu'|'@babylonjs/.test(code),
    }),
  ),
);

/** Each `@example` of the source. It ends its comment, and may be fenced. */
export const examples = readdirSync('src', { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .flatMap((path) => {
    const source = readFileSync(`src/${path}`, 'utf8');
    return [...source.matchAll(/@example\b(.*?)\*\//gs)].map(({ 1: text, index }) => {
      const code = text.replace(/^ *\* ?(```.*)?/gm, '');
      const place = `src/${path}:${source.slice(0, index).split('\n').length}`;
      return {
        place,
        folder: /^\w+/.exec(path)[0],
        code,
        isFenced: text.includes('```'),
        promised: promisedBy(code),
      };
    });
  });
