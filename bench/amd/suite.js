// The suite "amd". Each file of groups/ exports a function that gives `{ shaders, targets }`:
// - `shaders` has the code of each case, by name;
// - a target is `[name, other, { atLeast, atMost }]`, for the cycles of `name` over those of `other`
//   on RDNA 2. `speed(ours, theirs, atLeast)` of cases.js makes the usual one. A fourth item tells
//   how many invocations of `name` do the work of one of `other`.
// A group with `brief: true` prints only its cases that spill, and the one with the most registers.
import { readdirSync } from 'node:fs';
import { withSource } from '../../scripts/shaders/load.js';
import { CHIPS, costs, install } from './compiler.js';

const TARGET_CHIP = 'RDNA 2';
const chips = Object.keys(CHIPS);
const columns = (cells) => cells.map((cell) => String(cell).padStart(7)).join('');
const most = (cost, key) => Math.max(...chips.map((chip) => cost[chip][key]));

function line([name, cost]) {
  const cells = chips.flatMap((chip) => [
    cost[chip].cycles,
    cost[chip].registers,
    cost[chip].spills,
  ]);
  return `${columns(cells)}  ${name}`;
}

async function measureGroup(title, { shaders, targets = [], brief }, pattern) {
  const names = Object.keys(shaders).filter((name) => pattern.test(name));
  const found = await costs(names.map((name) => shaders[name]));
  const rows = names.map((name, i) => [name, found[i]]);
  const spilling = rows.filter(([, cost]) => most(cost, 'spills') > 0);
  const [widest] = rows.toSorted(([, a], [, b]) => most(b, 'registers') - most(a, 'registers'));
  const cycles = (name) => found[names.indexOf(name)][TARGET_CHIP].cycles;
  const ratios = targets
    .filter(([name, other]) => names.includes(name) && names.includes(other))
    .map(([name, other, goal, times = 1]) => ({
      name: `cycles on ${TARGET_CHIP}, ${times > 1 ? `${times} of ` : ''}${name} / ${other}`,
      value: (times * cycles(name)) / cycles(other),
      ...goal,
    }));
  const spills = {
    name: `of ${rows.length} in "${title}" spill`,
    value: spilling.length,
    atMost: 0,
  };
  return {
    lines: (brief && widest ? [...new Set([widest, ...spilling])] : rows).map(line),
    targets: brief ? [...ratios, spills] : ratios,
  };
}

/** `only` names one group, and `filter` is a regular expression for the names of its cases. */
export async function estimateOnAmd(only, filter = '') {
  const all = readdirSync(new URL('groups', import.meta.url)).map((file) =>
    file.replace('.js', ''),
  );
  if (only && !all.includes(only))
    throw new Error(`There is no group "${only}"; choose from ${all.join(', ')}`);
  install();
  const results = await withSource(async (load) => {
    const measured = [];
    for (const title of only ? [only] : all) {
      const { default: group } = await load(`/bench/amd/groups/${title}.js`);
      measured.push(await measureGroup(title, await group(), new RegExp(filter)));
    }
    return measured;
  });
  return {
    adapter: "an estimate by Mesa's compiler for 64 invocations, not a timing",
    lines: [
      chips.map((chip) => chip.padStart(21)).join(''),
      columns(chips.flatMap(() => ['cycles', 'regs', 'spills'])),
      ...results.flatMap(({ lines }) => lines),
    ],
    rates: {},
    targets: results.flatMap(({ targets }) => targets),
  };
}
