import type { Shader } from '../core/shader/link.js';

const distributions = import.meta.glob<Shader>('../../shaders/distributions/*.wgsl', {
  eager: true,
  import: 'default',
});
const workgroupEngines = import.meta.glob<Shader>('../../shaders/engines/*Workgroup.wgsl', {
  eager: true,
  import: 'default',
});

const named = (files: Record<string, Shader>): [string, Shader][] =>
  Object.entries(files).map(([path, file]) => [/(\w+?)(Workgroup)?\.wgsl$/.exec(path)![1]!, file]);

/** The files that `include` can name. */
export function includableFiles(): Map<string, Shader> {
  return new Map([...named(distributions), ...named(workgroupEngines)]);
}

/** What comes without being asked for. An engine that takes workgroup memory does not. */
export function defaultIncludes(): string[] {
  return named(distributions).map(([name]) => name);
}
