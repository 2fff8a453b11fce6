/** Gathers the vertices between glBegin and glEnd into arrays, so that drivers have one way to draw. */
import { bytesOf } from "../api/element_types.ts";
import { GL } from "../api/gl_enums.ts";
import type { Attribute, Draw, MaterialRun } from "./draw.ts";
import type { AttributeName, LaterAttributeName } from "./state/client.ts";
import type { GLState } from "./state/state.ts";

/** Where each attribute starts among a vertex's floats. */
const AT = { vertex: 0, color: 4, normal: 8, texCoord: 11, index: 15, edgeFlag: 16 } as const;
const FLOATS = 17;

/** The modes whose primitives share no vertices, with the vertices in each. */
const PRIMITIVE_SIZES: Readonly<Record<number, number | undefined>> = {
  [GL.POINTS]: 1,
  [GL.LINES]: 2,
  [GL.TRIANGLES]: 3,
  [GL.QUADS]: 4,
};

export class ImmediateVertices {
  /** Null outside glBegin and glEnd. */
  mode: number | null = null;
  /** The attributes that have been set since glBegin. The others need no array. */
  readonly varies: Record<Exclude<AttributeName, "vertex" | LaterAttributeName>, boolean> = {
    color: false,
    normal: false,
    texCoord: false,
    index: false,
    edgeFlag: false,
  };
  #floats = new Float32Array(0);
  #count = 0;
  #positionSize = 3;
  #texCoordSize = 2;
  #materials: MaterialRun[] = [];
  /** The values of each attribute past OpenGL 1.1 that has been set since glBegin. Most draws have none. */
  readonly #later = new Map<LaterAttributeName, number[]>();

  begin(mode: number): void {
    this.mode = mode;
    const { varies } = this;
    varies.color = varies.normal = varies.texCoord = false;
    varies.index = varies.edgeFlag = false;
    this.#positionSize = 3;
    this.#texCoordSize = 2;
    if (this.#later.size > 0) this.#later.clear();
  }

  /** Call before such an attribute changes. The vertices so far keep the value that it has. */
  willChange(name: LaterAttributeName, value: readonly number[]): void {
    if (this.mode !== null && !this.#later.has(name)) {
      this.#later.set(name, Array(this.#count).fill(value).flat());
    }
  }

  /** Whether the vertices so far make whole primitives that later ones do not build on. */
  get isBetweenPrimitives(): boolean {
    return this.mode !== null && this.#count % (PRIMITIVE_SIZES[this.mode] ?? Infinity) === 0;
  }

  add({ current, lighting }: GLState, x: number, y: number, z: number, w: number): void {
    const at = this.#count * FLOATS;
    if (at === this.#floats.length) this.#grow();
    const floats = this.#floats;
    const { color, normal, texCoord } = current;
    floats[at] = x;
    floats[at + 1] = y;
    floats[at + 2] = z;
    floats[at + 3] = w;
    for (let i = 0; i < 4; i++) floats[at + AT.color + i] = color[i];
    for (let i = 0; i < 3; i++) floats[at + AT.normal + i] = normal[i];
    for (let i = 0; i < 4; i++) floats[at + AT.texCoord + i] = texCoord[i];
    floats[at + AT.index] = current.index[0];
    floats[at + AT.edgeFlag] = current.edgeFlag[0];
    if (this.#later.size > 0) this.#later.forEach((values, name) => values.push(...current[name]));
    if (w !== 1) this.#positionSize = 4;
    if (texCoord[2] !== 0 || texCoord[3] !== 1) this.#texCoordSize = 4;
    const run = this.#materials.at(-1);
    if (run?.front !== lighting.front || run.back !== lighting.back) {
      this.#materials.push({ from: this.#count, front: lighting.front, back: lighting.back });
    }
    this.#count++;
  }

  /** Hands over the vertices gathered so far, if there are any. They are valid until the next is added. */
  take({ lighting }: GLState): Draw | null {
    const count = this.#count;
    if (count === 0) return null;
    const runs = this.#materials;
    const isCurrentMaterial = runs.length === 1 && runs[0].front === lighting.front &&
      runs[0].back === lighting.back;
    this.#count = 0;
    this.#materials = [];
    const { varies } = this;
    return {
      mode: this.mode!,
      source: "immediate",
      arrays: {
        vertex: this.#attribute(AT.vertex, this.#positionSize),
        color: varies.color ? this.#attribute(AT.color, 4) : null,
        normal: varies.normal ? this.#attribute(AT.normal, 3) : null,
        texCoord: varies.texCoord ? this.#attribute(AT.texCoord, this.#texCoordSize) : null,
        index: varies.index ? this.#attribute(AT.index, 1) : null,
        edgeFlag: varies.edgeFlag ? this.#attribute(AT.edgeFlag, 1) : null,
        secondaryColor: this.#takeLater("secondaryColor", 3),
        texCoord1: this.#takeLater("texCoord1", 4),
        texCoord2: this.#takeLater("texCoord2", 4),
        texCoord3: this.#takeLater("texCoord3", 4),
      },
      first: 0,
      elements: null,
      vertexCount: count,
      indices: null,
      count,
      materials: isCurrentMaterial ? null : runs,
    };
  }

  #attribute(at: number, size: number): Attribute {
    return {
      size,
      bgra: false,
      type: GL.FLOAT,
      stride: 4 * FLOATS,
      bytes: new Uint8Array(this.#floats.buffer, 4 * at),
    };
  }

  #takeLater(name: LaterAttributeName, size: number): Attribute | null {
    const values = this.#later.size > 0 ? this.#later.get(name)?.splice(0) : undefined;
    if (!values) return null;
    return { size, bgra: false, type: GL.FLOAT, stride: 4 * size, bytes: bytesOf(new Float32Array(values)) };
  }

  #grow(): void {
    const larger = new Float32Array(Math.max(16 * FLOATS, 2 * this.#floats.length));
    larger.set(this.#floats);
    this.#floats = larger;
  }
}
