/** Probes for fog, the tests on fragments, and the frame's buffers. */
import type { Numeric, SceneBuilder } from "../../scene/builder.ts";
import {
  blend,
  BLENDING,
  clear,
  type Color,
  DEPTH_TESTING,
  drawn,
  GREEN,
  HALF_CLEAR,
  image,
  perspective,
  plainQuad,
  quad,
  RED,
  texture,
  WHITE,
} from "./drawing.ts";
import {
  ahead,
  between,
  contentProbe,
  type Probe,
  resultProbe,
  type Step,
  switchProbe,
  type Way,
} from "./probe.ts";

const LEFT = { right: 0 }, RIGHT = { left: 0 };

function fog(gl: SceneBuilder, mode: Numeric = "GL_EXP", color: Color = RED, density = 2): void {
  gl.glFogi("GL_FOG_MODE", mode);
  gl.glFogf("GL_FOG_DENSITY", density);
  gl.glFogfv("GL_FOG_COLOR", color);
  gl.glEnable("GL_FOG");
}

/** Two rectangles have fog. The scenes differ in that of the first, or in that of the second. */
const eitherFog = (change: Way): Way[] =>
  [LEFT, RIGHT].map((changed) => (gl, on) => {
    perspective(gl);
    for (const side of [LEFT, RIGHT]) {
      change(gl, on && side === changed);
      quad(gl, { ...side, z: -1.5 });
    }
  });

const FOGGING: Way = between(perspective, (gl) => fog(gl), drawn({ z: -1.5 }));

const scissored = (box: [number, number, number, number]): Step => (gl) => {
  gl.glEnable("GL_SCISSOR_TEST");
  gl.glScissor(...box);
};

/** The alpha is a texture's, since the PVR's test looks at no other. */
function halfClearTexture(gl: SceneBuilder): void {
  texture(gl, () => image(gl, 8, 8, HALF_CLEAR));
}

function alphaTest(gl: SceneBuilder, test: Numeric, reference: number): void {
  gl.glAlphaFunc(test, reference);
  gl.glEnable("GL_ALPHA_TEST");
}

/** The reference value is under the alpha in one scene and over it in the other. */
const alphaTested = (test: Numeric, before: Step = () => {}, after: Step = () => {}): Way => (gl, on) => {
  halfClearTexture(gl);
  before(gl);
  alphaTest(gl, test, on ? 0.8 : 0.2);
  quad(gl, { ...LEFT, repeats: 1 });
  after(gl);
};

const clearedDepth = (before: Step): Way => (gl, on) => {
  gl.glEnable("GL_DEPTH_TEST");
  before(gl);
  gl.glClearDepth(on ? 0.1 : 0.9);
  gl.glClear("GL_DEPTH_BUFFER_BIT");
  quad(gl, { color: GREEN });
};

/** A blended rectangle and a solid one, drawn in one order and in the other. */
const ordered = (solid: Step): Way => (gl, on) => {
  const blended: Step = () => {
    blend(gl);
    quad(gl, { color: HALF_CLEAR });
    gl.glDisable("GL_BLEND");
  };
  for (const draw of on ? [blended, solid] : [solid, blended]) draw(gl);
};

const solidGreen = drawn({ color: GREEN });

/** Writes one value or another into the stencil buffer, and then draws where it holds the first. */
const stencilled = (write: (gl: SceneBuilder, value: number) => void): Way => (gl, on) => {
  gl.glEnable("GL_STENCIL_TEST");
  write(gl, Number(on));
  gl.glStencilOp("GL_KEEP", "GL_KEEP", "GL_KEEP");
  gl.glStencilFunc("GL_EQUAL", 1, 0xff);
  quad(gl, { color: RED });
};

function clearStencil(gl: SceneBuilder, value: number): void {
  gl.glClearStencil(value);
  gl.glClear("GL_STENCIL_BUFFER_BIT");
}

function drawStencil(gl: SceneBuilder, value: number): void {
  clearStencil(gl, 0);
  gl.glStencilFunc("GL_ALWAYS", value, 0xff);
  gl.glStencilOp("GL_REPLACE", "GL_REPLACE", "GL_REPLACE");
  plainQuad(gl);
}

const logicOp = (operation: Numeric): Way =>
  ahead((gl) => {
    gl.glLogicOp(operation);
    gl.glEnable("GL_COLOR_LOGIC_OP");
  }, drawn({ color: RED }));

const masks = (one: boolean[], other: boolean[]): Way => (gl, on) => {
  const [red, green, blue] = on ? one : other;
  gl.glColorMask(red, green, blue, true);
  plainQuad(gl);
};

const accumulated = (operation: Numeric): Way => (gl, on) => {
  plainQuad(gl);
  if (on) gl.glAccum(operation, 0.5);
  clear(gl);
  if (on) gl.glAccum("GL_RETURN", 1);
};

