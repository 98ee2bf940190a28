// A WESL linker cannot wrap a basis, so the files that it imports hold what src/noise/shader.ts writes.
import { expect, test } from 'vitest';
import { exactPerlin } from '../../src/noise/bases/exactGradient.js';
import { perlin } from '../../src/noise/bases/gradient.js';
import { fieldFunctions } from '../../src/noise/shader.js';
import { sources, topLevelNames } from '../support/wgslFiles.js';

const FILES = {
  gradientNoise: {
    basis: perlin,
    family: 'rng_gradient_noise',
    header: `// Gradient noise, from -1 to 1, with its gradient and a curl that has no divergence. The last four
// arguments are the options of \`gradientNoise\`, whose \`shaderArguments\` has them ready:
//   seed       as from seedWords
//   octaves    1 to 16
//   frequency  cells of the first octave in one unit of position, 2^-20 to 2^16
//   period     in units of position, or 0 for none. period * frequency must be whole, from 1 to 65536
// Each \`_at\` form is at cell + fraction, and keeps all its detail however large the cell is.
// The others need p and p * frequency to be between -2^31 and 2^31, and round that product to an f32.`,
  },
  exactGradientNoise: {
    basis: exactPerlin,
    family: 'rng_exact_gradient_noise',
    header: `// gradientNoise.wgsl with the same bits on every device: the twin of \`gradientNoise({ exact: true })\`.
// It is the same field, to within 1e-5. Values are multiples of 2^-24.`,
  },
};

function importsOf(code) {
  const words = new Set(code.match(/\w+/g));
  return Object.entries(sources).flatMap(([path, source]) => {
    const used = topLevelNames(source).filter((name) => words.has(name));
    if (!path.startsWith('noise/') || used.length === 0) return [];
    return `import package::${path.slice(0, -5).replaceAll('/', '::')}::{${used.join(', ')}};`;
  });
}

test.each(Object.keys(FILES))('%s.wgsl is current; --update writes it', async (file) => {
  const { basis, family, header } = FILES[file];
  const calls = {
    name: (output, size) => `${family}${size}${output === 'value' ? '' : `_${output}`}`,
    parameters: (size) => ({
      seed: 'vec2u',
      octaves: 'u32',
      frequency: 'f32',
      period: `vec${size}u`,
    }),
    key: 'rng_noise_key(seed)',
    octaves: 'octaves',
    frequency: 'frequency',
    period: 'period',
  };
  const code = basis.sizes
    .flatMap((size) => fieldFunctions(basis, size, calls))
    .map(({ text }) => `\n${text.replace(/\n(?!\}$)/g, '\n  ')}\n`)
    .join('');
  const note =
    '// Written by `npx vitest run test/noise/includes.test.js --update`, from src/noise/shader.ts.';
  const text = [header, ...importsOf(code).sort(), note, code].join('\n');
  await expect(text).toMatchFileSnapshot(`../../shaders/distributions/${file}.wgsl`);
});
