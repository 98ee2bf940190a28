// Every kernel that a hardware adapter gets. None may spill.
import { kernels } from '../../../scripts/shaders/collect.js';

export default async function catalogue() {
  const all = await kernels('hardware');
  return { shaders: Object.fromEntries(all.map(({ name, code }) => [name, code])), brief: true };
}
