/** What glGet answers for the enums past OpenGL 1.1. extensions.ts says which of them a port has. */
import { GL } from "../api/gl_enums.ts";
import type { Answer } from "./commands/command.ts";
import type { GLContext } from "./context.ts";
import { transpose } from "./matrix.ts";
import { arrayNamed } from "./state/client.ts";
import { MAX_LOD_BIAS } from "./state/texture.ts";
import { MATRIX_NAMES } from "./state/units.ts";

type Variable = (gl: GLContext) => Answer;

/** Only advice to the program. Longer ranges draw as well. */
const RECOMMENDED_ELEMENTS = 65536;

const bufferOf = (array: number): Variable => ({ state }) =>
  state.arrays[arrayNamed(state, array)!].buffer?.name ?? 0;

export const EXTENSION_VARIABLES: Readonly<Record<number, Variable | undefined>> = {
  // Texturing
  [GL.ACTIVE_TEXTURE]: ({ state }) => GL.TEXTURE0 + state.activeUnit,
  [GL.CLIENT_ACTIVE_TEXTURE]: ({ state }) => GL.TEXTURE0 + state.clientUnit,
  [GL.MAX_TEXTURE_UNITS]: ({ unitCount }) => unitCount,
  [GL.MAX_TEXTURE_LOD_BIAS]: () => MAX_LOD_BIAS,
  [GL.GENERATE_MIPMAP_HINT]: ({ state }) => state.hints[GL.GENERATE_MIPMAP_HINT] ?? GL.DONT_CARE,

  // Buffer objects and range draws
  [GL.ARRAY_BUFFER_BINDING]: ({ state }) => state.buffers.array?.name ?? 0,
  [GL.ELEMENT_ARRAY_BUFFER_BINDING]: ({ state }) => state.buffers.elements?.name ?? 0,
  [GL.VERTEX_ARRAY_BUFFER_BINDING]: bufferOf(GL.VERTEX_ARRAY),
  [GL.NORMAL_ARRAY_BUFFER_BINDING]: bufferOf(GL.NORMAL_ARRAY),
  [GL.COLOR_ARRAY_BUFFER_BINDING]: bufferOf(GL.COLOR_ARRAY),
  [GL.INDEX_ARRAY_BUFFER_BINDING]: bufferOf(GL.INDEX_ARRAY),
  [GL.TEXTURE_COORD_ARRAY_BUFFER_BINDING]: bufferOf(GL.TEXTURE_COORD_ARRAY),
  [GL.EDGE_FLAG_ARRAY_BUFFER_BINDING]: bufferOf(GL.EDGE_FLAG_ARRAY),
  [GL.SECONDARY_COLOR_ARRAY_BUFFER_BINDING]: bufferOf(GL.SECONDARY_COLOR_ARRAY),
  [GL.MAX_ELEMENTS_VERTICES]: () => RECOMMENDED_ELEMENTS,
  [GL.MAX_ELEMENTS_INDICES]: () => RECOMMENDED_ELEMENTS,

  // Framebuffer objects
  [GL.FRAMEBUFFER_BINDING]: ({ framebuffers }) => framebuffers.draw?.name ?? 0,
  [GL.READ_FRAMEBUFFER_BINDING]: ({ framebuffers }) => framebuffers.read?.name ?? 0,
  [GL.RENDERBUFFER_BINDING]: ({ framebuffers }) => framebuffers.renderbuffer?.name ?? 0,
  [GL.MAX_COLOR_ATTACHMENTS]: () => 1,
  [GL.MAX_RENDERBUFFER_SIZE]: ({ driver }) => driver.limits.maxTextureSize,

  // Points
  [GL.POINT_SIZE_MIN]: ({ state }) => state.point.minSize,
  [GL.POINT_SIZE_MAX]: ({ state, driver }) => state.point.maxSize ?? driver.limits.maxPointSize,
  [GL.POINT_FADE_THRESHOLD_SIZE]: ({ state }) => state.point.fadeThreshold,
  [GL.POINT_DISTANCE_ATTENUATION]: ({ state }) => state.point.attenuation,
  [GL.POINT_SPRITE_COORD_ORIGIN]: ({ state }) => state.point.spriteOrigin,

  // The secondary colour
  [GL.CURRENT_SECONDARY_COLOR]: ({ state }) => ({ unit: [...state.current.secondaryColor, 1] }),
  [GL.SECONDARY_COLOR_ARRAY_SIZE]: ({ state }) => state.arrays.secondaryColor.size,
  [GL.SECONDARY_COLOR_ARRAY_TYPE]: ({ state }) => state.arrays.secondaryColor.type,
  [GL.SECONDARY_COLOR_ARRAY_STRIDE]: ({ state }) => state.arrays.secondaryColor.stride,
  [GL.LIGHT_MODEL_COLOR_CONTROL]: ({ state }) =>
    state.lighting.separateSpecular ? GL.SEPARATE_SPECULAR_COLOR : GL.SINGLE_COLOR,

  // Blending
  [GL.BLEND_EQUATION]: ({ state }) => state.colorBuffer.blendEquation,
  [GL.BLEND_EQUATION_ALPHA]: ({ state }) => state.colorBuffer.blendEquationAlpha,
  [GL.BLEND_COLOR]: ({ state }) => ({ unit: state.colorBuffer.blendColor }),
  [GL.BLEND_SRC_RGB]: ({ state }) => state.colorBuffer.blendSource,
  [GL.BLEND_DST_RGB]: ({ state }) => state.colorBuffer.blendDestination,
  [GL.BLEND_SRC_ALPHA]: ({ state }) => state.colorBuffer.blendSourceAlpha,
  [GL.BLEND_DST_ALPHA]: ({ state }) => state.colorBuffer.blendDestinationAlpha,

  // Matrices and strings
  [GL.TRANSPOSE_MODELVIEW_MATRIX]: ({ state }) => transpose(state.matrices.modelview),
  [GL.TRANSPOSE_PROJECTION_MATRIX]: ({ state }) => transpose(state.matrices.projection),
  [GL.TRANSPOSE_TEXTURE_MATRIX]: ({ state }) => transpose(state.matrices[MATRIX_NAMES[state.activeUnit]]),
  [GL.NUM_EXTENSIONS]: ({ extensionNames }) => extensionNames.length,
};
