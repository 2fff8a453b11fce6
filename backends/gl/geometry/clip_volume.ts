/** The volume that primitives are clipped to, and the mapping from inside it to the window. */
import { GL } from "../../api/gl_enums.ts";
import { type ClipPlane, clipPlane, outcode, VIEW_VOLUME } from "../../raster/clipper.ts";
import { CLIP_PLANE_COUNT, type GLState } from "../state/state.ts";
import { Vertex } from "./vertex.ts";

const { CLIP, WINDOW, EYE, STRIDE } = Vertex;

/** An outline is not closed along the viewport's sides, where half of the line would lie outside. */
const FRUSTUM = VIEW_VOLUME.map((plane) => ({ ...plane, outlined: plane.c !== 0 }));

/** The view volume's planes, then the user's. */
export function clipPlanes({ enabled, transform }: GLState): readonly ClipPlane[] {
  let planes = FRUSTUM;
  for (let n = 0; n < CLIP_PLANE_COUNT; n++) {
    if (!enabled.has(GL.CLIP_PLANE0 + n)) continue;
    const [a, b, c, d] = transform.clipPlanes[n];
    planes = [...planes, clipPlane(a, b, c, d, EYE)];
  }
  return planes;
}

/** `outcode`, with a short cut for the usual vertex, which is inside a volume with no user planes. */
export function classify(planes: readonly ClipPlane[], v: Float64Array, at: number): number {
  const w = v[at + CLIP + 3];
  const inside = Math.abs(v[at + CLIP]) <= w && Math.abs(v[at + CLIP + 1]) <= w &&
    Math.abs(v[at + CLIP + 2]) <= w && w < Infinity;
  return inside && planes === FRUSTUM ? 0 : outcode(planes, v, at);
}

/** Gives the first `count` vertices their window coordinates. */
export function project({ viewport }: GLState, v: Float64Array, count: number): void {
  const halfWidth = viewport.width / 2, halfHeight = viewport.height / 2;
  const halfDepth = (viewport.far - viewport.near) / 2;
  const x = viewport.x + halfWidth, y = viewport.y + halfHeight, z = viewport.near + halfDepth;
  for (let at = 0; at < count * STRIDE; at += STRIDE) {
    const scale = 1 / v[at + CLIP + 3];
    v[at + WINDOW] = x + v[at + CLIP] * scale * halfWidth;
    v[at + WINDOW + 1] = y + v[at + CLIP + 1] * scale * halfHeight;
    v[at + WINDOW + 2] = z + v[at + CLIP + 2] * scale * halfDepth;
    v[at + WINDOW + 3] = scale;
  }
}
