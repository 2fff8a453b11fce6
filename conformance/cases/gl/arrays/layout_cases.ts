/** Arrays of every size, type and stride. */
import { offsetBy, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { DataPointer } from "../../../../backends/scene/scene.ts";
import { glTable, type Row } from "../../../table.ts";
import {
  attributeForms,
  PROBE_COLORS,
  PROBE_COORDINATES,
  PROBE_NORMALS,
  PROBES,
  TRIANGLE,
} from "../../support/attribute_probes.ts";
import { toClip, usePixelCoordinates } from "../../support/canvas.ts";
import { AMBER } from "../../support/colors.ts";
import { blockOf, type DataType, encodeComponent, TYPES } from "../../support/images.ts";
import { scaled, type Vector } from "../../support/matrices.ts";
import { keysOf, range, slug } from "../../support/names.ts";
import { onSheet } from "../../support/sheet.ts";

const OPTIONS = { clauses: ["gl/2.8/layout"], needs: ["gl-1.1"] } as const;
const ARRAYS = {
  Vertex: "GL_VERTEX_ARRAY",
  Color: "GL_COLOR_ARRAY",
  Normal: "GL_NORMAL_ARRAY",
  TexCoord: "GL_TEXTURE_COORD_ARRAY",
} as const;

/** `gap` counts the unused components after each element. The triangle's vertices are in `slots`. */
const LAYOUTS = {
  "packed": { gap: 0, slots: [2, 3, 4] },
  "strided": { gap: 3, slots: [1, 2, 3] },
  "indexed": { gap: 0, slots: [4, 0, 2] },
  "strided-indexed": { gap: 2, slots: [3, 4, 1] },
};

type Layout = (typeof LAYOUTS)["packed"];

const JUNK = 77;

/** Five elements after some bytes of something else. Gives the stride and the pointer. */
function laidOut(
  gl: SceneBuilder,
  type: DataType,
  values: readonly Vector[],
  { gap, slots }: Layout,
): [number, DataPointer] {
  const span = values[0].length + gap, { bytes } = TYPES[type];
  const elements = range(5).flatMap((slot) =>
    range(span).map((c) => values[slots.indexOf(slot)]?.[c] ?? JUNK)
  );
  return [
    gap === 0 ? 0 : span * bytes,
    offsetBy(gl.data(blockOf(type, [JUNK, JUNK, JUNK, JUNK, ...elements])), 4 * bytes),
  ];
}

function drawTriangle(gl: SceneBuilder, { slots }: Layout): void {
  if (slots[1] === slots[0] + 1 && slots[2] === slots[0] + 2) gl.glDrawArrays("GL_TRIANGLES", slots[0], 3);
  else gl.glDrawElements("GL_TRIANGLES", 3, "GL_UNSIGNED_SHORT", gl.data({ u16: slots }));
}

/** The positions have a stride of their own, so that one array's stride cannot serve for another. */
function pointAtTriangle(gl: SceneBuilder, layout: Layout): void {
  gl.glEnableClientState("GL_VERTEX_ARRAY");
  gl.glVertexPointer(3, "GL_FLOAT", ...laidOut(gl, "GL_FLOAT", TRIANGLE.map(toClip), { ...layout, gap: 0 }));
}

/** The common types take every layout, and the others the two that differ most. */
function layoutsOf(type: DataType): (keyof typeof LAYOUTS)[] {
  return type === "GL_FLOAT" || type === "GL_UNSIGNED_BYTE" ? keysOf(LAYOUTS) : ["packed", "strided-indexed"];
}

const separate = glTable(
  "arrays/layout",
  OPTIONS,
  attributeForms().flatMap((form) =>
    layoutsOf(form.type).map((name) => ({
      ...form,
      id: slug(form.stem, form.size, form.type, name),
      needs: form.probe.needs(form.size),
      layout: LAYOUTS[name],
    }))
  ),
  ({ stem, probe, size, type, layout }, port) =>
    onSheet((gl, sheet) => {
      probe.setUp(gl, port);
      if (stem !== "Vertex") pointAtTriangle(gl, layout);
      gl.glEnableClientState(ARRAYS[stem]);
      gl.call(
        `gl${stem}Pointer`,
        ...stem === "Normal" ? [] : [size],
        type,
        ...laidOut(gl, type, probe.values(size, type), layout),
      );
      drawTriangle(gl, layout);
      probe.expect(sheet, size);
    }),
);

/** A driver may read each layout with code of its own, and each has to fall back on the current colour. */
const currentColor = glTable(
  "arrays/current-color",
  { ...OPTIONS, clauses: ["gl/2.8/enables", ...OPTIONS.clauses] },
  [
    { id: "2-floats", size: 2, type: "GL_FLOAT", layout: LAYOUTS.packed },
    { id: "3-shorts-indexed", size: 3, type: "GL_SHORT", layout: LAYOUTS.indexed },
  ],
  ({ size, type, layout }) =>
    onSheet((gl, sheet) => {
      usePixelCoordinates(gl);
      gl.glColor4f(...AMBER);
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      const positions = TRIANGLE.map(([x, y]) => [x, y, 0].slice(0, size));
      gl.glVertexPointer(size, type, ...laidOut(gl, type, positions, layout));
      drawTriangle(gl, layout);
      sheet.shapes("without a colour array the current colour is used", [{ points: TRIANGLE, color: AMBER }]);
    }),
);

const bgra = glTable(
  "arrays/layout",
  { ...OPTIONS, needs: ["gl-1.1", "bgra-colors"] },
  keysOf(LAYOUTS).map((name) => ({ id: `color-bgra-${name}`, layout: LAYOUTS[name] })),
  ({ layout }, port) =>
    onSheet((gl, sheet) => {
      const bytes = PROBES.Color.values(4, "GL_UNSIGNED_BYTE").map(([r, g, b, a]) => [b, g, r, a]);
      PROBES.Color.setUp(gl, port);
      pointAtTriangle(gl, layout);
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glColorPointer(
        "GL_BGRA",
        "GL_UNSIGNED_BYTE",
        ...laidOut(gl, "GL_UNSIGNED_BYTE", bytes, { ...layout, gap: 4 * layout.gap }),
      );
      drawTriangle(gl, layout);
      PROBES.Color.expect(sheet, 4);
    }),
);

/** OpenGL 1.1 asks for no alignment. It is not required, since a processor may: the SH-4 traps on such a load. */
const misaligned = glTable(
  "arrays/misaligned",
  { ...OPTIONS, level: "documented" },
  [
    { id: "stride", offset: 0, padding: 1, layout: LAYOUTS.packed },
    { id: "pointer", offset: 1, padding: 0, layout: LAYOUTS.packed },
    { id: "both-indexed", offset: 2, padding: 3, layout: LAYOUTS.indexed },
  ],
  ({ offset, padding, layout }, port) =>
    onSheet((gl, sheet) => {
      const junk = (count: number): number[] => range(count).map(() => JUNK);
      const floats = (values: readonly Vector[]): [number, DataPointer] => {
        const size = values[0].length;
        const bytes = range(5).flatMap((slot) => {
          const element = Float32Array.from(values[layout.slots.indexOf(slot)] ?? junk(size));
          return [...new Uint8Array(element.buffer), ...junk(padding)];
        });
        return [4 * size + padding, offsetBy(gl.data({ u8: [...junk(offset), ...bytes] }), offset)];
      };
      PROBES.Color.setUp(gl, port);
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glVertexPointer(3, "GL_FLOAT", ...floats(TRIANGLE.map(toClip)));
      gl.glColorPointer(3, "GL_FLOAT", ...floats(PROBES.Color.values(3, "GL_FLOAT")));
      drawTriangle(gl, layout);
      PROBES.Color.expect(sheet, 3);
    }),
);

const FORMATS = [
  "GL_V2F",
  "GL_V3F",
  "GL_C4UB_V2F",
  "GL_C4UB_V3F",
  "GL_C3F_V3F",
  "GL_N3F_V3F",
  "GL_C4F_N3F_V3F",
  "GL_T2F_V3F",
  "GL_T4F_V4F",
  "GL_T2F_C4UB_V3F",
  "GL_T2F_C3F_V3F",
  "GL_T2F_N3F_V3F",
  "GL_T2F_C4F_N3F_V3F",
  "GL_T4F_C4F_N3F_V4F",
] as const;

const STEMS = { V: "Vertex", C: "Color", N: "Normal", T: "TexCoord" } as const;

/** A format's name spells out its parts: `C4UB` is a colour of four unsigned bytes. */
function partsOf(format: string): { stem: keyof typeof PROBES; size: number; bytes: boolean }[] {
  return format.split("_").slice(1).map((part) => ({
    stem: STEMS[part[0] as keyof typeof STEMS],
    size: Number(part[1]),
    bytes: part.endsWith("UB"),
  }));
}

/** One vertex of an interleaved array. The fourth coordinate of the part under test is 2, with the others to match. */
function interleavedVertex(format: string, subject: string, i: number): number[] {
  return partsOf(format).flatMap(({ stem, size, bytes }) => {
    if (bytes) return PROBE_COLORS[i].map((value) => encodeComponent("GL_UNSIGNED_BYTE", value));
    const scale = size === 4 && stem !== "Color" && stem === subject ? 2 : 1;
    const values = {
      Vertex: [...toClip(TRIANGLE[i]), 1],
      Color: PROBE_COLORS[i],
      Normal: PROBE_NORMALS[i],
      TexCoord: PROBE_COORDINATES[i],
    }[stem];
    return [...new Uint8Array(Float32Array.from(scaled(values, scale).slice(0, size)).buffer)];
  });
}

interface InterleavedRow extends Row {
  format: typeof FORMATS[number];
  stem: keyof typeof PROBES;
  size: number;
}

function rowOf(format: InterleavedRow["format"], stem: InterleavedRow["stem"], size: number): InterleavedRow {
  return { id: slug(format, stem), needs: PROBES[stem].needs(size), format, stem, size };
}

/** One row for each attribute of each format. Every other row has a stride. */
const interleaved = glTable(
  "arrays/interleaved",
  { ...OPTIONS, clauses: ["gl/2.8/interleaved"] },
  FORMATS.flatMap((format) => {
    const parts = partsOf(format);
    return parts.slice(0, Math.max(parts.length - 1, 1)).map(({ stem, size }) => rowOf(format, stem, size));
  }).concat(rowOf("GL_T4F_V4F", "Vertex", 4))
    .map((row, index) => ({ ...row, padding: index % 2 * 8 })),
  ({ format, stem, size, padding }, port) =>
    onSheet((gl, sheet) => {
      const vertices = [1, 0, 1, 2].map((
        i,
      ) => [...interleavedVertex(format, stem, i), ...range(padding).map(() => JUNK)]);
      if (stem !== "Vertex") PROBES[stem].setUp(gl, port);
      // The vertex colour must not tint the texture.
      if (stem === "TexCoord") gl.glTexEnvi("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_REPLACE");
      gl.glInterleavedArrays(format, padding && vertices[0].length, gl.data({ u8: vertices.flat() }));
      gl.glDrawArrays("GL_TRIANGLES", 1, 3);
      PROBES[stem].expect(sheet, size);
    }),
);

export default [...separate, ...currentColor, ...bgra, ...misaligned, ...interleaved];
