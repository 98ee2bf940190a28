// The pose that shaders/skin/skin.wgsl describes.
import type { Drawn } from '../catalogue/tables/mesh/scene/drawn.js';
import { type Affine, IDENTITY, invert } from '../catalogue/tables/mesh/scene/matrix.js';

/** The items of a motion. */
export const MOTION = 6;

/** Where one mesh's numbers are, in items of four. A mesh with no skin has one bone, which is still. */
export interface Place {
  readonly mesh: number;
  readonly bones: number;
  readonly influences: number;
  readonly end: number;
}

const bonesOf = ({ skin }: Drawn): Affine[] => skin?.bones ?? [IDENTITY];
const influencesOf = ({ morphs }: Drawn): ArrayLike<number> => morphs?.influences(0) ?? [];

function placeOf(drawn: Drawn, mesh: number): Place {
  const bones = mesh + MOTION + 3;
  const influences = bones + MOTION * bonesOf(drawn).length;
  return { mesh, bones, influences, end: influences + influencesOf(drawn).length };
}

/** How a framework moves its meshes. */
export interface Animation {
  /** The same meshes, as they are drawn now. */
  now(drawn: readonly Drawn[]): readonly Drawn[];
  /** Called when the pose's table has new numbers. */
  changed?(table: Float32Array): void;
}

export class Pose {
  readonly places: readonly Place[];
  /** The table. It is one array for good, since shaders are bound to it. */
  readonly data: Float32Array;
  #drawn: readonly Drawn[];
  /** The same numbers before they were rounded, from which the next frame's changes are worked out. */
  #exact: Float64Array;

  constructor(
    where: string,
    drawn: readonly Drawn[],
    private readonly animation: Animation,
  ) {
    let end = 1;
    this.places = drawn.map((each) => {
      const place = placeOf(each, end);
      end = place.end;
      return place;
    });
    this.#drawn = drawn;
    this.#exact = new Float64Array(4 * end);
    this.data = new Float32Array(4 * end);
    this.update(where, 0);
  }

  /** Reads the meshes as they are now. If it throws, nothing has changed. */
  update(where: string, seconds: number): void {
    const drawn = this.animation.now(this.#drawn);
    const [before, now] = [this.#exact, new Float64Array(this.#exact.length)];
    const write = (at: number, value: number, toRate: number): void => {
      now[at] = value;
      now[at + toRate] = seconds && (value - before[at]!) / seconds;
    };
    const writeMotion = (item: number, matrix: Affine): void => {
      for (let i = 0; i < 12; i++) write(4 * item + i, matrix[4 * (i & 3) + (i >> 2)]!, 12);
    };
    now[0] = seconds;
    drawn.forEach((each, i) => {
      const { mesh, bones, influences, end } = this.places[i]!;
      const own = placeOf(each, mesh);
      if (own.influences !== influences || own.end !== end) {
        throw new RangeError(
          `${where}: a mesh has another number of bones or morph targets than it had; call onSkinnedMesh again`,
        );
      }
      writeMotion(mesh, each.matrix);
      // The rows of a normal matrix are the columns of the inverse.
      now.set((invert(each.matrix) as number[]).slice(0, 12), 4 * (mesh + MOTION));
      bonesOf(each).forEach((bone, b) => writeMotion(bones + MOTION * b, bone));
      Array.from(influencesOf(each)).forEach((x, t) => write(4 * (influences + t), x, 1));
    });
    if (!now.every((x) => Math.abs(x) < 1e30)) {
      throw new RangeError(
        `${where}: a matrix, a morph influence or its change in a second is NaN or past 1e30; check the animation and the time step`,
      );
    }
    [this.#drawn, this.#exact] = [drawn, now];
    this.data.set(now);
    this.animation.changed?.(this.data);
  }
}
