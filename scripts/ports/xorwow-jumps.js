// Writes shaders/ports/xorwowJumps.wgsl: `node scripts/ports/xorwow-jumps.js`.
import { writeFileSync } from 'node:fs';
import { runnerImport } from 'vite';

const { module } = await runnerImport('./src/ports/curand/polynomial.ts');
const hex = (word) => `0x${word.toString(16).padStart(8, '0')}u`;

const rows = Array.from({ length: 128 }, (_, row) => {
  const steps = 1n << BigInt(row < 64 ? row : row + 3);
  return `  ${module.coefficients(module.jumpPolynomial(steps)).map(hex).join(', ')},`;
});

writeFileSync(
  'shaders/ports/xorwowJumps.wgsl',
  `// scripts/ports/xorwow-jumps.js makes this file. A row is a polynomial for rng_xorwow_jump.
// Row k takes 2^k steps, and row 64 + k takes 2^k subsequences of 2^67 steps.
const RNG_XORWOW_JUMPS = array<u32, 640>(
${rows.join('\n')}
);
`,
);
