// Joins all that is drawn into one mesh.
import { F32_MAX, show, wrongType } from '../../../../core/check.js';
import { checkFloats } from '../../../../core/checkArrays.js';
import { type Foreign, isObject, warnOnce } from '../../parts/storedNumbers.js';
import type { Layout } from '../attribute.js';
import { MAX_COORDINATE, MAX_TRIANGLES, type Mesh } from '../mesh.js';
import { POSITION } from '../meshSource.js';
import { RUN } from '../origins.js';
import type { ScenePart } from '../output.js';
import { tableLength } from '../table.js';
import { find, KINDS } from '../vertexData.js';
import type { Drawn } from './drawn.js';
import { type Affine, moveVertices, multiply, type Vertices } from './matrix.js';
import { morpher, skinned } from './pose.js';
import { type Outline, outlineOf, type Shape, shapeOf } from './shape.js';

type Field = 'positions' | (typeof KINDS)[number]['field'];

interface Piece {
  /** Names the mesh in messages. */
  where: string;
  drawn: Drawn;
  outline: Outline;
  copies: number;
}

/** An attribute that the joined mesh has, and where each piece has it, if it does. */
interface Column {
  names: typeof POSITION & { field: Field };
  size: number;
  layouts: (Layout | undefined)[];
}

function piecesOf(where: string, all: Drawn[]): Piece[] {
  const pieces = all.flatMap((drawn) => {
    const inMesh = drawn.name ? `${where}, in ${show(drawn.name)}` : where;
    const copies = drawn.instances?.count ?? 1;
    const outline = copies > 0 && outlineOf(inMesh, drawn);
    return outline ? { where: inMesh, drawn, outline, copies } : [];
  });
  if (pieces.some(({ drawn }) => drawn.shaded)) {
    warnOnce(
      `${where}: a shader moves or repeats a mesh's vertices, and the points do not follow that`,
    );
  }
  if (pieces.length) return pieces;
  throw new RangeError(
    `${where}: there is no triangle to draw from; hidden objects, lines, points and sprites are left out`,
  );
}

function columnsOf(
  where: string,
  pieces: Piece[],
  settings: Foreign,
  parts: readonly ScenePart[],
): Column[] {
  const positions = pieces.map(({ drawn }) => drawn.geometry.attribute(POSITION, 3));
  const columns = [{ names: POSITION, size: 3, layouts: positions }] as Column[];
  for (const names of KINDS) {
    const { field, size } = names;
    const given = settings[field];
    if (isObject(given) && pieces.some(({ drawn }) => drawn.mesh !== pieces[0]!.drawn.mesh)) {
      throw wrongType(where, field, given, "an attribute's name, since there are several meshes");
    }
    const search = (optional: boolean, choice: unknown = given): Column['layouts'] =>
      pieces.map((piece) =>
        find(
          piece.where,
          piece.drawn.geometry,
          names,
          piece.drawn.given?.[field] ?? choice,
          parts,
          optional,
        ),
      );
    const layouts = search(field !== 'weights');
    // Where no mesh has it, this says so.
    if (!layouts.some(Boolean)) search(false);
    else if (field === 'weights' && !layouts.every(Boolean)) search(false, field);
    else columns.push({ names, size, layouts });
  }
  return columns;
}

/** Where the joined mesh is written, and how much of it is there. */
interface Joined {
  data: Record<Field, Float32Array>;
  indices: Uint32Array;
  origins: Uint32Array;
  vertices: number;
  triangles: number;
  runs: number;
}

function addTriangles(
  out: Joined,
  { corners }: Shape,
  { runs }: Outline,
  origin: [mesh: number, instance: number, flipped: number],
): void {
  const { indices, vertices } = out;
  const flipped = origin[2];
  for (let i = 0, to = 3 * out.triangles; i < corners.length; i += 3, to += 3) {
    indices[to] = vertices + corners[i]!;
    indices[to + 1] = vertices + corners[i + 1 + flipped]!;
    indices[to + 2] = vertices + corners[i + 2 - flipped]!;
  }
  for (const [start, count] of runs) {
    out.origins.set([out.triangles, Math.floor(start / 3), ...origin], RUN * out.runs++);
    out.triangles += count;
  }
}

