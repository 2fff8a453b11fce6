/** Generates libogc's constants, objects and calls from the GX tables. */
import { GX } from "../../api/gx_enums.ts";
import type { Parameter, Prototype } from "../../api/prototype.ts";
import { MAX_DEPTH } from "../../gx/registers/commands.ts";
import { defines } from "../wire.ts";
import { callId, DECLARED_CALLS, isPure, isVertexData, lengthOf, waitsFor } from "./calls.ts";
import { GxRecord } from "./capture.ts";
import { declareObject, OBJECT_TYPES } from "./objects.ts";

/** Sizes of the hardware's families, which no scene needs. */
const LIMITS = {
  MAXVTXFMT: GX.VTXFMT7 + 1,
  MAXCOORD: GX.TEXCOORD7 + 1,
  MAXLIGHT: GX.LIGHT7 << 1,
  MAX_TEXMAP: GX.TEXMAP7 + 1,
  MAX_TEVSTAGE: GX.TEVSTAGE15 + 1,
  MAX_TEVREG: GX.TEVREG2 + 1,
  MAX_TEVSWAP: GX.TEV_SWAP3 + 1,
  KCOLOR_MAX: GX.KCOLOR3 + 1,
  MAX_Z24: MAX_DEPTH,
};

/** The runtime follows these calls, each in a function gx_after_NAME that takes the same arguments. */
const FOLLOWED =
  /^GX_(Begin|BeginDispList|CallDispList|ClearVtxDesc|SetVtxDesc|SetNumTevStages|SetTevOrder|LoadTexObj)$/;

const C_TYPES: Readonly<Record<string, string | undefined>> = {
  byte: "s8",
  ubyte: "u8",
  short: "s16",
  ushort: "u16",
  int: "s32",
  float: "f32",
};

/** The text of gx_generated.h. */
export function gxHeader(): string {
  return [
    defines("GX_", { ...GX, ...LIMITS }),
    defines("RECORD_", GxRecord),
    ...Object.values(OBJECT_TYPES).map(declareObject),
    ...DECLARED_CALLS.map(defineCall),
  ].join("");
}

function defineCall(prototype: Prototype): string {
  const { name, parameters, result } = prototype;
  const declared = parameters.map((parameter, i) => `${cType(prototype, parameter)} p${i}_`).join(", ");
  const body = isVertexData(name) ? writeToPipe(prototype) : forward(prototype);
  const follower = FOLLOWED.test(name) ? name.replace("GX_", "gx_after_") : "";
  if (follower) {
    const follow = `${follower}(${parameters.map((_, i) => `p${i}_`).join(", ")});`;
    const signature = `(${declared || "void"})`;
    return `void ${follower}${signature};\nGX_INLINE void ${name}${signature} { ${body} ${follow} }\n`;
  }
  return `GX_INLINE ${result === "void" ? "void" : "u32"} ${name}(${declared || "void"}) { ${body} }\n`;
}

function cType({ name: call }: Prototype, { name, type, passing }: Parameter): string {
  if (type === "string") return `${call.startsWith("GX_Init") ? "" : "const "}${OBJECT_TYPES[name].cName} *`;
  if (passing === "value") return call === "GX_MatrixIndex1x8" ? "u8" : C_TYPES[type] ?? "u32";
  if (name === "color") return type === "short" ? "GXColorS10" : "GXColor";
  return "const void *";
}

function writeToPipe(prototype: Prototype): string {
  const values = prototype.parameters.map((_, i) => `p${i}_`).join(", ");
  return `const ${cType(prototype, prototype.parameters[0])} v_[] = {${values}}; gx_write(v_, sizeof v_);`;
}

function forward(prototype: Prototype): string {
  const words = prototype.parameters.flatMap((parameter, i) =>
    numbersOf(prototype, parameter, `p${i}_`).map((number) =>
      `${parameter.type === "float" ? "gx_bits" : "(u32)"}(${number})`
    )
  );
  const object = prototype.parameters[0]?.type === "string" ? "p0_, sizeof *p0_" : "NULL, 0";
  const waiting = isPure(prototype)
    ? "GX_CALL_PURE"
    : waitsFor(prototype)
    ? "GX_CALL_WAITS"
    : "GX_CALL_GOES_ON";
  const call = `gx_call(${waiting}, ${object}, w_, sizeof w_);`;
  return `const u32 w_[] = {${[`${callId(prototype)}u`, ...words].join(", ")}}; ${
    prototype.result === "void" ? "" : "return "
  }${call}`;
}

/** C for each number that an argument carries. */
function numbersOf(prototype: Prototype, parameter: Parameter, name: string): string[] {
  const { type, passing } = parameter;
  if (type === "string") return [];
  if (passing === "value" || type === "void") return [name];
  if (parameter.name === "color") return [..."rgba"].map((channel) => `${name}.${channel}`);
  const length = lengthOf(prototype, parameter);
  const mayBeNull = parameter.length === undefined ? `!${name} ? 0 : ` : "";
  return Array.from({ length }, (_, i) => `${mayBeNull}((const ${C_TYPES[type]} *)${name})[${i}]`);
}
