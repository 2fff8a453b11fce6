/** Vertex arrays that lie in buffer objects. */
import { frameStep, roundings } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { corners, setProjection, toClip } from "../../support/canvas.ts";
import { AMBER, PINK, type Rgba } from "../../support/colors.ts";
import { range } from "../../support/names.ts";
import { speckled, STORED } from "../../support/texels.ts";
import { cornerCoordinates, mapped, sampler, useTexture } from "../../support/textures.ts";
import {
  ARRAY,
  drawQuad,
  floatBuffer,
  floats,
  needs,
  newBuffer,
  positionsOf,
  QUAD_BYTES,
  quadBuffer,
  secondAlone,
  twoCells,
  withVertexArray,
} from "./buffers.ts";

const bytesOf = (color: Rgba): number[] =>
  range(4).flatMap(() => color.map((channel) => Math.round(255 * channel)));

const arrays = glTable("buffer-objects/arrays", { clauses: ["gl2/2.9/arrays"], needs }, [
  {
    id: "positions",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, cells[1]);
      drawQuad(gl);
      secondAlone(sheet, "positions come from the buffer", cells);
    },
  },
  {
    id: "offset",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      floatBuffer(gl, 1, positionsOf(...cells));
      gl.glVertexPointer(3, "GL_FLOAT", 0, QUAD_BYTES);
      drawQuad(gl);
      secondAlone(sheet, "the pointer is an offset in bytes", cells);
    },
  },
  {
    id: "first",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, ...cells);
      drawQuad(gl, 4);
      secondAlone(sheet, "a draw starts at its first element", cells);
    },
  },
  {
    id: "two-components",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      floatBuffer(gl, 1, corners(cells[1]).flatMap((corner) => toClip(corner).slice(0, 2)));
      gl.glVertexPointer(2, "GL_FLOAT", 0, 0);
      drawQuad(gl);
      secondAlone(sheet, "positions may have two components", cells);
    },
  },
  {
    id: "shorts",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      newBuffer(gl, ARRAY, 1);
      gl.glBufferData(
        ARRAY,
        24,
        gl.data({ i16: corners(cells[1]).flatMap(([x, y]) => [x - 16, y - 16, 0]) }),
        "GL_STATIC_DRAW",
      );
      gl.glVertexPointer(3, "GL_SHORT", 0, 0);
      gl.glScalef(1 / 16, 1 / 16, 1);
      drawQuad(gl);
      secondAlone(sheet, "positions may be shorts", cells);
    },
  },
  {
    id: "byte-colours",
    write(gl, sheet) {
      const box = sheet.cell();
      quadBuffer(gl, box);
      newBuffer(gl, ARRAY, 2);
      gl.glBufferData(ARRAY, 16, gl.data({ u8: bytesOf(PINK) }), "GL_STATIC_DRAW");
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glColorPointer(4, "GL_UNSIGNED_BYTE", 0, 0);
      drawQuad(gl);
      sheet.region("each array keeps the buffer that was bound when it was given", box, PINK);
    },
  },
  {
    id: "float-colours-interleaved",
    write(gl, sheet) {
      const box = sheet.cell();
      floatBuffer(gl, 1, corners(box).flatMap((corner) => [...PINK, ...toClip(corner)]));
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glColorPointer(4, "GL_FLOAT", 28, 0);
      gl.glVertexPointer(3, "GL_FLOAT", 28, 16);
      drawQuad(gl);
      sheet.region("two arrays share a buffer by stride and offset", box, PINK);
    },
  },
  {
    id: "bytes-among-floats",
    write(gl, sheet) {
      const box = sheet.cell(), vertices = new Uint8Array(64);
      corners(box).forEach((corner, i) => {
        new Float32Array(vertices.buffer, 16 * i, 3).set(toClip(corner));
        vertices.set(bytesOf(PINK).slice(0, 4), 16 * i + 12);
      });
      newBuffer(gl, ARRAY, 1);
      gl.glBufferData(ARRAY, vertices.length, gl.data(vertices), "GL_STATIC_DRAW");
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glVertexPointer(3, "GL_FLOAT", 16, 0);
      gl.glColorPointer(4, "GL_UNSIGNED_BYTE", 16, 12);
      drawQuad(gl);
      sheet.region("one buffer holds floats and bytes", box, PINK);
    },
  },
  {
    id: "coordinates",
    write(gl, sheet) {
      const box = sheet.cell(), image = speckled(8, 8);
      useTexture(gl, image);
      gl.glColor4f(1, 1, 1, 1);
      floatBuffer(gl, 1, [...positionsOf(box), ...cornerCoordinates().flat()]);
      gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
      gl.glEnableClientState("GL_TEXTURE_COORD_ARRAY");
      gl.glTexCoordPointer(2, "GL_FLOAT", 0, QUAD_BYTES);
      drawQuad(gl);
      sheet.region("texture coordinates come from the buffer", box, mapped(box, sampler(image)), STORED);
    },
  },
  {
    id: "generated-coordinates",
    needs: ["texgen"],
    write(gl, sheet) {
      const box = sheet.cell(), image = speckled(8, 8);
      useTexture(gl, image);
      gl.glColor4f(1, 1, 1, 1);
      for (const [coordinate, plane] of [["S", [2, 0, 0, 2]], ["T", [0, 2, 0, 2]]] as const) {
        gl.glTexGeni(`GL_${coordinate}`, "GL_TEXTURE_GEN_MODE", "GL_OBJECT_LINEAR");
        gl.glTexGenfv(`GL_${coordinate}`, "GL_OBJECT_PLANE", plane);
        gl.glEnable(`GL_TEXTURE_GEN_${coordinate}`);
      }
      quadBuffer(gl, box);
      drawQuad(gl);
      sheet.region(
        "coordinates are generated from the buffer's positions",
        box,
        mapped(box, sampler(image)),
        STORED,
      );
    },
  },
  {
    id: "sphere-map",
    needs: ["texgen"],
    write(gl, sheet) {
      const box = sheet.cell(), image = speckled(8, 8), [x, y] = [0.375, -0.375];
      useTexture(gl, image);
      gl.glColor4f(1, 1, 1, 1);
      for (const coordinate of ["S", "T"] as const) {
        gl.glTexGeni(`GL_${coordinate}`, "GL_TEXTURE_GEN_MODE", "GL_SPHERE_MAP");
        gl.glEnable(`GL_TEXTURE_GEN_${coordinate}`);
      }
      // From far away a normal (x, y, z) is mapped to (x / 2 + 0.5, y / 2 + 0.5).
      setProjection(gl, () => gl.glOrtho(-1, 1, -1, 1, 99, 101));
      gl.glTranslatef(0, 0, -100);
      floatBuffer(gl, 1, [
        ...positionsOf(box),
        ...range(4).flatMap(() => [x, y, Math.sqrt(1 - x * x - y * y)]),
      ]);
      gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
      gl.glEnableClientState("GL_NORMAL_ARRAY");
      gl.glNormalPointer("GL_FLOAT", 0, QUAD_BYTES);
      drawQuad(gl);
      sheet.region("a sphere map reads the buffer's normals", box, image.at(5, 2), STORED);
    },
  },
  {
    id: "normals",
    write(gl, sheet) {
      const box = sheet.cell();
      floatBuffer(gl, 1, [...positionsOf(box), ...range(4).flatMap(() => [0.8, 0, 0.6])]);
      gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
      gl.glEnableClientState("GL_NORMAL_ARRAY");
      gl.glNormalPointer("GL_FLOAT", 0, QUAD_BYTES);
      gl.glLightModelfv("GL_LIGHT_MODEL_AMBIENT", [0, 0, 0, 1]);
      gl.glLightfv("GL_LIGHT0", "GL_POSITION", [0, 0, 1000, 1]);
      gl.glEnable("GL_LIGHT0");
      gl.glEnable("GL_LIGHTING");
      drawQuad(gl);
      sheet.region("normals come from the buffer", box, [0.48, 0.48, 0.48], [
        frameStep,
        roundings(3, "lighting"),
      ]);
    },
  },
  {
    id: "unbound-before-draw",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, cells[1]);
      gl.glBindBuffer(ARRAY, 0);
      drawQuad(gl);
      secondAlone(sheet, "the array stays in its buffer after glBindBuffer(0)", cells);
    },
  },
  {
    id: "other-bound-before-draw",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, cells[1]);
      floatBuffer(gl, 2, positionsOf(cells[0]));
      drawQuad(gl);
      secondAlone(sheet, "binding another buffer does not move the array", cells);
    },
  },
  {
    id: "same-offset-other-buffer",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, cells[0]);
      drawQuad(gl);
      floatBuffer(gl, 2, positionsOf(cells[1]));
      gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
      drawQuad(gl);
      cells.forEach((box, i) => sheet.region(`buffer ${i + 1} is drawn`, box, AMBER));
    },
  },
  {
    id: "mixed-with-client-memory",
    write(gl, sheet) {
      const box = sheet.cell();
      quadBuffer(gl, box);
      gl.glBindBuffer(ARRAY, 0);
      gl.glEnableClientState("GL_COLOR_ARRAY");
      gl.glColorPointer(4, "GL_UNSIGNED_BYTE", 0, gl.data({ u8: bytesOf(PINK) }));
      drawQuad(gl);
      sheet.region("one array is in a buffer and one in client memory", box, PINK);
    },
  },
  {
    id: "back-to-client-memory",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, cells[0]);
      drawQuad(gl);
      gl.glBindBuffer(ARRAY, 0);
      gl.glVertexPointer(3, "GL_FLOAT", 0, floats(gl, positionsOf(cells[1])));
      drawQuad(gl);
      sheet.region("with 0 bound, a pointer is an address again", cells[1], AMBER);
    },
  },
  {
    id: "immediate-while-bound",
    write(gl, sheet) {
      quadBuffer(gl, sheet.cell());
      drawQuad(gl);
      sheet.swatch("glBegin and glVertex take no notice of a bound buffer", AMBER);
    },
  },
  {
    id: "array-element",
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, ...cells);
      gl.glBegin("GL_QUADS");
      for (const element of [4, 5, 6, 7]) gl.glArrayElement(element);
      gl.glEnd();
      secondAlone(sheet, "glArrayElement reads the buffer", cells);
    },
  },
  {
    id: "interleaved-arrays",
    write(gl, sheet) {
      const box = sheet.cell();
      floatBuffer(gl, 1, [
        9,
        9,
        ...corners(box).flatMap((corner) => [...PINK.slice(0, 3), ...toClip(corner)]),
      ]);
      gl.glInterleavedArrays("GL_C3F_V3F", 0, 8);
      drawQuad(gl);
      sheet.region("glInterleavedArrays takes an offset", box, PINK);
    },
  },
  {
    id: "in-list",
    clauses: ["gl2/5.4/lists"],
    write(gl, sheet) {
      const cells = twoCells(sheet);
      quadBuffer(gl, cells[1]);
      gl.glGenLists(1, { returns: 1 });
      gl.glNewList(1, "GL_COMPILE");
      drawQuad(gl);
      gl.glEndList();
      gl.glBufferSubData(ARRAY, 0, QUAD_BYTES, floats(gl, positionsOf(cells[0])));
      gl.glCallList(1);
      secondAlone(sheet, "a list has the vertices that the buffer held when it was compiled", cells);
    },
  },
], withVertexArray);

export default [...arrays];