/** `read` gives each attribute that the piece has, for an instance. */
function addPiece(
  out: Joined,
  { drawn, outline, copies }: Piece,
  shape: Shape,
  read: [Field, (instance: number) => Float64Array][],
  matrix: Affine,
  mesh: number,
): void {
  const { instances, reversed = false } = drawn;
  const world = multiply(matrix, drawn.matrix);
  for (let copy = 0; copy < copies; copy++) {
    const instance = (instances?.first ?? 0) + copy;
    const rest = {} as Vertices;
    for (const [field, valuesOf] of read) {
      const values = valuesOf(instance);
      if (field === 'positions' || field === 'normals') rest[field] = values;
      else out.data[field].set(values, (values.length / shape.vertices) * out.vertices);
    }
    const [posed, mirrored] = drawn.skin ? skinned(drawn, shape, rest) : [rest, false];
    const placed = instances?.place(world, instance) ?? world;
    const turned = moveVertices(placed, posed, 0, shape.vertices, out.data, out.vertices) < 0;
    addTriangles(out, shape, outline, [mesh, instance, Number((turned !== mirrored) !== reversed)]);
    out.vertices += shape.vertices;
  }
}

/** The joined mesh, moved by `matrix`, and the meshes that its origins count. */
export function bake(
  where: string,
  all: Drawn[],
  matrix: Affine,
  settings: Foreign,
  parts: readonly ScenePart[],
): [Mesh, meshes: object[]] {
  const pieces = piecesOf(where, all);
  const total = (each: (piece: Piece, i: number) => number): number =>
    pieces.reduce((sum, piece, i) => sum + piece.copies * each(piece, i), 0);
  const triangles = total(({ outline }) => outline.triangles);
  if (triangles > MAX_TRIANGLES) {
    throw new RangeError(
      `${where}: ${triangles} triangles are drawn, counting each instance, and the limit is ${MAX_TRIANGLES}; pass fewer or simpler meshes`,
    );
  }
  const columns = columnsOf(where, pieces, settings, parts);
  const numbers = new Uint32Array(
    pieces.reduce((most, { outline }) => Math.max(most, outline.vertices), 0),
  );
  const shapes = pieces.map((piece) => shapeOf(piece.where, piece.drawn, piece.outline, numbers));
  const vertices = total((_, i) => shapes[i]!.vertices);
  const stored = columns.slice(1).reduce((sum, { size }) => sum + (size > 1 ? size : 0), 0);
  tableLength(triangles, stored * vertices, parts);

  // A mesh that lacks an attribute is white, at UV 0, and has its faces' normals.
  const blank = ({ names: { field }, size }: Column): [Field, Float32Array] => [
    field,
    new Float32Array(size * vertices).fill(Number(field === 'colors')),
  ];
  const out: Joined = {
    data: Object.fromEntries(columns.map(blank)) as Joined['data'],
    indices: new Uint32Array(3 * triangles),
    origins: new Uint32Array(RUN * total(({ outline }) => outline.runs.length)),
    vertices: 0,
    triangles: 0,
    runs: 0,
  };
  const meshes: object[] = [];
  pieces.forEach((piece, i) => {
    const [{ drawn }, shape, first] = [piece, shapes[i]!, out.vertices];
    if (drawn.mesh !== meshes.at(-1)) meshes.push(drawn.mesh);
    const own = columns.filter(({ layouts }) => layouts[i]);
    const read = own.map(({ names, size, layouts }): Parameters<typeof addPiece>[3][number] => {
      const base = shape.gather(names, layouts[i]!, size);
      const chosen = settings[names.field];
      return [names.field, chosen ? () => base : morpher(piece.where, drawn, shape, names, base)];
    });
    addPiece(out, piece, shape, read, matrix, meshes.length - 1);
    for (const { names, size } of own) {
      const written = out.data[names.field].subarray(size * first, size * out.vertices);
      const [min, max] = size > 1 ? [-MAX_COORDINATE, MAX_COORDINATE] : [0, F32_MAX];
      written.set(checkFloats(piece.where, `the drawn ${names.field}`, written, min, max));
    }
  });
  const { positions, ...rest } = out.data;
  return [{ positions, indices: out.indices, ...rest, origins: out.origins }, meshes];
}
