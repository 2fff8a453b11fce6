/** All of a context's state but its objects, its stacks and its raster position, as settings. */
import { GL } from "../../api/gl_enums.ts";
import type { GLContext } from "../../gl/context.ts";
import { ENABLES } from "../../gl/enables.ts";
import type { Matrix } from "../../gl/matrix.ts";
import { range } from "../../gl/numbers.ts";
import type { LightingState } from "../../gl/state/lighting.ts";
import type { GLState } from "../../gl/state/state.ts";
import {
  COORDINATE_NAMES,
  isUnitEnable,
  MATRIX_NAMES,
  onUnit,
  texturingOf,
  UNIT_COUNT,
} from "../../gl/state/units.ts";
import type { GlCall } from "../gl_call.ts";
import { arraySettings, unpackSettings } from "./client_settings.ts";
import { each, onTextureUnit, type Setting, type Settings } from "./settings.ts";

const HINTS = [
  GL.PERSPECTIVE_CORRECTION_HINT,
  GL.POINT_SMOOTH_HINT,
  GL.LINE_SMOOTH_HINT,
  GL.POLYGON_SMOOTH_HINT,
  GL.FOG_HINT,
];
const TRANSFER_SCALES = [GL.RED_SCALE, GL.GREEN_SCALE, GL.BLUE_SCALE, GL.ALPHA_SCALE, GL.DEPTH_SCALE];
const TRANSFER_BIASES = [GL.RED_BIAS, GL.GREEN_BIAS, GL.BLUE_BIAS, GL.ALPHA_BIAS, GL.DEPTH_BIAS];

/** The state of a context. */
export function contextSettings(gl: GLContext): Settings {
  const { state, framebuffers } = gl;
  const arrays = arraySettings(state);
  // GL_COLOR_MATERIAL is a selector, since glMaterial cannot reach what it tracks.
  const enables = [...ENABLES.keys()].filter((cap) => cap < onUnit(0, 1) && cap !== GL.COLOR_MATERIAL);
  const settings = [
    ...each(...enables.filter((cap) => !isUnitEnable(cap)).map((cap) => enabling(state, cap))),
    ...range(0, UNIT_COUNT - 1).flatMap((unit) =>
      onTextureUnit("glActiveTexture", unit, [
        ...each(...enables.filter(isUnitEnable).map((cap) => enabling(state, cap, unit))),
        ...textureUnit(gl, unit),
      ])
    ),
    ...lighting(state.lighting),
    ...vertices(state),
    ...rasterization(state),
    ...fragments(state),
    ...pixels(state),
    ...evaluators(gl),
    ...unpackSettings(state).settings,
    ...arrays.settings,
    ...each(["glBindRenderbuffer", GL.RENDERBUFFER, framebuffers.renderbuffer?.name ?? 0]),
  ];
  const [draw, read] = [framebuffers.draw?.name ?? 0, framebuffers.read?.name ?? 0];
  const selectors = [
    ...arrays.selectors,
    { neutral: ["glActiveTexture", GL.TEXTURE0], now: ["glActiveTexture", GL.TEXTURE0 + state.activeUnit] },
    { neutral: ["glMatrixMode", GL.MODELVIEW], now: ["glMatrixMode", state.transform.matrixMode] },
    { neutral: ["glDisable", GL.COLOR_MATERIAL], now: enabling(state, GL.COLOR_MATERIAL) },
    { neutral: ["glBindFramebuffer", GL.FRAMEBUFFER, 0], now: ["glBindFramebuffer", GL.FRAMEBUFFER, draw] },
    {
      neutral: ["glBindFramebuffer", GL.FRAMEBUFFER, 0],
      now: ["glBindFramebuffer", read === draw ? GL.FRAMEBUFFER : GL.READ_FRAMEBUFFER, read],
    },
  ] satisfies Settings["selectors"];
  return { settings, selectors };
}

function enabling({ enabled }: GLState, cap: number, unit = 0): GlCall {
  return [enabled.has(onUnit(cap, unit)) ? "glEnable" : "glDisable", cap];
}

