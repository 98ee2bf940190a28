// Our nodes as GLSL, for the WebGL2 back end. Only `enableWebGL` loads this file.
import { texture } from 'three/tsl';
import {
  CodeNode,
  DataTexture,
  type Node,
  type NodeBuilder,
  RGBAIntegerFormat,
  type TextureNode,
  UnsignedIntType,
} from 'three/webgpu';
import { table } from '../core/shader/declare.js';
import { ROW, texelsOf } from '../glsl/layout.js';
import { type Translation, Translator } from '../glsl/translator/translator.js';
import { memberName } from '../glsl/translator/types.js';
import { type ReadTable, watchTable } from './tables.js';
import { wgslTypeOf } from './types.js';

const STAGES = ['vertex', 'fragment', 'compute'] as const;

/** three.js documents these members, and its types lack them. */
type Builder = NodeBuilder &
  Record<`${(typeof STAGES)[number]}Shader`, string | null> & {
    shaderStage: string;
    uniforms: Record<string, { type: string }[]>;
    buildCode(): void;
    getStructs(stage: string): string;
    addInclude(node: Node): void;
    getUniformFromNode(node: Node, type: string, stage: string): object;
    getPropertyName(uniform: object): string;
    getStructTypeFromNode(node: Node, members: object[], name: string): void;
  };

/** The node of one declaration of WGSL. */
export type Source = Node & {
  readonly declared: string;
  readonly text: string;
  readonly uses: readonly Source[];
  readonly tables: readonly ReadTable[];
};

/** GLSL, and the nodes that must come before it. */
export interface Written {
  readonly code: string;
  readonly helpers: readonly Node[];
}

const helperNodes = new Map<string, Node>();
const textureNodes = new WeakMap<object, TextureNode>();

/** three.js writes each node once, so one helper has one node. */
function helperNode(code: string): Node {
  if (!helperNodes.has(code)) helperNodes.set(code, new CodeNode(code, [], 'glsl'));
  return helperNodes.get(code)!;
}

const written = ({ code, helpers }: Translation): Written => ({
  code,
  helpers: helpers.map(helperNode),
});

function textureOf({ data, item }: ReadTable): TextureNode {
  if (!textureNodes.has(data)) {
    const { data: texels, width, height } = texelsOf(data, item);
    const map = new DataTexture(texels, width, height, RGBAIntegerFormat, UnsignedIntType);
    map.needsUpdate = true;
    textureNodes.set(data, texture(map));
    watchTable(data, () => {
      texels.set(texelsOf(data, item).data);
      map.needsUpdate = true;
    });
  }
  return textureNodes.get(data)!;
}

/** Mends the structs in the shaders that a builder puts together. */
function mendStructs(builder: Builder): void {
  const buildCode = builder.buildCode.bind(builder);
  builder.buildCode = (): void => {
    buildCode();
    for (const stage of STAGES) {
      const code = builder[`${stage}Shader`];
      if (!code) continue;
      // three.js 0.184 leaves them out of all but a fragment shader.
      const structs = builder.getStructs(stage).match(/^struct [^]*?\};/gm) ?? [];
      const missing = structs.filter((struct) => !code.includes(struct));
      const whole = code.replace('// uniforms', (mark) => [...missing, mark].join('\n'));
      // It writes members as they are, and GLSL reserves the name of a reservoir's first.
      builder[`${stage}Shader`] = whole.replace(/\bsample\b/g, memberName);
    }
  };
}

/** Writes the GLSL of one builder's shaders. */
export class GlslWriter {
  readonly #translator = new Translator('tsl_glsl');
  /** By stage, since each has structs and uniforms of its own. */
  readonly #done: Record<string, Map<Source, Written>> = {};

  constructor(private readonly builder: Builder) {
    mendStructs(builder);
  }

  declaration(source: Source): Written {
    const done = (this.#done[this.builder.shaderStage] ??= new Map());
    if (!done.has(source)) done.set(source, this.#translate(source));
    return done.get(source)!;
  }

  /** An expression of WGSL text and nodes. Whatever it calls has been built. */
  expression(parts: readonly (string | Node)[]): string {
    const { builder } = this;
    const given: [name: string, type: string, code: string][] = [];
    const texts = parts.map((part, i) => {
      if (typeof part === 'string') return part;
      given.push([
        `node${i}`,
        wgslTypeOf(part.getNodeType(builder)),
        part.build(builder) as string,
      ]);
      return `node${i}`;
    });
    const { code, helpers } = written(this.#translator.expression(texts.join(''), given));
    for (const helper of helpers) {
      helper.build(builder, 'void');
      builder.addInclude(helper);
    }
    return code;
  }

  #translate(source: Source): Written {
    const { declared, text, uses, tables } = source;
    for (const used of uses) this.declaration(used);
    const names = new Map(tables.map((each) => [each.name, this.#bind(each)]));
    const translation = this.#translator.declarations(
      text.replace(/\w+/g, (word) => names.get(word) ?? word),
    );
    const members = this.#translator.membersOf(declared);
    if (!members) return written(translation);
    // three.js declares its variables ahead of all code, but after the structs that it knows of.
    this.builder.getStructTypeFromNode(source, members, declared);
    return { code: '', helpers: [] };
  }

  /** Makes a table a texture of the present stage, and gives its name there. */
  #bind(read: ReadTable): string {
    const { builder } = this;
    const { data, item, where, owner } = read;
    const stage = builder.shaderStage;
    const gl = builder.renderer.getContext() as WebGL2RenderingContext;
    const bytes = 16 * (ROW * (gl.getParameter(gl.MAX_TEXTURE_SIZE) as number) - 1);
    if (data.byteLength > bytes) {
      throw new RangeError(
        `${where}: ${owner} has a table of ${data.byteLength} bytes, and a texture of this WebGL2 device holds ${bytes}; use a smaller one`,
      );
    }
    const uniform = builder.getUniformFromNode(textureOf(read), 'texture', stage);
    const units = gl.getParameter(
      stage === 'fragment' ? gl.MAX_TEXTURE_IMAGE_UNITS : gl.MAX_VERTEX_TEXTURE_IMAGE_UNITS,
    ) as number;
    if (builder.uniforms[stage]!.filter(({ type }) => /texture/i.test(type)).length > units) {
      throw new RangeError(
        `${where}: ${owner} has a table beyond the ${units} textures that a shader of this WebGL2 device can read; use fewer`,
      );
    }
    const name = builder.getPropertyName(uniform);
    // three.js writes the uniform, so the translator only has to learn of it.
    this.#translator.declarations(table(name, item).text);
    return name;
  }
}

const writers = new WeakMap<NodeBuilder, GlslWriter>();

export function writerOf(builder: NodeBuilder): GlslWriter {
  if (!writers.has(builder)) writers.set(builder, new GlslWriter(builder as Builder));
  return writers.get(builder)!;
}
