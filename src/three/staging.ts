// Carries words from the library's kernels into an attribute. three.js does not give out an
// attribute's GPUBuffer, but it does read a GPUTexture of ours. So the words go from a buffer of ours
// to such a texture, and a compute node copies them from there. Nothing leaves the GPU.
import { Fn, If, instanceIndex, ivec2, storage, texture, uint, uniform } from 'three/tsl';
import {
  type ArrayNode,
  type BufferAttribute,
  type ComputeNode,
  ExternalTexture,
  NearestFilter,
  type Node,
  type Renderer,
  RGBAIntegerFormat,
  UnsignedIntType,
} from 'three/webgpu';
import { COPY_DST, COPY_SRC, STORAGE } from '../backends/gpu/flags.js';
import type { Moves, Target } from './targets.js';

/** Texels of four words in a row: the most that compatibility mode allows. */
export const WIDTH = 4096;
const ROW_BYTES = 16 * WIDTH;
/** A larger buffer and texture are freed after their fill. */
const KEPT_ROWS = 256;
const WORKGROUP = 128;
const MAX_WORKGROUPS = 65535;

/**
 * `count` items, `stride` words apart, of which `moves` go to the target's items from `start` on. After
 * its last item comes its first.
 */
export interface Copy {
  readonly target: Target;
  readonly moves: Moves;
  readonly stride: number;
  readonly start: number;
  readonly count: number;
}

/** Four words. TSL can index a vector, but its types do not say so. */
type Texel = ArrayNode<'uint'>;

function wrap(source: GPUTexture | null): ExternalTexture {
  return Object.assign(new ExternalTexture(source), {
    // Before 0.185, three.js takes every other kind of texture to hold floats.
    isDataTexture: true,
    format: RGBAIntegerFormat,
    type: UnsignedIntType,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
    generateMipmaps: false,
  });
}

/** A `write` for `deliver`, which copies a whole buffer. */
export const copyOf =
  (device: GPUDevice, source: GPUBuffer) =>
  (to: GPUBuffer): void => {
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(source, 0, to, 0, source.size);
    device.queue.submit([encoder.finish()]);
  };

export class Staging {
  readonly #texels = texture(wrap(null));
  readonly #start = uniform(0, 'uint');
  readonly #count = uniform(0, 'uint');
  readonly #kernels = new WeakMap<BufferAttribute, Map<string, ComputeNode>>();
  #held?: { buffer: GPUBuffer; texture: GPUTexture };

  constructor(
    readonly renderer: Renderer,
    readonly device: GPUDevice,
  ) {}

  /** `write` submits work that puts `words` words at the start of a buffer, which `copies` then take. */
  deliver(where: string, words: number, write: (buffer: GPUBuffer) => void, copies: Copy[]): void {
    const { device } = this;
    const rows = Math.max(Math.ceil((4 * words) / ROW_BYTES), 1);
    const { buffer, texture } = this.#reserve(where, rows);
    try {
      write(buffer);
      const encoder = device.createCommandEncoder();
      encoder.copyBufferToTexture({ buffer, bytesPerRow: ROW_BYTES }, { texture }, [WIDTH, rows]);
      device.queue.submit([encoder.finish()]);
      for (const copy of copies) if (copy.count > 0) this.#copy(copy);
    } finally {
      if (rows > KEPT_ROWS) this.release();
    }
  }

  /** Compiles the nodes of these copies, by running them for no item, as every version of three.js can. */
  async prepare(where: string, copies: Copy[]): Promise<void> {
    this.#reserve(where, 1);
    for (const copy of copies) this.#copy({ ...copy, count: 0 });
    await this.device.queue.onSubmittedWorkDone();
  }

  /** Frees the buffer and the texture, until the next fill. */
  release(): void {
    this.#texels.value.dispose();
    this.#held?.buffer.destroy();
    this.#held?.texture.destroy();
    this.#held = undefined;
  }

  #reserve(where: string, rows: number): { buffer: GPUBuffer; texture: GPUTexture } {
    if (this.#held && this.#held.texture.height >= rows) return this.#held;
    const { device } = this;
    const { maxBufferSize, maxTextureDimension2D } = device.limits;
    const limit = Math.min(maxBufferSize, maxTextureDimension2D * ROW_BYTES);
    const size = rows * ROW_BYTES;
    if (size > limit) {
      throw new RangeError(
        `${where}: this fill has ${size} bytes, and the device takes ${limit} at once; fill it in parts`,
      );
    }
    this.release();
    const label = 'webgpu-random staging';
    const buffer = device.createBuffer({ label, size, usage: STORAGE | COPY_SRC | COPY_DST });
    const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.TEXTURE_BINDING;
    const texture = device.createTexture({
      label,
      size: [WIDTH, rows],
      format: 'rgba32uint',
      usage,
    });
    this.#texels.value = wrap(texture);
    return (this.#held = { buffer, texture });
  }

  #copy(copy: Copy): void {
    const { target, moves, stride, start, count } = copy;
    const kernels = this.#kernels.get(target.attribute) ?? new Map<string, ComputeNode>();
    const key = [stride, target.stride, target.count, moves].join();
    if (!kernels.has(key))
      this.#kernels.set(target.attribute, kernels.set(key, this.#kernel(copy)));
    this.#start.value = start;
    this.#count.value = count;
    const workgroups = Math.ceil(count / WORKGROUP) || 1;
    const rows = Math.ceil(workgroups / MAX_WORKGROUPS);
    void this.renderer.compute(kernels.get(key)!, [Math.ceil(workgroups / rows), rows, 1]);
  }

  #kernel({ target, moves, stride }: Copy): ComputeNode {
    const out = storage(target.attribute, 'uint', target.count * target.stride);
    const load = (texel: Node<'uint'>): Texel =>
      this.#texels.load(ivec2(texel.mod(WIDTH).toInt(), texel.div(WIDTH).toInt())).toVar() as never;
    const copyItem = (): void => {
      const first = instanceIndex.mul(stride).toVar();
      const base = instanceIndex
        .add(this.#start)
        .mod(uint(target.count))
        .mul(target.stride)
        .toVar();
      const texels: Texel[] = [];
      for (const [from, to] of moves) {
        const word = first.add(from);
        // Where items start on a texel, four words share a load.
        const aligned = stride % 4 === 0;
        const texel = (texels[aligned ? from >> 2 : from] ??= load(word.div(4)));
        const lane = aligned ? uint(from & 3) : word.mod(4);
        out.element(base.add(to)).assign(texel.element(lane));
      }
    };
    return Fn(() => void If(instanceIndex.lessThan(this.#count), copyItem))().computeKernel([
      WORKGROUP,
    ]);
  }
}
