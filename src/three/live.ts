import { uniform } from 'three/tsl';
import { type Node, type Renderer, Vector4 } from 'three/webgpu';
import type { Rebuildable } from '../backends/gpu/reading.js';
import { sameShape } from '../catalogue/composite/parts/shape.js';
import { valueShape } from '../catalogue/composite/parts/structured.js';
import { type Distribution, samplerOf } from '../core/distribution.js';
import { Opaque } from '../core/opaque.js';
import { onDevice, type Table } from '../core/sampler.js';
import { argumentBits, checkDrawable, moduleOf, swappable } from './next.js';
import { copyOf, type Staging } from './staging.js';
import { attributeOf, tableChanged } from './tables.js';
import { columnOf } from './targets.js';
import { stagingOf, wordsOf } from './upload.js';

const where = 'liveDistribution';

const bufferOf = ({ data }: Table): GPUBuffer => (data as Rebuildable).shared.buffer;

const sizeOf = (table: Table): number =>
  onDevice(table) ? bufferOf(table).size / 4 : (table.data as Uint32Array).length;

/** Why a shader that was built for `first` cannot draw from `next`, if it cannot. */
function differenceOf(first: Distribution, next: Distribution): string | undefined {
  const [a, b] = [samplerOf(where, first), samplerOf(where, next)];
  const sameValues = sameShape(valueShape(where, first), valueShape(where, next));
  if (a.entry !== b.entry || a.words !== b.words || !sameValues) {
    return 'is of another kind, or has other fields, parts or methods';
  }
  for (const [i, table] of b.tables.entries()) {
    const old = a.tables[i]!;
    const within = table.owner ? ` in ${table.owner}` : '';
    if ((old.current || table.current) && old.data !== table.data)
      return `follows other meshes${within}`;
    if (sizeOf(old) !== sizeOf(table)) {
      return `has a table of ${4 * sizeOf(table)} bytes${within}, in place of ${4 * sizeOf(old)}`;
    }
  }
  return undefined;
}

function copyOnGpu(staging: Staging, source: GPUBuffer, table: Uint32Array): void {
  const { length: count } = table;
  const target = { attribute: attributeOf(table), columns: [columnOf('u', 1)], stride: 1, count };
  staging.deliver(where, count, copyOf(staging.device, source), [
    { target, moves: [[0, 0]], stride: 1, start: 0, count },
  ]);
}

/** A distribution that can be swapped while shaders draw from it. See {@link liveDistribution}. */
export class LiveDistribution<D extends Distribution = Distribution> extends Opaque {
  /** Tells it from a distribution, as three.js's own flags do. */
  readonly isLiveDistribution = true;
  readonly #staging: Staging | undefined;
  readonly #numbers: readonly Vector4[];
  /** What shaders read in place of the value's tables. One that changes by itself is not copied. */
  readonly #tables: readonly Table[];
  #value: D;

  /** @internal */
  constructor(first: D, renderer?: Renderer) {
    super();
    const sampler = checkDrawable(where, first);
    this.#staging = renderer && stagingOf(where, renderer);
    this.#value = first;
    this.#check(first);
    this.#numbers = sampler.args.map(() => new Vector4());
    this.#tables = sampler.tables.map((table) =>
      table.current ? table : { ...table, data: new Uint32Array(sizeOf(table)) },
    );
    this.#write(first, []);
    swappable.set(this, {
      first,
      module: moduleOf({ ...sampler, tables: this.#tables }),
      args: this.#numbers.map((bits): Node[] => [uniform(bits, 'uvec4' as 'vec4')]),
    });
  }

  /** What shaders draw from. Setting it compiles nothing, and a value that is refused changes nothing. */
  get value(): D {
    return this.#value;
  }

  set value(next: D) {
    checkDrawable(where, next);
    this.#check(next);
    this.#write(next, samplerOf(where, this.#value).tables);
    this.#value = next;
  }

  #check(next: D): void {
    const difference = differenceOf(this.#value, next);
    if (difference) {
      throw new TypeError(
        `${where}: this ${next.name} ${difference}, so it needs another shader; change only its numbers, or make another node`,
      );
    }
    for (const table of samplerOf(where, next).tables.filter(onDevice)) {
      const data = table.data as Rebuildable;
      data.check(where, 1);
      if (data.device === this.#staging?.device) continue;
      throw new TypeError(
        `${where}: a table that is built on the GPU needs a renderer on its device; pass that as the second argument, or use rendererTable`,
      );
    }
  }

  #write(next: D, held: readonly Table[]): void {
    const sampler = samplerOf(where, next);
    argumentBits(sampler).forEach((bits, i) => this.#numbers[i]!.fromArray(bits));
    sampler.tables.forEach((table, i) => {
      const own = this.#tables[i]!.data as Uint32Array;
      if (onDevice(table)) return copyOnGpu(this.#staging!, bufferOf(table), own);
      if (table.current || table.data === held[i]?.data) return;
      own.set(wordsOf(table.data as Uint32Array));
      tableChanged(own);
    });
  }
}

/**
 * Lets a slider drive an emitter with no new shader. `next` in a node draws from its `value`, whose
 * parameters are uniforms. It works on both back ends, in compute nodes and in materials.
 *
 * A new value may differ in any number, and in the contents of its tables. It must be of the same kind,
 * with the same fields, methods and sizes of tables. Values are those of the twin's `next(live.value)`.
 * For parameters that differ from thread to thread, pass nodes to a method such as `rng.inCone`.
 *
 * With a `renderer` that has started, it also takes tables that are built on its device, as by
 * `createImageTable`. Such a table is copied on the GPU, so set `value` again after each build.
 *
 * @example
 * const spray = liveDistribution(inCone({ angle: 0.2 }));
 * const velocities = instancedArray(1024, 'vec3');
 * const emit = Fn(() => {
 *   velocities.element(instanceIndex).assign(randomNode({ seed: 1, label: 'emit' }).next(spray));
 * })().compute(1024);
 * spray.value = inCone({ angle: 0.6 }); // whenever the slider moves
 */
export function liveDistribution<D extends Distribution>(
  distribution: D,
  renderer?: Renderer,
): LiveDistribution<D> {
  return new LiveDistribution(distribution, renderer);
}
