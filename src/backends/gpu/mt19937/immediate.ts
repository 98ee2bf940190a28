import { STATE_WORDS } from '../../../engines/mt19937/twister.js';
import { BindGroups } from '../bindGroups.js';
import { COPY_DST, STORAGE, UNIFORM } from '../flags.js';
import type { Kernels } from '../kernels.js';
import { SLOT_BYTES } from '../slots.js';
import type { Dispatcher } from './kernels.js';

const label = 'webgpu-random mt19937 seeding';

/** Submits each piece of work at once, so that it runs whatever becomes of a caller's encoder. */
export class Immediate implements Dispatcher {
  readonly uniforms: GPUBuffer;
  readonly polynomial: GPUBuffer;
  readonly #device: GPUDevice;
  readonly #kernels: Kernels;
  readonly #bindGroups: BindGroups;

  /** The caller destroys the two buffers. */
  constructor(device: GPUDevice, kernels: Kernels) {
    this.#device = device;
    this.#kernels = kernels;
    this.#bindGroups = new BindGroups(device);
    const create = (size: number, usage: number): GPUBuffer =>
      device.createBuffer({ label, size, usage: usage | COPY_DST });
    this.uniforms = create(SLOT_BYTES, UNIFORM);
    this.polynomial = create(4 * STATE_WORDS, STORAGE);
  }

  table(data: ArrayBufferView): GPUBufferBinding {
    this.#device.queue.writeBuffer(this.polynomial, 0, data.buffer);
    return { buffer: this.polynomial };
  }

  dispatch(...[spec, job, buffers, workgroups]: Parameters<Dispatcher['dispatch']>): void {
    const kernel = this.#kernels.get(spec);
    const [x, y] = typeof workgroups === 'number' ? [workgroups, 1] : workgroups;
    this.#device.queue.writeBuffer(this.uniforms, 0, job);
    this.#submit((encoder) => {
      const pass = encoder.beginComputePass({ label });
      pass.setPipeline(kernel.pipeline);
      pass.setBindGroup(0, this.#bindGroups.get(kernel, this.uniforms, buffers), [0]);
      pass.dispatchWorkgroups(x, y);
      pass.end();
    });
  }

  /** Copies bytes `start` to `end` to the same place in another buffer. */
  copy(from: GPUBuffer, to: GPUBuffer, start = 0, end = from.size): void {
    this.#submit((encoder) => encoder.copyBufferToBuffer(from, start, to, start, end - start));
  }

  #submit(commands: (encoder: GPUCommandEncoder) => void): void {
    const encoder = this.#device.createCommandEncoder({ label });
    commands(encoder);
    this.#device.queue.submit([encoder.finish()]);
  }
}
