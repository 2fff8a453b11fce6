/** Rewrites a frame's calls for a smaller window. What is drawn into a texture keeps its size. */
import { GL } from "../api/gl_enums.ts";
import type { GlCall } from "./gl_call.ts";

/** The calls that are in pixels of the window, with the attribute group of each. */
const GROUPS: ReadonlyMap<string, number> = new Map([
  ["glViewport", GL.VIEWPORT_BIT],
  ["glScissor", GL.SCISSOR_BIT],
  ["glPointSize", GL.POINT_BIT],
  ["glLineWidth", GL.LINE_BIT],
  ["glPixelZoom", GL.PIXEL_MODE_BIT],
]);

/** The calls at `factor` of their size. `uploads` stand in for copies from the window, which has shrunk. */
export function scaleCalls(
  calls: readonly GlCall[],
  factor: number,
  uploads?: ReadonlyMap<GlCall, GlCall[]>,
): GlCall[] {
  const drawsPixels = calls.some(([name]) => name === "glDrawPixels");
  const initial: GlCall[] = [
    ["glPointSize", 1],
    ["glLineWidth", 1],
    ...drawsPixels ? [["glPixelZoom", 1, 1] as const] : [],
  ];
  /** Each of those calls as the program last made it. They are made again when the target changes. */
  let sizes = new Map(initial.map((call) => [call[0], call]));
  const pushed: { mask: number; sizes: typeof sizes }[] = [];
  const usesFramebuffers = calls.some(([name]) => name === "glBindFramebuffer");
  let framebuffer = 0;
  let isInList = false;
  const again = (): GlCall[] => [...sizes.values()].map((call) => framebuffer ? call : scaled(call, factor));

  const rewritten = calls.flatMap((call): readonly GlCall[] => {
    const [name, first, second] = call;
    if (name === "glNewList" || name === "glEndList") isInList = name === "glNewList";
    if (isInList) return [scaled(call, factor)];
    if (GROUPS.has(name)) sizes.set(name, call);
    if (name === "glPushAttrib") pushed.push({ mask: Number(first), sizes: new Map(sizes) });
    if (name === "glPopAttrib" && pushed.length) {
      const saved = pushed.pop()!;
      sizes = new Map([...sizes, ...[...saved.sizes].filter(([name]) => saved.mask & GROUPS.get(name)!)]);
      return usesFramebuffers ? [call, ...again()] : [call];
    }
    const isBind = name === "glBindFramebuffer" && first !== GL.READ_FRAMEBUFFER;
    if (isBind || name === "glDeleteFramebuffers" && (second as number[]).includes(framebuffer)) {
      framebuffer = isBind ? Number(second) : 0;
      return [call, ...again()];
    }
    if (uploads?.has(call)) return uploads.get(call)!;
    if (framebuffer) return [call];
    // Its source has shrunk already, so the zoom must not shrink it again.
    const zoom = name === "glCopyPixels" && sizes.get("glPixelZoom");
    return zoom ? [zoom, scaled(call, factor), scaled(zoom, factor)] : [scaled(call, factor)];
  });
  return drawsPixels ? [["glPixelZoom", factor, factor], ...rewritten] : rewritten;
}

function scaled(call: GlCall, factor: number): GlCall {
  const [name, ...args] = call as [string, ...number[]];
  // A thin line or a small point stays visible.
  const thickness = (size: number): number => Math.max(size * factor, Math.min(size, 1));
  switch (name) {
    case "glViewport":
    case "glScissor":
    case "glCopyPixels": {
      const [x, y, width, height, ...rest] = args;
      const [left, bottom, right, top] = [x, y, x + width, y + height].map((edge) =>
        Math.round(edge * factor)
      );
      return [name, left, bottom, right - left, top - bottom, ...rest];
    }
    case "glPointSize":
    case "glLineWidth":
      return [name, thickness(args[0])];
    case "glPointParameterf":
      return args[0] === GL.POINT_SIZE_MIN || args[0] === GL.POINT_SIZE_MAX
        ? [name, args[0], thickness(args[1])]
        : call;
    case "glPixelZoom":
      return [name, args[0] * factor, args[1] * factor];
    case "glBitmap":
      // A bitmap cannot shrink, but an empty one only moves the raster position.
      return args[0] * args[1] ? call : [name, 0, 0, 0, 0, args[4] * factor, args[5] * factor, null];
    default:
      return call;
  }
}
