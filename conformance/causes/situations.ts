/**
 * The features of a draw that no one call shows, since they come of the state and the vertices together. They are
 * the corners of OpenGL that a port is apt to leave out, however a program gets there.
 */
import { GL } from "../../backends/api/gl_enums.ts";
import { type Draw, readAttribute } from "../../backends/gl/draw.ts";
import type { Driver, DriverContext } from "../../backends/gl/driver.ts";
import { visitPrimitives } from "../../backends/gl/geometry/topology.ts";
import { textureSlot, Vertex } from "../../backends/gl/geometry/vertex.ts";
import { processVertices } from "../../backends/gl/geometry/vertex_processing.ts";
import { IDENTITY, isAffine, type Matrix } from "../../backends/gl/matrix.ts";
import { playOnDriver } from "../../backends/gl/play.ts";
import type { GLState } from "../../backends/gl/state/state.ts";
import { baseImage, isComplete, type Texture } from "../../backends/gl/state/texture.ts";
import { COORDINATE_NAMES, onUnit, UNIT_COUNT } from "../../backends/gl/state/units.ts";
import { Framebuffer } from "../../backends/pgl/renderer/framebuffer.ts";
import { Renderer } from "../../backends/pgl/renderer/renderer.ts";
import type { Scene } from "../../backends/scene/scene.ts";
import { range } from "./pieces.ts";

/** The end of a situation in which a driver may go on using what it has already sent. */
export const DRAWN_WITH = "a texture that has been drawn with";

/** A situation that no call has to bring about. */
export const SCENE_AMBIENT = "the scene's ambient light";

/** The vertices of a longer draw are not looked at. */
const MOST_VERTICES = 1000;

/** A driver that claims everything, for its limits, its visual and its reading. It draws nothing here. */
const FULL_DRIVER = new Renderer(
  new Framebuffer(
    {
      rgba: true,
      redSize: 8,
      greenSize: 8,
      blueSize: 8,
      alphaSize: 8,
      bufferSize: 0,
      accumRedSize: 16,
      doubleBuffer: true,
    },
    1,
    1,
  ),
);

/** By the index of the call that completes each draw: a glEnd, a glDrawPixels or a glCallList. */
export function situationsOf(scene: Scene): Map<number, Set<string>> {
  const situations = new Map<number, Set<string>>(), seen = new Map<Texture, TextureSnapshot>();
  const { capabilities, visual, limits, identity } = FULL_DRIVER, nothing = (): void => {};
  const note = (gl: DriverContext, holding: Situations): void => {
    const found = Object.keys(holding).filter((situation) => holding[situation]);
    situations.set(gl.call, new Set([...situations.get(gl.call) ?? [], ...found]));
  };
  const driver: Driver = {
    capabilities,
    visual,
    limits,
    identity,
    offscreen: { begin: nothing, end: nothing },
    pixels: {
      read: FULL_DRIVER.pixels.read,
      draw: (gl, { kind, values }) =>
        note(gl, ofPixels(gl, kind === "rgba" && values.some((value, i) => i % 4 === 3 && value < 1))),
      bitmap: (gl) => note(gl, ofPixels(gl, gl.state.raster.color[3] < 1)),
    },
    clear: nothing,
    draw: (gl, draw) =>
      note(gl, {
        ...ofState(gl.state),
        ...ofTexture(gl, seen),
        ...ofAttributes(gl, draw),
        ...draw.vertexCount > MOST_VERTICES ? {} : ofVertices(gl, draw),
      }),
  };
  try {
    playOnDriver(scene, driver);
  } catch {
    // A scene that needs its port's own functions may not play to the end. The draws before that still count.
  }
  return situations;
}

type Situations = Record<string, boolean>;

function ofState({ enabled, matrices, lighting }: GLState): Situations {
  const isLit = enabled.has(GL.LIGHTING);
  const lights = lighting.lights.filter((_, n) => enabled.has(GL.LIGHT0 + n));
  const usesDepth = enabled.has(GL.DEPTH_TEST) || enabled.has(GL.FOG);
  return {
    "a projection without perspective": usesDepth && isAffine(matrices.projection),
    "a projection that neither glOrtho nor glFrustum would make": !isUsualProjection(matrices.projection),
    "a modelview matrix that changes w": !isAffine(matrices.modelview),
    "lighting with no light on": isLit && !lights.length,
    [SCENE_AMBIENT]: isLit && !isBlack(lighting.sceneAmbient) && !isBlack(lighting.front.ambient),
    "a light's ambient colour": isLit && lights.some(({ ambient }) => !isBlack(ambient)),
    "a directional light": isLit && lights.some(({ position }) => position[3] === 0),
    "a material with an alpha below 1": isLit && lighting.front.diffuse[3] < 1,
    "more than one light": isLit && lights.length > 1,
    "a texture matrix": enabled.has(GL.TEXTURE_2D) &&
      matrices.texture.some((value, i) => value !== IDENTITY[i]),
  };
}

/** A port often draws pixels by a way of its own, which passes by some of the fragment operations. */
function ofPixels(gl: DriverContext, isTranslucent: boolean): Situations {
  const { enabled } = gl.state, pixels = "a bitmap or a rectangle of pixels";
  return {
    [`${pixels} with an alpha below 1`]: isTranslucent,
    [`${pixels} under texturing`]: gl.enabledTexture() !== null,
    [`${pixels} under fog`]: enabled.has(GL.FOG),
    [`${pixels} under the stencil test`]: enabled.has(GL.STENCIL_TEST),
    [`${pixels} under the depth test`]: enabled.has(GL.DEPTH_TEST),
    [`${pixels} under blending`]: enabled.has(GL.BLEND),
  };
}

