// types.test.js compiles this. It never runs.
import {
  cpuRandom,
  discrete,
  type Distribution,
  distributionFromJSON,
  exponential,
  inBall,
  inCone,
  integer,
  mixture,
  normal,
  onSphere,
  type Random,
  sobol,
  statistics,
  struct,
  type Values,
} from 'webgpu-random';
import { stdEngine } from 'webgpu-random/std';

type Same<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false;
declare function typeOf<Found>(value: Found): { is<Wanted>(same: Same<Found, Wanted>): void };
declare const rng: Random;
declare const buffer: GPUBuffer;

const cpu = cpuRandom();
const kick = normal();
const inner = struct({ kind: discrete([1, 2]) });
const particle = struct({
  position: inBall(),
  life: exponential(),
  velocity: [kick, kick, 0],
  age: 0,
  up: { x: 0, y: 1, z: 0 },
  id: { u32: 1 },
  cell: { i32: [1, 2] },
  inner,
  list: [inner, inner],
});
interface Shared {
  position: Float32Array;
  velocity: Float32Array;
  up: Float32Array;
  cell: Int32Array;
}
interface Value extends Shared {
  life: number;
  age: number;
  id: number;
  inner: { kind: number };
  list: { kind: number }[];
}
interface Sample extends Shared {
  life: Float32Array;
  age: Float32Array;
  id: Uint32Array;
  inner: { kind: Uint32Array };
  list: { kind: Uint32Array }[];
}

typeOf(cpu.next(particle)).is<Value>(true);
typeOf(stdEngine('minstd').next(particle)).is<Value>(true);
typeOf(cpu.sample(particle, 1)).is<Sample>(true);
typeOf(stdEngine('minstd').sample(particle, 1)).is<Sample>(true);
typeOf(await rng.sample(particle, 1)).is<Sample>(true);
for await (const piece of rng.chunks(particle, 1)) typeOf(piece).is<Sample>(true);
typeOf(particle.byteOffsets.life).is<number>(true);
rng.fill(particle, buffer);
// @ts-expect-error There is no such field.
typeOf(cpu.next(particle).mass);
// @ts-expect-error Each field needs an offset.
struct({ a: kick, b: 0 }, { byteOffsets: { a: 0 } });
// @ts-expect-error A name is not a distribution.
struct({ a: 'normal' });

const numbers = mixture([
  { weight: 1, distribution: kick },
  { weight: 1, distribution: exponential() },
]);
typeOf(cpu.next(numbers)).is<number>(true);
typeOf(cpu.sample(sobol({ distribution: numbers }), 1)).is<Float32Array>(true);
typeOf(cpu.next(struct({ numbers }))).is<{ numbers: number }>(true);
typeOf(statistics(numbers).mean).is<number>(true);
// @ts-expect-error Only directions have a density.
typeOf(numbers.density);
const directions = mixture([
  { weight: 1, distribution: onSphere() },
  { weight: 1, distribution: inCone({ angle: 1 }) },
]);
typeOf(directions.density(cpu.next(directions))).is<number>(true);
const kinds = mixture([
  { weight: 1, distribution: inner },
  { weight: 1, distribution: struct({ kind: discrete([3]) }) },
]);
typeOf(cpu.next(kinds)).is<{ kind: number }>(true);

// Other distributions keep their types.
const loaded: Distribution = distributionFromJSON('');
typeOf(cpu.sample(loaded, 1)).is<Values>(true);
typeOf(cpu.next(integer({ max: 1 }))).is<number>(true);
typeOf(cpu.sample<Float32Array>(kick, 1)).is<Float32Array>(true);
typeOf([kick].map(cpu.next.bind(cpu))).is<(number | Values)[]>(true);
