/** What glGet answers for each enum, apart from the enables and the pixel modes, which have their own tables. */
import { GL } from "../api/gl_enums.ts";
import { ATTRIBUTE_STACK_DEPTH } from "./attribute_groups.ts";
import type { Answer } from "./commands/command.ts";
import { MAX_PIXEL_MAP_SIZE } from "./commands/pixel_modes.ts";
import { MATRIX_STACKS, MAX_VIEWPORT_SIDE } from "./commands/transform.ts";
import type { GLContext } from "./context.ts";
import { MAX_LIST_NESTING } from "./display_lists.ts";
import { MAX_EVAL_ORDER } from "./evaluator.ts";
import { NAME_STACK_DEPTH } from "./render_modes/selection.ts";
import type { ClientArray } from "./state/client.ts";
import { type Box, CLIP_PLANE_COUNT } from "./state/state.ts";
import { COORDINATE_NAMES, MATRIX_NAMES } from "./state/units.ts";

type Variable = (gl: GLContext) => Answer;

const box = ({ x, y, width, height }: Box): Answer => [x, y, width, height];
const coordinateArray = ({ state }: GLContext): ClientArray =>
  state.arrays[COORDINATE_NAMES[state.clientUnit]];
const hint = (target: number): Variable => ({ state }) => state.hints[target] ?? GL.DONT_CARE;

