import assert from "node:assert/strict";
import { selectCases } from "../catalogue/catalogue.ts";
import { impliedNeeds, scenesOf } from "../catalogue/needs.ts";

/** A call, written as its name and its arguments with spaces between, and the optional feature that it uses. */
const USES = {
  "errors": /^glGetError/,
  "queries": /^(glGet(?!Error|TexImage)|glIsEnabled)/,
  "evaluators": /^gl(Map[12G]|Eval)/,
  "selection": /^glRenderMode GL_SELECT/,
  "feedback": /^glRenderMode GL_FEEDBACK/,
  "clip-planes": /^glEnable GL_CLIP_PLANE/,
  "depth-range": /^glDepthRange/,
  "flat-shading": /^glShadeModel GL_FLAT/,
  "color-material": /^glEnable GL_COLOR_MATERIAL/,
  "emission": /^glMaterial\w+ \w+ GL_EMISSION/,
  "specular": /^glMaterial\w+ \w+ GL_SPECULAR/,
  "spotlights": /^glLight\w+ \w+ GL_SPOT_CUTOFF/,
  "eight-lights": /^glEnable GL_LIGHT[4-7]/,
  "two-sided-lighting": /^glLightModel\w+ GL_LIGHT_MODEL_TWO_SIDE/,
  "antialiasing": /^glEnable GL_\w+_SMOOTH/,
  "line-stipple": /^glEnable GL_LINE_STIPPLE/,
  "polygon-stipple": /^glEnable GL_POLYGON_STIPPLE/,
  "polygon-mode": /^glPolygonMode \w+ GL_(LINE|POINT)/,
  "polygon-offset": /^glEnable GL_POLYGON_OFFSET/,
  "texgen": /^glEnable GL_TEXTURE_GEN/,
  "texture-matrix": /^glMatrixMode GL_TEXTURE$/,
  "texture-1d": /^gl(Copy)?TexImage1D/,
  "mipmaps": /^glTexParameter\w+ \w+ GL_TEXTURE_MIN_FILTER \w+MIPMAP/,
  "texture-env-decal": /^glTexEnv\w+ \w+ GL_TEXTURE_ENV_MODE GL_DECAL/,
  "texture-env-blend": /^glTexEnv\w+ \w+ GL_TEXTURE_ENV_MODE GL_BLEND/,
  "copy-texture": /^glCopyTex/,
  "clamp-to-edge": /^glTexParameter.* GL_CLAMP_TO_EDGE/,
  "pixel-transfer": /^glPixel(Transfer|Map)/,
  "draw-pixels": /^gl(DrawPixels|CopyPixels|Bitmap)/,
  "read-pixels": /^glReadPixels/,
  "fog": /^glEnable GL_FOG/,
  "scissor": /^glEnable GL_SCISSOR_TEST/,
  "alpha-test": /^glEnable GL_ALPHA_TEST/,
  "stencil": /^glEnable GL_STENCIL_TEST/,
  "logic-op": /^glEnable GL_COLOR_LOGIC_OP/,
  "color-mask": /^glColorMask/,
  "draw-buffer": /^gl(Draw|Read)Buffer GL_FRONT/,
  "accumulation": /^glAccum/,
};

/** A capability that no port has without another. */
const INCLUDES = {
  "pixel-scissor": "scissor",
  "channel-mask": "color-mask",
  "alpha-test-functions": "alpha-test",
  "trilinear": "mipmaps",
};

/** These only set state and read it back, or make calls that have to be refused. They draw with none of it. */
const NOT_DRAWING =
  /^pgl\/gl\/(errors\/(?!drawing)|state\/idle|extension-state\/|queries\/|attributes\/(?!drawn)|lists\/(not-)?compiled)/;

Deno.test("a general case declares each optional feature that it draws with", async () => {
  const undeclared = [];
  for (const testCase of await selectCases(["pgl/gl/"])) {
    if (NOT_DRAWING.test(testCase.id)) continue;
    const scenes = scenesOf(testCase.build());
    const declared = [...testCase.needs, ...scenes.flatMap((scene) => [...impliedNeeds(scene)])]
      .flatMap((need) => [need, INCLUDES[need]]);
    const calls = [
      ...new Set(scenes.flatMap((scene) => scene.calls.map((call) => call.slice(0, 4).join(" ")))),
    ];
    for (const [need, pattern] of Object.entries(USES)) {
      if (!declared.includes(need) && calls.some((call) => pattern.test(call))) {
        undeclared.push(`${testCase.id}: ${need}`);
      }
    }
  }
  assert.deepEqual(undeclared, []);
});
