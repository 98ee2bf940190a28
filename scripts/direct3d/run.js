// npm run test:direct3d [-- pattern]
// Takes every kernel, as a hardware adapter gets it, and the in-shader library through naga's HLSL
// writer and Microsoft's FXC. That shows that they compile; nothing is run. With a regular
// expression, it takes only the shaders whose names match.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { loadShaders } from '../shaders/load.js';
import { CACHE, entryPoints, install, loadNaga, startFxc } from './tools.js';

/** FXC had to unroll a loop. It gives up as soon as such a loop is long or its end unknown. */
const FORCED_UNROLL = /\bX(3511|3550|3557)\b/;
/** FXC's time grows much faster than a shader does. All the noise functions at once take it minutes. */
const MOST_CALLS = 3;
const FAILED = join(CACHE, 'failed');

/** A store that FXC cannot compile. If this passes, the compiler is not the real one. */
const CANARY = `@group(0) @binding(0) var<storage, read_write> out: array<vec4u>;
@compute @workgroup_size(1) fn main() {
  var v = vec4u();
  for (var i = 0u; i < out[0].x; i++) { v[i] = out[i].y; }
  out[0] = v;
}`;

/** `{ problems, hlsl }`. There are no problems if every entry point compiles. */
async function compile(fxc, code) {
  let hlsl;
  try {
    hlsl = toHlsl(code);
  } catch (error) {
    return { problems: [`naga: ${error}`] };
  }
  const entries = entryPoints(code);
  const problems = entries.length > 0 ? [] : ['it has no entry point'];
  for (const [stage, entry] of entries) {
    const { ok, messages } = await fxc.compile(entry, stage, hlsl);
    if (!ok) problems.push(`FXC refused ${entry}`);
    problems.push(...messages.filter((line) => FORCED_UNROLL.test(line) || /\berror\b/.test(line)));
  }
  return { problems: [...new Set(problems)], hlsl };
}

/** Compiles shaders from the queue until it is empty, and counts the failures. */
async function work(queue) {
  const fxc = startFxc();
  let failures = 0;
  try {
    const { problems } = await compile(fxc, CANARY);
    if (!FORCED_UNROLL.test(problems.join())) throw new Error(`FXC is not working: ${problems}`);
    for (const { name, code } of queue) {
      const began = performance.now();
      const { problems, hlsl } = await compile(fxc, code);
      const seconds = ((performance.now() - began) / 1000).toFixed(1);
      console.log(
        [`${problems.length ? 'FAIL' : 'ok  '} ${name} (${seconds} s)`, ...problems].join('\n  '),
      );
      if (problems.length === 0) continue;
      failures++;
      const file = join(FAILED, name.replace(/\W+/g, '-'));
      writeFileSync(`${file}.wgsl`, code);
      if (hlsl) writeFileSync(`${file}.hlsl`, hlsl);
    }
  } finally {
    fxc.stop();
  }
  return failures;
}

const pattern = new RegExp(process.argv.slice(2).join(' '));
const shaders = (await loadShaders('hardware', MOST_CALLS)).filter(({ name }) =>
  pattern.test(name),
);
if (shaders.length === 0) throw new Error(`No shader's name matches ${pattern}`);

install();
const toHlsl = await loadNaga();
rmSync(FAILED, { recursive: true, force: true });
mkdirSync(FAILED);
// The longest go first, so that no core is left alone with a slow one at the end.
const queue = shaders.sort((a, b) => b.code.length - a.code.length).values();
const workers = Math.min(availableParallelism(), shaders.length);
const counts = await Promise.all(Array.from({ length: workers }, () => work(queue)));
const failed = counts.reduce((sum, count) => sum + count);
if (failed > 0) console.log(`The WGSL and HLSL of the failures are in ${FAILED}`);
console.log(`${shaders.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
