/** Faults in the PGL API. */
import { type Fault, fault } from "./fault.ts";

const CHOOSER = "pgl/choose_config.ts";
const CONTEXTS = "pgl/functions/contexts.ts";
const BUFFERS = "pgl/functions/buffers.ts";
const FONTS = "pgl/functions/fonts.ts";
const CONTEXT = "pgl/rendering_context.ts";

export const PGL_FAULTS: readonly Fault[] = [
  fault("pgl/choose-config/zero-ends-list", "A value of zero is taken for the end of the list", [
    CHOOSER,
    "request.set(token, value);",
    "if (value === 0) break; request.set(token, value);",
  ]),
  fault("pgl/choose-config/exact-booleans", "A list without PGL_STEREO excludes stereo configs, as in GLX", [
    CHOOSER,
    "!(request.has(PGL.STEREO) && !config.stereo)",
    "request.has(PGL.STEREO) === config.stereo",
  ]),
  fault("pgl/choose-config/level-as-minimum", "The level is treated as a minimum", [
    CHOOSER,
    "config.level === (",
    "config.level >= (",
  ]),
  fault("pgl/choose-config/closest-colour", "A colour minimum prefers the smallest buffer that suffices", [
    CHOOSER,
    "wanted === 0 ? size : -size",
    "size",
  ]),
  fault("pgl/choose-config/largest-stencil", "Stencil is ranked like depth", [
    CHOOSER,
    '"stencilSize", smallest]',
    '"stencilSize", absentOrLargest]',
  ]),
  fault("pgl/choose-config/buffer-size-with-rgba", "PGL_BUFFER_SIZE counts for RGBA configs", [
    CHOOSER,
    "token !== PGL.BUFFER_SIZE || !request.has(PGL.RGBA)",
    "token > 0",
  ]),
  fault("pgl/choose-config/accum-blue-field", "The blue accumulation minimum is held against green", [
    CHOOSER,
    '"accumBlueSize"',
    '"accumGreenSize"',
  ]),
  fault("pgl/configs/listed-alpha", "Config 4 has lost its alpha planes", [
    "pgl/configs.ts",
    "rgbaConfig(4, [3, 3, 2, 8]",
    "rgbaConfig(4, [3, 3, 2, 0]",
  ]),
  fault("pgl/context/viewport-every-bind", "Every bind resets the viewport", [
    CONTEXT,
    "this.#everBound = true;",
    "",
  ]),
  fault("pgl/context/destroy-bound", "A bound context is destroyed", [
    CONTEXTS,
    "if (context !== current?.context) handles",
    "handles",
  ]),
  fault("pgl/context/share-ignored", "ShareList is ignored", [CONTEXT, "log, partner?.gl)", "log)"]),
  fault("pgl/context/kind-no-fall-back", "A context is direct on a display that has no direct contexts", [
    CONTEXTS,
    "isDirect !== 0 && process.directAvailable",
    "isDirect !== 0",
  ]),
  fault("pgl/context/bad-handle-is-indirect", "pglIsIndirect calls a stale handle direct", [
    CONTEXTS,
    "Number(!context.direct) : NOT_A_CONTEXT",
    "Number(!context.direct) : 0",
  ]),
  fault("pgl/copy-context/mask-ignored", "pglCopyContext copies every group", [
    CONTEXT,
    "this.gl, mask)",
    "this.gl, 0xfffff)",
  ]),
  fault("pgl/buffers/swap-copies", "A swap copies the back buffer to the front", [
    "pgl/drawable.ts",
    "this.framebuffer.swap();",
    'this.framebuffer.color("front").set(this.framebuffer.color("back"));',
  ]),
  fault("pgl/buffers/swap-current-only", "Only the current window can be swapped", [
    BUFFERS,
    "client.swap();",
    "if (client === current?.drawable) client.swap();",
  ]),
  fault("pgl/gpi/flush-on-unbind", "Unbinding does not flush", [
    "pgl/process.ts",
    "this.#current.drawable.flush();",
    "",
  ]),
  fault("pgl/gpi/order-wait-pm", "pglWaitPM does not wait", [
    BUFFERS,
    "current?.drawable.bitmap?.commit();",
    "",
  ]),
  fault("pgl/gpi/lock-not-held", "The window can be sized while its bitmap is held", [
    "pgl/pm/window.ts",
    "|| this.client?.sizeable === false",
    "",
  ]),
  fault("pgl/gpi/bitmap-bgr", "The front bitmap has red and blue exchanged", [
    "pgl/front_buffer.ts",
    "(word & 0xff) << 16 | word & 0xff00 | word >> 16 & 0xff",
    "word & 0xffffff",
  ]),
  fault("pgl/fonts/first-ignored", "Glyphs are counted from 0, not from `first`", [
    FONTS,
    "glyphCells(first + i)",
    "glyphCells(i)",
  ]),
  fault("pgl/fonts/pixel-store-leak", "Making a font leaves its own pixel store behind", [
    FONTS,
    'for (const [name, value] of saved) gl.call("glPixelStorei", name, value);',
    "",
  ]),
];
