/** The calls that a scene cannot hold, by name. */
import { ENUMS } from "../api/api.ts";
import { GL } from "../api/gl_enums.ts";
import { isUnitEnable, UNIT_COUNT } from "../gl/state/units.ts";
import type { TraceCall } from "./file/parser.ts";
import type { GlCall } from "./gl_call.ts";
import type { Shadow } from "./shadow.ts";

/** One kind of call that was left out. */
export interface Loss {
  /** Such as "glUseProgram" or "glEnable(GL_TEXTURE_CUBE_MAP)". */
  what: string;
  /** What stands in for it, if anything does. */
  keptAs?: string;
  inFrame: number;
  earlier: number;
}

const KNOWN_ENUMS = new Set(ENUMS.values());
/** Every enum past OpenGL 1.1 is at least this, and few counts or sizes are. */
const FIRST_LATER_ENUM = 0x8000;

const ON_ACTIVE_UNIT =
  /^gl(BindTexture|Tex(Env|Gen|Parameter|Image|SubImage)|CopyTex|CompressedTex|GenerateMipmap)/;
const ON_MATRIX =
  /^gl(LoadIdentity|(Load|Mult|Push|Pop)(Transpose)?Matrix|Translate|Rotate|Scale|Ortho|Frustum)/;

export class Losses {
  readonly #losses = new Map<string, Loss>();
  readonly #enumNames: ReadonlyMap<number, string>;

  /** `enumNames` are the trace's own. */
  constructor(enumNames: ReadonlyMap<number, string>) {
    this.#enumNames = enumNames;
  }

  /** Those of the frame first, and the commonest first. */
  list(): Loss[] {
    return [...this.#losses.values()].sort((a, b) => b.inFrame - a.inFrame || b.earlier - a.earlier);
  }

  /** Counts a call, and names the enums in it that no port knows. */
  add({ name, args }: TraceCall, isInFrame: boolean, remark?: string, keptAs?: string): void {
    const isUnknown = (value: unknown): value is number =>
      typeof value === "number" && value >= FIRST_LATER_ENUM && !KNOWN_ENUMS.has(value);
    const enums = args.slice(0, 3).filter(isUnknown).flatMap((value) => this.#enumNames.get(value) ?? []);
    const what = enums.length
      ? `${name}(${enums.join(", ")})`
      : remark && !keptAs
      ? `${name}, ${remark}`
      : name;
    const loss = this.#losses.get(what) ?? { what, keptAs, inFrame: 0, earlier: 0 };
    loss[isInFrame ? "inFrame" : "earlier"]++;
    this.#losses.set(what, loss);
  }
}

/** Whether a call only turns something off. A program often does that to features that it never uses. */
export function onlyTurnsOff(call: GlCall): boolean {
  return /^gl(Disable|Hint|(Client)?ActiveTexture|LoadIdentity)/.test(call[0]) ||
    call[0].startsWith("glBind") && call.at(-1) === 0;
}

/** A PC has more texture units than the front end. Calls for those must not land on the last one that it has. */
export class FarUnits {
  readonly #active = new WeakSet<Shadow>();
  readonly #clientActive = new WeakSet<Shadow>();

  /** Whether a call selects such a unit, or acts on one. It must see every call. */
  concern(gl: Shadow, [name, first]: GlCall): boolean {
    if (name === "glActiveTexture" || name === "glClientActiveTexture") {
      const isFar = Number(first) >= GL.TEXTURE0 + UNIT_COUNT;
      (name === "glActiveTexture" ? this.#active : this.#clientActive)[isFar ? "add" : "delete"](gl);
      return isFar;
    }
    if (name === "glTexCoordPointer" || first === GL.TEXTURE_COORD_ARRAY) return this.#clientActive.has(gl);
    if (!this.#active.has(gl)) return false;
    if (name === "glEnable" || name === "glDisable") return isUnitEnable(Number(first));
    return ON_ACTIVE_UNIT.test(name) || gl.state.transform.matrixMode === GL.TEXTURE && ON_MATRIX.test(name);
  }
}