/** Too dark to show in a frame of 8 bits. */
function isBlack([red, green, blue]: readonly number[]): boolean {
  return Math.max(red, green, blue) < 0.004;
}

/** The elements, by column, that are 0 in each kind of matrix. */
const ZERO_IN_ORTHO = [1, 2, 3, 4, 6, 7, 8, 9, 11];
const ZERO_IN_FRUSTUM = [1, 2, 3, 4, 6, 7, 12, 13, 15];

function isUsualProjection(matrix: Matrix): boolean {
  return [ZERO_IN_ORTHO, ZERO_IN_FRUSTUM].some((zeros) => zeros.every((index) => matrix[index] === 0));
}

/** All but GL_RGB, which is the plain one. */
const BASE_FORMATS = new Map<number | undefined, string>(
  (["ALPHA", "LUMINANCE", "LUMINANCE_ALPHA", "INTENSITY", "RGBA"] as const).map((
    name,
  ) => [GL[name], `GL_${name}`]),
);

/** A texture as it was at its last draw. */
interface TextureSnapshot {
  parameters: string;
  levels: Texture["levels"];
}

function ofTexture(gl: DriverContext, seen: Map<Texture, TextureSnapshot>): Situations {
  const texture = gl.enabledTexture();
  if (!texture) return {};
  const { enabled, texturing: { gen } } = gl.state;
  const [generatesS, generatesT] = [GL.TEXTURE_GEN_S, GL.TEXTURE_GEN_T].map((cap) => enabled.has(cap));
  const before = seen.get(texture), baseFormat = baseImage(texture)?.baseFormat;
  const now = { parameters: JSON.stringify(texture.parameters), levels: [...texture.levels] };
  seen.set(texture, now);
  return {
    "texturing with an incomplete texture": !isComplete(texture),
    "generating s and t in different ways": generatesS !== generatesT ||
      (generatesS && gen[0].mode !== gen[1].mode),
    [`a texture of the base format ${BASE_FORMATS.get(baseFormat)}`]: BASE_FORMATS.has(baseFormat),
    "generating r or q": enabled.has(GL.TEXTURE_GEN_R) || enabled.has(GL.TEXTURE_GEN_Q),
    [`changing a parameter of ${DRAWN_WITH}`]: before !== undefined &&
      before.parameters !== now.parameters,
    [`replacing an image of ${DRAWN_WITH}`]: before !== undefined &&
      before.levels.some((image, level) => image !== now.levels[level]),
  };
}

function texturedUnitsOf(gl: DriverContext): number[] {
  return range(0, UNIT_COUNT - 1).filter((unit) => gl.enabledTexture(unit));
}

function ofAttributes(gl: DriverContext, { arrays }: Draw): Situations {
  const { enabled } = gl.state;
  const generates = (unit: number): boolean =>
    [GL.TEXTURE_GEN_S, GL.TEXTURE_GEN_T].some((cap) => enabled.has(onUnit(cap, unit)));
  return {
    "a colour for each vertex": arrays.color !== null,
    "texturing without a coordinate for each vertex": texturedUnitsOf(gl)
      .some((unit) => !arrays[COORDINATE_NAMES[unit]] && !generates(unit)),
    "lighting without a normal for each vertex": enabled.has(GL.LIGHTING) && !arrays.normal,
  };
}

function ofVertices(gl: DriverContext, draw: Draw): Situations {
  const given = (name: "vertex" | "color" | "texCoord"): number[] => {
    const components: number[] = [];
    readAttribute(draw, name, gl.state.current, components, 0, 4);
    return components;
  };
  const units = texturedUnitsOf(gl);
  const processed = processVertices(gl, draw, units.includes(0), units.filter((unit) => unit > 0));
  const valueOf = (vertex: number, slot: number): number => processed[vertex * Vertex.STRIDE + slot];
  const isBeforeNear = (vertex: number): boolean =>
    valueOf(vertex, Vertex.CLIP + 2) < -valueOf(vertex, Vertex.CLIP + 3);
  let crosses = false, isPointlike = draw.mode === GL.LINE_LOOP && draw.count === 1;
  visitPrimitives(draw, {
    point() {},
    line(a, b) {
      crosses ||= isBeforeNear(a) !== isBeforeNear(b);
      isPointlike ||= [0, 1].every((axis) =>
        valueOf(a, Vertex.CLIP + axis) === valueOf(b, Vertex.CLIP + axis)
      );
    },
    triangle(a, b, c) {
      crosses ||= isBeforeNear(a) !== isBeforeNear(b) || isBeforeNear(a) !== isBeforeNear(c);
    },
  });
  return {
    "a primitive that crosses the near plane": crosses,
    "a line of no length": isPointlike,
    "a vertex with a w other than 1": given("vertex").some((value, i) => i % 4 === 3 && value !== 1),
    "texturing a colour with an alpha below 1": units.length > 0 &&
      given("color").some((value, i) => i % 4 === 3 && value < 1),
    "a vertex with an infinite or NaN coordinate": ![...given("vertex"), ...given("texCoord")].every(
      Number.isFinite,
    ),
    "a colour outside 0 to 1": given("color").some((value) => value < 0 || value > 1),
    "a texture coordinate with a q other than 1": units.some((unit) =>
      range(0, draw.vertexCount - 1).some((vertex) => valueOf(vertex, textureSlot(unit) + 3) !== 1)
    ),
  };
}
