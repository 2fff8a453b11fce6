/** Which capability brings each enum past OpenGL 1.1, and the extension's name that announces it. */
import { GL, glEnumName } from "../api/gl_enums.ts";
import type { Capability } from "../capabilities/capabilities.ts";
import type { DriverContext } from "./driver.ts";
import { GLError } from "./errors.ts";
import { range } from "./numbers.ts";

const ROWS: readonly [Capability, extension: string | null, enums: number[]][] = [
  ["multitexture", "GL_ARB_multitexture", range(GL.ACTIVE_TEXTURE, GL.MAX_TEXTURE_UNITS)],
  ["texture-env-add", "GL_ARB_texture_env_add", []],
  ["texture-env-combine", "GL_ARB_texture_env_combine", range(GL.COMBINE, GL.OPERAND2_ALPHA)],
  ["texture-env-crossbar", "GL_ARB_texture_env_crossbar", []],
  ["texture-env-dot3", "GL_ARB_texture_env_dot3", [GL.DOT3_RGB, GL.DOT3_RGBA]],

  ["mirrored-repeat", "GL_ARB_texture_mirrored_repeat", [GL.MIRRORED_REPEAT]],
  ["clamp-to-border", "GL_ARB_texture_border_clamp", [GL.CLAMP_TO_BORDER]],
  ["automatic-mipmaps", "GL_SGIS_generate_mipmap", [GL.GENERATE_MIPMAP, GL.GENERATE_MIPMAP_HINT]],
  ["level-range", null, [GL.TEXTURE_BASE_LEVEL, GL.TEXTURE_MAX_LEVEL]],
  ["lod-range", "GL_SGIS_texture_lod", [GL.TEXTURE_MIN_LOD, GL.TEXTURE_MAX_LOD]],
  ["lod-bias", "GL_EXT_texture_lod_bias", [
    GL.TEXTURE_FILTER_CONTROL,
    GL.TEXTURE_LOD_BIAS,
    GL.MAX_TEXTURE_LOD_BIAS,
  ]],
  ["npot-repeat", "GL_ARB_texture_non_power_of_two", []],
  ["all-packed-pixels", "GL_EXT_packed_pixels", [
    GL.UNSIGNED_BYTE_3_3_2,
    GL.UNSIGNED_BYTE_2_3_3_REV,
    GL.UNSIGNED_SHORT_5_6_5_REV,
    GL.UNSIGNED_INT_8_8_8_8,
    GL.UNSIGNED_INT_8_8_8_8_REV,
    GL.UNSIGNED_INT_10_10_10_2,
    GL.UNSIGNED_INT_2_10_10_10_REV,
  ]],
  [
    "s3tc-images",
    "GL_EXT_texture_compression_s3tc",
    range(GL.COMPRESSED_RGB_S3TC_DXT1_EXT, GL.COMPRESSED_RGBA_S3TC_DXT5_EXT),
  ],

  [
    "buffer-objects",
    "GL_ARB_vertex_buffer_object",
    range(GL.ARRAY_BUFFER_BINDING, GL.SECONDARY_COLOR_ARRAY_BUFFER_BINDING),
  ],
  ["range-elements", "GL_EXT_draw_range_elements", [GL.MAX_ELEMENTS_VERTICES, GL.MAX_ELEMENTS_INDICES]],
  ["framebuffer-objects", null, [
    GL.FRAMEBUFFER_BINDING,
    GL.READ_FRAMEBUFFER_BINDING,
    GL.MAX_COLOR_ATTACHMENTS,
  ]],
  ["renderbuffers", "GL_EXT_framebuffer_object", [GL.RENDERBUFFER_BINDING, GL.MAX_RENDERBUFFER_SIZE]],

  ["point-sprites", "GL_ARB_point_sprite", [GL.POINT_SPRITE, GL.COORD_REPLACE, GL.POINT_SPRITE_COORD_ORIGIN]],
  ["point-parameters", "GL_ARB_point_parameters", range(GL.POINT_SIZE_MIN, GL.POINT_DISTANCE_ATTENUATION)],
  ["secondary-color", "GL_EXT_secondary_color", range(GL.COLOR_SUM, GL.SECONDARY_COLOR_ARRAY)],
  ["separate-specular", "GL_EXT_separate_specular_color", [GL.LIGHT_MODEL_COLOR_CONTROL]],
  ["rescale-normal", "GL_EXT_rescale_normal", [GL.RESCALE_NORMAL]],

  ["blend-subtract", "GL_EXT_blend_subtract", [
    GL.BLEND_EQUATION,
    GL.FUNC_SUBTRACT,
    GL.FUNC_REVERSE_SUBTRACT,
  ]],
  ["blend-minmax", "GL_EXT_blend_minmax", [GL.MIN, GL.MAX]],
  ["blend-color", "GL_EXT_blend_color", range(GL.CONSTANT_COLOR, GL.BLEND_COLOR)],
  ["blend-separate", "GL_EXT_blend_func_separate", [
    ...range(GL.BLEND_DST_RGB, GL.BLEND_SRC_ALPHA),
    GL.BLEND_EQUATION_ALPHA,
  ]],

  [
    "transposed-matrices",
    "GL_ARB_transpose_matrix",
    range(GL.TRANSPOSE_MODELVIEW_MATRIX, GL.TRANSPOSE_TEXTURE_MATRIX),
  ],
  ["indexed-strings", null, [GL.NUM_EXTENSIONS]],
];

const CAPABILITY_OF_ENUM: ReadonlyMap<number, Capability> = new Map(
  ROWS.flatMap(([capability, , enums]) => enums.map((value) => [value, capability] as const)),
);

type Port = Pick<DriverContext, "has">;

/** False for an enum of a feature that the port lacks. */
export function isOffered(gl: Port, value: number): boolean {
  const capability = CAPABILITY_OF_ENUM.get(value);
  return capability === undefined || gl.has(capability);
}

/** Refuses an enum of a feature that the port lacks. Name the capability where the enum has another use in 1.1. */
export function checkOffered(
  gl: Port,
  value: number,
  capability: Capability | undefined = CAPABILITY_OF_ENUM.get(value),
): number {
  if (capability === undefined || gl.has(capability)) return value;
  throw new GLError(GL.INVALID_ENUM, `${glEnumName(value)} needs "${capability}", which this port lacks`);
}

/** The extensions that the port's capabilities amount to. */
export function extensionNames(gl: Port): string[] {
  return ROWS.flatMap(([capability, extension]) => extension && gl.has(capability) ? [extension] : []);
}
