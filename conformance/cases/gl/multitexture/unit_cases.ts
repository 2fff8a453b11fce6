/** Several texture units: their enables, bindings, coordinates, arrays and matrices. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Box } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { corners, primitive, primitiveAt, toClip, WHOLE } from "../../support/canvas.ts";
import { BACKGROUND, eachChannel, mix, PINK, product, type Rgba, withAlpha } from "../../support/colors.ts";
import { textured } from "../../support/fragments.ts";
import { type Image, recolored, solid } from "../../support/images.ts";
import { range, slug } from "../../support/names.ts";
import { onSheet, type Sheet, written, writtenAfter } from "../../support/sheet.ts";
import { speckled } from "../../support/texels.ts";
import { mapped, sampler, upload } from "../../support/textures.ts";
import {
  CASCADED,
  type Corners,
  fillUnits,
  holds,
  modulated,
  setEnvironment,
  showsUnits,
  showsUnitsBlended,
  TURNED,
  turned,
  unitName,
  UPRIGHT,
  useUnit,
} from "./units.ts";

/** Channels from 0.4 to 1 in fifths, so that a product of several is not black. */
function light(seed: number): Image {
  return recolored(speckled(8, 8, seed), (color) => withAlpha(eachChannel((c) => 0.4 + 0.6 * color[c]), 1));
}

const [BASE, MAP, OTHER] = [0, 1, 2].map(light);
const BOTH = modulated(BASE, turned(MAP));
const WITH_BOTH = [UPRIGHT, TURNED];

/** Leaves unit 1 active. */
function twoUnits(gl: SceneBuilder): void {
  useUnit(gl, 0, BASE);
  useUnit(gl, 1, MAP);
}

const UNITS = { clauses: ["gl2/3.8.15/units"], needs: ["multitexture"] } as const;

const units = glTable("multitexture/units", UNITS, [
  { id: "light-map", write: (_, sheet) => showsUnits(sheet, "two units multiply", WITH_BOTH, BOTH) },
  {
    id: "coloured",
    write(gl, sheet) {
      gl.glColor4f(...PINK);
      showsUnits(sheet, "the colour is multiplied in once", WITH_BOTH, modulated(BOTH, solid(8, 8, PINK)));
    },
  },
  {
    id: "second-off-and-on",
    write(gl, sheet) {
      showsUnits(sheet, "with both units on", WITH_BOTH, BOTH);
      gl.glDisable("GL_TEXTURE_2D");
      showsUnits(sheet, "glDisable turns the active unit off alone", WITH_BOTH, BASE);
      gl.glEnable("GL_TEXTURE_2D");
      showsUnits(sheet, "and glEnable brings it back", WITH_BOTH, BOTH);
    },
  },
  {
    id: "second-alone",
    write(gl, sheet) {
      gl.glActiveTexture("GL_TEXTURE0");
      gl.glDisable("GL_TEXTURE_2D");
      showsUnits(sheet, "unit 1 textures without unit 0", [null, TURNED], turned(MAP));
    },
  },
  {
    id: "first-active",
    write(gl, sheet) {
      gl.glActiveTexture("GL_TEXTURE0");
      showsUnits(sheet, "a draw uses every unit that is on, whichever is active", WITH_BOTH, BOTH);
    },
  },
  {
    id: "bindings-exchanged",
    write(gl, sheet) {
      showsUnits(sheet, "before the change", WITH_BOTH, BOTH);
      gl.glBindTexture("GL_TEXTURE_2D", 1);
      showsUnits(sheet, "one texture can be on both units", WITH_BOTH, modulated(BASE, turned(BASE)));
      gl.glActiveTexture("GL_TEXTURE0");
      gl.glBindTexture("GL_TEXTURE_2D", 2);
      showsUnits(sheet, "each unit has its own binding", WITH_BOTH, modulated(MAP, turned(BASE)));
    },
  },
  {
    id: "upload-to-active",
    write(gl, sheet) {
      upload(gl, OTHER, "GL_RGBA");
      gl.glBindTexture("GL_TEXTURE_2D", 2);
      showsUnits(
        sheet,
        "an upload goes to the active unit's texture",
        WITH_BOTH,
        modulated(BASE, turned(OTHER)),
      );
    },
  },
  {
    id: "deleted-while-inactive",
    needs: ["queries"],
    write(gl, sheet) {
      gl.glActiveTexture("GL_TEXTURE0");
      gl.glDeleteTextures(1, [2]);
      gl.glActiveTexture("GL_TEXTURE1");
      sheet.writes(
        "deleting unbinds from every unit",
        0,
        (into) => gl.glGetIntegerv("GL_TEXTURE_BINDING_2D", into),
      );
    },
  },
  {
    id: "second-incomplete",
    needs: ["mipmaps", "texture-completeness"],
    write(gl, sheet) {
      gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_MIN_FILTER", "GL_NEAREST_MIPMAP_NEAREST");
      showsUnits(sheet, "a unit with an incomplete texture is passed over", WITH_BOTH, BASE);
    },
  },
  {
    id: "in-list",
    clauses: ["gl2/5.4/lists"],
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glGenLists(1, { returns: 1 });
      gl.glNewList(1, "GL_COMPILE");
      fillUnits(gl, box, WITH_BOTH);
      gl.glEndList();
      gl.glCallList(1);
      holds(sheet, "a list keeps both units' coordinates", box, BOTH);
    },
  },
  {
    id: "depth-tested",
    write(gl, sheet) {
      gl.glEnable("GL_DEPTH_TEST");
      showsUnits(sheet, "both units show under GL_LESS, as one draw", WITH_BOTH, BOTH);
    },
  },
  {
    id: "clipped",
    write(gl, sheet) {
      const [left, side] = [-32, 64];
      fillUnits(gl, [left, left, side, side], WITH_BOTH);
      sheet.region(
        "clipping cuts both units' coordinates",
        WHOLE,
        mapped([left, left, side, side], sampler(BOTH)),
        CASCADED,
      );
    },
  },
  {
    id: "near-clipped",
    write(gl, sheet) {
      // The left half lies in front of the near plane.
      primitiveAt(gl, "GL_QUADS", [[-1, -1, -2], [1, -1, 0], [1, 1, 0], [-1, 1, -2]], (i) => {
        gl.glTexCoord2f(...UPRIGHT[i]);
        gl.glMultiTexCoord2f("GL_TEXTURE1", ...TURNED[i]);
      });
      sheet.region(
        "the near plane cuts both units' coordinates",
        [17, 0, 15, 32],
        mapped(WHOLE, sampler(BOTH)),
        CASCADED,
      );
    },
  },
], writtenAfter(twoUnits));

