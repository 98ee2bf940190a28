import { chooseAdapter, whyNoAdapter } from '../../scripts/node-gpu.js';

export default function setup() {
  if (!chooseAdapter()) throw new Error(`The tests need WebGPU in Node. ${whyNoAdapter()}`);
  // Workers make thousands of large arrays and buffers. On Linux, huge pages spare most page faults.
  process.env.GLIBC_TUNABLES ??= 'glibc.malloc.hugetlb=1';
}
