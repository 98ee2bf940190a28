import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Each recorded release, with readers of its files. */
export const releases = readdirSync(import.meta.dirname)
  .filter((name) => /^\d/.test(name))
  .map((version) => {
    const path = (name) => join(import.meta.dirname, version, name);
    const text = (name) => readFileSync(path(name), 'utf8');
    const has = (name) => existsSync(path(`${name}.json`));
    return { version, text, has, json: (name) => JSON.parse(text(`${name}.json`)) };
  });
