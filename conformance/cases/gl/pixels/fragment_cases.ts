/** What happens to the fragments of glDrawPixels, glCopyPixels and glBitmap, and what does not. */
import type { Capability } from "../../../../backends/capabilities/capabilities.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { frameStep, inBox, opaqueTexelStep, roundings, type Tolerance } from "../../../expect/mod.ts";
import { glTable, type Row } from "../../../table.ts";
import { blendByAlpha, type Draw, fillWith, type Point, setProjection } from "../../support/canvas.ts";
import {
  AMBER,
  BACKGROUND,
  eachChannel,
  GREEN,
  PINK,
  product,
  type Rgba,
  withAlpha,
} from "../../support/colors.ts";
import { BLENDED, blended, type Fog, fogged, INITIAL_FOG, over } from "../../support/fragments.ts";
import { type Image, noise, solid } from "../../support/images.ts";
import { onSheet } from "../../support/sheet.ts";
import { useTexture } from "../../support/textures.ts";
import { drawGlyph } from "./memory.ts";
import {
  boxOf,
  drawImage,
  EVEN,
  GLYPH,
  IMAGE,
  OPAQUE,
  paintImage,
  pure,
  rasterAt,
  showing,
} from "./support.ts";

/** A command that draws at the raster position. */
interface Source {
  clause: string;
  /** The fragments' colours. */
  image: Image;
  covers?(x: number, y: number): boolean;
  prepare?: Draw;
  draw(gl: SceneBuilder, at: Point): void;
}

const COPIED_FROM = [22, 26];
const COPIED = pure(EVEN);

function drawn(image: Image): Source {
  return { clause: "gl/3.6.3/fragments", image, draw: (gl, at) => drawImage(gl, image, at) };
}

const copied: Source = {
  clause: "gl/4.3.3/copying",
  image: COPIED,
  prepare: (gl) => paintImage(gl, COPIED, COPIED_FROM),
  draw(gl, at) {
    rasterAt(gl, at);
    gl.glCopyPixels(...boxOf(COPIED, COPIED_FROM), "GL_COLOR");
  },
};

function bitmap(ink: Rgba): Source {
  return {
    clause: "gl/3.7/bitmaps",
    image: { ...GLYPH, at: () => ink },
    covers: GLYPH.isSet,
    draw(gl, at) {
      gl.glColor4f(...ink);
      rasterAt(gl, at);
      drawGlyph(gl);
      // Mesa holds bitmaps back, and would draw this one with later state.
      gl.glFlush();
    },
  };
}

const SOURCES: Record<string, Source> = { draw: drawn(OPAQUE), copy: copied, bitmap: bitmap(PINK) };

/** For the effects that read alpha. A copy's alpha is the frame's. */
const TRANSLUCENT: typeof SOURCES = {
  draw: drawn(IMAGE),
  copy: copied,
  bitmap: bitmap(withAlpha(PINK, 0.6)),
};

/** Some state, which is on for the first rectangle and off again for the second. */
interface Effect extends Row {
  needs?: Capability[];
  readsAlpha?: boolean;
  on: Draw;
  off: Draw;
  /** What a fragment at a place in the first rectangle leaves in the frame. */
  result(color: Rgba, x: number, y: number): Rgba;
  tolerance?: Tolerance;
}

/** Both lie at z = 0.5 in eye space and in the clip volume. */
const FIRST = [3, 2, 0.5], SECOND = [3, 12, 0.5];

const TEXTURE = noise(8, 8, 3);
const FOG: Fog = { ...INITIAL_FOG, GL_FOG_MODE: "GL_LINEAR", GL_FOG_END: 200, GL_FOG_COLOR: GREEN };
const toByte = (channel: number): number => Math.round(255 * channel);

/** Leaves a depth in the first rectangle's left two columns, and the background's colour. */
function wall(gl: SceneBuilder, z: number): void {
  gl.glEnable("GL_DEPTH_TEST");
  fillWith(gl, BACKGROUND, [0, 0, FIRST[0] + 2, 32], z);
}

