/** Vertices in any stored form: the calls that send them, and the values that they stand for. */
import type { SceneBuilder } from "../../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../../case.ts";
import { keysOf, range } from "../../../support/names.ts";
import { sendBytes } from "./commands.ts";
import { applyRows, bigEndian, Dice, fieldsOf } from "./data.ts";
import { checked, type Name, named, type Tail } from "./enums.ts";
import { type Numbers, pixelsAre, rawScene, shown, showVertexColor, withAlphaShown } from "./scene.ts";
import { landmarkAt, showLandmarks, showTexture } from "./texture.ts";

/** How one attribute is stored. Unless told otherwise it is direct, and F32 or RGBA8. */
export interface Form {
  type?: Name;
  /** Such as "TEX_S" or "NRM_NBT3". */
  components?: Name;
  fraction?: number;
  input?: "DIRECT" | "INDEX8" | "INDEX16";
}

/** By the tail of the attribute's name, in the order that a vertex holds them. POS need not be given. */
export type Forms = Readonly<Partial<Record<Tail<"VA">, Form>>>;

/** One vertex's attribute. */
interface Element {
  bytes: Numbers;
  value: Numbers;
  /** Sends it as direct data. */
  send(gx: SceneBuilder): void;
}

interface Attribute extends Required<Form> {
  name: Tail<"VA">;
  elements: Element[];
}

/** A row of the picture: one attribute of every vertex. */
interface View {
  show(gx: SceneBuilder, draw: () => void): void;
  color(vertex: number): Numbers;
}

const VERTICES = 8;
/** 255 only drops a vertex as a position's 8-bit index. */
const INDICES = {
  DIRECT: [],
  INDEX8: [3, 255, 0, 128, 17, 200, 1, 127],
  INDEX16: [258, 255, 0, 256, 17, 301, 1, 127],
};
const NORMAL_FRACTIONS: Readonly<Record<string, number>> = { U8: 7, S8: 6, U16: 15, S16: 14 };
const COLOR_FIELDS: Readonly<Record<string, Numbers>> = {
  RGB565: [5, 6, 5],
  RGB8: [8, 8, 8],
  RGBX8: [8, 8, 8, 8],
  RGBA4: [4, 4, 4, 4],
  RGBA6: [6, 6, 6, 6],
  RGBA8: [8, 8, 8, 8],
};
/** Makes s and t of a vector. */
const FLATTEN = [1, 0, 0.5, 0, 0, 1, -0.25, 0];

/** Eight points in a row for each attribute, drawn with one of the eight vertex formats. */
export function vertexCase(seed: string, what: string, forms: Forms, format = 0): CaseBody {
  const dice = new Dice(seed);
  const all = { POS: {}, ...forms };
  const attributes = keysOf(all).map((name) => makeAttribute(dice, name, all[name]!));
  const views = attributes.flatMap(viewsOf);
  const scene = rawScene([VERTICES, views.length], (gx) => {
    showLandmarks(gx);
    gx.GX_LoadTexMtxImm(FLATTEN, "GX_TEXMTX0", "GX_MTX2x4");
    gx.GX_ClearVtxDesc();
    for (const attribute of attributes) describe(gx, attribute, format);
    views.forEach((view, y) => {
      gx.GX_LoadPosMtxImm([1, 0, 0, 0, 0, 1, 0, y, 0, 0, 1, 0], "GX_PNMTX0");
      view.show(gx, () => drawPoints(gx, attributes, format));
    });
  });
  return { scene, expect: [pixelsAre(what, (x, y) => views[y].color(x))] };
}

function makeAttribute(dice: Dice, name: Tail<"VA">, form: Form): Attribute {
  const kind = name.slice(0, 3),
    { input = "DIRECT", fraction = 0, type = kind === "CLR" ? "RGBA8" : "F32" } = form;
  const usual: Record<string, Name> = {
    POS: "POS_XYZ",
    NRM: "NRM_XYZ",
    NBT: "NRM_NBT",
    CLR: type.includes("A") ? "CLR_RGBA" : "CLR_RGB",
  };
  const { components = usual[kind] ?? "TEX_ST" } = form;
  const stored = (count: number): number[] => range(count).map(() => anyNumber(dice, type));
  const elements = range(VERTICES).map((x) => {
    if (kind === "CLR") return colorElement(dice, type);
    if (kind === "POS") return numberElement("Position", "F32", [x + 0.5, 0.5, 0.5], 0);
    if (kind === "TEX") {
      return numberElement("TexCoord", type, stored(components === "TEX_S" ? 1 : 2), fraction);
    }
    return numberElement("Normal", type, stored(kind === "NBT" ? 9 : 3), NORMAL_FRACTIONS[type]);
  });
  return { name, type, components, fraction, input, elements };
}