const [FIRST_WITH_ALPHA, SECOND_WITH_ALPHA] = [3, 4].map((seed) => speckled(8, 8, seed));
const FRAGMENT: Rgba = [1, 0.4, 0.8, 0.6], CONSTANT: Rgba = [0.2, 1, 0, 0.2];

const cascade = glTable("multitexture/cascade", { ...UNITS, needs: ["multitexture-environments"] }, [
  { id: "modulate-modulate", modes: ["GL_MODULATE", "GL_MODULATE"] },
  { id: "replace-modulate", modes: ["GL_REPLACE", "GL_MODULATE"] },
  { id: "modulate-replace", modes: ["GL_MODULATE", "GL_REPLACE"] },
  { id: "modulate-decal", modes: ["GL_MODULATE", "GL_DECAL"], needs: ["texture-env-decal"] },
  { id: "modulate-blend", modes: ["GL_MODULATE", "GL_BLEND"], needs: ["texture-env-blend"] },
], ({ modes }) =>
  onSheet((gl, sheet) => {
    [FIRST_WITH_ALPHA, SECOND_WITH_ALPHA].forEach((image, unit) => {
      useUnit(gl, unit, image);
      setEnvironment(gl, "GL_TEXTURE_ENV_MODE", modes[unit]);
    });
    if (modes[1] === "GL_BLEND") gl.glTexEnvfv("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR", CONSTANT);
    gl.glColor4f(...FRAGMENT);
    const at = (x: number, y: number): Rgba => {
      const previous = textured(modes[0], "GL_RGBA", FIRST_WITH_ALPHA.at(x, y), FRAGMENT);
      return textured(modes[1], "GL_RGBA", turned(SECOND_WITH_ALPHA).at(x, y), previous, CONSTANT);
    };
    const what = `${modes[1]} works on the result of ${modes[0]}`;
    showsUnits(sheet, what, WITH_BOTH, { width: 8, height: 8, at });
    showsUnitsBlended(sheet, what, WITH_BOTH, { width: 8, height: 8, at });
  }));

