import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Each recorded release, with readers of its files. */
export const releases = readdirSync(import.meta.dirname)
  .filter((name) => /^\d/.test(name))
  .map((version) => {
    const text = (name) => readFileSync(join(import.meta.dirname, version, name), 'utf8');
    return { version, text, json: (name) => JSON.parse(text(`${name}.json`)) };
  });
