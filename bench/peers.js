// Cases of other libraries.

/**
 * `draw(random, key, ...arrays)` in jax-js, compiled by its jit. Its output stays on the GPU. Each of
 * `given` is the arguments of an array, which is uploaded once.
 */
export async function jaxCase(count, draw, ...given) {
  const jax = await import('@jax-js/jax');
  await jax.init('webgpu');
  jax.defaultDevice('webgpu');
  const arrays = given.map((each) => jax.numpy.array(...each));
  const compiled = jax.jit((...inputs) => draw(jax.random, ...inputs));
  let seed = 0;
  const run = async () => {
    const result = compiled(jax.random.key(seed++), ...arrays.map((array) => array.ref));
    await result.blockUntilReady();
    await jax.getWebGPUDevice().queue.onSubmittedWorkDone();
    result.dispose();
  };
  return { count, run };
}

/**
 * tfjs's `multinomial` as it is documented: from logits, and read back. Its time per value is the
 * same without either, since each value walks half the weights.
 */
export async function multinomialCase(weights, count) {
  const tf = await import('@tensorflow/tfjs-core');
  await import('@tensorflow/tfjs-backend-webgpu');
  if (!(await tf.setBackend('webgpu'))) throw new Error("tfjs's WebGPU back end did not start");
  const logits = tf.tensor1d(weights.map(Math.log));
  const run = async () => {
    // With a large seed its hash favours low outcomes, which are quicker to reach.
    const result = tf.multinomial(logits, count, 1);
    await result.data();
    result.dispose();
  };
  return { count, run };
}
