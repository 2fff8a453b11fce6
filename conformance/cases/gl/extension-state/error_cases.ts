/** The errors of the commands past OpenGL 1.1. */
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import type { GlError } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { type Call, callText } from "../../support/settings.ts";
import { onBareSheet } from "../../support/sheet.ts";

const ENUM = "GL_INVALID_ENUM", VALUE = "GL_INVALID_VALUE", OPERATION = "GL_INVALID_OPERATION";

/** An enum that no command here takes. */
const STRAY = "GL_FOG_HINT";

/** Room for any call's data. */
const BYTES = { data: "bytes" };

interface ErrorRow extends Row {
  /** Good calls, and last the bad one. */
  calls: Call[];
  error: GlError;
}

function row(id: string, need: Capability, error: GlError, ...calls: Call[]): ErrorRow {
  return { id, needs: [need], error, calls };
}

const environment = (
  pname: string,
  value: string | number,
): Call => ["glTexEnvi", "GL_TEXTURE_ENV", pname, value];
const image = (
  format: string,
  type: string,
): Call => ["glTexImage2D", "GL_TEXTURE_2D", 0, "GL_RGBA", 8, 8, 0, format, type, BYTES];

const ARRAY = "GL_ARRAY_BUFFER";
const BUFFER: Call[] = [["glGenBuffers", 1, [1]], ["glBindBuffer", ARRAY, 1], [
  "glBufferData",
  ARRAY,
  64,
  BYTES,
  "GL_STATIC_DRAW",
]];
const MAP: Call = ["glMapBuffer", ARRAY, "GL_READ_WRITE"];

const TEXTURE: Call[] = [
  ["glGenTextures", 1, [1]],
  ["glBindTexture", "GL_TEXTURE_2D", 1],
  image("GL_RGBA", "GL_UNSIGNED_BYTE"),
];
const FRAMEBUFFER: Call[] = [...TEXTURE, ["glGenFramebuffers", 1, [1]], [
  "glBindFramebuffer",
  "GL_FRAMEBUFFER",
  1,
]];
const RENDERBUFFER: Call[] = [["glGenRenderbuffers", 1, [1]], ["glBindRenderbuffer", "GL_RENDERBUFFER", 1]];
const attach = (
  point: string,
  name: number,
  level: number,
): Call => ["glFramebufferTexture2D", "GL_FRAMEBUFFER", point, "GL_TEXTURE_2D", name, level];
const storage = (
  format: string,
  width: number,
): Call => ["glRenderbufferStorage", "GL_RENDERBUFFER", format, width, 8];
const COLOR = "GL_COLOR_ATTACHMENT0", DXT1 = "GL_COMPRESSED_RGB_S3TC_DXT1_EXT";