const afterUnits = glTable("multitexture/after", { ...UNITS, needs: ["multitexture-environments"] }, [
  {
    id: "fog",
    needs: ["fog"],
    write(gl, sheet) {
      twoUnits(gl);
      gl.glEnable("GL_FOG");
      gl.glFogi("GL_FOG_MODE", "GL_LINEAR");
      gl.glFogf("GL_FOG_START", 0);
      gl.glFogf("GL_FOG_END", 1);
      gl.glFogfv("GL_FOG_COLOR", PINK);
      gl.glMatrixMode("GL_PROJECTION");
      gl.glOrtho(-1, 1, -1, 1, 0, 1);
      gl.glMatrixMode("GL_MODELVIEW");
      gl.glTranslatef(0, 0, -0.5);
      showsUnits(
        sheet,
        "fog comes after the last unit",
        WITH_BOTH,
        recolored(BOTH, (color) => mix(color, PINK, 0.5)),
      );
    },
  },
  {
    id: "alpha-test",
    needs: ["alpha-test"],
    write(gl, sheet) {
      useUnit(gl, 0, BASE);
      useUnit(gl, 1, SECOND_WITH_ALPHA);
      gl.glEnable("GL_ALPHA_TEST");
      gl.glAlphaFunc("GL_GREATER", 0.5);
      const kept = recolored(
        modulated(BASE, turned(SECOND_WITH_ALPHA)),
        (color) => color[3] > 0.5 ? color : BACKGROUND,
      );
      showsUnits(sheet, "the alpha test sees the last unit's alpha", WITH_BOTH, kept);
    },
  },
], written);

const many = glTable("multitexture/many", { ...UNITS, needs: ["four-texture-units"] }, [
  { id: "three", on: [0, 1, 2] },
  { id: "four", on: [0, 1, 2, 3] },
  { id: "gap", on: [0, 2] },
  { id: "last-alone", on: [3] },
], ({ on }) =>
  onSheet((gl, sheet) => {
    const used: readonly number[] = on;
    for (const unit of used) useUnit(gl, unit, light(unit));
    const coordinates = range(4).map((unit) => !used.includes(unit) ? null : unit > 1 ? TURNED : UPRIGHT);
    const images = used.map((unit) => unit > 1 ? turned(light(unit)) : light(unit));
    showsUnits(sheet, `units ${used.join(", ")} multiply`, coordinates, modulated(...images));
  }));

/** One texel of an image, across a cell. */
const texelOf = (image: Image, x: number, y: number): Image => solid(8, 8, image.at(x, y));

const COORDINATES = { clauses: ["gl2/2.7/unit-coordinates"], needs: ["multitexture"] } as const;

const FORMS = [1, 2, 3, 4].flatMap((size) =>
  ["s", "i", "f", "d"].flatMap((type) =>
    ["", "v"].map((vector) => ({ name: `glMultiTexCoord${size}${type}${vector}`, size, vector }))
  )
);

/** Whole coordinates fit every type. The texture matrix brings them to the middle of a texel. */
const forms = glTable(
  "multitexture/forms",
  { ...COORDINATES, needs: ["multitexture", "texture-matrix"] },
  FORMS.map((form) => ({ ...form, id: slug(form.name) })),
  ({ name, size, vector }) =>
    onSheet((gl, sheet) => {
      useUnit(gl, 1, MAP);
      gl.glMatrixMode("GL_TEXTURE");
      gl.glTranslatef(1 / 16, 1 / 16, 0);
      gl.glScalef(1 / 8, 1 / 8, 1);
      gl.glMatrixMode("GL_MODELVIEW");
      for (const [s, t] of [[5, 2], [2, 7], [-1, 4]]) {
        const box = sheet.cell(), values = [s, t, 0, 1].slice(0, size);
        primitive(gl, "GL_QUADS", corners(box), () =>
          gl.call(name, "GL_TEXTURE1", ...vector ? [values] : values));
        holds(sheet, `${name} gives (${values.join(", ")})`, box, texelOf(MAP, s & 7, size > 1 ? t : 0));
      }
    }),
);

