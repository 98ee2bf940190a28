// The code samples of the README and the guides.
import { readdirSync, readFileSync } from 'node:fs';

export const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md'),
);

/** A comment after a console.log says what it prints. A sample for a renderer needs a browser. */
export const samples = pages.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```(js|ts|wgsl)\n(.*?)^```/gms)].map(
    ([, language, code], index) => ({
      page,
      index,
      language,
      code,
      file: `${page.replace(/\W/g, '-')}-${index}.js`,
      promised: [...code.matchAll(/console\.log\(.*\);(?: \/\/ (.*))?$/gm)].map(([, text]) => text),
      needsBrowser: /'three\/webgpu'|'@babylonjs/.test(code),
    }),
  ),
);
