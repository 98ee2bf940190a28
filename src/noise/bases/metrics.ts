// The twin of shaders/noise/bases/metrics.wgsl. Doubles hold all its products exactly.

export const METRICS = ['euclidean', 'manhattan', 'chebyshev'] as const;
const EUCLIDEAN = 0;
const MANHATTAN = 1;

/** One cell. */
export const ONE = 0x20000;

/** The gradient of the distance that was measured last. */
export const direction = /* @__PURE__ */ new Int32Array(3);
const spare = /* @__PURE__ */ new Int32Array(3);

/** A length or, in the Euclidean metric, its square. */
export function rankAt(metric: number, x: number, y: number, z: number): number {
  if (metric === EUCLIDEAN) return x * x + y * y + z * z;
  if (metric === MANHATTAN) return Math.abs(x) + Math.abs(y) + Math.abs(z);
  return Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
}

const rankOf = (metric: number, v: Int32Array): number => rankAt(metric, v[0]!, v[1]!, v[2]!);

export const lengthAt = (metric: number, rank: number): number =>
  (metric === EUCLIDEAN ? Math.sqrt(rank) : rank) | 0;

export const lengthOf = (metric: number, v: Int32Array): number =>
  lengthAt(metric, rankOf(metric, v));

/** The first axis on which v is largest. */
function longest(v: Int32Array): number {
  const axis = Math.abs(v[1]!) > Math.abs(v[0]!) ? 1 : 0;
  return Math.abs(v[2]!) > Math.abs(v[axis]!) ? 2 : axis;
}

function divide(v: Int32Array, size: number): number {
  const scale = 1 << (Math.clz32(Math.abs(v[longest(v)]!) || 1) - 13);
  const root = lengthAt(EUCLIDEAN, rankOf(EUCLIDEAN, v) * scale * scale) || 1;
  for (let axis = 0; axis < 3; axis++) direction[axis] = (v[axis]! * scale * ONE) / root;
  return ((size * scale) / root) | 0;
}

/** Sets `direction` to the gradient of v's length. */
export function aim(metric: number, v: Int32Array): void {
  if (metric === EUCLIDEAN) return void divide(v, 0);
  for (let axis = 0; axis < 3; axis++) {
    direction[axis] = metric === MANHATTAN || axis === longest(v) ? Math.sign(v[axis]!) * ONE : 0;
  }
}

function euclideanBorder(near: Int32Array, far: Int32Array): number {
  for (let axis = 0; axis < 3; axis++) spare[axis] = (far[axis]! - near[axis]!) >> 7;
  return divide(spare, (rankOf(EUCLIDEAN, far) - rankOf(EUCLIDEAN, near)) / 256);
}

function manhattanBorder(near: Int32Array, far: Int32Array): number {
  const gap = (rankOf(MANHATTAN, far) - rankOf(MANHATTAN, near)) / 2;
  direction.fill(0);
  let best = gap === 0 ? 0 : Infinity;
  for (let axes = 1; axes < 8; axes++) {
    let way = gap;
    let room = 0;
    for (let axis = 0; axis < 3; axis++) {
      const toward = Math.sign(near[axis]! - far[axis]!);
      const apart = Math.abs(near[axis]! - far[axis]!);
      const along = near[axis]! * toward;
      const used = (axes >> axis) & 1;
      way += used * Math.max(-along, 0);
      room += used * (apart - Math.min(Math.max(along, 0), apart));
      spare[axis] = (along < 0 ? used : +(along < apart)) * toward * -ONE;
    }
    if (room < gap || way >= best) continue;
    best = way;
    direction.set(spare);
  }
  return best;
}

function chebyshevBorder(near: Int32Array, far: Int32Array, size: number): number {
  let best = Infinity;
  for (let axis = 0; axis < size; axis++) {
    const apart = near[axis]! - far[axis]!;
    const toward = (apart || near[axis]!) < 0 ? -1 : 1;
    const along = near[axis]! * toward;
    spare.set(far);
    spare[axis] = 0;
    const other = longest(spare);
    const middle = (Math.abs(apart) >> 1) - along;
    const slant = (Math.abs(spare[other]!) - along) >> 1;
    const way = Math.max(middle, slant, 0);
    if (way >= best) continue;
    best = way;
    direction.fill(0);
    if (way === 0) continue;
    if (slant > middle) direction[other] = (Math.sign(spare[other]!) * ONE) / 2;
    direction[axis] = toward * (slant > middle ? -ONE / 2 : -ONE);
  }
  return best;
}

/** `rng_metric_border`. It sets `direction` too. */
export function border(metric: number, size: number, near: Int32Array, far: Int32Array): number {
  if (metric === EUCLIDEAN) return euclideanBorder(near, far);
  return metric === MANHATTAN ? manhattanBorder(near, far) : chebyshevBorder(near, far, size);
}
