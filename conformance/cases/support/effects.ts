/**
 * Switches whose effect shows in the colour of one quad. A driver that sends state only when it thinks that
 * it changed has to notice each of them on every route: a call, a list, a pop, or its own internal drawing.
 */
import type { EnumName } from "../../../backends/api/api.ts";
import type { Port } from "../../../backends/backend.ts";
import type { Capability } from "../../../backends/capabilities/capabilities.ts";
import type { SceneBuilder } from "../../../backends/scene/builder.ts";
import type { CaseBody } from "../../case.ts";
import {
  type Box,
  type Color,
  type Formula,
  frameStep,
  opaqueTexelStep,
  roundings,
  type Tolerance,
} from "../../expect/mod.ts";
import { corners, type Draw, primitive, setEnabled, setProjection, SIDE, toClip } from "./canvas.ts";
import {
  AMBER,
  BACKGROUND,
  BLACK,
  BLUE,
  GREEN,
  MINT,
  PINK,
  product,
  type Rgba,
  SKY,
  WHITE,
  withAlpha,
} from "./colors.ts";
import { blended } from "./fragments.ts";
import { patched, solid } from "./images.ts";
import { FACING, FAR_LAMP, type LampChanges, underLamp, useLamp } from "./lamp.ts";
import { FAINT } from "./lighting.ts";
import type { Vector } from "./matrices.ts";
import type { Mesh } from "./meshes.ts";
import { onSheet, type Sheet } from "./sheet.ts";
import { carryAlpha, useTexture } from "./textures.ts";

export interface Effect {
  id: string;
  /** The attribute group that saves the switch. */
  bit?: EnumName;
  needs?: readonly Capability[];
  size?: readonly [number, number];
  /** Leaves the switch off. */
  setUp?: Draw;
  /** The normal or the texture coordinates that each vertex is given. Without it they take the current ones. */
  vertex?: Draw;
  /** The switch is a current value, so an array that holds that attribute would override it. */
  isCurrentValue?: boolean;
  /** It depends on the alpha of the current colour. */
  readsAlpha?: boolean;
  turn(gl: SceneBuilder, on: boolean): void;
  off: Color | Formula;
  on: Color | Formula;
  tolerance?: Tolerance;
}

/** The quad's colour where nothing else applies. */
export const PLAIN = withAlpha(AMBER, 0.6);
const HIDDEN = BACKGROUND;

/** The quad's eye z. */
export const QUAD_Z = -0.5;

const COMPUTED: Tolerance = [frameStep, roundings(3, "lighting or blending")];
const SAMPLED: Tolerance = [frameStep, opaqueTexelStep, roundings(1, "modulation")];

/** An effect that is one enable. */
function enabling(
  cap: EnumName,
  effect: Omit<Effect, "turn" | "off"> & Partial<Pick<Effect, "off">>,
): Effect {
  return { off: PLAIN, ...effect, turn: (gl, on) => setEnabled(gl, cap, on) };
}

const lit = (changes?: LampChanges, normal: Vector = FACING): Formula => underLamp(normal, QUAD_Z, changes);
const facing: Draw = (gl) => gl.glNormal3f(...FACING);
const OBLIQUE = [0.8, 0, 0.6] as const;
const LAMP_ASIDE = [0, 7.2, 5, 1];

/** Lit by ambient light alone, which is the same in every cell and needs no normal. */
const ambientLight: Draw = (gl) => {
  gl.glEnable("GL_LIGHT0");
  gl.glLightModelfv("GL_LIGHT_MODEL_AMBIENT", FAINT);
  gl.glLightfv("GL_LIGHT0", "GL_AMBIENT", WHITE);
  gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_AMBIENT", SKY);
  gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_DIFFUSE", BLACK);
};

/** Pink, with a mint right half. */
const texture: Draw = (gl) => useTexture(gl, patched(solid(8, 8, PINK), solid(4, 8, MINT), 4, 0));

