/** Which arrays a draw reads, which elements, and when. */
import { offsetBy, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Box } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { corners, primitive, toClip, usePixelCoordinates } from "../../support/canvas.ts";
import { AMBER, BLUE, GREEN, nthColor, RED, type Rgba, WHITE } from "../../support/colors.ts";
import { blockOf, noise } from "../../support/images.ts";
import { LIT, underLamp, useLamp } from "../../support/lamp.ts";
import { pointAt } from "../../support/meshes.ts";
import { range, slug } from "../../support/names.ts";
import { onSheet, type Sheet, written, type WrittenRow } from "../../support/sheet.ts";
import { TEXTURED, useTexture } from "../../support/textures.ts";

const NEEDS = ["gl-1.1"] as const;

const positionsOf = (boxes: readonly Box[]): number[][] => boxes.flatMap((box) => corners(box).map(toClip));
const fourTimes = <T>(values: readonly T[]): T[] => values.flatMap((value) => [value, value, value, value]);

/** Arrays with a quad for each of the next cells, in `nthColor`. */
function coloredQuads(gl: SceneBuilder, sheet: Sheet, count: number): Box[] {
  const boxes = range(count).map(() => sheet.cell());
  pointAt(gl, { positions: positionsOf(boxes), colors: fourTimes(range(count).map(nthColor)) });
  return boxes;
}

function expectQuads(
  sheet: Sheet,
  what: string,
  boxes: readonly Box[],
  colors: readonly (Rgba | undefined)[],
): void {
  sheet.shapes(
    what,
    boxes.flatMap((box, i) => colors[i] ? [{ points: corners(box), color: colors[i] }] : []),
  );
}

const ranges = glTable(
  "arrays/range",
  { clauses: ["gl/2.8/draw-arrays"], needs: NEEDS },
  [[0, 4], [4, 4], [8, 8], [12, 4], [4, 0], [4, 7]].map(([first, count]) => ({
    id: `first-${first}-count-${count}`,
    first,
    count,
  })),
  ({ first, count }) =>
    onSheet((gl, sheet) => {
      const boxes = coloredQuads(gl, sheet, 4);
      gl.glDrawArrays("GL_QUADS", first, count);
      expectQuads(
        sheet,
        "only the quads in the range are drawn",
        boxes,
        range(4).map((i) => 4 * i >= first && 4 * i + 4 <= first + count ? nthColor(i) : undefined),
      );
    }),
);

/** Each array ends with the one vertex that is drawn. */
const lastElement = glTable(
  "arrays/last-element",
  { clauses: ["gl/2.8/draw-elements"], needs: NEEDS },
  [0, 1, 5].map((index) => ({ id: `index-${index}`, index })),
  ({ index }) =>
    onSheet((gl, sheet) => {
      const positions = new Float32Array(3 * (index + 1));
      positions.set([12.5, 20.5, 0], 3 * index);
      usePixelCoordinates(gl);
      gl.glColor4f(...AMBER);
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data(positions));
      gl.glDrawElements("GL_POINTS", 1, "GL_UNSIGNED_BYTE", [index]);
      sheet.region("the point is drawn", [12, 20, 1, 1], AMBER);
    }),
);

