/** The GX driver's features past OpenGL 1.1, in random mixtures, against the PGL renderer. */
import assert from "node:assert/strict";
import { gx } from "../../../backends/gx/backend.ts";
import { gxHardware } from "../../../backends/gx/hardware.ts";
import { pgl } from "../../../backends/pgl/backend.ts";
import { buildScene } from "../../../backends/scene/builder.ts";
import { range } from "../support/names.ts";
import { Dice } from "./raw/support/data.ts";

const CORNERS = [[-1, -1], [1, -1], [1, 1], [-1, 1]];

function texture(gl, dice, name, format = "GL_RGBA") {
  gl.glBindTexture("GL_TEXTURE_2D", name);
  for (const filter of ["MIN", "MAG"]) {
    gl.glTexParameteri("GL_TEXTURE_2D", `GL_TEXTURE_${filter}_FILTER`, "GL_NEAREST");
  }
  gl.glTexImage2D(
    "GL_TEXTURE_2D",
    0,
    format,
    2,
    2,
    0,
    "GL_RGBA",
    "GL_UNSIGNED_BYTE",
    gl.data({ u8: dice.bytes(16) }),
  );
  gl.glEnable("GL_TEXTURE_2D");
}

function quad(gl, units = [0]) {
  gl.glBegin("GL_QUADS");
  for (const [x, y] of CORNERS) {
    for (const unit of units) {
      gl.glMultiTexCoord2f(`GL_TEXTURE${unit}`, (1 + (unit % 2 ? y : x)) / 2, (1 + (unit % 2 ? x : y)) / 2);
    }
    gl.glVertex2f(x, y);
  }
  gl.glEnd();
}

function anyColor(dice) {
  return dice.color().map((byte) => byte / 255);
}

function anyEnvironment(gl, dice) {
  const set = (name, value) => gl.glTexEnvi("GL_TEXTURE_ENV", `GL_${name}`, `GL_${value}`);
  gl.glTexEnvfv("GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR", anyColor(dice));
  set(
    "TEXTURE_ENV_MODE",
    dice.pick(["MODULATE", "ADD", "BLEND", "REPLACE", "COMBINE", "COMBINE", "COMBINE"]),
  );
  for (const half of ["RGB", "ALPHA"]) {
    set(
      `COMBINE_${half}`,
      dice.pick(["REPLACE", "MODULATE", "ADD", "ADD_SIGNED", "SUBTRACT", "INTERPOLATE"]),
    );
    for (const n of range(3)) {
      set(`SOURCE${n}_${half}`, dice.pick(["TEXTURE", "CONSTANT", "PRIMARY_COLOR", "PREVIOUS"]));
      set(
        `OPERAND${n}_${half}`,
        `${dice.pick(["", "ONE_MINUS_"])}SRC_${half === "RGB" ? dice.pick(["COLOR", "ALPHA"]) : "ALPHA"}`,
      );
    }
  }
  if (dice.below(4) === 0) gl.glTexEnvf("GL_TEXTURE_ENV", dice.pick(["GL_RGB_SCALE", "GL_ALPHA_SCALE"]), 2);
}

/** A clip plane that cuts nothing sends the draw through the CPU. */
function maybeOnCpu(gl, dice) {
  if (dice.below(2)) return;
  gl.glClipPlane("GL_CLIP_PLANE0", [0, 0, 0, 1]);
  gl.glEnable("GL_CLIP_PLANE0");
}