const EFFECTS: Effect[] = [
  {
    id: "blend",
    readsAlpha: true,
    on(gl) {
      gl.glEnable("GL_BLEND");
      gl.glBlendFunc("GL_DST_COLOR", "GL_SRC_ALPHA");
    },
    off: (gl) => gl.glDisable("GL_BLEND"),
    result: (color) => blended("GL_DST_COLOR", "GL_SRC_ALPHA", color, BACKGROUND),
    tolerance: BLENDED,
  },
  {
    id: "alpha-test",
    readsAlpha: true,
    needs: ["alpha-test-functions"],
    on(gl) {
      gl.glEnable("GL_ALPHA_TEST");
      gl.glAlphaFunc("GL_LESS", 0.5);
    },
    off: (gl) => gl.glDisable("GL_ALPHA_TEST"),
    result: (color) => color[3] < 0.5 ? color : BACKGROUND,
  },
  {
    id: "behind-a-polygon",
    on: (gl) => wall(gl, 0.4),
    off: (gl) => gl.glDisable("GL_DEPTH_TEST"),
    result: (color, x) => x < 2 ? BACKGROUND : color,
  },
  {
    id: "in-front-of-a-polygon",
    on(gl) {
      wall(gl, 0.6);
      gl.glDepthFunc("GL_GREATER");
    },
    off: (gl) => gl.glDepthFunc("GL_LESS"),
    result: () => BACKGROUND,
  },
  {
    id: "scissor",
    needs: ["pixel-scissor"],
    on(gl) {
      gl.glEnable("GL_SCISSOR_TEST");
      gl.glScissor(FIRST[0] + 1, FIRST[1] + 1, 3, 1);
    },
    off: (gl) => gl.glDisable("GL_SCISSOR_TEST"),
    result: (color, x, y) => inBox([1, 1, 3, 1], x, y) ? color : BACKGROUND,
  },
  {
    id: "stencil-test",
    needs: ["stencil"],
    on(gl) {
      gl.glClear("GL_STENCIL_BUFFER_BIT");
      gl.glEnable("GL_STENCIL_TEST");
      gl.glStencilFunc("GL_ALWAYS", 1, 0xff);
      gl.glStencilOp("GL_KEEP", "GL_KEEP", "GL_REPLACE");
      fillWith(gl, BACKGROUND, [0, 0, FIRST[0] + 2, 32]);
      gl.glStencilFunc("GL_EQUAL", 1, 0xff);
    },
    off: (gl) => gl.glDisable("GL_STENCIL_TEST"),
    result: (color, x) => x < 2 ? color : BACKGROUND,
  },
  {
    id: "logic-op",
    needs: ["logic-op"],
    on(gl) {
      gl.glEnable("GL_COLOR_LOGIC_OP");
      gl.glLogicOp("GL_XOR");
    },
    off: (gl) => gl.glDisable("GL_COLOR_LOGIC_OP"),
    result: (color) => eachChannel((c) => (toByte(color[c]) ^ toByte(BACKGROUND[c])) / 255),
  },
  {
    id: "color-mask",
    needs: ["color-mask"],
    on: (gl) => gl.glColorMask(false, false, false, false),
    off: (gl) => gl.glColorMask(true, true, true, true),
    result: () => BACKGROUND,
  },
  {
    id: "channel-mask",
    needs: ["channel-mask"],
    on: (gl) => gl.glColorMask(true, false, true, true),
    off: (gl) => gl.glColorMask(true, true, true, true),
    result: ([red, , blue]) => [red, BACKGROUND[1], blue, 1],
  },
  {
    id: "texture",
    on(gl) {
      useTexture(gl, TEXTURE);
      gl.glTexCoord2f(5.5 / 8, 2.5 / 8);
    },
    off: (gl) => gl.glDisable("GL_TEXTURE_2D"),
    result: (color) => product(color, TEXTURE.at(5, 2)),
    tolerance: [frameStep, opaqueTexelStep, roundings(1, "modulation")],
  },
  {
    id: "fog",
    needs: ["fog"],
    on(gl) {
      // So far away that the distance and its z, either of which fog may use, agree.
      setProjection(gl, () => gl.glOrtho(-1, 1, -1, 1, 70, 90));
      gl.glTranslatef(0, 0, -80.5);
      gl.glEnable("GL_FOG");
      gl.glFogi("GL_FOG_MODE", FOG.GL_FOG_MODE);
      gl.glFogf("GL_FOG_END", FOG.GL_FOG_END);
      gl.glFogfv("GL_FOG_COLOR", FOG.GL_FOG_COLOR);
    },
    off: (gl) => gl.glDisable("GL_FOG"),
    result: (color) => fogged(FOG, color, 80),
    tolerance: [frameStep, roundings(2, "fog")],
  },
  {
    id: "no-polygon-state",
    needs: ["polygon-mode"],
    on(gl) {
      gl.glEnable("GL_CULL_FACE");
      gl.glCullFace("GL_FRONT_AND_BACK");
      gl.glPolygonMode("GL_FRONT_AND_BACK", "GL_POINT");
    },
    off: (gl) => gl.glDisable("GL_CULL_FACE"),
    result: (color) => color,
  },
  {
    id: "no-stipple",
    needs: ["polygon-stipple"],
    on(gl) {
      gl.glEnable("GL_POLYGON_STIPPLE");
      gl.glPolygonStipple(new Array(128).fill(0));
    },
    off: (gl) => gl.glDisable("GL_POLYGON_STIPPLE"),
    result: (color) => color,
  },
  {
    id: "no-clip-plane",
    needs: ["clip-planes"],
    on(gl) {
      // It keeps the raster position, and would cut a polygon two pixels to its right.
      gl.glClipPlane("GL_CLIP_PLANE0", [-1, 0, 0, (FIRST[0] + 2) / 16 - 1]);
      gl.glEnable("GL_CLIP_PLANE0");
    },
    off: (gl) => gl.glDisable("GL_CLIP_PLANE0"),
    result: (color) => color,
  },
];