const ROWS: ErrorRow[] = [
  row("active-texture", "multitexture", ENUM, ["glActiveTexture", 1]),
  row("client-active-texture", "multitexture", ENUM, ["glClientActiveTexture", STRAY]),
  row("active-texture-inside-begin", "multitexture", OPERATION, ["glBegin", "GL_POINTS"], [
    "glActiveTexture",
    "GL_TEXTURE1",
  ], ["glEnd"]),
  row("combiner", "texture-env-combine", ENUM, environment("GL_COMBINE_RGB", "GL_DECAL")),
  row("dot3-for-alpha", "texture-env-combine", ENUM, environment("GL_COMBINE_ALPHA", "GL_DOT3_RGB")),
  row("combiner-source", "texture-env-combine", ENUM, environment("GL_SRC1_RGB", STRAY)),
  row(
    "colour-operand-for-alpha",
    "texture-env-combine",
    ENUM,
    environment("GL_OPERAND0_ALPHA", "GL_SRC_COLOR"),
  ),
  row("combiner-scale", "texture-env-combine", VALUE, environment("GL_RGB_SCALE", 3)),
  row("negative-base-level", "level-range", VALUE, [
    "glTexParameteri",
    "GL_TEXTURE_2D",
    "GL_TEXTURE_BASE_LEVEL",
    -1,
  ]),
  row("negative-max-level", "level-range", VALUE, [
    "glTexParameteri",
    "GL_TEXTURE_2D",
    "GL_TEXTURE_MAX_LEVEL",
    -1,
  ]),
  row("generate-mipmap-target", "generate-mipmap", ENUM, ["glGenerateMipmap", STRAY]),
  row("three-fields-for-rgba", "packed-pixels", OPERATION, image("GL_RGBA", "GL_UNSIGNED_SHORT_5_6_5")),
  row("four-fields-for-rgb", "packed-pixels", OPERATION, image("GL_RGB", "GL_UNSIGNED_SHORT_4_4_4_4")),
  row("s3tc-size", "s3tc-images", VALUE, [
    "glCompressedTexImage2D",
    "GL_TEXTURE_2D",
    0,
    DXT1,
    8,
    8,
    0,
    24,
    BYTES,
  ]),
  row("s3tc-through-a-block", "s3tc-images", OPERATION, [
    "glCompressedTexImage2D",
    "GL_TEXTURE_2D",
    0,
    DXT1,
    8,
    8,
    0,
    32,
    BYTES,
  ], ["glCompressedTexSubImage2D", "GL_TEXTURE_2D", 0, 2, 0, 4, 4, DXT1, 8, BYTES]),

  row("range-backwards", "range-elements", VALUE, [
    "glDrawRangeElements",
    "GL_POINTS",
    2,
    1,
    1,
    "GL_UNSIGNED_BYTE",
    BYTES,
  ]),
  row("range-index-type", "range-elements", ENUM, [
    "glDrawRangeElements",
    "GL_POINTS",
    0,
    1,
    1,
    "GL_FLOAT",
    BYTES,
  ]),
  row("buffer-target", "buffer-objects", ENUM, ["glBindBuffer", STRAY, 1]),
  row("negative-buffer-count", "buffer-objects", VALUE, ["glGenBuffers", -1, []]),
  row("no-buffer-bound", "buffer-objects", OPERATION, BUFFER[2]),
  row("negative-buffer-size", "buffer-objects", VALUE, ...BUFFER, [
    "glBufferData",
    ARRAY,
    -1,
    null,
    "GL_STATIC_DRAW",
  ]),
  row("buffer-usage", "buffer-objects", ENUM, ...BUFFER, ["glBufferData", ARRAY, 8, null, STRAY]),
  row("sub-data-past-the-end", "buffer-objects", VALUE, ...BUFFER, ["glBufferSubData", ARRAY, 60, 8, BYTES]),
  row("sub-data-while-mapped", "buffer-objects", OPERATION, ...BUFFER, MAP, [
    "glBufferSubData",
    ARRAY,
    0,
    8,
    BYTES,
  ]),
  row("map-access", "buffer-objects", ENUM, ...BUFFER, ["glMapBuffer", ARRAY, STRAY]),
  row("mapped-twice", "buffer-objects", OPERATION, ...BUFFER, MAP, MAP),
  row("unmapped-without-mapping", "buffer-objects", OPERATION, ...BUFFER, ["glUnmapBuffer", ARRAY]),
  row(
    "draw-while-mapped",
    "buffer-objects",
    OPERATION,
    ...BUFFER,
    ["glEnableClientState", "GL_VERTEX_ARRAY"],
    ["glVertexPointer", 3, "GL_FLOAT", 0, 0],
    MAP,
    ["glDrawArrays", "GL_POINTS", 0, 1],
  ),

  row("framebuffer-target", "framebuffer-objects", ENUM, ["glBindFramebuffer", STRAY, 0]),
  row("attach-to-the-window", "framebuffer-objects", OPERATION, ...TEXTURE, attach(COLOR, 1, 0)),
  row("attach-1d-to-the-window", "framebuffer-objects", OPERATION, [
    "glFramebufferTexture1D",
    "GL_FRAMEBUFFER",
    COLOR,
    "GL_TEXTURE_1D",
    0,
    0,
  ]),
  row("attachment-point", "framebuffer-objects", ENUM, ...FRAMEBUFFER, attach(STRAY, 1, 0)),
  row("attach-no-texture", "framebuffer-objects", OPERATION, ...FRAMEBUFFER, attach(COLOR, 77, 0)),
  row("attach-negative-level", "framebuffer-objects", VALUE, ...FRAMEBUFFER, attach(COLOR, 1, -1)),
  row("back-buffer-of-an-object", "framebuffer-objects", OPERATION, ...FRAMEBUFFER, [
    "glDrawBuffer",
    "GL_BACK",
  ]),
  row("no-renderbuffer-bound", "renderbuffers", OPERATION, storage("GL_RGBA8", 8)),
  row("renderbuffer-format", "renderbuffers", ENUM, ...RENDERBUFFER, storage(STRAY, 8)),
  row("renderbuffer-size", "renderbuffers", VALUE, ...RENDERBUFFER, storage("GL_RGBA8", -1)),

  row("negative-point-size", "point-parameters", VALUE, ["glPointParameterf", "GL_POINT_SIZE_MIN", -1]),
  row("point-parameter", "point-parameters", ENUM, ["glPointParameterf", STRAY, 1]),
  row("secondary-color-size", "secondary-color", VALUE, ["glSecondaryColorPointer", 2, "GL_FLOAT", 0, null]),
  row("color-control", "separate-specular", ENUM, ["glLightModeli", "GL_LIGHT_MODEL_COLOR_CONTROL", STRAY]),
  row("blend-equation", "blend-subtract", ENUM, ["glBlendEquation", "GL_ADD"]),
  row("separate-factor", "blend-separate", ENUM, [
    "glBlendFuncSeparate",
    "GL_ONE",
    "GL_ZERO",
    STRAY,
    "GL_ZERO",
  ]),
  row("string-index", "indexed-strings", VALUE, ["glGetStringi", "GL_EXTENSIONS", 100000]),
];

export default glTable(
  "extension-state/errors",
  { clauses: ["gl2/2.5/errors"], needs: ["errors"] },
  ROWS,
  ({ calls, error }) =>
    onBareSheet((gl, sheet) => {
      gl.data({ u8: Array(256).fill(0) }, BYTES.data);
      for (const call of calls) gl.call(...call);
      sheet.error(error, callText(calls.findLast(([name]) => name !== "glEnd")!));
    }),
);
