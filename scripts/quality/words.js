// `npm run -s words -- "philox streams" | RNG_test stdin32`: writes a source to standard output as
// raw 32-bit words, for any battery, until the pipe closes.
import { feed } from './feed.js';
import { sources } from './sources.js';

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const name = process.argv.slice(2).join(' ');
if (!Object.hasOwn(sources, name)) {
  const problem = name ? `There is no source "${name}"` : 'No source is named';
  refuse(`${problem}; choose from ${Object.keys(sources).join(', ')}`);
}
if (process.stdout.isTTY) refuse('The words are binary and never end; pipe them into a battery');
await feed(await sources[name](), process.stdout);
process.exit();
