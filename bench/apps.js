// Apps whose download is measured, by what they import from each entry. `atMost` is its budget
// in KB, which test/size.test.js holds it to unless it has a `heldAt`.
export const APPS = {
  fill: { root: 'createRandom, normal', atMost: 25 },
  noise: { root: 'gradientNoise', three: 'noiseNode', atMost: 27 },
  scene: {
    root: 'gradientNoise, struct, onMesh, inBall, exponential',
    three: 'noiseNode, randomNode, rendererRandom',
    atMost: 72,
    // It is over its budget: every draw's WGSL, and the readers of scenes, serve calls that cannot wait.
    heldAt: 80,
  },
  uniform: { root: 'createRandom, uniform' },
  twin: { root: 'cpuRandom, normal' },
  shader: { wgsl: 'wgsl' },
};

/** An app's imports by file, as `bundleApp` takes them. */
export function importsOf({ root, three, wgsl }, folder, extension) {
  const entries = Object.entries({ index: root, 'three/index': three, 'wgsl/index': wgsl });
  return Object.fromEntries(
    entries
      .filter(([, names]) => names)
      .map(([path, names]) => [`${folder}/${path}.${extension}`, names]),
  );
}
