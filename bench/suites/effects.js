// Emitters in three.js's compute nodes: what it costs to follow a figure, and to have live parameters.
import { Fn, instancedArray, instanceIndex, uniform } from 'three/tsl';
import { WebGPURenderer } from 'three/webgpu';
import { inCone, onMesh } from 'webgpu-random';
import { liveDistribution, onSkinnedMesh, randomNode } from 'webgpu-random/three';
import { createFigure, walk } from '../../recipes/three/figure.js';
import { measure, ratio } from '../measure.js';

const COUNT = 2 ** 16;

export default async function effects({ device }) {
  const renderer = await new WebGPURenderer({ device }).init();
  const frame = uniform(0, 'uint');
  const emitter = (draw, eachFrame) => {
    const out = instancedArray(COUNT, 'vec3');
    const rng = () => randomNode({ seed: 1, label: 'emit', frame });
    const node = Fn(() => void out.element(instanceIndex).assign(draw(rng())))().compute(COUNT);
    const run = () => {
      eachFrame?.(++frame.value / 60);
      renderer.compute(node);
      return device.queue.onSubmittedWorkDone();
    };
    return { count: COUNT, run };
  };

  const figure = createFigure();
  const [still, skin] = [onMesh(figure, { space: 'world' }), onSkinnedMesh(figure)];
  const [cone, live] = [inCone(), liveDistribution(inCone())];
  const moving = ({ position, normal, velocity }) => position.add(normal).add(velocity);
  const rates = await measure(
    {
      onMesh: emitter((rng) => rng.next(still)),
      onSkinnedMesh: emitter(
        (rng) => moving(rng.next(skin)),
        (seconds) => {
          walk(figure, seconds);
          skin.update(1 / 60);
        },
      ),
      inCone: emitter((rng) => rng.next(cone)),
      'live inCone': emitter(
        (rng) => rng.next(live),
        (seconds) => (live.value = inCone({ angle: seconds % 3 })),
      ),
    },
    5,
  );
  const targets = [ratio(rates, 'onSkinnedMesh', 'onMesh'), ratio(rates, 'live inCone', 'inCone')];
  return { rates, targets };
}