/** What a source leaves in its rectangle. */
function imageOf(
  { image, covers }: Source,
  uncovered: Rgba,
  result: Effect["result"] = (color) => color,
): Image {
  return { ...image, at: (x, y) => covers?.(x, y) ?? true ? result(image.at(x, y), x, y) : uncovered };
}

const effects = Object.entries(SOURCES).flatMap(([name, { clause }]) =>
  glTable(
    `pixels/${name}-fragments`,
    { clauses: [clause], needs: ["draw-pixels"] },
    EFFECTS,
    ({ readsAlpha, on, off, result, tolerance }) =>
      onSheet((gl, sheet) => {
        const source = (readsAlpha ? TRANSLUCENT : SOURCES)[name];
        source.prepare?.(gl);
        on(gl);
        source.draw(gl, FIRST);
        off(gl);
        source.draw(gl, SECOND);
        const wanted = showing([imageOf(source, BACKGROUND, result), FIRST], [
          imageOf(source, BACKGROUND),
          SECOND,
        ]);
        sheet.region("the state applies to the first rectangle", [0, 0, 20, 10], wanted, tolerance);
        sheet.region("and no longer to the second", [0, 10, 20, 10], wanted);
      }),
  )
);

const afterwards = glTable(
  "pixels/then-a-polygon",
  { clauses: [], needs: ["draw-pixels"] },
  Object.entries(SOURCES).map(([id, source]) => ({ id, clauses: [source.clause], source })),
  ({ source }) =>
    onSheet((gl, sheet) => {
      const glass = withAlpha(AMBER, 0.6);
      source.prepare?.(gl);
      gl.glEnable("GL_DEPTH_TEST");
      source.draw(gl, FIRST);
      blendByAlpha(gl);
      fillWith(gl, glass, [0, 0, 20, 10], 0.6);
      sheet.region(
        "the fragments wrote their depth, and the polygon has its own state",
        [0, 0, 22, 12],
        showing([solid(20, 10, over(glass)), [0, 0]], [imageOf(source, over(glass)), FIRST]),
        BLENDED,
      );
    }),
);

export default [...effects, ...afterwards];
