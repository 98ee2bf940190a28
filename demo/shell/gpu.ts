import { button } from './dom.js';
import { clearNotice, messageOf, showError, showLastingNotice, showNotice } from './notice.js';

export interface Gpu {
  device: GPUDevice;
  name: string;
  /** The adapter runs on the CPU, so its speed says nothing about a GPU's. */
  software: boolean;
}

/** After this many losses in a minute, the visitor decides whether to go on. */
const MAX_LOSSES = 3;
const RETRY_DELAYS = [500, 1000, 2000];

/** A device, or a sentence that says what is missing. */
async function requestGpu(): Promise<Gpu | string> {
  if (!navigator.gpu) {
    return isSecureContext
      ? 'This browser has no WebGPU, or has it switched off.'
      : 'Browsers offer WebGPU only over https or on localhost, and this page came by plain http.';
  }
  try {
    const adapter =
      (await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' })) ??
      (await navigator.gpu.requestAdapter({ featureLevel: 'compatibility' }));
    if (!adapter)
      return 'This browser has WebGPU but found no adapter. Hardware acceleration may be switched off.';
    const { description, vendor, architecture, isFallbackAdapter } = adapter.info;
    const name = description || `${vendor} ${architecture}`.trim() || 'unnamed adapter';
    const software = isFallbackAdapter || /swiftshader|llvmpipe|lavapipe/i.test(name);
    return { device: await adapter.requestDevice({ label: 'demo' }), name, software };
  } catch (error) {
    return `WebGPU gave no device (${messageOf(error)}).`;
  }
}

/**
 * Calls `onChange` with a device or the reason why there is none, and again after every loss.
 * In between it is called with `undefined`.
 */
export function keepGpu(onChange: (gpu: Gpu | string | undefined) => void): void {
  let losses: number[] = [];

  function adopt(gpu: Gpu | string): void {
    onChange(gpu);
    if (typeof gpu === 'string') return;
    gpu.device.addEventListener('uncapturederror', ({ error }) => showError(error.message));
    void gpu.device.lost.then(() => {
      losses = [...losses.filter((time) => time > Date.now() - 60_000), Date.now()];
      if (losses.length < MAX_LOSSES) return recover();
      giveUp(`The GPU device was lost ${losses.length} times in a minute.`);
    });
  }

  function giveUp(reason: string): void {
    onChange(reason);
    showLastingNotice(
      reason,
      button('Try again', () => void recover()),
    );
  }

  async function recover(): Promise<void> {
    onChange(undefined);
    showLastingNotice('The GPU device was lost. Asking for a new one…');
    for (const delay of RETRY_DELAYS) {
      await new Promise((resume) => setTimeout(resume, delay));
      const gpu = await requestGpu();
      if (typeof gpu === 'string') continue;
      showNotice(
        'The GPU device was lost. The page has recovered on a new one.',
        button('Dismiss', clearNotice),
      );
      return adopt(gpu);
    }
    giveUp('The GPU device was lost, and the browser has not given a new one.');
  }

  void requestGpu().then(adopt);
}