const coordinates = glTable("multitexture/coordinates", COORDINATES, [
  {
    id: "first-by-name",
    write(gl, sheet) {
      const box = sheet.cell();
      primitive(gl, "GL_QUADS", corners(box), (i) => {
        gl.glMultiTexCoord2f("GL_TEXTURE0", ...UPRIGHT[i]);
        gl.glMultiTexCoord2f("GL_TEXTURE1", ...TURNED[i]);
      });
      holds(sheet, "glMultiTexCoord also reaches unit 0", box, BOTH);
    },
  },
  {
    id: "set-before-begin",
    write(gl, sheet) {
      gl.glMultiTexCoord2f("GL_TEXTURE1", 5.5 / 8, 2.5 / 8);
      showsUnits(
        sheet,
        "a unit without coordinates of its own has the current ones",
        [UPRIGHT],
        modulated(BASE, texelOf(MAP, 5, 2)),
      );
    },
  },
  {
    id: "changed-between-quads",
    write(gl, sheet) {
      const boxes = [sheet.cell(), sheet.cell()];
      gl.glMultiTexCoord2f("GL_TEXTURE1", 5.5 / 8, 2.5 / 8);
      primitive(gl, "GL_QUADS", boxes.flatMap((box) => corners(box)), (i) => {
        gl.glTexCoord2f(...UPRIGHT[i % 4]);
        if (i === 4) gl.glMultiTexCoord2f("GL_TEXTURE1", 0.5 / 8, 6.5 / 8);
      });
      holds(
        sheet,
        "vertices before the change keep the old coordinates",
        boxes[0],
        modulated(BASE, texelOf(MAP, 5, 2)),
      );
      holds(sheet, "and those after it have the new ones", boxes[1], modulated(BASE, texelOf(MAP, 0, 6)));
    },
  },
  {
    id: "projective",
    needs: ["projective-textures"],
    write(gl, sheet) {
      const box = sheet.cell();
      primitive(gl, "GL_QUADS", corners(box), (i) => {
        gl.glTexCoord2f(...UPRIGHT[i]);
        gl.glMultiTexCoord4f("GL_TEXTURE1", 2 * TURNED[i][0], 2 * TURNED[i][1], 0, 2);
      });
      holds(sheet, "each unit divides by its own q", box, BOTH);
    },
  },
], writtenAfter(twoUnits));

function pointCoordinates(gl: SceneBuilder, unit: number, values: Corners): void {
  gl.glClientActiveTexture(unitName(unit));
  gl.glEnableClientState("GL_TEXTURE_COORD_ARRAY");
  gl.glTexCoordPointer(2, "GL_FLOAT", 0, gl.data({ f32: values.flat() }));
}

/** Gives the vertex array the next cell's corners. */
function pointAtCell(sheet: Sheet): Box {
  const box = sheet.cell(), { gl } = sheet;
  gl.glEnableClientState("GL_VERTEX_ARRAY");
  gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data({ f32: corners(box).flatMap(toClip) }));
  return box;
}

function drawsArrays(sheet: Sheet, what: string, image: Image): void {
  const box = pointAtCell(sheet);
  sheet.gl.glDrawArrays("GL_QUADS", 0, 4);
  holds(sheet, what, box, image);
}

