import type { Renderer } from 'three/webgpu';
import { createAliasTable } from '../backends/gpu/tableBuilds/aliasTable.js';
import type { LogOption } from '../catalogue/tables/alias/logWeights.js';
import { MAX_WEIGHTS } from '../catalogue/tables/alias/weights.js';
import { checkBoolean, checkInteger, checkOptions } from '../core/check.js';
import type { Scalar } from '../core/distribution.js';
import { LiveDistribution } from './live.js';
import { arrayReader, bufferReader, type Reader } from './readers.js';
import { checkRenderer } from './renderer.js';
import { checkFillTarget, type FillTarget, type Target } from './targets.js';
import { stagingOf } from './upload.js';
import { checkVersion } from './version.js';

const where = 'rendererTable';

type Indices = Scalar<Uint32Array>;
/** `read` gives a table of the weights as they are now. */
type Builder = Reader<Indices | Promise<Indices>>;

async function gpuBuilder(
  renderer: Renderer,
  device: GPUDevice,
  weights: Target,
  log: boolean,
): Promise<Builder> {
  const table = createAliasTable(device, { count: weights.count, log });
  await table.prepare();
  const reader = bufferReader(renderer, weights);
  return {
    read() {
      table.build(reader.read());
      return table;
    },
    destroy() {
      reader.destroy();
      table.destroy();
    },
  };
}

async function cpuBuilder(renderer: Renderer, weights: Target, log: boolean): Promise<Builder> {
  const { cpuAliasTable } = await import('../catalogue/tables/cpuAliasTable.js');
  const reader = arrayReader(renderer, weights);
  const none = log ? -Infinity : 0;
  const isGood = (weight: number): boolean => weight > none && weight < Infinity;
  return {
    ...reader,
    async read() {
      // Bad weights count as they do on the GPU.
      const good = (await reader.read()).map((weight) => (isGood(weight) ? weight : none));
      return cpuAliasTable({ weights: good.some(isGood) ? good : good.fill(1), log });
    },
  };
}

/** An index by weight, from a storage array. See {@link rendererTable}. */
export class RendererTable extends LiveDistribution<Indices> {
  #builder: Builder | undefined;
  /** The numbers of the last build to start, and of the one whose table is held. */
  #started = 0;
  #held = 0;

  /** @internal */
  constructor(first: Indices, renderer: Renderer, builder: Builder) {
    super(first, renderer);
    this.#builder = builder;
  }

  /**
   * Builds the table from what the array holds now. On WebGPU that is queued before the call returns, so
   * nothing need wait. On WebGL2 draws use the old table until the promise resolves.
   */
  async build(): Promise<void> {
    if (!this.#builder) throw new Error('build: this table was destroyed; create a new one');
    const own = ++this.#started;
    const built = this.#builder.read();
    const table = built instanceof Promise ? await built : built;
    if (own < this.#held) return;
    this.#held = own;
    this.value = table;
  }

  /** Frees what builds need. Nodes go on drawing from the last table. */
  destroy(): void {
    this.#builder?.destroy();
    this.#builder = undefined;
  }
}

/**
 * Draws an index by weights that compute nodes write, such as each emitter's heat. `weights` is an
 * `instancedArray` or another storage array of 1 to 2^24 scalars. The table is built once before the promise
 * resolves, and again by `build`. Pass it to `next` in a node, or its `value` to a fill.
 *
 * On WebGPU it is a `createAliasTable`, whose rules for bad weights and `log` it has, and nothing leaves the
 * GPU. On WebGL2 the weights are read back, and the CPU builds the same table.
 *
 * @example
 * const heat = instancedArray(1024, 'float');
 * const table = await rendererTable(renderer, heat);
 * const emitters = instancedArray(4096, 'uint');
 * const pick = Fn(() => {
 *   emitters.element(instanceIndex).assign(randomNode({ seed: 1, label: 'pick' }).next(table));
 * })().compute(4096);
 * await table.build(); // whenever the heat has changed
 */
export async function rendererTable(
  renderer: Renderer,
  weights: FillTarget,
  options: LogOption = {},
): Promise<RendererTable> {
  checkVersion(where);
  checkRenderer(where, renderer);
  checkOptions(where, options, ['log']);
  const { log = false } = options;
  checkBoolean(where, 'log', log);
  await renderer.init();
  const staging = stagingOf(where, renderer);
  const array = checkFillTarget(where, 'weights', weights, Boolean(staging));
  if (array.stride !== 1) {
    throw new TypeError(
      `${where}: weights holds vectors or structs; give the weights an array of their own, of float`,
    );
  }
  checkInteger(where, "weights' count", array.count, 1, MAX_WEIGHTS);
  const builder = await (staging
    ? gpuBuilder(renderer, staging.device, array, log)
    : cpuBuilder(renderer, array, log));
  return new RendererTable(await builder.read(), renderer, builder);
}
