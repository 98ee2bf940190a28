// The catalogue: each distribution's doc comment, plot and limits, from its definition.
import { declarationOf } from './shaders.js';

const FAMILIES = {
  basic: 'Basic',
  continuous: 'Continuous',
  gamma: 'The gamma family',
  counts: 'Counts',
  geometry: 'Points and directions',
  tables: 'From your own data',
  quasi: 'Quasi-random',
  composite: 'Made of others',
};

const cell = (text) => text.replace(/\s*\n\s*/g, ' ').replaceAll('|', '\\|');
const link = (name) => `[\`${name}\`](#${name.toLowerCase()})`;

function parameterTable({ parameters }, meanings) {
  if (parameters.length === 0) return [];
  const rows = parameters.map(({ name, defaultText, limits }) => {
    // The default has a column of its own.
    const meaning = (meanings.get(name) ?? '').replace(/\s*\bDefault\b[^]*?\.(\s|$)/, '$1').trim();
    return `| \`${name}\` | ${[defaultText ?? 'required', limits, meaning].map(cell).join(' | ')} |`;
  });
  return [['| option | default | limits | meaning |', '| - | - | - | - |', ...rows].join('\n')];
}

function facts(law, samplerOf) {
  const example = law.examples[0].make();
  const { array, dimensions, agreement } = samplerOf('reference', example);
  const values = `${dimensions > 1 ? `${dimensions} components in ` : ''}\`${array.name}\``;
  const short = (x) => x.toExponential(1).replace('.0', '');
  const bound = agreement?.tolerance
    ? `a tolerance of ${short(agreement.tolerance)}`
    : 'equal values';
  const flips = agreement?.flipRate ? `, and a flip rate of ${short(agreement.flipRate)}` : '';
  return (
    `Typically: ${law.wordsPerValue} ${law.wordsPerValue === 1 ? 'word' : 'words'} a value; ` +
    `${'byteStride' in example ? 'an object' : values}; ` +
    `${agreement ? bound + flips : 'the same bits on every device'}.`
  );
}

function caption({ name, examples }) {
  const { dimensions } = examples.find(({ plot }) => plot).make();
  return dimensions > 1 ? `The first two components of ${name}` : `The shape of ${name}`;
}

function section(law, { describe, plots, functions, samplerOf }) {
  const { name } = law;
  const { summary, examples } = describe(name);
  const { options } = describe(name === 'cpuAliasTable' ? 'discrete' : name);
  const exact = `exact${name[0].toUpperCase()}${name.slice(1)}`;
  const draws = functions.filter(
    ({ include, parameters }) => [name, exact].includes(include) && parameters[0]?.type === 'Rng',
  );
  const shader = `\`\`\`wgsl\n${draws.map(declarationOf).join('\n')}\n\`\`\``;
  // An overload's comment speaks of a signature that this page does not show.
  const [purpose, ...details] = summary.split('\n\n').filter((text) => !/^The same /.test(text));
  return [
    `### ${name}`,
    purpose,
    name in plots && `![${caption(law)}](plots/${name}.svg)`,
    ...examples,
    ...parameterTable(law, options),
    law.jointLimit,
    draws.length > 0 && `[In a shader](shaders.md#${name.toLowerCase()}):\n\n${shader}`,
    ...details,
    facts(law, samplerOf),
  ];
}

export function distributionsPage(laws, sources) {
  const families = Object.entries(FAMILIES).map(([folder, title]) => ({
    title,
    members: laws.filter(({ family }) => family === folder),
  }));
  const parts = [
    '# Distributions',
    '[`Distribution`](index.md#distribution) has what they all share, and [`Verification`](index.md#verification) explains tolerances and flips.',
    families
      .map(
        ({ title, members }) => `- ${title}: ${members.map(({ name }) => link(name)).join(', ')}`,
      )
      .join('\n'),
    ...families.flatMap(({ title, members }) => [
      `## ${title}`,
      ...members.flatMap((law) => section(law, sources)),
    ]),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
