import { COMPUTE_STAGE } from './flags.js';

/**
 * A compute shader with one entry point and one bind group. Binding 0 is its uniform, of at most
 * `UNIFORM_WORDS` words, and the others are storage buffers or float textures.
 */
export interface KernelSpec {
  /** Names the kernel, and so must differ whenever the code does. */
  readonly label: string;
  code(): string;
}

export interface Kernel {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
  /** The numbers of the bindings after 0. */
  readonly bindings: readonly number[];
}

const BINDING =
  /@binding\((\d+)\) var(?:<storage, read(_write)?>| \w+: texture_(storage_)?(\dd)<(\w+))/g;

function layoutEntry(match: RegExpMatchArray): GPUBindGroupLayoutEntry {
  const [, binding, writable, stored, viewDimension, format] = match;
  const resource = stored
    ? { storageTexture: { viewDimension, format } }
    : viewDimension
      ? { texture: { viewDimension, sampleType: 'unfilterable-float' } }
      : { buffer: { type: writable ? 'storage' : 'read-only-storage' } };
  return {
    binding: Number(binding),
    visibility: COMPUTE_STAGE,
    ...resource,
  } as GPUBindGroupLayoutEntry;
}

/** One device's pipelines. */
export class Kernels {
  readonly #device: GPUDevice;
  readonly #ready = new Map<string, Kernel>();
  readonly #compiling = new Map<string, Promise<void>>();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** The kernel, created now if it was not prepared. */
  get(spec: KernelSpec): Kernel {
    let kernel = this.#ready.get(spec.label);
    if (!kernel) {
      const { descriptor, ...rest } = this.#describe(spec);
      kernel = { ...rest, pipeline: this.#device.createComputePipeline(descriptor) };
      this.#ready.set(spec.label, kernel);
    }
    return kernel;
  }

  /** Compiles the kernel without stalling the queue. */
  async prepare(spec: KernelSpec): Promise<void> {
    const { label } = spec;
    if (this.#ready.has(label)) return;
    if (!this.#compiling.has(label)) {
      this.#compiling.set(
        label,
        this.#compile(spec).finally(() => this.#compiling.delete(label)),
      );
    }
    await this.#compiling.get(label);
  }

  async #compile(spec: KernelSpec): Promise<void> {
    const { descriptor, ...rest } = this.#describe(spec);
    const pipeline = await this.#device.createComputePipelineAsync(descriptor);
    this.#ready.set(spec.label, { ...rest, pipeline });
  }

  #describe(
    spec: KernelSpec,
  ): Omit<Kernel, 'pipeline'> & { descriptor: GPUComputePipelineDescriptor } {
    const device = this.#device;
    const label = `webgpu-random ${spec.label}`;
    const code = spec.code();
    const storage = [...code.matchAll(BINDING)].map(layoutEntry);
    const uniform = { binding: 0, visibility: COMPUTE_STAGE, buffer: { hasDynamicOffset: true } };
    const layout = device.createBindGroupLayout({ label, entries: [uniform, ...storage] });
    return {
      layout,
      bindings: storage.map(({ binding }) => binding),
      descriptor: {
        label,
        layout: device.createPipelineLayout({ label, bindGroupLayouts: [layout] }),
        compute: { module: device.createShaderModule({ label, code }) },
      },
    };
  }
}