/** `base` is past what a narrower or a signed index could reach. */
const indices = glTable(
  "arrays/indices",
  { clauses: ["gl/2.8/draw-elements"], needs: NEEDS },
  ([
    ["GL_UNSIGNED_BYTE", 0],
    ["GL_UNSIGNED_BYTE", 240],
    ["GL_UNSIGNED_SHORT", 0],
    ["GL_UNSIGNED_SHORT", 300],
    ["GL_UNSIGNED_SHORT", 33000],
    ["GL_UNSIGNED_INT", 0],
    ["GL_UNSIGNED_INT", 66000],
  ] as const).map(([type, base]) => ({ id: slug(type, "from", base), type, base })),
  ({ type, base }) =>
    onSheet((gl, sheet) => {
      const boxes = range(3).map(() => sheet.cell()), points = boxes.flatMap((box) => corners(box));
      // Every library reads three floats. Shorts keep the long arrays small.
      const isLong = base > 1000, size = isLong ? 2 : 3;
      const positions = new (isLong ? Int16Array : Float32Array)(size * (base + 12));
      positions.set(points.flatMap((point) => point.slice(0, size)), size * base);
      usePixelCoordinates(gl);
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      gl.glVertexPointer(size, isLong ? "GL_SHORT" : "GL_FLOAT", 0, gl.data(positions));
      const order = [8, 9, 10, 10, 11, 8, 0, 1, 2, 0, 2, 3, 4, 5, 6].map((i) => base + i);
      gl.glDrawElements("GL_TRIANGLES", 12, type, gl.data(blockOf(type, order)));
      expectQuads(sheet, "shared vertices are drawn, and indices past the count are not", boxes, [
        WHITE,
        undefined,
        WHITE,
      ]);
    }),
);

const IMAGE = noise(8, 8);

/** For each attribute: a value from its array, a current value, and what each looks like. */
const SOURCES = {
  color: {
    array: "GL_COLOR_ARRAY",
    mesh: { colors: fourTimes([RED, RED, RED]) },
    fromArray: RED,
    current: GREEN,
    tolerance: undefined,
    setUp: (): void => {},
    setCurrent: (gl: SceneBuilder): void => gl.glColor4f(...GREEN),
  },
  normal: {
    array: "GL_NORMAL_ARRAY",
    mesh: { normals: range(12).map(() => [0.6, 0, 0.8]) },
    fromArray: underLamp([0.6, 0, 0.8]),
    current: underLamp([0, 0.96, 0.28]),
    tolerance: LIT,
    setUp: (gl: SceneBuilder): void => useLamp(gl),
    setCurrent: (gl: SceneBuilder): void => gl.glNormal3f(0, 0.96, 0.28),
  },
  coordinates: {
    array: "GL_TEXTURE_COORD_ARRAY",
    mesh: { coordinates: range(12).map(() => [2.5 / 8, 5.5 / 8]) },
    fromArray: IMAGE.at(2, 5),
    current: IMAGE.at(6, 1),
    tolerance: TEXTURED,
    setUp: (gl: SceneBuilder): void => useTexture(gl, IMAGE),
    setCurrent: (gl: SceneBuilder): void => gl.glTexCoord2f(6.5 / 8, 1.5 / 8),
  },
} as const;

const switches = glTable(
  "arrays/enable",
  { clauses: ["gl/2.8/enables"], needs: NEEDS },
  Object.entries(SOURCES).flatMap(([name, source]) =>
    [false, true].map((indexed) => ({ id: indexed ? `${name}-indexed` : name, source, indexed }))
  ),
  ({ source, indexed }) =>
    onSheet((gl, sheet) => {
      const boxes = range(3).map(() => sheet.cell());
      source.setUp(gl);
      pointAt(gl, { positions: positionsOf(boxes), ...source.mesh });
      [false, true, false].forEach((on, i) => {
        gl.call(on ? "glEnableClientState" : "glDisableClientState", source.array);
        source.setCurrent(gl);
        if (indexed) {
          gl.glDrawElements(
            "GL_QUADS",
            4,
            "GL_UNSIGNED_SHORT",
            gl.data({ u16: range(4).map((k) => 4 * i + k) }),
          );
        } else gl.glDrawArrays("GL_QUADS", 4 * i, 4);
        sheet.region(
          on ? "an enabled array is read" : "the current value stands in for a disabled array",
          boxes[i],
          on ? source.fromArray : source.current,
          source.tolerance,
        );
      });
    }),
);

