/** What a library says about itself, its frame, its pointers and the state that no call sets directly. */
import type { EnumName } from "../../../../backends/api/api.ts";
import { offsetBy, record } from "../../../../backends/scene/builder.ts";
import { returned, returnedSatisfies } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { UNTOUCHED } from "../../support/feedback.ts";
import { keysOf, slug } from "../../support/names.ts";
import { type Call, callText } from "../../support/settings.ts";
import { type Sheet, type ValueRow, valuesOnly } from "../../support/sheet.ts";

/** A row of least values. */
function atLeast(row: Row, minima: Partial<Record<EnumName, number | number[]>>): ValueRow {
  return {
    ...row,
    write(gl, sheet) {
      for (const pname of keysOf(minima)) {
        const least = [minima[pname]!].flat();
        gl.glGetIntegerv(pname, record(pname, least.length));
        sheet.expect(
          returnedSatisfies(
            `${pname} is large enough`,
            pname,
            `at least ${least.join(" by ")}`,
            (value) => least.every((minimum, i) => Number([value].flat()[i]) >= minimum),
          ),
        );
      }
    },
  };
}

const limits = glTable("queries/limits", { clauses: ["gl/6/limits"], needs: ["queries"] }, [
  atLeast({ id: "matrix-stacks" }, {
    GL_MAX_MODELVIEW_STACK_DEPTH: 32,
    GL_MAX_PROJECTION_STACK_DEPTH: 2,
    GL_MAX_TEXTURE_STACK_DEPTH: 2,
  }),
  atLeast({ id: "four-lights" }, { GL_MAX_LIGHTS: 4 }),
  atLeast({ id: "eight-lights", needs: ["eight-lights"] }, { GL_MAX_LIGHTS: 8 }),
  atLeast({ id: "clip-planes", needs: ["clip-planes"] }, { GL_MAX_CLIP_PLANES: 6 }),
  atLeast({ id: "texture-size" }, { GL_MAX_TEXTURE_SIZE: 64 }),
  atLeast({ id: "rasterizer" }, { GL_SUBPIXEL_BITS: 4, GL_MAX_VIEWPORT_DIMS: [640, 480] }),
  atLeast({ id: "pixel-map", needs: ["pixel-transfer"] }, { GL_MAX_PIXEL_MAP_TABLE: 32 }),
  atLeast({ id: "name-stack", needs: ["selection"] }, { GL_MAX_NAME_STACK_DEPTH: 64 }),
  atLeast({ id: "list-nesting", needs: ["display-lists"] }, { GL_MAX_LIST_NESTING: 64 }),
  atLeast({ id: "evaluator-order", needs: ["evaluators"] }, { GL_MAX_EVAL_ORDER: 8 }),
  atLeast({ id: "attribute-stacks", needs: ["attribute-stacks", "gl-1.1"] }, {
    GL_MAX_ATTRIB_STACK_DEPTH: 16,
    GL_MAX_CLIENT_ATTRIB_STACK_DEPTH: 16,
  }),
  atLeast({ id: "frame-bits" }, { GL_RED_BITS: 1, GL_GREEN_BITS: 1, GL_BLUE_BITS: 1, GL_DEPTH_BITS: 1 }),
  atLeast({ id: "alpha-bits", needs: ["destination-alpha"] }, { GL_ALPHA_BITS: 1 }),
  atLeast({ id: "stencil-bits", needs: ["stencil"] }, { GL_STENCIL_BITS: 1 }),
  atLeast({ id: "accumulation-bits", needs: ["accumulation"] }, {
    GL_ACCUM_RED_BITS: 1,
    GL_ACCUM_GREEN_BITS: 1,
    GL_ACCUM_BLUE_BITS: 1,
  }),
  {
    id: "sizes",
    needs: ["antialiasing"],
    write(gl, sheet) {
      for (const pname of ["GL_POINT_SIZE_RANGE", "GL_LINE_WIDTH_RANGE"] as const) {
        gl.glGetFloatv(pname, record(pname, 2));
        sheet.expect(returnedSatisfies(`${pname} includes 1`, pname, "a range around 1", (value) => {
          const [least, most] = value as number[];
          return least <= 1 && most >= 1;
        }));
      }
    },
  },
], valuesOnly);

function expectOnes(sheet: Sheet, pname: EnumName): void {
  sheet.gl.glGetIntegerv(pname, record(pname, 1));
  sheet.expect(
    returnedSatisfies(
      `${pname} starts as all ones`,
      pname,
      "a mask with its low 8 bits set",
      (value) => (Number(value) & 255) === 255,
    ),
  );
}