function anyNumber(dice: Dice, type: string): number {
  if (type === "F32") return dice.between(-2, 2) + 1 / 32;
  const span = 2 ** Number(type.slice(1));
  return dice.below(span) - (type[0] === "S" ? span / 2 : 0);
}

function numberElement(kind: string, type: string, stored: Numbers, fraction: number): Element {
  const bytes = bigEndian(type, stored);
  // libogc has no call for a whole tangent frame, nor for unsigned normals.
  const hasCall = stored.length <= 3 && !(kind === "Normal" && type[0] === "U");
  return {
    bytes,
    value: stored.map((number) => type === "F32" ? number : number / 2 ** fraction),
    send: (gx) =>
      hasCall ? gx.call(`GX_${kind}${stored.length}${type.toLowerCase()}`, ...stored) : sendBytes(gx, bytes),
  };
}

function colorElement(dice: Dice, type: string): Element {
  const widths = COLOR_FIELDS[type], bytes = dice.bytes(widths.reduce((a, b) => a + b) / 8);
  const packed = bytes.reduce((word, byte) => 256 * word + byte),
    [red, green, blue, alpha] = fieldsOf(packed, ...widths);
  return {
    bytes,
    value: [red, green, blue, type.includes("A") ? alpha : 255],
    send: (gx) =>
      bytes.length === 3
        ? gx.call("GX_Color3u8", ...bytes)
        : gx.call(`GX_Color1u${8 * bytes.length}`, packed),
  };
}

/** The indices that a vertex sends: one, or one each for the normal and its two tangents. */
function indicesOf({ input, components, name }: Attribute, vertex: number): number[] {
  return range(components === "NRM_NBT3" ? 3 : 1).map((part) => {
    const index = INDICES[input][(vertex + part) % VERTICES];
    return name === "POS" && input === "INDEX8" ? Math.min(index, 254) : index;
  });
}

function describe(gx: SceneBuilder, attribute: Attribute, format: number): void {
  const { name, type, components, fraction, input, elements } = attribute;
  gx.GX_SetVtxDesc(named("VA", name), named(input));
  gx.GX_SetVtxAttrFmt(format, named("VA", name), named(components), named(type), fraction);
  if (input === "DIRECT") return;
  const stride = elements[0].bytes.length + 3,
    array = new Uint8Array(stride * (Math.max(...INDICES[input]) + 1));
  elements.forEach(({ bytes }, vertex) =>
    indicesOf(attribute, vertex).forEach((index, part, { length }) => {
      const size = bytes.length / length;
      array.set(bytes.slice(part * size, (part + 1) * size), index * stride + part * size);
    })
  );
  gx.GX_SetArray(named("VA", name), gx.data(array), stride);
}

function drawPoints(gx: SceneBuilder, attributes: readonly Attribute[], format: number): void {
  gx.GX_Begin("GX_POINTS", format, VERTICES);
  for (const vertex of range(VERTICES)) {
    for (const attribute of attributes) {
      const { name, input, elements } = attribute;
      const kind = { P: "Position", N: "Normal", C: "Color", T: "TexCoord" }[name[0]];
      if (input === "DIRECT") elements[vertex].send(gx);
      else for (const index of indicesOf(attribute, vertex)) gx.call(`GX_${kind}1x${input.slice(5)}`, index);
    }
  }
  gx.GX_End();
}

function viewsOf({ name, elements }: Attribute): View[] {
  if (name === "POS") return [];
  if (name.startsWith("CLR")) {
    return [false, true].map((asAlpha) => ({
      show(gx, draw): void {
        showVertexColor(gx);
        gx.GX_SetNumChans(2);
        gx.GX_SetTevOrder(
          "GX_TEVSTAGE0",
          "GX_TEXCOORDNULL",
          "GX_TEXMAP_NULL",
          name === "CLR0" ? "GX_COLOR0" : "GX_COLOR1",
        );
        if (asAlpha) withAlphaShown(gx, 1, draw);
        else draw();
      },
      color: (vertex) => shown(elements[vertex].value, asAlpha),
    }));
  }
  const isVector = name[0] === "N";
  return (name === "NBT" ? ["NRM", "BINRM", "TANGENT"] : [name]).map((source, part) => ({
    show(gx, draw): void {
      showTexture(gx);
      gx.GX_SetTexCoordGen(
        "GX_TEXCOORD0",
        "GX_TG_MTX2x4",
        checked(`TG_${source}`),
        isVector ? "GX_TEXMTX0" : "GX_IDENTITY",
      );
      draw();
    },
    color(vertex): Numbers {
      const { value } = elements[vertex];
      return landmarkAt(isVector ? applyRows(FLATTEN, value.slice(3 * part)) : value);
    },
  }));
}