const enables = glTable("arrays/enable", { clauses: ["gl/2.8/enables"], needs: NEEDS }, [
  {
    id: "vertex",
    write(gl, sheet) {
      const boxes = coloredQuads(gl, sheet, 3);
      gl.glDrawArrays("GL_QUADS", 0, 4);
      gl.glDisableClientState("GL_VERTEX_ARRAY");
      gl.glDrawArrays("GL_QUADS", 4, 4);
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      gl.glDrawArrays("GL_QUADS", 8, 4);
      expectQuads(sheet, "nothing is drawn while the vertex array is off", boxes, [
        nthColor(0),
        undefined,
        nthColor(2),
      ]);
    },
  },
  {
    id: "pointer-does-not-enable",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data({ f32: positionsOf([box]).flat() }));
      gl.glColorPointer(4, "GL_FLOAT", 0, gl.data({ f32: fourTimes([RED]).flat() }));
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      gl.glColor4f(...GREEN);
      gl.glDrawArrays("GL_QUADS", 0, 4);
      sheet.region("a pointer may come before its enable, and is not read without one", box, GREEN);
    },
  },
  {
    id: "current-color-changed",
    write(gl, sheet) {
      const boxes = range(3).map(() => sheet.cell());
      pointAt(gl, { positions: positionsOf(boxes) });
      for (const i of range(3)) {
        gl.glColor4f(...nthColor(i));
        gl.glDrawArrays("GL_QUADS", 4 * i, 4);
      }
      expectQuads(sheet, "each draw has the colour that was current", boxes, range(3).map(nthColor));
    },
  },
  {
    id: "begin-ignores-arrays",
    write(gl, sheet) {
      const [box] = coloredQuads(gl, sheet, 1);
      gl.glColor4f(...BLUE);
      sheet.swatch("glBegin reads no array", BLUE);
      gl.glDrawArrays("GL_QUADS", 0, 4);
      sheet.region("and leaves the pointers and enables as they were", box, nthColor(0));
    },
  },
  {
    id: "begin-enables-nothing",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      primitive(gl, "GL_QUADS", corners(sheet.cell()), () => gl.glColor4f(...RED));
      gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data({ f32: positionsOf([box]).flat() }));
      gl.glColor4f(...GREEN);
      gl.glDrawArrays("GL_QUADS", 0, 4);
      sheet.region("no colour array is on after glEnd", box, GREEN);
    },
  },
  {
    id: "interleaved-disables-the-rest",
    clauses: ["gl/2.8/interleaved"],
    write(gl, sheet) {
      const boxes = coloredQuads(gl, sheet, 2);
      gl.glInterleavedArrays("GL_V3F", 0, gl.data({ f32: positionsOf([boxes[1]]).flat() }));
      gl.glColor4f(...BLUE);
      gl.glDrawArrays("GL_QUADS", 0, 4);
      expectQuads(sheet, "a format without colours turns the colour array off", boxes, [undefined, BLUE]);
    },
  },
  {
    id: "array-element-outside-begin",
    clauses: ["gl/2.8/array-element"],
    write(gl, sheet) {
      coloredQuads(gl, sheet, 3);
      gl.glDisableClientState("GL_VERTEX_ARRAY");
      gl.glArrayElement(9);
      sheet.swatch("the element's colour becomes current", nthColor(2));
    },
  },
], written);