const initial = glTable("queries/initial", { clauses: ["gl/6/initial"], needs: ["queries"] }, [
  {
    id: "modes",
    write(_, sheet) {
      sheet.state("GL_RGBA_MODE", true);
      sheet.state("GL_INDEX_MODE", false);
      sheet.state("GL_RENDER_MODE", "GL_RENDER");
    },
  },
  {
    id: "raster",
    needs: ["draw-pixels"],
    write(_, sheet) {
      sheet.state("GL_CURRENT_RASTER_POSITION_VALID", true);
      sheet.state("GL_CURRENT_RASTER_DISTANCE", 0);
      sheet.state("GL_CURRENT_RASTER_COLOR", [1, 1, 1, 1]);
      sheet.state("GL_CURRENT_RASTER_INDEX", 1);
      sheet.state("GL_CURRENT_RASTER_TEXTURE_COORDS", [0, 0, 0, 1]);
    },
  },
  {
    id: "stencil-masks",
    needs: ["stencil"],
    write(_, sheet) {
      sheet.state("GL_STENCIL_FUNC", "GL_ALWAYS");
      sheet.state("GL_STENCIL_REF", 0);
      expectOnes(sheet, "GL_STENCIL_VALUE_MASK");
      expectOnes(sheet, "GL_STENCIL_WRITEMASK");
    },
  },
  { id: "index-mask", needs: ["index-mode"], write: (_, sheet) => expectOnes(sheet, "GL_INDEX_WRITEMASK") },
], valuesOnly);

const strings = glTable(
  "queries/strings",
  { clauses: ["gl/6/strings"], needs: ["queries"] },
  ([
    ["GL_VENDOR", /\S/, "some text"],
    ["GL_RENDERER", /\S/, "some text"],
    ["GL_VERSION", /^\d+\.\d+(\.\d+)?( |$)/, "major.minor or major.minor.release, then a space or the end"],
    ["GL_EXTENSIONS", /^[\w ]*$/, "names with spaces between them"],
  ] as const).map(([name, pattern, wanted]): ValueRow => ({
    id: slug(name),
    write(gl, sheet) {
      gl.glGetString(name, record(name));
      sheet.expect(
        returnedSatisfies(
          `${name} is well formed`,
          name,
          wanted,
          (text) => typeof text === "string" && pattern.test(text),
        ),
      );
    },
  })),
  valuesOnly,
);

/** Queries with the number of values that each writes. Before them, the raster position is set. */
const LENGTHS: [Call, number][] = [
  [["glGetFloatv", "GL_CURRENT_COLOR"], 4],
  [["glGetFloatv", "GL_CURRENT_NORMAL"], 3],
  [["glGetFloatv", "GL_CURRENT_RASTER_POSITION"], 4],
  [["glGetFloatv", "GL_CURRENT_RASTER_COLOR"], 4],
  [["glGetFloatv", "GL_CURRENT_RASTER_TEXTURE_COORDS"], 4],
  [["glGetFloatv", "GL_DEPTH_RANGE"], 2],
  [["glGetFloatv", "GL_POINT_SIZE"], 1],
  [["glGetFloatv", "GL_PROJECTION_MATRIX"], 16],
  [["glGetLightfv", "GL_LIGHT0", "GL_SPOT_DIRECTION"], 3],
  [["glGetLightfv", "GL_LIGHT0", "GL_SPOT_CUTOFF"], 1],
  [["glGetMaterialfv", "GL_FRONT", "GL_SHININESS"], 1],
];

const lengths = glTable("queries/length", {
  clauses: ["gl/6/queries"],
  needs: ["queries", "draw-pixels"],
}, [{
  id: "no-overrun",
  write(gl, sheet) {
    gl.glRasterPos2f(0, 0);
    for (const [query, length] of LENGTHS) {
      const memory = gl.data(new Float32Array(length + 4).fill(UNTOUCHED));
      gl.call(...query, memory);
      sheet.writes(
        `${callText(query)} writes no more than ${length}`,
        UNTOUCHED,
        (into) => gl.record(offsetBy(memory, 4 * length), "f32", 1, into),
      );
    }
  },
}], valuesOnly);

const POINTERS = [
  ["GL_VERTEX_ARRAY_POINTER", "glVertexPointer", 3, "GL_FLOAT", 0],
  ["GL_NORMAL_ARRAY_POINTER", "glNormalPointer", "GL_FLOAT", 0],
  ["GL_COLOR_ARRAY_POINTER", "glColorPointer", 4, "GL_FLOAT", 0],
  ["GL_INDEX_ARRAY_POINTER", "glIndexPointer", "GL_FLOAT", 0],
  ["GL_TEXTURE_COORD_ARRAY_POINTER", "glTexCoordPointer", 2, "GL_FLOAT", 0],
  ["GL_EDGE_FLAG_ARRAY_POINTER", "glEdgeFlagPointer", 0],
  ["GL_FEEDBACK_BUFFER_POINTER", "glFeedbackBuffer", 2, "GL_2D"],
  ["GL_SELECTION_BUFFER_POINTER", "glSelectBuffer", 2],
] as const;

const pointers = glTable(
  "queries/pointers",
  { clauses: ["gl/6/queries"], needs: ["queries"] },
  POINTERS.map(([pname, setter, ...args]): ValueRow => ({
    id: slug(setter),
    needs: setter === "glFeedbackBuffer" ? ["feedback"] : setter === "glSelectBuffer" ? ["selection"] : [],
    write(gl, sheet) {
      gl.call("glGetPointerv", pname, record("at first"));
      gl.call(setter, ...args, offsetBy(gl.data(new Float32Array(8), "memory"), 12));
      gl.call("glGetPointerv", pname, record("later"));
      sheet.expect(
        returned(`${pname} starts null`, "at first", null),
        returned(`${pname} follows ${setter}`, "later", "memory+12"),
      );
    },
  })),
  valuesOnly,
);

export default [...limits, ...initial, ...strings, ...lengths, ...pointers];