/** The state holds these values in eye coordinates, so the modelview matrix must not move them again. */
function inEyeSpace(call: GlCall): Setting {
  return [["glPushMatrix"], ["glLoadIdentity"], call, ["glPopMatrix"]];
}

function loading(mode: number, matrix: Matrix): Setting {
  return [["glMatrixMode", mode], ["glLoadMatrixf", matrix], ["glMatrixMode", GL.MODELVIEW]];
}

function textureUnit(gl: GLContext, unit: number): Setting[] {
  const { envMode, envColor, combineRgb, combineAlpha, lodBias, coordReplace, gen } = texturingOf(
    gl.state,
    unit,
  );
  const environment = (pname: number, value: number): GlCall => ["glTexEnvi", GL.TEXTURE_ENV, pname, value];
  return [
    ...each(
      ["glBindTexture", GL.TEXTURE_1D, gl.boundTexture(GL.TEXTURE_1D, unit).name],
      ["glBindTexture", GL.TEXTURE_2D, gl.boundTexture(GL.TEXTURE_2D, unit).name],
      environment(GL.TEXTURE_ENV_MODE, envMode),
      ["glTexEnvfv", GL.TEXTURE_ENV, GL.TEXTURE_ENV_COLOR, envColor],
      environment(GL.COMBINE_RGB, combineRgb.func),
      environment(GL.COMBINE_ALPHA, combineAlpha.func),
      environment(GL.RGB_SCALE, combineRgb.scale),
      environment(GL.ALPHA_SCALE, combineAlpha.scale),
      ...combineRgb.sources.map((source, i) => environment(GL.SRC0_RGB + i, source)),
      ...combineAlpha.sources.map((source, i) => environment(GL.SRC0_ALPHA + i, source)),
      ...combineRgb.operands.map((operand, i) => environment(GL.OPERAND0_RGB + i, operand)),
      ...combineAlpha.operands.map((operand, i) => environment(GL.OPERAND0_ALPHA + i, operand)),
      ["glTexEnvf", GL.TEXTURE_FILTER_CONTROL, GL.TEXTURE_LOD_BIAS, lodBias],
      ["glTexEnvi", GL.POINT_SPRITE, GL.COORD_REPLACE, Number(coordReplace)],
    ),
    ...gen.flatMap(({ mode, objectPlane, eyePlane }, i) => [
      ...each(["glTexGeni", GL.S + i, GL.TEXTURE_GEN_MODE, mode], [
        "glTexGenfv",
        GL.S + i,
        GL.OBJECT_PLANE,
        objectPlane,
      ]),
      inEyeSpace(["glTexGenfv", GL.S + i, GL.EYE_PLANE, eyePlane]),
    ]),
    loading(GL.TEXTURE, gl.state.matrices[MATRIX_NAMES[unit]]),
  ];
}

