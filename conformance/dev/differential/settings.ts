/**
 * The kinds of frame that a trial draws in, and the steps that suit each. Mesa has only the first kind. It
 * passes over the PGL calls that choose another, and draws the same calls in eight bits a channel.
 */
import { enums } from "./random.ts";
import { type Leeway, type Script, SIDE, type Step } from "./script.ts";
import { displayList, RENDER_MODES, savedAttributes } from "./steps/containers.ts";
import { CURRENT_VALUES, DRAWING } from "./steps/drawing.ts";
import { EVALUATORS } from "./steps/evaluators.ts";
import { EXACT_DRAWING } from "./steps/exact.ts";
import { EXTENDED_DRAWING, LATER_COLORS, TEXTURE_UNITS } from "./steps/extensions.ts";
import { ACCUMULATION, BLENDING, clear, DEPTH, MASKING, STENCIL } from "./steps/fragments.ts";
import { CLIPPING, FOG, LIGHTING, RASTERIZATION, TRANSFORMS } from "./steps/geometry.ts";
import { clearToIndex, INDEX_DRAWING, INDEX_OPERATIONS } from "./steps/indices.ts";
import { mistake } from "./steps/mistakes.ts";
import { PIXEL_RECTANGLES, PIXEL_STORE, PIXEL_TRANSFER, stopTransfer } from "./steps/pixels.ts";
import { allVariables, QUERIES } from "./steps/queries.ts";
import { TEXTURE_COORDINATES, TEXTURES } from "./steps/textures.ts";

export interface Setting {
  opening: Step;
  drawing: readonly Step[];
  /** A trial takes its other steps from a few of these. */
  topics: readonly (readonly Step[])[];
  containers: readonly ((s: Script, inner: Step) => void)[];
  ending: Step;
  /** Pictures are compared by the means of square blocks with this side. */
  block: number;
  /** How those may differ, in a channel's 255 levels. */
  leeway: Leeway;
}

/** Edges, and thresholds that a value is within rounding of, may go either way. */
const OUTLIERS = 0.005;

/** Blending and filtering round in different places. */
const COLOR_LEVELS = 8;

const TRUE_COLOR: Setting = {
  opening: clear,
  drawing: DRAWING,
  topics: [
    TRANSFORMS,
    CLIPPING,
    LIGHTING,
    LIGHTING,
    FOG,
    RASTERIZATION,
    TEXTURES,
    [...TEXTURES, ...TEXTURE_COORDINATES],
    DEPTH,
    STENCIL,
    BLENDING,
    MASKING,
    ACCUMULATION,
    PIXEL_RECTANGLES,
    [...PIXEL_RECTANGLES, ...PIXEL_STORE, ...PIXEL_TRANSFER],
    PIXEL_STORE,
    PIXEL_TRANSFER,
    EVALUATORS,
    EXACT_DRAWING,
    CURRENT_VALUES,
    QUERIES,
    RENDER_MODES,
  ],
  containers: [displayList, savedAttributes, mistake],
  ending(s): void {
    allVariables(s);
    readBuffers(s, { GL_ALPHA: COLOR_LEVELS, GL_DEPTH_COMPONENT: 1, GL_STENCIL_INDEX: 0 });
  },
  block: 1,
  leeway: { absolute: COLOR_LEVELS, outliers: OUTLIERS },
};

/** Dithered to 3,3,2, a block has the right mean. Nothing reads the colours back, since that would add errors up. */
const DITHERED: Setting = {
  opening: (s) => (useConfig(s, 1), clear(s)),
  drawing: DRAWING,
  topics: [TRANSFORMS, CLIPPING, LIGHTING, FOG, DEPTH, STENCIL],
  containers: [displayList],
  ending: (s) => readBuffers(s, { GL_ALPHA: COLOR_LEVELS, GL_DEPTH_COMPONENT: 1, GL_STENCIL_INDEX: 0 }),
  block: 12,
  // An eighth of blue's step of 85. Without dithering, a flat colour is up to half a step out.
  leeway: { absolute: 11 },
};

/** A picture shows an index as that level of grey, so every step gives both. */
const COLOR_INDEX: Setting = {
  opening: (s) => (useConfig(s, 2), clearToIndex(s)),
  drawing: INDEX_DRAWING,
  topics: [TRANSFORMS, CLIPPING, DEPTH, STENCIL, INDEX_OPERATIONS, INDEX_OPERATIONS],
  containers: [(s, inner) => s.without(enums("DEPTH_TEST STENCIL_TEST"), () => inner(s))],
  ending: (s) => readBuffers(s, { GL_DEPTH_COMPONENT: 1, GL_STENCIL_INDEX: 0 }),
  block: 1,
  leeway: { absolute: 2, outliers: OUTLIERS },
};

/**
 * The features past OpenGL 1.1. Mesa's attribute stack misses some of their state, so no step is contained. There
 * is no fog, because Mesa fogs a colour sum before it clamps it.
 */
const EXTENDED: Setting = {
  opening: clear,
  drawing: EXTENDED_DRAWING,
  topics: [TEXTURE_UNITS, TEXTURE_UNITS, TEXTURE_UNITS, LATER_COLORS, LATER_COLORS, LIGHTING, CLIPPING],
  containers: [(s, inner) => inner(s)],
  ending: (s) => readBuffers(s, { GL_ALPHA: COLOR_LEVELS }),
  block: 1,
  leeway: TRUE_COLOR.leeway,
};

/** The seeds before it stay within OpenGL 1.1. */
const FIRST_EXTENDED_SEED = 10000;

export function settingFor(seed: number): Setting {
  if (seed >= FIRST_EXTENDED_SEED) return EXTENDED;
  return seed % 12 === 10 ? DITHERED : seed % 12 === 11 ? COLOR_INDEX : TRUE_COLOR;
}

/** Makes a context of one of the specification's five configs current. */
function useConfig(s: Script, vid: number): void {
  s.call("WinInitialize", 0, { returns: "hab" });
  s.call("pglQueryConfigs", "hab", { returns: "configs" });
  s.call("hostConfigAt", "configs", vid - 1, { returns: "config" });
  s.call("pglCreateContext", "hab", "config", null, true, { returns: "context" });
  s.call("WinCreateWindow", "hab", "CS_SIZEREDRAW|CS_MOVENOTIFY", SIDE, SIDE, { returns: "window" });
  s.call("pglMakeCurrent", "hab", "context", "window");
}

/** Compares whole buffers as bytes, each to its number of levels. */
function readBuffers(s: Script, levels: Readonly<Record<string, number>>): void {
  for (const name of enums("PACK_ROW_LENGTH PACK_SKIP_ROWS PACK_SKIP_PIXELS")) {
    s.call("glPixelStorei", name, 0);
  }
  stopTransfer(s);
  for (const [format, absolute] of Object.entries(levels)) {
    const args = [0, 0, SIDE, SIDE, format, "GL_UNSIGNED_BYTE"];
    s.query("glReadPixels", args, { absolute, outliers: OUTLIERS }, SIDE ** 2);
  }
}
