// Tables as storage nodes, of which a device binds only so many to a shader.
import { storage } from 'three/tsl';
import { type Node, type NodeBuilder, StorageBufferAttribute } from 'three/webgpu';
import { tooManyTables } from '../backends/gpu/reading.js';
import type { Table } from '../core/sampler.js';
import { deviceOf } from './renderer.js';
import { shapeOf, tslType } from './types.js';

/** A table that a declaration reads. `where` and `owner` are for errors. */
export interface ReadTable {
  readonly name: string;
  readonly item: string;
  readonly data: Uint32Array | Float32Array;
  readonly where: string;
  readonly owner: string;
}

const storageNodes = new WeakMap<object, Node>();
/** What an error says of each table's node: the call that drew from it, and the argument that has it. */
const origins = new WeakMap<Node, [where: string, owner: string]>();

export function readTable(
  where: string,
  { name, data, owner = 'distribution' }: Table,
  item: string,
): ReadTable {
  if (!ArrayBuffer.isView(data)) {
    throw new TypeError(
      `${where}: distribution has a table that was built on the GPU, and three.js binds only its own buffers; draw from liveDistribution(table, renderer), or use rendererTable`,
    );
  }
  return { name, item, data, where, owner };
}

const attributes = new WeakMap<object, StorageBufferAttribute>();
const watchers = new WeakMap<object, (() => void)[]>();

/** Has `upload` called after each change to a table's array. */
export function watchTable(data: object, upload: () => void): void {
  watchers.set(data, [...(watchers.get(data) ?? []), upload]);
}

/** Has three.js upload a table again, whose array has changed. */
export function tableChanged(data: object): void {
  for (const upload of watchers.get(data) ?? []) upload();
}

/** What holds a table on WebGPU. */
export function attributeOf(data: ReadTable['data']): StorageBufferAttribute {
  if (!attributes.has(data)) {
    const attribute = new StorageBufferAttribute(data, 1);
    attributes.set(data, attribute);
    watchTable(data, () => (attribute.needsUpdate = true));
  }
  return attributes.get(data)!;
}

/** The storage node of a table, which all shaders share. */
export function storageOf({ item, data, where, owner }: ReadTable): Node {
  if (!storageNodes.has(data)) {
    const type = tslType(item)!;
    const count = data.length / shapeOf(type)!.size;
    storageNodes.set(data, storage(attributeOf(data), type as 'uint', count).toReadOnly());
  }
  const node = storageNodes.get(data)!;
  origins.set(node, [where, owner]);
  return node;
}

/** three.js documents these members, and its types lack them. */
type Binding = NodeBuilder & {
  uniforms: Record<'vertex' | 'fragment' | 'compute', { node: Node }[]>;
  buildCode(): void;
};

function checkStages({ uniforms, renderer }: Binding): void {
  const limit = deviceOf(renderer).limits.maxStorageBuffersPerShaderStage;
  for (const stage of [uniforms.vertex, uniforms.fragment, uniforms.compute]) {
    const buffers = stage.filter(({ node }) => 'isStorageBufferNode' in node);
    const tables = buffers
      .map(({ node }) => origins.get(node))
      .filter((each) => each !== undefined);
    const room = Math.max(limit - (buffers.length - tables.length), 0);
    if (tables[room]) throw tooManyTables(...tables[room], room);
  }
}

const limited = new WeakSet<NodeBuilder>();

/**
 * Has a builder refuse more tables than fit beside the shader's other storage buffers. Those are known
 * only when every node has been generated, just before it puts the code together.
 */
export function limitTables(given: NodeBuilder): void {
  if (limited.has(given)) return;
  limited.add(given);
  const builder = given as Binding;
  const buildCode = builder.buildCode.bind(builder);
  builder.buildCode = (): void => {
    checkStages(builder);
    buildCode();
  };
}