/** Texture coordinates in the pink half. */
const IN_THE_PINK = [0.25, 0.25] as const;

const textured = (texel: Rgba): Color => product(PLAIN, texel);
const TEXTURE = {
  setUp: texture,
  vertex: (gl: SceneBuilder): void => gl.glTexCoord2f(...IN_THE_PINK),
  off: textured(PINK),
  on: textured(MINT),
  tolerance: SAMPLED,
};
const LIGHTING = {
  bit: "GL_LIGHTING_BIT",
  setUp: (gl: SceneBuilder): void => useLamp(gl),
  vertex: facing,
  off: lit(),
  tolerance: COMPUTED,
} as const;
const HIDES = { off: PLAIN, on: HIDDEN };

/** Effects that leave each other's switches alone, so that any two can be on at once. */
export const STAGES: readonly Effect[] = [
  enabling("GL_TEXTURE_2D", {
    id: "texturing",
    vertex: TEXTURE.vertex,
    bit: "GL_TEXTURE_BIT",
    setUp(gl) {
      texture(gl);
      gl.glDisable("GL_TEXTURE_2D");
    },
    on: textured(PINK),
    tolerance: SAMPLED,
  }),
  enabling("GL_LIGHTING", {
    ...LIGHTING,
    id: "lighting",
    setUp: ambientLight,
    off: PLAIN,
    on: SKY,
  }),
  enabling("GL_FOG", {
    id: "fog",
    bit: "GL_FOG_BIT",
    needs: ["fog"],
    setUp(gl) {
      gl.glFogfv("GL_FOG_COLOR", BLUE);
      gl.glFogi("GL_FOG_MODE", "GL_LINEAR");
      gl.glFogf("GL_FOG_END", -QUAD_Z / 2);
    },
    on: BLUE,
    tolerance: COMPUTED,
  }),
  enabling("GL_BLEND", {
    id: "blending",
    bit: "GL_COLOR_BUFFER_BIT",
    setUp: (gl) => gl.glBlendFunc("GL_DST_COLOR", "GL_ZERO"),
    on: product(PLAIN, BACKGROUND),
    tolerance: COMPUTED,
  }),
  enabling("GL_ALPHA_TEST", {
    id: "alpha-test",
    bit: "GL_COLOR_BUFFER_BIT",
    needs: ["alpha-test"],
    readsAlpha: true,
    setUp: (gl) => gl.glAlphaFunc("GL_GREATER", 0.8),
    on: HIDDEN,
  }),
  enabling("GL_DEPTH_TEST", {
    id: "depth-test",
    bit: "GL_DEPTH_BUFFER_BIT",
    setUp: (gl) => gl.glDepthFunc("GL_GREATER"),
    on: HIDDEN,
  }),
  enabling("GL_CULL_FACE", {
    id: "culling",
    bit: "GL_POLYGON_BIT",
    setUp: (gl) => gl.glCullFace("GL_FRONT"),
    on: HIDDEN,
  }),
  enabling("GL_CLIP_PLANE0", {
    id: "clip-plane",
    bit: "GL_TRANSFORM_BIT",
    needs: ["clip-planes"],
    setUp: (gl) => gl.glClipPlane("GL_CLIP_PLANE0", [0, 0, 1, 0]),
    on: HIDDEN,
  }),
];