function lighting(state: LightingState): Setting[] {
  const lights = state.lights.flatMap((light, i) => {
    const name = GL.LIGHT0 + i;
    return [
      inEyeSpace(["glLightfv", name, GL.POSITION, light.position]),
      inEyeSpace(["glLightfv", name, GL.SPOT_DIRECTION, light.spotDirection]),
      ...each(
        ["glLightfv", name, GL.AMBIENT, light.ambient],
        ["glLightfv", name, GL.DIFFUSE, light.diffuse],
        ["glLightfv", name, GL.SPECULAR, light.specular],
        ["glLightf", name, GL.SPOT_EXPONENT, light.spotExponent],
        ["glLightf", name, GL.SPOT_CUTOFF, light.spotCutoff],
        ["glLightf", name, GL.CONSTANT_ATTENUATION, light.constantAttenuation],
        ["glLightf", name, GL.LINEAR_ATTENUATION, light.linearAttenuation],
        ["glLightf", name, GL.QUADRATIC_ATTENUATION, light.quadraticAttenuation],
      ),
    ];
  });
  const properties = [
    [GL.AMBIENT, "ambient"],
    [GL.DIFFUSE, "diffuse"],
    [GL.SPECULAR, "specular"],
    [GL.EMISSION, "emission"],
    [GL.SHININESS, "shininess"],
  ] as const;
  const materials = properties.map(([pname, key]): Setting => {
    const [front, back] = [[state.front[key]].flat(), [state.back[key]].flat()];
    if (String(front) === String(back)) return [["glMaterialfv", GL.FRONT_AND_BACK, pname, front]];
    // The front goes last, for a port that keeps one material.
    return [["glMaterialfv", GL.BACK, pname, back], ["glMaterialfv", GL.FRONT, pname, front]];
  });
  const colorControl = state.separateSpecular ? GL.SEPARATE_SPECULAR_COLOR : GL.SINGLE_COLOR;
  return [
    ...lights,
    ...materials,
    ...each(
      ["glShadeModel", state.shadeModel],
      ["glLightModelfv", GL.LIGHT_MODEL_AMBIENT, state.sceneAmbient],
      ["glLightModeli", GL.LIGHT_MODEL_LOCAL_VIEWER, Number(state.localViewer)],
      ["glLightModeli", GL.LIGHT_MODEL_TWO_SIDE, Number(state.twoSide)],
      ["glLightModeli", GL.LIGHT_MODEL_COLOR_CONTROL, colorControl],
      ["glColorMaterial", state.colorMaterialFace, state.colorMaterialMode],
    ),
  ];
}

function vertices({ current, matrices, transform, viewport, list }: GLState): Setting[] {
  const coordinates = COORDINATE_NAMES.map((name, unit): GlCall => {
    const [s, t, r, q] = current[name];
    const values = r === 0 && q === 1 ? [s, t] : [s, t, r, q];
    return unit
      ? [`glMultiTexCoord${values.length}f`, GL.TEXTURE0 + unit, ...values]
      : [`glTexCoord${values.length}f`, ...values];
  });
  return [
    loading(GL.PROJECTION, matrices.projection),
    ...transform.clipPlanes.map((plane, i) => inEyeSpace(["glClipPlane", GL.CLIP_PLANE0 + i, plane])),
    ...each(
      ["glLoadMatrixf", matrices.modelview],
      ["glViewport", viewport.x, viewport.y, viewport.width, viewport.height],
      ["glDepthRange", viewport.near, viewport.far],
      ["glColor4f", ...current.color],
      ["glSecondaryColor3f", ...current.secondaryColor],
      ["glNormal3f", ...current.normal],
      ["glEdgeFlag", ...current.edgeFlag],
      ...coordinates,
      ["glListBase", list.base],
    ),
  ];
}

function rasterization({ point, line, polygon, polygonStipple, hints }: GLState): Setting[] {
  const { frontMode, backMode } = polygon;
  // The state has a row's first pixel in its lowest bit, and the call wants it in the highest.
  const stipple = polygonStipple.flatMap((row) =>
    [0, 8, 16, 24].map((start) => range(0, 7).reduce((byte, x) => byte << 1 | (row >>> (start + x)) & 1, 0))
  );
  return [
    frontMode === backMode
      ? [["glPolygonMode", GL.FRONT_AND_BACK, frontMode]]
      : [["glPolygonMode", GL.BACK, backMode], ["glPolygonMode", GL.FRONT, frontMode]],
    point.maxSize === null ? [] : [["glPointParameterf", GL.POINT_SIZE_MAX, point.maxSize]],
    ...each(
      ["glPointSize", point.size],
      ["glPointParameterf", GL.POINT_SIZE_MIN, point.minSize],
      ["glPointParameterfv", GL.POINT_DISTANCE_ATTENUATION, point.attenuation],
      ["glPointParameteri", GL.POINT_SPRITE_COORD_ORIGIN, point.spriteOrigin],
      ["glLineWidth", line.width],
      ["glLineStipple", line.stippleRepeat, line.stipplePattern],
      ["glCullFace", polygon.cullFace],
      ["glFrontFace", polygon.frontFace],
      ["glPolygonOffset", polygon.offsetFactor, polygon.offsetUnits],
      ["glPolygonStipple", stipple],
      ...HINTS.map((hint): GlCall => ["glHint", hint, hints[hint] ?? GL.DONT_CARE]),
    ),
  ];
}