/** Masks are given as signed integers, so that all 32 bits survive glGetIntegerv. */
export const STATE_VARIABLES: Readonly<Record<number, Variable | undefined>> = {
  // Current values
  [GL.CURRENT_COLOR]: ({ state }) => ({ unit: state.current.color }),
  [GL.CURRENT_INDEX]: ({ state }) => state.current.index,
  [GL.CURRENT_NORMAL]: ({ state }) => ({ unit: state.current.normal }),
  [GL.CURRENT_TEXTURE_COORDS]: ({ state }) => state.current[COORDINATE_NAMES[state.activeUnit]],
  [GL.EDGE_FLAG]: ({ state }) => state.current.edgeFlag,
  [GL.CURRENT_RASTER_POSITION]: ({ state }) => state.raster.position,
  [GL.CURRENT_RASTER_DISTANCE]: ({ state }) => state.raster.distance,
  [GL.CURRENT_RASTER_COLOR]: ({ state }) => ({ unit: state.raster.color }),
  [GL.CURRENT_RASTER_INDEX]: ({ state }) => state.raster.index,
  [GL.CURRENT_RASTER_TEXTURE_COORDS]: ({ state: { raster, activeUnit } }) =>
    [raster.texCoord, ...raster.laterTexCoords][activeUnit],
  [GL.CURRENT_RASTER_POSITION_VALID]: ({ state }) => state.raster.valid,

  // Arrays
  [GL.VERTEX_ARRAY_SIZE]: ({ state }) => state.arrays.vertex.size,
  [GL.VERTEX_ARRAY_TYPE]: ({ state }) => state.arrays.vertex.type,
  [GL.VERTEX_ARRAY_STRIDE]: ({ state }) => state.arrays.vertex.stride,
  [GL.NORMAL_ARRAY_TYPE]: ({ state }) => state.arrays.normal.type,
  [GL.NORMAL_ARRAY_STRIDE]: ({ state }) => state.arrays.normal.stride,
  [GL.COLOR_ARRAY_SIZE]: ({ state }) => state.arrays.color.size,
  [GL.COLOR_ARRAY_TYPE]: ({ state }) => state.arrays.color.type,
  [GL.COLOR_ARRAY_STRIDE]: ({ state }) => state.arrays.color.stride,
  [GL.INDEX_ARRAY_TYPE]: ({ state }) => state.arrays.index.type,
  [GL.INDEX_ARRAY_STRIDE]: ({ state }) => state.arrays.index.stride,
  [GL.TEXTURE_COORD_ARRAY_SIZE]: (gl) => coordinateArray(gl).size,
  [GL.TEXTURE_COORD_ARRAY_TYPE]: (gl) => coordinateArray(gl).type,
  [GL.TEXTURE_COORD_ARRAY_STRIDE]: (gl) => coordinateArray(gl).stride,
  [GL.EDGE_FLAG_ARRAY_STRIDE]: ({ state }) => state.arrays.edgeFlag.stride,

  // Transformation
  [GL.MATRIX_MODE]: ({ state }) => state.transform.matrixMode,
  [GL.MODELVIEW_MATRIX]: ({ state }) => state.matrices.modelview,
  [GL.MODELVIEW_STACK_DEPTH]: ({ matrixStacks }) => matrixStacks.modelview.length + 1,
  [GL.MAX_MODELVIEW_STACK_DEPTH]: () => MATRIX_STACKS[GL.MODELVIEW].depth,
  [GL.PROJECTION_MATRIX]: ({ state }) => state.matrices.projection,
  [GL.PROJECTION_STACK_DEPTH]: ({ matrixStacks }) => matrixStacks.projection.length + 1,
  [GL.MAX_PROJECTION_STACK_DEPTH]: () => MATRIX_STACKS[GL.PROJECTION].depth,
  [GL.TEXTURE_MATRIX]: ({ state }) => state.matrices[MATRIX_NAMES[state.activeUnit]],
  [GL.TEXTURE_STACK_DEPTH]: ({ matrixStacks, state }) =>
    matrixStacks[MATRIX_NAMES[state.activeUnit]].length + 1,
  [GL.MAX_TEXTURE_STACK_DEPTH]: () => MATRIX_STACKS[GL.TEXTURE].depth,
  [GL.VIEWPORT]: ({ state }) => box(state.viewport),
  [GL.DEPTH_RANGE]: ({ state }) => ({ unit: [state.viewport.near, state.viewport.far] }),

  // Colouring
  [GL.SHADE_MODEL]: ({ state }) => state.lighting.shadeModel,
  [GL.COLOR_MATERIAL_FACE]: ({ state }) => state.lighting.colorMaterialFace,
  [GL.COLOR_MATERIAL_PARAMETER]: ({ state }) => state.lighting.colorMaterialMode,
  [GL.LIGHT_MODEL_AMBIENT]: ({ state }) => ({ unit: state.lighting.sceneAmbient }),
  [GL.LIGHT_MODEL_LOCAL_VIEWER]: ({ state }) => state.lighting.localViewer,
  [GL.LIGHT_MODEL_TWO_SIDE]: ({ state }) => state.lighting.twoSide,
  [GL.FOG_COLOR]: ({ state }) => ({ unit: state.fog.color }),
  [GL.FOG_INDEX]: ({ state }) => state.fog.index,
  [GL.FOG_DENSITY]: ({ state }) => state.fog.density,
  [GL.FOG_START]: ({ state }) => state.fog.start,
  [GL.FOG_END]: ({ state }) => state.fog.end,
  [GL.FOG_MODE]: ({ state }) => state.fog.mode,

  // Rasterization and texturing
  [GL.POINT_SIZE]: ({ state }) => state.point.size,
  [GL.LINE_WIDTH]: ({ state }) => state.line.width,
  [GL.LINE_STIPPLE_PATTERN]: ({ state }) => state.line.stipplePattern,
  [GL.LINE_STIPPLE_REPEAT]: ({ state }) => state.line.stippleRepeat,
  [GL.CULL_FACE_MODE]: ({ state }) => state.polygon.cullFace,
  [GL.FRONT_FACE]: ({ state }) => state.polygon.frontFace,
  [GL.POLYGON_MODE]: ({ state }) => [state.polygon.frontMode, state.polygon.backMode],
  [GL.POLYGON_OFFSET_FACTOR]: ({ state }) => state.polygon.offsetFactor,
  [GL.POLYGON_OFFSET_UNITS]: ({ state }) => state.polygon.offsetUnits,
  [GL.TEXTURE_BINDING_1D]: (gl) => gl.boundTexture(GL.TEXTURE_1D).name,
  [GL.TEXTURE_BINDING_2D]: (gl) => gl.boundTexture(GL.TEXTURE_2D).name,

  // Fragment operations
  [GL.SCISSOR_BOX]: ({ state }) => box(state.scissor),
  [GL.ALPHA_TEST_FUNC]: ({ state }) => state.colorBuffer.alphaFunc,
  [GL.ALPHA_TEST_REF]: ({ state }) => ({ unit: [state.colorBuffer.alphaRef] }),
  [GL.STENCIL_FUNC]: ({ state }) => state.stencil.func,
  [GL.STENCIL_VALUE_MASK]: ({ state }) => state.stencil.valueMask | 0,
  [GL.STENCIL_REF]: ({ state }) => state.stencil.ref,
  [GL.STENCIL_FAIL]: ({ state }) => state.stencil.fail,
  [GL.STENCIL_PASS_DEPTH_FAIL]: ({ state }) => state.stencil.depthFail,
  [GL.STENCIL_PASS_DEPTH_PASS]: ({ state }) => state.stencil.depthPass,
  [GL.DEPTH_FUNC]: ({ state }) => state.depth.func,
  [GL.BLEND_SRC]: ({ state }) => state.colorBuffer.blendSource,
  [GL.BLEND_DST]: ({ state }) => state.colorBuffer.blendDestination,
  [GL.LOGIC_OP_MODE]: ({ state }) => state.colorBuffer.logicOp,

  // The frame
  [GL.DRAW_BUFFER]: ({ state, framebuffers }) => (framebuffers.draw ?? state.colorBuffer).drawBuffer,
  [GL.READ_BUFFER]: ({ state, framebuffers }) => (framebuffers.read ?? state.pixelMode).readBuffer,
  [GL.INDEX_WRITEMASK]: ({ state }) => state.colorBuffer.indexMask | 0,
  [GL.COLOR_WRITEMASK]: ({ state }) => state.colorBuffer.colorMask,
  [GL.DEPTH_WRITEMASK]: ({ state }) => state.depth.mask,
  [GL.STENCIL_WRITEMASK]: ({ state }) => state.stencil.writeMask | 0,
  [GL.COLOR_CLEAR_VALUE]: ({ state }) => ({ unit: state.colorBuffer.clearColor }),
  [GL.INDEX_CLEAR_VALUE]: ({ state }) => state.colorBuffer.clearIndex,
  [GL.DEPTH_CLEAR_VALUE]: ({ state }) => ({ unit: [state.depth.clear] }),
  [GL.STENCIL_CLEAR_VALUE]: ({ state }) => state.stencil.clear,
  [GL.ACCUM_CLEAR_VALUE]: ({ state }) => ({ unit: state.accum.clear }),

  // Pixels
  [GL.MAP_COLOR]: ({ state }) => state.pixelMode.mapColor,
  [GL.MAP_STENCIL]: ({ state }) => state.pixelMode.mapStencil,
  [GL.INDEX_SHIFT]: ({ state }) => state.pixelMode.indexShift,
  [GL.INDEX_OFFSET]: ({ state }) => state.pixelMode.indexOffset,
  [GL.ZOOM_X]: ({ state }) => state.pixelMode.zoomX,
  [GL.ZOOM_Y]: ({ state }) => state.pixelMode.zoomY,

  // Evaluators and hints
  [GL.MAP1_GRID_DOMAIN]: ({ state }) => [state.grids.curve.from, state.grids.curve.to],
  [GL.MAP1_GRID_SEGMENTS]: ({ state }) => state.grids.curve.segments,
  [GL.MAP2_GRID_DOMAIN]: (
    { state },
  ) => [state.grids.u.from, state.grids.u.to, state.grids.v.from, state.grids.v.to],
  [GL.MAP2_GRID_SEGMENTS]: ({ state }) => [state.grids.u.segments, state.grids.v.segments],
  [GL.PERSPECTIVE_CORRECTION_HINT]: hint(GL.PERSPECTIVE_CORRECTION_HINT),
  [GL.POINT_SMOOTH_HINT]: hint(GL.POINT_SMOOTH_HINT),
  [GL.LINE_SMOOTH_HINT]: hint(GL.LINE_SMOOTH_HINT),
  [GL.POLYGON_SMOOTH_HINT]: hint(GL.POLYGON_SMOOTH_HINT),
  [GL.FOG_HINT]: hint(GL.FOG_HINT),

  // Lists, stacks and render modes
  [GL.LIST_BASE]: ({ state }) => state.list.base,
  [GL.LIST_INDEX]: ({ lists }) => lists.open?.name ?? 0,
  [GL.LIST_MODE]: ({ lists }) => lists.open?.mode ?? 0,
  [GL.ATTRIB_STACK_DEPTH]: ({ attributeStack }) => attributeStack.length,
  [GL.CLIENT_ATTRIB_STACK_DEPTH]: ({ clientAttributeStack }) => clientAttributeStack.length,
  [GL.NAME_STACK_DEPTH]: ({ selection }) => selection.names.length,
  [GL.RENDER_MODE]: ({ renderMode }) => renderMode,
  [GL.SELECTION_BUFFER_SIZE]: ({ selection }) => selection.output.size,
  [GL.FEEDBACK_BUFFER_SIZE]: ({ feedback }) => feedback.output.size,
  [GL.FEEDBACK_BUFFER_TYPE]: ({ feedback }) => feedback.type,

  // Limits
  [GL.MAX_LIGHTS]: ({ driver }) => driver.limits.maxLights,
  [GL.MAX_CLIP_PLANES]: () => CLIP_PLANE_COUNT,
  [GL.MAX_TEXTURE_SIZE]: ({ driver }) => driver.limits.maxTextureSize,
  [GL.MAX_PIXEL_MAP_TABLE]: () => MAX_PIXEL_MAP_SIZE,
  [GL.MAX_NAME_STACK_DEPTH]: () => NAME_STACK_DEPTH,
  [GL.MAX_LIST_NESTING]: () => MAX_LIST_NESTING,
  [GL.MAX_EVAL_ORDER]: () => MAX_EVAL_ORDER,
  [GL.MAX_VIEWPORT_DIMS]: () => [MAX_VIEWPORT_SIDE, MAX_VIEWPORT_SIDE],
  [GL.MAX_ATTRIB_STACK_DEPTH]: () => ATTRIBUTE_STACK_DEPTH,
  [GL.MAX_CLIENT_ATTRIB_STACK_DEPTH]: () => ATTRIBUTE_STACK_DEPTH,
  [GL.SUBPIXEL_BITS]: ({ driver }) => driver.limits.subpixelBits,
  [GL.POINT_SIZE_RANGE]: ({ driver }) => [1, driver.limits.maxPointSize],
  [GL.POINT_SIZE_GRANULARITY]: ({ driver }) => driver.limits.sizeGranularity,
  [GL.LINE_WIDTH_RANGE]: ({ driver }) => [1, driver.limits.maxLineWidth],
  [GL.LINE_WIDTH_GRANULARITY]: ({ driver }) => driver.limits.sizeGranularity,

  // The visual
  [GL.RGBA_MODE]: ({ visual }) => visual.rgba,
  [GL.INDEX_MODE]: ({ visual }) => !visual.rgba,
  [GL.DOUBLEBUFFER]: ({ visual }) => visual.doubleBuffer,
  [GL.STEREO]: () => false,
  [GL.AUX_BUFFERS]: () => 0,
  [GL.RED_BITS]: ({ visual }) => visual.colorBits[0],
  [GL.GREEN_BITS]: ({ visual }) => visual.colorBits[1],
  [GL.BLUE_BITS]: ({ visual }) => visual.colorBits[2],
  [GL.ALPHA_BITS]: ({ visual }) => visual.colorBits[3],
  [GL.INDEX_BITS]: ({ visual }) => visual.indexBits,
  [GL.DEPTH_BITS]: ({ visual }) => visual.depthBits,
  [GL.STENCIL_BITS]: ({ visual }) => visual.stencilBits,
  [GL.ACCUM_RED_BITS]: ({ visual }) => visual.accumBits[0],
  [GL.ACCUM_GREEN_BITS]: ({ visual }) => visual.accumBits[1],
  [GL.ACCUM_BLUE_BITS]: ({ visual }) => visual.accumBits[2],
  [GL.ACCUM_ALPHA_BITS]: ({ visual }) => visual.accumBits[3],
};