const arrays = glTable(
  "multitexture/arrays",
  { clauses: ["gl2/2.8/unit-arrays"], needs: ["multitexture"] },
  [
    { id: "draw-arrays", write: (_, sheet) => drawsArrays(sheet, "each unit reads its own array", BOTH) },
    {
      id: "draw-elements",
      write(gl, sheet) {
        const box = pointAtCell(sheet);
        gl.glDrawElements("GL_TRIANGLES", 6, "GL_UNSIGNED_SHORT", gl.data({ u16: [2, 3, 0, 0, 1, 2] }));
        holds(sheet, "the indices choose from each unit's array", box, BOTH);
      },
    },
    {
      id: "array-element",
      write(gl, sheet) {
        const box = pointAtCell(sheet);
        gl.glBegin("GL_QUADS");
        for (const element of range(4)) gl.glArrayElement(element);
        gl.glEnd();
        holds(sheet, "glArrayElement reads each unit's array", box, BOTH);
      },
    },
    {
      id: "pointer-changed",
      write(gl, sheet) {
        drawsArrays(sheet, "before the change", BOTH);
        gl.glTexCoordPointer(2, "GL_FLOAT", 0, gl.data({ f32: UPRIGHT.flat() }));
        drawsArrays(sheet, "a new pointer goes to the client's active unit", modulated(BASE, MAP));
      },
    },
    {
      id: "selectors-differ",
      write(gl, sheet) {
        gl.glClientActiveTexture("GL_TEXTURE0");
        gl.glTexCoordPointer(2, "GL_FLOAT", 0, gl.data({ f32: TURNED.flat() }));
        drawsArrays(sheet, "glActiveTexture does not choose the array", modulated(turned(BASE), turned(MAP)));
      },
    },
    {
      id: "second-alone",
      write(gl, sheet) {
        gl.glActiveTexture("GL_TEXTURE0");
        gl.glDisable("GL_TEXTURE_2D");
        gl.glClientActiveTexture("GL_TEXTURE0");
        gl.glDisableClientState("GL_TEXTURE_COORD_ARRAY");
        drawsArrays(sheet, "unit 1's array is read without unit 0's", turned(MAP));
      },
    },
    {
      id: "second-array-off",
      write(gl, sheet) {
        gl.glDisableClientState("GL_TEXTURE_COORD_ARRAY");
        gl.glMultiTexCoord2f("GL_TEXTURE1", 5.5 / 8, 2.5 / 8);
        drawsArrays(
          sheet,
          "a unit whose array is off has its current coordinates",
          modulated(BASE, texelOf(MAP, 5, 2)),
        );
      },
    },
    {
      id: "first-unit-off",
      write(gl, sheet) {
        gl.glActiveTexture("GL_TEXTURE0");
        gl.glDisable("GL_TEXTURE_2D");
        drawsArrays(sheet, "the array of a unit that is off does not move to the next", turned(MAP));
      },
    },
    {
      id: "interleaved",
      write(gl, sheet) {
        const box = sheet.cell(), positions = corners(box).map(toClip);
        gl.glInterleavedArrays(
          "GL_T2F_V3F",
          0,
          gl.data({ f32: range(4).flatMap((i) => [...UPRIGHT[i], ...positions[i]]) }),
        );
        gl.glDrawArrays("GL_QUADS", 0, 4);
        holds(sheet, "glInterleavedArrays sets the client's active unit alone", box, modulated(BASE, MAP));
      },
    },
    {
      id: "in-buffers",
      clauses: ["gl2/2.9/arrays"],
      write(gl, sheet) {
        const box = sheet.cell();
        gl.glGenBuffers(1, [1]);
        gl.glBindBuffer("GL_ARRAY_BUFFER", 1);
        const floats = [...corners(box).flatMap(toClip), ...TURNED.flat(), ...UPRIGHT.flat()];
        gl.glBufferData("GL_ARRAY_BUFFER", 4 * floats.length, gl.data({ f32: floats }), "GL_STATIC_DRAW");
        gl.glEnableClientState("GL_VERTEX_ARRAY");
        gl.glVertexPointer(3, "GL_FLOAT", 0, 0);
        gl.glTexCoordPointer(2, "GL_FLOAT", 0, 48);
        gl.glClientActiveTexture("GL_TEXTURE0");
        gl.glTexCoordPointer(2, "GL_FLOAT", 0, 80);
        gl.glDrawArrays("GL_QUADS", 0, 4);
        holds(sheet, "each unit reads its own part of a buffer", box, BOTH);
      },
    },
  ],
  writtenAfter((gl) => {
    twoUnits(gl);
    pointCoordinates(gl, 0, UPRIGHT);
    pointCoordinates(gl, 1, TURNED);
  }),
);

/** Does to upright coordinates what `TURNED` has. */
const QUARTER_TURN = [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 1];

