import { chooseAdapter, whyNoAdapter } from '../../scripts/node-gpu.js';

export default function setup() {
  if (!chooseAdapter()) throw new Error(`The tests need WebGPU in Node. ${whyNoAdapter()}`);
}