/** By capability. */
export const FRAGMENT_PROBES = {
  "fog": switchProbe([
    FOGGING,
    between(perspective, (gl) => fog(gl, "GL_LINEAR"), drawn({ z: -1.5 })),
    ahead((gl) => gl.glEnable("GL_FOG"), plainQuad),
  ]),
  "fog-changes": resultProbe([
    ...eitherFog((gl, on) => fog(gl, "GL_EXP", RED, on ? 0.2 : 2)),
    ...eitherFog((gl, on) => fog(gl, on ? "GL_EXP2" : "GL_EXP", RED, 0.3)),
  ], FOGGING),
  "fog-colors": resultProbe(eitherFog((gl, on) => fog(gl, "GL_EXP", on ? GREEN : RED)), FOGGING),
  "scissor": switchProbe([
    ahead(scissored([0, 0, 32, 32]), plainQuad),
    ahead(scissored([32, 32, 32, 32]), plainQuad),
  ]),
  "pixel-scissor": resultProbe([
    (gl, on) => [scissored([0, 0, on ? 44 : 40, 64]), plainQuad].forEach((step) => step(gl)),
    (gl, on) => [scissored([0, on ? 20 : 24, 64, 20]), plainQuad].forEach((step) => step(gl)),
  ]),
  "alpha-test": switchProbe([
    alphaTested("GL_GREATER"),
    alphaTested("GL_GEQUAL"),
    ahead((gl) => alphaTest(gl, "GL_GREATER", 0.8), drawn({ color: HALF_CLEAR })),
  ]),
  "alpha-test-functions": resultProbe([
    (gl, on) => {
      halfClearTexture(gl);
      alphaTest(gl, on ? "GL_LESS" : "GL_GREATER", 0.2);
      quad(gl, { repeats: 1 });
    },
    alphaTested("GL_GREATER", undefined, (gl) => {
      alphaTest(gl, "GL_GREATER", 0.1);
      quad(gl, { ...RIGHT, repeats: 1 });
    }),
  ], alphaTested("GL_GREATER")),
  "alpha-test-blending": resultProbe([
    alphaTested("GL_GREATER", blend),
    between(halfClearTexture, blend, (gl) => {
      alphaTest(gl, "GL_GREATER", 0.2);
      quad(gl, { repeats: 1 });
    }),
  ], alphaTested("GL_GREATER")),
  // A driver may draw for the test before its buffer is made, so a change in its stream is not enough.
  "stencil": {
    ...contentProbe([stencilled(clearStencil), stencilled(drawStencil)]),
    setUpBy: /stencil.*(create|init|setup)|(create|init|setup).*stencil/i,
  },
  "depth-clear": resultProbe(
    [clearedDepth(() => {}), clearedDepth(drawn({ color: RED, z: -0.9 }))],
    DEPTH_TESTING,
  ),
  "draw-order": resultProbe([
    ordered(solidGreen),
    ordered((gl) => {
      alphaTest(gl, "GL_GREATER", 0.2);
      solidGreen(gl);
      gl.glDisable("GL_ALPHA_TEST");
    }),
  ], BLENDING),
  "opaque-draw-order": resultProbe([ordered(solidGreen)], BLENDING),
  "destination-alpha": resultProbe([(gl, on) => {
    quad(gl, { color: [0, 0, 0, on ? 0.25 : 0.75] });
    gl.glEnable("GL_BLEND");
    gl.glBlendFunc("GL_DST_ALPHA", "GL_ZERO");
    quad(gl, { color: WHITE });
  }], BLENDING),
  // With no alpha in the frame the factor is 0. A driver that lacks it keeps the factor it had, or takes 1.
  "blend-saturate": resultProbe([between(
    (gl) => {
      gl.glEnable("GL_BLEND");
      gl.glBlendFunc("GL_ONE", "GL_ONE");
    },
    (gl) => gl.glBlendFunc("GL_SRC_ALPHA_SATURATE", "GL_ONE"),
    drawn({ color: HALF_CLEAR }),
  )], BLENDING),
  "logic-op": switchProbe([logicOp("GL_XOR"), logicOp("GL_INVERT"), logicOp("GL_CLEAR")]),
  "color-mask": switchProbe([
    ahead((gl) => gl.glColorMask(false, false, false, false), plainQuad),
    ahead((gl) => gl.glColorMask(false, false, false, true), plainQuad),
  ]),
  "channel-mask": resultProbe([
    masks([true, false, true], [true, true, false]),
    masks([false, true, false], [false, false, true]),
  ]),
  "draw-buffer": resultProbe([(gl, on) => {
    gl.glDrawBuffer(on ? "GL_FRONT" : "GL_BACK");
    plainQuad(gl);
    gl.glDrawBuffer("GL_BACK");
  }]),
  "accumulation": switchProbe([accumulated("GL_LOAD"), accumulated("GL_ACCUM")]),
} satisfies Record<string, Probe>;