const timing = glTable("arrays/timing", { clauses: ["gl/2.8/read-at-draw"], needs: NEEDS }, [
  ...[false, true].map((indexed): WrittenRow => ({
    id: indexed ? "memory-reused-indexed" : "memory-reused",
    write(gl, sheet) {
      const boxes = [sheet.cell(), sheet.cell()];
      const vertices = (i: number): number[] =>
        positionsOf([boxes[i]]).flatMap((position) => [...position, ...nthColor(i)]);
      const memory = gl.data({ f32: range(28).map(() => 0) });
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glVertexPointer(3, "GL_FLOAT", 28, memory);
      gl.glColorPointer(3, "GL_FLOAT", 28, offsetBy(memory, 12));
      for (const i of range(2)) {
        gl.memcpy(memory, gl.data({ f32: vertices(i) }), 112);
        if (indexed) gl.glDrawElements("GL_QUADS", 4, "GL_UNSIGNED_SHORT", gl.data({ u16: range(4) }));
        else gl.glDrawArrays("GL_QUADS", 0, 4);
      }
      expectQuads(sheet, "each draw shows what the memory held then", boxes, range(2).map(nthColor));
    },
  })),
  {
    id: "pointer-changed",
    write(gl, sheet) {
      const boxes = coloredQuads(gl, sheet, 3);
      gl.glDrawArrays("GL_QUADS", 0, 4);
      gl.glVertexPointer(
        2,
        "GL_FLOAT",
        0,
        gl.data({ f32: positionsOf([boxes[1]]).flatMap(([x, y]) => [x, y]) }),
      );
      gl.glDrawArrays("GL_QUADS", 0, 4);
      gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data({ f32: positionsOf([boxes[2]]).flat() }));
      gl.glColorPointer(3, "GL_UNSIGNED_BYTE", 0, gl.data({ u8: fourTimes([[102, 0, 255]]).flat() }));
      gl.glDrawArrays("GL_QUADS", 0, 4);
      expectQuads(sheet, "a new pointer, size and type are picked up", boxes, [
        nthColor(0),
        nthColor(0),
        BLUE,
      ]);
    },
  },
  {
    id: "only-the-normal-pointer-changed",
    write(gl, sheet) {
      const boxes = [sheet.cell(), sheet.cell()];
      useLamp(gl);
      pointAt(gl, { positions: positionsOf(boxes) });
      gl.glEnableClientState("GL_NORMAL_ARRAY");
      [[0, 0, 1], [0.8, 0, 0.6]].forEach((normal, i) => {
        gl.glNormalPointer("GL_FLOAT", 0, gl.data({ f32: fourTimes([normal, normal]).flat() }));
        gl.glDrawArrays("GL_QUADS", 4 * i, 4);
        sheet.region("each draw is lit by its own array of normals", boxes[i], underLamp(normal), LIT);
      });
    },
  },
  {
    id: "only-the-interleaved-pointer-changed",
    write(gl, sheet) {
      const boxes = [sheet.cell(), sheet.cell()];
      boxes.forEach((box, i) => {
        const f32 = positionsOf([box]).flatMap((position) => [...nthColor(i).slice(0, 3), ...position]);
        gl.glInterleavedArrays("GL_C3F_V3F", 0, gl.data({ f32 }));
        gl.glDrawArrays("GL_QUADS", 0, 4);
      });
      expectQuads(sheet, "each draw reads its own array", boxes, range(2).map(nthColor));
    },
  },
  {
    id: "only-the-stride-changed",
    write(gl, sheet) {
      const boxes = [sheet.cell(), sheet.cell()],
        colors = gl.data({
          f32: [RED, GREEN, GREEN, GREEN, BLUE, GREEN, BLUE, GREEN, BLUE, GREEN, BLUE].flat(),
        });
      pointAt(gl, { positions: positionsOf(boxes) });
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glColorPointer(3, "GL_FLOAT", 16, colors);
      gl.glDrawElements("GL_TRIANGLES", 3, "GL_UNSIGNED_SHORT", gl.data({ u16: [1, 2, 3] }));
      gl.glColorPointer(3, "GL_FLOAT", 32, colors);
      gl.glDrawElements("GL_TRIANGLES", 3, "GL_UNSIGNED_SHORT", gl.data({ u16: [3, 5, 2] }));
      const points = boxes.flatMap((box) => corners(box));
      sheet.shapes("the same pointer is read with the new stride", [
        { points: [1, 2, 3].map((i) => points[i]), color: GREEN },
        { points: [3, 5, 2].map((i) => points[i]), color: BLUE },
      ]);
    },
  },
], written);

export default [...ranges, ...indices, ...lastElement, ...switches, ...enables, ...timing];
