// A stand-in for a GPUDevice that runs nothing, and reports the shaders that it is given.

/** What an adapter of each kind says of itself. The library shapes its kernels by this. */
export const ADAPTERS = {
  hardware: { vendor: 'amd', architecture: 'rdna-2', isFallbackAdapter: false },
  software: { vendor: 'google', architecture: 'swiftshader', isFallbackAdapter: true },
};

const LIMITS = {
  maxBufferSize: 2 ** 28,
  maxStorageBufferBindingSize: 2 ** 27,
  maxTextureDimension2D: 8192,
};

/** An object with `members`, whose every other method does nothing and gives another such object. */
function inert(members = {}) {
  return new Proxy(members, {
    get: (target, key) =>
      key in target || key === 'then' || typeof key === 'symbol' ? target[key] : () => inert(),
  });
}

function createBuffer(descriptor) {
  let bytes;
  const memory = () => (bytes ??= new Uint8Array(descriptor.size));
  return inert({
    memory,
    label: '',
    ...descriptor,
    mapState: 'unmapped',
    mapAsync: async () => undefined,
    getMappedRange: (offset = 0, size = descriptor.size - offset) =>
      memory().slice(offset, offset + size).buffer,
  });
}

// The library checks that a word that it wrote comes back, so writes and copies do take place.
function writeBuffer(buffer, at, data, start = 0, count) {
  const items = ArrayBuffer.isView(data) ? data : new Uint8Array(data);
  const part = items.subarray(start, count === undefined ? undefined : start + count);
  buffer.memory().set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), at);
}

function copyBufferToBuffer(from, start, to, at, size) {
  to.memory().set(from.memory().subarray(start, start + size), at);
}

function createTexture({ size, ...rest }) {
  const [width, height = 1, depthOrArrayLayers = 1] = Array.isArray(size)
    ? size
    : [size.width, size.height, size.depthOrArrayLayers];
  const defaults = { label: '', dimension: '2d', sampleCount: 1, mipLevelCount: 1 };
  return inert({ ...defaults, ...rest, width, height, depthOrArrayLayers });
}

/** `form` is a key of ADAPTERS. `onShader` gets the descriptor of each shader module. */
export function recordingDevice(form, onShader) {
  return inert({
    adapterInfo: ADAPTERS[form],
    limits: LIMITS,
    features: new Set(),
    lost: new Promise(() => undefined),
    queue: inert({ writeBuffer, onSubmittedWorkDone: async () => undefined }),
    popErrorScope: async () => null,
    createCommandEncoder: () => inert({ copyBufferToBuffer }),
    createBuffer,
    createTexture,
    createShaderModule: (descriptor) => (onShader(descriptor), inert()),
  });
}