export const EFFECTS: readonly Effect[] = [
  ...STAGES,
  {
    id: "color",
    bit: "GL_CURRENT_BIT",
    turn: (gl, on) => gl.glColor4f(...on ? GREEN : PLAIN),
    off: PLAIN,
    on: GREEN,
  },
  {
    ...LIGHTING,
    id: "normal",
    bit: "GL_CURRENT_BIT",
    vertex: undefined,
    isCurrentValue: true,
    turn: (gl, on) => on ? gl.glNormal3f(...OBLIQUE) : facing(gl),
    on: lit({}, OBLIQUE),
  },
  {
    ...TEXTURE,
    id: "coordinates",
    bit: "GL_CURRENT_BIT",
    setUp(gl) {
      texture(gl);
      gl.glTexCoord2f(...IN_THE_PINK);
    },
    vertex: undefined,
    isCurrentValue: true,
    turn: (gl, on) => gl.glTexCoord2f(on ? 0.75 : 0.25, 0.25),
  },
  { ...HIDES, id: "modelview", turn: (gl, on) => on ? gl.glTranslatef(4, 0, 0) : gl.glLoadIdentity() },
  {
    ...HIDES,
    id: "projection",
    turn: (gl, on) => setProjection(gl, () => on && gl.glOrtho(2, 4, -1, 1, -1, 1)),
  },
  {
    ...HIDES,
    id: "viewport",
    bit: "GL_VIEWPORT_BIT",
    turn: (gl, on) => gl.glViewport(on ? SIDE : 0, 0, SIDE, SIDE),
  },
  {
    ...HIDES,
    id: "front-face",
    bit: "GL_POLYGON_BIT",
    setUp: (gl) => gl.glEnable("GL_CULL_FACE"),
    turn: (gl, on) => gl.glFrontFace(on ? "GL_CW" : "GL_CCW"),
  },
  {
    ...LIGHTING,
    id: "light-color",
    turn: (gl, on) => gl.glLightfv("GL_LIGHT0", "GL_DIFFUSE", on ? PINK : WHITE),
    on: lit({ light: PINK }),
  },
  {
    ...LIGHTING,
    id: "light-position",
    turn: (gl, on) => gl.glLightfv("GL_LIGHT0", "GL_POSITION", on ? LAMP_ASIDE : FAR_LAMP),
    on: lit({ position: LAMP_ASIDE }),
  },
  {
    ...LIGHTING,
    id: "material",
    turn: (gl, on) => gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_DIFFUSE", on ? GREEN : [0.8, 0.8, 0.8, 1]),
    on: lit({ material: GREEN }),
  },
  {
    ...TEXTURE,
    id: "binding",
    bit: "GL_TEXTURE_BIT",
    setUp(gl) {
      useTexture(gl, solid(8, 8, MINT), "GL_RGB", 2);
      texture(gl);
    },
    turn: (gl, on) => gl.glBindTexture("GL_TEXTURE_2D", on ? 2 : 1),
  },
  {
    ...TEXTURE,
    id: "wrap",
    bit: "GL_TEXTURE_BIT",
    vertex: (gl) => gl.glTexCoord2f(1.25, 0.25),
    turn: (gl, on) => gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_S", on ? "GL_CLAMP" : "GL_REPEAT"),
  },
  {
    ...TEXTURE,
    id: "environment",
    bit: "GL_TEXTURE_BIT",
    turn: (gl, on) =>
      gl.glTexEnvi("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", on ? "GL_REPLACE" : "GL_MODULATE"),
    on: PINK,
  },
  enabling("GL_TEXTURE_GEN_S", {
    ...TEXTURE,
    id: "texgen",
    bit: "GL_TEXTURE_BIT",
    needs: ["texgen"],
    setUp(gl) {
      texture(gl);
      gl.glTexGenfv("GL_S", "GL_EYE_PLANE", [0, 0, 0, 0.75]);
    },
  }),
  // OpenGX generates both coordinates or neither, and only for vertices that are given none.
  {
    ...TEXTURE,
    id: "texgen-plane",
    bit: "GL_TEXTURE_BIT",
    needs: ["texgen"],
    setUp(gl) {
      texture(gl);
      for (const letter of ["S", "T"] as const) {
        gl.glTexGenfv(`GL_${letter}`, "GL_EYE_PLANE", [0, 0, 0, 0.25]);
        gl.glEnable(`GL_TEXTURE_GEN_${letter}`);
      }
    },
    vertex: undefined,
    turn: (gl, on) => gl.glTexGenfv("GL_S", "GL_EYE_PLANE", [0, 0, 0, on ? 0.75 : 0.25]),
  },
  {
    ...TEXTURE,
    id: "texture-matrix",
    needs: ["texture-matrix"],
    turn(gl, on) {
      gl.glMatrixMode("GL_TEXTURE");
      gl.glLoadIdentity();
      if (on) gl.glTranslatef(0.5, 0, 0);
      gl.glMatrixMode("GL_MODELVIEW");
    },
  },
  {
    id: "blend-function",
    bit: "GL_COLOR_BUFFER_BIT",
    setUp(gl) {
      gl.glEnable("GL_BLEND");
      gl.glBlendFunc("GL_ONE", "GL_ONE");
    },
    turn: (gl, on) => on ? gl.glBlendFunc("GL_DST_COLOR", "GL_ZERO") : gl.glBlendFunc("GL_ONE", "GL_ONE"),
    off: blended("GL_ONE", "GL_ONE", PLAIN, BACKGROUND),
    on: product(PLAIN, BACKGROUND),
    tolerance: [frameStep, ...COMPUTED],
  },
  {
    ...HIDES,
    id: "depth-function",
    bit: "GL_DEPTH_BUFFER_BIT",
    setUp: (gl) => gl.glEnable("GL_DEPTH_TEST"),
    turn: (gl, on) => gl.glDepthFunc(on ? "GL_NEVER" : "GL_LESS"),
  },
  {
    ...HIDES,
    id: "color-mask",
    bit: "GL_COLOR_BUFFER_BIT",
    needs: ["color-mask"],
    turn: (gl, on) => gl.glColorMask(!on, !on, !on, !on),
  },
  enabling("GL_SCISSOR_TEST", {
    id: "scissor",
    bit: "GL_SCISSOR_BIT",
    needs: ["scissor"],
    // The PVR's box is made of whole tiles, so the frame gets a second one for it.
    size: [2 * SIDE, SIDE],
    setUp(gl) {
      gl.glViewport(0, 0, SIDE, SIDE);
      gl.glScissor(SIDE, 0, SIDE, SIDE);
    },
    on: HIDDEN,
  }),
];

