/** Probes for what came after OpenGL 1.1, textures aside. */
import { type Numeric, record, type SceneBuilder } from "../../scene/builder.ts";
import {
  arrayTriangle,
  BLACK,
  BLENDING,
  clear,
  DEPTH_TESTING,
  drawn,
  GREEN,
  HALF_CLEAR,
  image,
  lamp,
  LIGHTING,
  litQuad,
  plainQuad,
  primitive,
  quad,
  RED,
  SIDE,
  texture,
  texturedQuad,
  TEXTURING,
  TRIANGLE,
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

const SHIFT = [1, 0, 0, 0.25, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

const only = (step: Step): Way => ahead(step, () => {});

const largePoint: Step = (gl) => {
  gl.glPointSize(16);
  primitive(gl, "GL_POINTS", [[0, 0]]);
};

const adding: Step = (gl) => {
  gl.glEnable("GL_BLEND");
  gl.glBlendFunc("GL_ONE", "GL_ONE");
};

const blendedAfter = (change: Step): Way => between(adding, change, drawn({ color: [0.3, 0.1, 0.3, 0.5] }));

/** An unknown equation may be taken for any other, so two that need the capability are told apart. */
const equations = (one: Numeric, other: Numeric): Way => (gl, on) => {
  adding(gl);
  gl.glBlendEquation(on ? one : other);
  quad(gl, { color: HALF_CLEAR });
};

/** Draws into texture 1, and then draws the frame with it. */
function throughTexture(gl: SceneBuilder, draw: Step): void {
  texture(gl, () => image(gl, SIDE, SIDE, BLACK));
  gl.glDisable("GL_TEXTURE_2D");
  gl.glGenFramebuffers(1, [1]);
  gl.glBindFramebuffer("GL_FRAMEBUFFER", 1);
  gl.glFramebufferTexture2D("GL_FRAMEBUFFER", "GL_COLOR_ATTACHMENT0", "GL_TEXTURE_2D", 1, 0);
  draw(gl);
  gl.glBindFramebuffer("GL_FRAMEBUFFER", 0);
  gl.glDisable("GL_DEPTH_TEST");
  clear(gl);
  gl.glEnable("GL_TEXTURE_2D");
  texturedQuad(gl);
}

const renderbuffer: Step = (gl) => {
  gl.glGenRenderbuffers(1, [1]);
  gl.glBindRenderbuffer("GL_RENDERBUFFER", 1);
  gl.glRenderbufferStorage("GL_RENDERBUFFER", "GL_DEPTH_COMPONENT16", SIDE, SIDE);
};

const vertexBuffer: Step = (gl) => {
  gl.glGenBuffers(1, [1]);
  gl.glBindBuffer("GL_ARRAY_BUFFER", 1);
  gl.glBufferData("GL_ARRAY_BUFFER", 4 * TRIANGLE.length, gl.data({ f32: [...TRIANGLE] }), "GL_STATIC_DRAW");
};

/** By capability. */
export const EXTENSION_PROBES = {
  "frames": resultProbe([(gl, on) => {
    gl.call("swapBuffers");
    clear(gl);
    quad(gl, { color: on ? RED : GREEN });
  }]),

  "buffer-objects": switchProbe([
    only((gl) => {
      vertexBuffer(gl);
      gl.glEnableClientState("GL_VERTEX_ARRAY");
      gl.glVertexPointer(3, "GL_FLOAT", 0, null);
      gl.glDrawArrays("GL_TRIANGLES", 0, 3);
    }),
    ahead(vertexBuffer, (gl) => gl.glGetIntegerv("GL_ARRAY_BUFFER_BINDING", record("name", 1))),
  ]),
  "range-elements": switchProbe([between(
    (gl) => {
      arrayTriangle(gl);
      clear(gl);
    },
    (gl) => gl.glDrawRangeElements("GL_TRIANGLES", 0, 2, 3, "GL_UNSIGNED_SHORT", gl.data({ u16: [0, 1, 2] })),
    () => {},
  )]),
  "framebuffer-objects": contentProbe([
    (gl, on) => throughTexture(gl, drawn({ color: on ? RED : GREEN })),
    (gl, on) =>
      throughTexture(gl, () => {
        gl.glClearColor(Number(on), 1, 0, 1);
        clear(gl);
        gl.glClearColor(0, 0, 0, 1);
      }),
  ], TEXTURING),
  "renderbuffers": contentProbe([
    (gl, on) =>
      throughTexture(gl, () => {
        renderbuffer(gl);
        gl.glFramebufferRenderbuffer("GL_FRAMEBUFFER", "GL_DEPTH_ATTACHMENT", "GL_RENDERBUFFER", 1);
        clear(gl);
        DEPTH_TESTING(gl, on);
      }),
    ahead(renderbuffer, (gl) => gl.glIsRenderbuffer(1, record("is"))),
  ], TEXTURING),

  "point-sprites": switchProbe([between((gl) => texture(gl), (gl) => {
    gl.glEnable("GL_POINT_SPRITE");
    gl.glTexEnvi("GL_POINT_SPRITE", "GL_COORD_REPLACE", 1);
  }, largePoint)], TEXTURING),
  "point-parameters": switchProbe([
    ahead((gl) => gl.glPointParameterfv("GL_POINT_DISTANCE_ATTENUATION", [9, 0, 0]), largePoint),
    ahead((gl) => gl.glPointParameterf("GL_POINT_SIZE_MAX", 4), largePoint),
  ]),
  "secondary-color": switchProbe([(gl, on) => {
    if (on) gl.glEnable("GL_COLOR_SUM");
    quad(gl, { color: RED, atCorner: () => on && gl.glSecondaryColor3f(0, 1, 0) });
  }, (gl, on) => {
    // GLdc has the array alone, and the PVR adds a second colour only to a textured polygon.
    texture(gl, () => image(gl, 8, 8, RED));
    if (on) {
      gl.glEnable("GL_COLOR_SUM");
      gl.glEnableClientState("GL_SECONDARY_COLOR_ARRAY");
      gl.glSecondaryColorPointer(3, "GL_FLOAT", 0, gl.data({ f32: [0, 1, 0, 0, 1, 0, 0, 1, 0] }));
    }
    arrayTriangle(gl);
  }]),
  "separate-specular": switchProbe([between(
    (gl) => {
      texture(gl, () => image(gl, 8, 8, BLACK));
      lamp(gl);
      gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_SPECULAR", WHITE);
    },
    (gl) => gl.glLightModeli("GL_LIGHT_MODEL_COLOR_CONTROL", "GL_SEPARATE_SPECULAR_COLOR"),
    drawn({ repeats: 1, normal: 1 }),
  )], LIGHTING),
  "rescale-normal": switchProbe([between(
    (gl) => {
      lamp(gl);
      gl.glScalef(1.8, 1.8, 1.8);
    },
    (gl) => gl.glEnable("GL_RESCALE_NORMAL"),
    litQuad,
  )], LIGHTING),

  "blend-subtract": resultProbe([equations("GL_FUNC_SUBTRACT", "GL_FUNC_REVERSE_SUBTRACT")], BLENDING),
  "blend-minmax": resultProbe([equations("GL_MIN", "GL_MAX")], BLENDING),
  "blend-color": resultProbe([(gl, on) => {
    gl.glEnable("GL_BLEND");
    gl.glBlendFunc("GL_CONSTANT_COLOR", "GL_ZERO");
    gl.glBlendColor(...on ? RED : GREEN);
    plainQuad(gl);
  }], BLENDING),
  "blend-separate": switchProbe([
    blendedAfter((gl) => gl.glBlendFuncSeparate("GL_SRC_ALPHA", "GL_ZERO", "GL_ONE", "GL_ZERO")),
    blendedAfter((gl) => gl.glBlendEquationSeparate("GL_FUNC_SUBTRACT", "GL_FUNC_ADD")),
  ], BLENDING),

  "transposed-matrices": switchProbe([
    ahead((gl) => gl.glLoadTransposeMatrixf(SHIFT), plainQuad),
    ahead((gl) => gl.glMultTransposeMatrixf(SHIFT), plainQuad),
  ]),
  // Whether depth can be cleared or mapped are capabilities of their own, so the functions are all that is asked for.
  "float-depth-calls": switchProbe([only((gl) => {
    gl.glClearDepthf(1);
    gl.glDepthRangef(0, 1);
    plainQuad(gl);
  })]),
  "indexed-strings": switchProbe([only((gl) => gl.glGetStringi("GL_EXTENSIONS", 0, record("name")))]),
} satisfies Record<string, Probe>;
