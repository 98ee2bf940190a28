import { CompileFailure } from './failure.js';
import { COMPUTE_STAGE } from './flags.js';

/**
 * A compute shader with one entry point and one bind group. Binding 0 is its uniform, of at most
 * `UNIFORM_WORDS` words, and the others are storage buffers or float textures.
 */
export interface KernelSpec {
  /** Names the kernel, and so must differ whenever the code does. */
  readonly label: string;
  /** Only a large, tightly packed fill uses it. */
  readonly bulk?: boolean;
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

/**
 * One device's pipelines. WebGPU reports a failed compilation only later, so one that `get` had to
 * create is on trial: it is dropped when the error comes, and `check` refuses it from then on.
 */
export class Kernels {
  readonly #device: GPUDevice;
  readonly #ready = new Map<string, Kernel>();
  /** Compilations that have no verdict yet. None rejects. */
  readonly #pending = new Map<string, Promise<unknown>>();
  readonly #failures = new Map<string, { message: string }>();
  readonly #onSpoiled: () => void;

  /** `onSpoiled` is called when a kernel that may have been dispatched turns out to have failed. */
  constructor(device: GPUDevice, onSpoiled: () => void) {
    this.#device = device;
    this.#onSpoiled = onSpoiled;
  }

  /** The kernel, created now if it was not prepared. */
  get(spec: KernelSpec): Kernel {
    if (!this.#ready.has(spec.label)) {
      this.#compile(spec, (descriptor, rest) => {
        const pipeline = this.#device.createComputePipeline(descriptor);
        this.#ready.set(spec.label, { ...rest, pipeline });
      });
    }
    return this.#ready.get(spec.label)!;
  }

  /** Throws if the last try at any of these kernels failed. Call it before recording anything. */
  check(where: string, specs: () => readonly KernelSpec[]): void {
    for (const { label } of this.#failures.size > 0 ? specs() : []) {
      const error = this.#failures.get(label);
      if (error) throw new CompileFailure(where, label, error);
    }
  }

  /** Compiles kernels without stalling the queue. Any that failed before is tried again. */
  async prepare(where: string, specs: readonly KernelSpec[]): Promise<void> {
    for (const spec of specs) {
      if (this.#ready.has(spec.label) || this.#pending.has(spec.label)) continue;
      this.#compile(spec, async (descriptor, rest) => {
        const pipeline = await this.#device.createComputePipelineAsync(descriptor);
        this.#ready.set(spec.label, { ...rest, pipeline });
      });
    }
    for (const { label } of specs) await this.#pending.get(label);
    this.check(where, () => specs);
  }

  #compile(
    spec: KernelSpec,
    create: (
      descriptor: GPUComputePipelineDescriptor,
      rest: Omit<Kernel, 'pipeline'>,
    ) => void | Promise<void>,
  ): void {
    const { label } = spec;
    const device = this.#device;
    const errors: Promise<unknown>[] = [];
    const filters = ['validation', 'internal'] as const;
    for (const filter of filters) device.pushErrorScope(filter);
    try {
      const { descriptor, ...rest } = this.#describe(spec);
      errors.push(Promise.resolve(create(descriptor, rest)).catch((error: unknown) => error));
    } finally {
      // A module's own error says more than that of the pipeline that it spoils, so it comes first.
      errors.unshift(...filters.map(() => device.popErrorScope().catch(() => null)));
    }
    const verdict = Promise.all(errors).then((found) => {
      const error = found.find(Boolean) as Error | undefined;
      if (this.#pending.get(label) === verdict) this.#pending.delete(label);
      if (!error) return void this.#failures.delete(label);
      this.#failures.set(label, error);
      if (this.#ready.delete(label)) this.#onSpoiled();
    });
    this.#pending.set(label, verdict);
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
