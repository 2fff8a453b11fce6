/**
 * The objects that a frame uses. Each is described when the frame first names it, which is before the frame can
 * have changed it, and the descriptions open the scene. What the frame never names stays out.
 */
import { prototypeOf } from "../api/api.ts";
import { GL } from "../api/gl_enums.ts";
import type { ObjectKind } from "../api/prototype.ts";
import type { Capability } from "../capabilities/capabilities.ts";
import type { Texture } from "../gl/state/texture.ts";
import type { GlCall } from "./gl_call.ts";
import type { Shadow } from "./shadow.ts";
import {
  bufferDefinition,
  capabilitiesBehind,
  framebufferDefinition,
  renderbufferDefinition,
  textureDefinition,
} from "./state/definitions.ts";

type Kind = ObjectKind | "list";

/** In the order of their definitions, since a later kind may name an earlier one. */
const GENERATORS: Readonly<Record<Kind, string>> = {
  texture: "glGenTextures",
  buffer: "glGenBuffers",
  renderbuffer: "glGenRenderbuffers",
  framebuffer: "glGenFramebuffers",
  list: "glGenLists",
};

const KINDS = Object.keys(GENERATORS) as Kind[];

/** A port has few names for lists, so a range does not span more unused ones than a font has. */
const WIDEST_LIST_GAP = 128;

export class UsedObjects {
  /** What the program needed to make these objects, and their definitions no longer show. */
  readonly capabilities: Set<Capability> = new Set();
  readonly #gl: Shadow;
  readonly #onTexture: (texture: Texture) => void;
  readonly #definitions = new Map(KINDS.map((kind) => [kind, new Map<number, GlCall[]>()]));
  readonly #defaultTextures: GlCall[];
  readonly #listBases = new Set<number>();

  /** `onTexture` is told of each texture as it is described. */
  constructor(gl: Shadow, onTexture: (texture: Texture) => void) {
    this.#gl = gl;
    this.#onTexture = onTexture;
    this.#defaultTextures = [GL.TEXTURE_1D, GL.TEXTURE_2D].flatMap((target) =>
      this.#texture(gl.defaultTexture(target))
    );
  }

  /** The calls that name and define every object that was used. */
  definitions(): GlCall[] {
    const generated = KINDS.flatMap((kind): GlCall[] => {
      const names = [...this.#definitions.get(kind)!.keys()].sort((a, b) => a - b);
      if (kind === "list") {
        return listRanges([...names, ...this.#listBases]).map((
          [first, count],
        ) => ["glGenLists", count, first]);
      }
      return names.length ? [[GENERATORS[kind], names.length, names]] : [];
    });
    const defined = KINDS.flatMap((kind) => [...this.#definitions.get(kind)!.values()].flat());
    return [...generated, ...this.#defaultTextures, ...defined];
  }

  /** Takes a call of the frame before it is carried out, and gives what stands for it in the scene. */
  admit(call: GlCall): GlCall[] {
    const [name, first, second] = call;
    if (name === "glGenLists") return [];
    if (name === "glDeleteLists") {
      const isInRange = (list: number): boolean =>
        list >= Number(first) && list < Number(first) + Number(second);
      const known = [...this.#definitions.get("list")!.keys()].filter(isInRange);
      return known.map((list) => ["glDeleteLists", list, 1]);
    }
    if (/^gl(Gen|Delete)[A-Z]/.test(name)) {
      // A name that the scene does not have yet is made at its start, if the frame comes to use it.
      const definitions = this.#definitions.get(prototypeOf(name)!.parameters[1].names!)!;
      const known = (second as number[]).filter((object) => definitions.has(object));
      return known.length ? [[name, known.length, known]] : [];
    }
    const lists = this.#definitions.get("list")!;
    if (name === "glNewList" && !lists.has(Number(first))) lists.set(Number(first), []);
    this.useNamesIn(call);
    return [call];
  }

  /** Describes the objects that a call names. */
  useNamesIn(call: GlCall): void {
    if (call[0] === "glListBase") return void this.#listBases.add(Number(call[1]));
    prototypeOf(call[0])!.parameters.forEach(({ names, type }, i) => {
      const kind = names ?? (type === "list" ? type : undefined);
      if (kind) this.use(kind, call[i + 1] as number);
    });
  }

  /** Describes an object, unless that has been done. */
  use(kind: Kind, name: number): void {
    const definitions = this.#definitions.get(kind)!;
    if (name === 0 || definitions.has(name)) return;
    const definition = this.#definitionOf(kind, name);
    definitions.set(name, definition);
    // A list's calls to other lists are seen as they run.
    for (const call of definition) if (call[0] !== "glCallList") this.useNamesIn(call);
  }

  #definitionOf(kind: Kind, name: number): GlCall[] {
    const { shared, listSources, bufferTargets } = this.#gl;
    const ifThere = <T>(object: T | null | undefined, define: (object: T) => GlCall[]): GlCall[] =>
      object ? define(object) : [];
    switch (kind) {
      case "texture":
        return ifThere(shared.textures.get(name), (texture) => this.#texture(texture));
      case "buffer":
        return ifThere(
          shared.buffers.get(name),
          (buffer) => bufferDefinition(buffer, bufferTargets.get(name)!),
        );
      case "renderbuffer":
        return ifThere(shared.renderbuffers.get(name), renderbufferDefinition);
      case "framebuffer":
        return ifThere(shared.framebuffers.get(name), framebufferDefinition);
      case "list":
        return ifThere(
          listSources.get(name),
          (calls) => [["glNewList", name, GL.COMPILE], ...calls, ["glEndList"]],
        );
    }
  }

  #texture(texture: Texture): GlCall[] {
    this.#onTexture(texture);
    for (const capability of capabilitiesBehind(texture)) this.capabilities.add(capability);
    return textureDefinition(texture);
  }
}

/** Ranges that hold these names. Lists that lie close together keep their distances, which glCallLists relies on. */
function listRanges(names: number[]): [first: number, count: number][] {
  const ranges: [number, number][] = [];
  for (const name of names.filter((name) => name > 0).sort((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last && name - (last[0] + last[1]) < WIDEST_LIST_GAP) last[1] = name - last[0] + 1;
    else ranges.push([name, 1]);
  }
  return ranges;
}