const matrices = glTable("multitexture/matrices", {
  clauses: ["gl2/2.11.2/unit-matrices"],
  needs: ["multitexture"],
}, [
  {
    id: "own-matrix",
    needs: ["texture-matrix"],
    write(gl, sheet) {
      gl.glMatrixMode("GL_TEXTURE");
      gl.glLoadMatrixf(QUARTER_TURN);
      showsUnits(sheet, "the active unit's matrix is its own", [UPRIGHT, UPRIGHT], BOTH);
      gl.glActiveTexture("GL_TEXTURE0");
      gl.glLoadMatrixf(QUARTER_TURN);
      showsUnits(
        sheet,
        "glActiveTexture changes the stack at once",
        [UPRIGHT, UPRIGHT],
        turned(modulated(BASE, MAP)),
      );
    },
  },
  {
    id: "own-stack",
    needs: ["texture-matrix"],
    write(gl, sheet) {
      gl.glMatrixMode("GL_TEXTURE");
      gl.glLoadMatrixf(QUARTER_TURN);
      gl.glPushMatrix();
      gl.glLoadIdentity();
      gl.glActiveTexture("GL_TEXTURE0");
      gl.glPushMatrix();
      gl.glActiveTexture("GL_TEXTURE1");
      gl.glPopMatrix();
      showsUnits(sheet, "a pop gives the unit what it pushed", [UPRIGHT, UPRIGHT], BOTH);
    },
  },
  {
    id: "own-generation",
    needs: ["texgen"],
    write(gl, sheet) {
      for (const [coordinate, plane] of [["S", [0, 0.5, 0, 0.5]], ["T", [-0.5, 0, 0, 0.5]]] as const) {
        gl.glTexGeni(`GL_${coordinate}`, "GL_TEXTURE_GEN_MODE", "GL_OBJECT_LINEAR");
        gl.glTexGenfv(`GL_${coordinate}`, "GL_OBJECT_PLANE", plane);
        gl.glEnable(`GL_TEXTURE_GEN_${coordinate}`);
      }
      fillUnits(gl, WHOLE, [UPRIGHT]);
      holds(sheet, "unit 1 generates its coordinates, and unit 0 keeps the vertex's", WHOLE, BOTH);
    },
  },
  {
    id: "sphere-map",
    needs: ["texgen"],
    write(gl, sheet) {
      for (const coordinate of ["S", "T"] as const) {
        gl.glTexGeni(`GL_${coordinate}`, "GL_TEXTURE_GEN_MODE", "GL_SPHERE_MAP");
        gl.glEnable(`GL_TEXTURE_GEN_${coordinate}`);
      }
      // From far away the line of sight is -z, and a normal (x, y, z) is mapped to (x / 2 + 0.5, y / 2 + 0.5).
      gl.glMatrixMode("GL_PROJECTION");
      gl.glOrtho(-1, 1, -1, 1, 99, 101);
      gl.glMatrixMode("GL_MODELVIEW");
      gl.glTranslatef(0, 0, -100);
      const box = sheet.cell(), [x, y] = [0.375, -0.375];
      primitive(gl, "GL_QUADS", corners(box), (i) => {
        gl.glNormal3f(x, y, Math.sqrt(1 - x * x - y * y));
        gl.glTexCoord2f(...UPRIGHT[i]);
      });
      holds(sheet, "unit 1 alone is a sphere map", box, modulated(BASE, texelOf(MAP, 5, 2)));
    },
  },
  {
    id: "raster-position",
    needs: ["draw-pixels", "multitexture-environments"],
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glTexCoord2f(1.5 / 8, 3.5 / 8);
      gl.glMultiTexCoord2f("GL_TEXTURE1", 5.5 / 8, 2.5 / 8);
      gl.glRasterPos3f(...toClip([box[0], box[1]]));
      gl.glDrawPixels(8, 8, "GL_RGBA", "GL_UNSIGNED_BYTE", Array(256).fill(255));
      sheet.region(
        "the raster position has each unit's coordinates",
        box,
        product(BASE.at(1, 3), MAP.at(5, 2)),
        CASCADED,
      );
    },
  },
], writtenAfter(twoUnits));

/** A library with one unit may still have the calls, and programs then name that unit. */
const firstUnit = glTable("multitexture/first-unit", { clauses: UNITS.clauses }, [
  {
    id: "by-name",
    clauses: COORDINATES.clauses,
    write(gl, sheet) {
      const box = sheet.cell();
      useUnit(gl, 0, BASE);
      primitive(gl, "GL_QUADS", corners(box), (i) => gl.glMultiTexCoord2f("GL_TEXTURE0", ...TURNED[i]));
      holds(sheet, "GL_TEXTURE0 is the unit of OpenGL 1.1", box, turned(BASE));
    },
  },
  {
    id: "array",
    clauses: ["gl2/2.8/unit-arrays"],
    write(gl, sheet) {
      useUnit(gl, 0, BASE);
      pointCoordinates(gl, 0, TURNED);
      drawsArrays(sheet, "GL_TEXTURE0 has the array of OpenGL 1.1", turned(BASE));
    },
  },
], written);

export default [
  ...firstUnit,
  ...units,
  ...cascade,
  ...afterUnits,
  ...many,
  ...forms,
  ...coordinates,
  ...arrays,
  ...matrices,
];
