import { owned } from './page.js';

/** Makes GPU objects that last until `signal` aborts. */
export class Resources {
  constructor(
    readonly device: GPUDevice,
    readonly signal: AbortSignal,
  ) {}

  uniforms(label: string, size: number): GPUBuffer {
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    return owned(this.signal, this.device.createBuffer({ label, size, usage }));
  }

  storage(label: string, size: number, moreUsage = 0): GPUBuffer {
    const usage =
      GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST | moreUsage;
    return owned(this.signal, this.device.createBuffer({ label, size, usage }));
  }

  /** Runs `task` with resources that end when it returns. Work that it has submitted still runs. */
  briefly<T>(task: (scratch: Resources) => T): T {
    const end = new AbortController();
    try {
      return task(new Resources(this.device, end.signal));
    } finally {
      end.abort();
    }
  }

  kernel(
    label: string,
    code: string,
    constants?: Record<string, number>,
  ): Promise<GPUComputePipeline> {
    const module = this.device.createShaderModule({ label, code });
    return this.device.createComputePipelineAsync({
      label,
      layout: 'auto',
      compute: { module, constants },
    });
  }

  /** Group 0 of `pipeline`, with `buffers` at bindings 0, 1, 2 and so on. */
  bind(pipeline: GPUPipelineBase, ...buffers: GPUBuffer[]): GPUBindGroup {
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    return this.device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
  }

  /** The `size` bytes that `copy` puts in the buffer it is given. */
  async read(
    size: number,
    copy: (encoder: GPUCommandEncoder, buffer: GPUBuffer) => void,
  ): Promise<ArrayBuffer> {
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const buffer = this.device.createBuffer({ label: 'read-back', size, usage });
    try {
      const encoder = this.device.createCommandEncoder();
      copy(encoder, buffer);
      this.device.queue.submit([encoder.finish()]);
      await buffer.mapAsync(GPUMapMode.READ);
      this.signal.throwIfAborted();
      return buffer.getMappedRange().slice(0);
    } finally {
      buffer.destroy();
    }
  }

  readBuffer(source: GPUBuffer): Promise<ArrayBuffer> {
    return this.read(source.size, (encoder, buffer) =>
      encoder.copyBufferToBuffer(source, 0, buffer, 0, source.size),
    );
  }
}

export function dispatch(
  encoder: GPUCommandEncoder,
  pipeline: GPUComputePipeline,
  bindings: GPUBindGroup,
  x: number,
  y = 1,
  z = 1,
): void {
  const pass = encoder.beginComputePass({ label: pipeline.label });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, bindings);
  pass.dispatchWorkgroups(Math.ceil(x), Math.ceil(y), z);
  pass.end();
}