const SCENES = {
  "four units in any environment"(gl, dice) {
    const units = range(4).filter(() => dice.below(3));
    for (const unit of units) {
      gl.glActiveTexture(`GL_TEXTURE${unit}`);
      texture(
        gl,
        dice,
        1 + unit,
        dice.pick(["GL_RGBA", "GL_RGBA", "GL_ALPHA", "GL_INTENSITY", "GL_LUMINANCE_ALPHA"]),
      );
      anyEnvironment(gl, dice);
    }
    gl.glColor4fv(anyColor(dice));
    if (dice.below(2)) {
      for (const cap of ["GL_LIGHTING", "GL_LIGHT0", "GL_COLOR_MATERIAL"]) {
        gl.glEnable(cap);
      }
    }
    maybeOnCpu(gl, dice);
    if (dice.below(2)) gl.glEnable("GL_BLEND");
    gl.glBlendFunc("GL_SRC_ALPHA", "GL_ZERO");
    quad(gl, units);
  },
  "point sprites"(gl, dice) {
    for (const unit of range(2)) {
      gl.glActiveTexture(`GL_TEXTURE${unit}`);
      texture(gl, dice, 1 + unit);
      gl.glMultiTexCoord2f(`GL_TEXTURE${unit}`, 0.75, 0.25);
    }
    gl.glPointSize(4);
    maybeOnCpu(gl, dice);
    for (const [x, y] of CORNERS) {
      gl.glActiveTexture(`GL_TEXTURE${dice.below(2)}`);
      gl.glTexEnvi("GL_POINT_SPRITE", "GL_COORD_REPLACE", dice.below(2));
      gl.call(dice.below(4) ? "glEnable" : "glDisable", "GL_POINT_SPRITE");
      gl.glPointParameteri("GL_POINT_SPRITE_COORD_ORIGIN", dice.below(3) ? "GL_UPPER_LEFT" : "GL_LOWER_LEFT");
      gl.glPointParameterfv("GL_POINT_DISTANCE_ATTENUATION", [dice.pick([1, 1, 4]), 0, 0]);
      gl.glBegin("GL_POINTS");
      gl.glVertex2f(x / 2, y / 2);
      gl.glEnd();
    }
  },
  "a framebuffer object between two draws to the window"(gl, dice) {
    const size = [dice.pick([4, 8, 16]), dice.pick([4, 8, 16])];
    texture(gl, dice, 1);
    gl.glEnable("GL_DEPTH_TEST");
    quad(gl);
    texture(gl, dice, 2);
    const old = gl.data({ u8: dice.bytes(4 * size[0] * size[1]) });
    gl.glTexImage2D(
      "GL_TEXTURE_2D",
      0,
      dice.pick(["GL_RGBA", "GL_RGB"]),
      ...size,
      0,
      "GL_RGBA",
      "GL_UNSIGNED_BYTE",
      old,
    );
    gl.glBindTexture("GL_TEXTURE_2D", 1);
    gl.glBindFramebuffer("GL_FRAMEBUFFER", 1);
    gl.glFramebufferTexture2D("GL_FRAMEBUFFER", "GL_COLOR_ATTACHMENT0", "GL_TEXTURE_2D", 2, 0);
    gl.glClearColor(...anyColor(dice));
    gl.glClearDepth(0);
    gl.glClear(dice.pick(["GL_DEPTH_BUFFER_BIT", "GL_COLOR_BUFFER_BIT"]));
    gl.glViewport(0, 0, 2, 4);
    quad(gl);
    gl.glBindFramebuffer("GL_FRAMEBUFFER", 0);
    gl.glBindTexture("GL_TEXTURE_2D", 2);
    gl.glViewport(0, 0, ...size);
    gl.glDepthFunc("GL_EQUAL");
    gl.glEnable("GL_BLEND");
    gl.glBlendFunc("GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA");
    quad(gl);
  },
};

for (const [name, write] of Object.entries(SCENES)) {
  Deno.test(`${name}: GX draws what PGL draws`, () => {
    for (const seed of range(80)) {
      const scene = buildScene([8, 8], (gl) => write(gl, new Dice(`${name} ${seed}`)));
      const ours = gx.play(scene), theirs = pgl.play(scene).picture.pixels;
      assert.deepEqual(ours.diagnostics, []);
      const largest = Math.max(...ours.picture.pixels.map((value, at) => Math.abs(value - theirs[at])));
      // An opaque texture has five bits of red, and a stage can double the rounding of those before it.
      assert.ok(largest <= 8, `seed ${seed} differs by ${largest} levels`);
    }
  });
}

/** Each frame draws with a texture of its own, and with one that the first frame made. */
function frames(count) {
  return buildScene([8, 8], (gl) => {
    const dice = new Dice("frames"), large = gl.data(new Uint8Array(4 * 128 * 128).fill(200));
    texture(gl, dice, 1);
    gl.glBlendFunc("GL_ONE", "GL_ONE");
    gl.glEnable("GL_BLEND");
    gl.glColor3f(0.25, 0.5, 0.5);
    for (const frame of range(count)) {
      gl.glClear("GL_COLOR_BUFFER_BIT");
      texture(gl, dice, 2 + frame);
      gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGBA", 128, 128, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", large);
      quad(gl);
      gl.glDeleteTextures(1, [2 + frame]);
      gl.glBindTexture("GL_TEXTURE_2D", 1);
      quad(gl);
      gl.swapBuffers();
    }
  });
}

Deno.test("the stream is the last frame's alone, whatever came before, and draws its picture", () => {
  const [one, few, many] = [1, 3, 60].map((count) => gx.play(frames(count)));
  const sizeOf = (
    { stream },
  ) => [stream.fifo.length, ...stream.memory.map(({ address, bytes }) => address + bytes.length)];
  assert.deepEqual(sizeOf(many), sizeOf(few));
  assert.deepEqual(many.diagnostics, []);
  assert.deepEqual(many.picture, one.picture);
  assert.deepEqual(gxHardware.draw(many.stream), { picture: one.picture, diagnostics: [] });
  assert.equal(many.draws.length, 3);
});

Deno.test("a fault in an earlier frame is still reported, at the swap that ended it", () => {
  const scene = buildScene([8, 8], (gl) => {
    gl.GX_SetNumIndStages(1);
    quad(gl);
    gl.GX_SetNumIndStages(0);
    gl.swapBuffers();
    quad(gl);
  });
  const call = scene.calls.findIndex(([name]) => name === "swapBuffers");
  assert.deepEqual(gx.play(scene).diagnostics, [{
    kind: "unsupported",
    message: "the GPU model draws without indirect texturing",
    call,
  }]);
});