function fragments({ fog, scissor, colorBuffer: color, depth, stencil, accum }: GLState): Setting[] {
  const factors = [color.blendSource, color.blendDestination];
  const alphaFactors = [color.blendSourceAlpha, color.blendDestinationAlpha];
  return each(
    ["glFogi", GL.FOG_MODE, fog.mode],
    ["glFogf", GL.FOG_DENSITY, fog.density],
    ["glFogf", GL.FOG_START, fog.start],
    ["glFogf", GL.FOG_END, fog.end],
    ["glFogfv", GL.FOG_COLOR, fog.color],
    ["glScissor", scissor.x, scissor.y, scissor.width, scissor.height],
    ["glAlphaFunc", color.alphaFunc, color.alphaRef],
    ["glStencilFunc", stencil.func, stencil.ref, stencil.valueMask],
    ["glStencilOp", stencil.fail, stencil.depthFail, stencil.depthPass],
    ["glDepthFunc", depth.func],
    String(factors) === String(alphaFactors)
      ? ["glBlendFunc", ...factors]
      : ["glBlendFuncSeparate", ...factors, ...alphaFactors],
    color.blendEquation === color.blendEquationAlpha
      ? ["glBlendEquation", color.blendEquation]
      : ["glBlendEquationSeparate", color.blendEquation, color.blendEquationAlpha],
    ["glBlendColor", ...color.blendColor],
    ["glLogicOp", color.logicOp],
    ["glDrawBuffer", color.drawBuffer],
    ["glColorMask", ...color.colorMask.map(Number)],
    ["glDepthMask", Number(depth.mask)],
    ["glStencilMask", stencil.writeMask],
    ["glClearColor", ...color.clearColor],
    ["glClearDepth", depth.clear],
    ["glClearStencil", stencil.clear],
    ["glClearAccum", ...accum.clear],
  );
}

function pixels({ pixelMode: mode, pixelMaps }: GLState): Setting[] {
  return each(
    ["glPixelZoom", mode.zoomX, mode.zoomY],
    ["glReadBuffer", mode.readBuffer],
    ["glPixelTransferi", GL.MAP_COLOR, Number(mode.mapColor)],
    ["glPixelTransferi", GL.MAP_STENCIL, Number(mode.mapStencil)],
    ["glPixelTransferi", GL.INDEX_SHIFT, mode.indexShift],
    ["glPixelTransferi", GL.INDEX_OFFSET, mode.indexOffset],
    ...TRANSFER_SCALES.map((pname, i): GlCall => ["glPixelTransferf", pname, mode.scale[i]]),
    ...TRANSFER_BIASES.map((pname, i): GlCall => ["glPixelTransferf", pname, mode.bias[i]]),
    ...range(GL.PIXEL_MAP_I_TO_I, GL.PIXEL_MAP_A_TO_A).map((map): GlCall => {
      const values = pixelMaps[map] ?? [0];
      return ["glPixelMapfv", map, values.length, values];
    }),
  );
}

function evaluators({ evaluatorMaps, state: { grids: { curve, u, v } } }: GLContext): Setting[] {
  const targets = [...range(GL.MAP1_COLOR_4, GL.MAP1_VERTEX_4), ...range(GL.MAP2_COLOR_4, GL.MAP2_VERTEX_4)];
  const maps = targets.map((target): Setting => {
    const map = evaluatorMaps.get(target);
    if (!map) return [];
    const stride = map.points[0].length;
    const alongU = [map.u.from, map.u.to, stride * map.v.order, map.u.order];
    if (target < GL.MAP2_COLOR_4) return [["glMap1f", target, ...alongU, map.points.flat()]];
    return [["glMap2f", target, ...alongU, map.v.from, map.v.to, stride, map.v.order, map.points.flat()]];
  });
  return [
    ...maps,
    ...each(
      ["glMapGrid1f", curve.segments, curve.from, curve.to],
      ["glMapGrid2f", u.segments, u.from, u.to, v.segments, v.from, v.to],
    ),
  ];
}
