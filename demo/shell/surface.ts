import { el, onResize } from './dom.js';
import type { Gpu } from './gpu.js';
import fullscreen from './fullscreen.wgsl?raw';

/** Firefox reports finished work only every 100 ms, so a real GPU must be let run ahead. */
const FRAMES_AHEAD = { hardware: 8, software: 1 };

/** A focusable WebGPU canvas that follows its size on the page, up to a number of pixels. */
export class Surface {
  readonly canvas: HTMLCanvasElement;
  readonly format = navigator.gpu.getPreferredCanvasFormat();
  readonly #context: GPUCanvasContext;
  /** When each of the latest frames will be done. It outlives an animation that is restarted. */
  readonly #pending: Promise<unknown>[] = [];

  constructor(
    readonly gpu: Gpu,
    parent: HTMLElement,
    label: string,
    private readonly maxPixels: number,
  ) {
    this.canvas = parent.appendChild(
      el('canvas', { tabindex: 0, role: 'application', 'aria-label': label }),
    );
    this.#context = this.canvas.getContext('webgpu')!;
    this.#context.configure({ device: gpu.device, format: this.format });
  }

  /** Calls `listener` once the canvas has a size, and whenever that changes. */
  watchSize(signal: AbortSignal, listener: () => void): void {
    const { canvas } = this;
    let last = '';
    onResize(canvas, signal, () => {
      const { clientWidth: width, clientHeight: height } = canvas;
      if (width * height === 0 || last === `${width}x${height}`) return;
      last = `${width}x${height}`;
      const scale = Math.min(
        devicePixelRatio,
        Math.sqrt(this.maxPixels / (width * height)),
        4096 / Math.max(width, height),
      );
      canvas.width = Math.ceil(width * scale);
      canvas.height = Math.ceil(height * scale);
      listener();
    });
  }

  /** A pipeline that runs the one fragment shader of `code` on every pixel. */
  fullscreenPipeline(label: string, code: string): Promise<GPURenderPipeline> {
    const { device } = this.gpu;
    const module = device.createShaderModule({ label, code: fullscreen + code });
    const fragment = { module, targets: [{ format: this.format }] };
    return device.createRenderPipelineAsync({
      label,
      layout: 'auto',
      vertex: { module },
      fragment,
    });
  }

  /** Begins a pass that has covered the canvas with `pipeline`. The caller ends it. */
  paint(
    encoder: GPUCommandEncoder,
    pipeline: GPURenderPipeline,
    bindings: GPUBindGroup,
  ): GPURenderPassEncoder {
    const view = this.#context.getCurrentTexture().createView();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindings);
    pass.draw(3);
    return pass;
  }

  /**
   * Calls `frame` at each display refresh that the GPU is ready for, until `signal` aborts. It gets
   * the milliseconds since its last call, and tells whether it submitted work.
   */
  async animate(signal: AbortSignal, frame: (elapsed: number) => boolean): Promise<void> {
    const pending = this.#pending;
    const ahead = FRAMES_AHEAD[this.gpu.software ? 'software' : 'hardware'];
    for (let last = performance.now(); ;) {
      await pending.at(-ahead);
      await new Promise(requestAnimationFrame);
      if (signal.aborted) return;
      const now = performance.now();
      // A lost device may reject this, and is dealt with where the device is kept.
      if (frame(now - last))
        pending.push(this.gpu.device.queue.onSubmittedWorkDone().catch(() => undefined));
      if (pending.length > ahead) pending.shift();
      last = now;
    }
  }
}