/** Sets the plain colour, and whatever the effects need. */
export function prepareEffects(gl: SceneBuilder, ...effects: Effect[]): void {
  gl.glColor4f(...PLAIN);
  for (const effect of effects) effect.setUp?.(gl);
}

/** The quad with its own normals and texture coordinates, which are those that the effects start with. */
export function quadMesh(box: Box): Mesh {
  const positions = corners(box, QUAD_Z).map(toClip);
  return {
    positions,
    normals: positions.map(() => FACING),
    coordinates: positions.map(() => IN_THE_PINK),
  };
}

/** Draws the quad over a box, with whatever the effects give each vertex. */
export function fillFor(gl: SceneBuilder, box: Box, ...effects: Effect[]): void {
  primitive(gl, "GL_QUADS", corners(box, QUAD_Z), () => {
    for (const effect of effects) effect.vertex?.(gl);
  });
}

/** A box shows the effect on or off. Without a box, the next cell is filled for it. */
export function showsEffect(sheet: Sheet, what: string, effect: Effect, on: boolean, box?: Box): void {
  const where = box ?? sheet.cell();
  if (!box) fillFor(sheet.gl, where, effect);
  sheet.region(
    `${what} (${effect.id} ${on ? "on" : "off"})`,
    where,
    on ? effect.on : effect.off,
    effect.tolerance,
  );
}

/** Builds a row that is an effect, which starts off. */
export function withEffect(
  write: (gl: SceneBuilder, sheet: Sheet, effect: Effect) => void,
): (effect: Effect, port: Port) => CaseBody {
  return (effect, port) =>
    onSheet((gl, sheet) => {
      if (effect.readsAlpha) carryAlpha(gl, port);
      prepareEffects(gl, effect);
      write(gl, sheet, effect);
    }, effect.size);
}
