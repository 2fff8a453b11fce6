/** Works out how one draw is to be sent: its header, its z, and what its vertices have to carry. */
import { GL } from "../../api/gl_enums.ts";
import type { DriverContext } from "../../gl/driver.ts";
import { isAffine } from "../../gl/matrix.ts";
import { type GLState, sumsColors } from "../../gl/state/state.ts";
import { DepthTest, Fog, List } from "../format/parameters.ts";
import { type DepthScale, depthScaleOf, zAtDepth } from "./frame/depth.ts";
import type { Batch, Frame } from "./frame/frame.ts";
import { guardBandFor, type Target } from "./geometry/target.ts";
import { isFilled, leastAlpha, type PolygonState, polygonState, UNREACHABLE_ALPHA } from "./polygon_state.ts";
import { isEmpty, scissorArea, type Size, tilesOf } from "./scissor.ts";
import { bindEnabledTexture, bindWhite, type TextureBinding } from "./texture/binding.ts";
import type { Palettes } from "./texture/palettes.ts";

export interface Plan extends Pick<Batch, "state" | "rescaling"> {
  target: Target;
  /** The second unit's texture, where a second pass is to multiply the draw by it. */
  lightmap?: TextureBinding;
}

/** Plans a draw with the current state. Gives nothing where no pixel of it could pass. */
export function planBatch(
  gl: DriverContext,
  mode: number,
  frame: Frame,
  size: Size,
  palettes: Palettes,
): Plan | undefined {
  const area = scissorArea(gl.state, size), alpha = leastAlpha(gl);
  if (area && isEmpty(area) || alpha === UNREACHABLE_ALPHA) return undefined;
  const filled = isFilled(gl.state, mode), state = polygonState(gl, filled, alpha !== undefined);
  if (state.list === List.PUNCH_THROUGH && (frame.alphaReference ??= alpha) !== alpha) {
    gl.uses("alpha-test-functions");
  }
  state.tiles = area && tilesOf(area, size);
  state.texture = bindEnabledTexture(gl, 0, palettes);
  const uvScale = state.texture?.uvScale ?? null;

  const scale = depthScaleOf(gl.state.matrices);
  const usesDepth = state.depthTest !== DepthTest.ALWAYS || !state.keepDepth;
  const rescaling = planDepth(gl.state, frame, usesDepth ? scale : null);
  if (gl.state.enabled.has(GL.FOG)) {
    // The frame moves an alpha-tested draw without a depth test to the front.
    const keepsZ = usesDepth ? !rescaling() : state.list !== List.PUNCH_THROUGH;
    addFog(gl, state, frame, keepsZ ? scale : undefined);
  }

  const secondaryColor = sumsColors(gl.state);
  state.offsetColor = secondaryColor || state.fog === Fog.VERTEX;
  // The PVR adds an offset colour only to a textured polygon.
  if (state.offsetColor) state.texture ??= bindWhite();
  const lightmap = gl.unitCount > 1 && state.list === List.OPAQUE
    ? bindEnabledTexture(gl, 1, palettes)
    : undefined;

  const target = {
    list: frame.vertices,
    height: size[1],
    guardBand: filled ? guardBandFor(gl.state, size) : 1,
    depthScale: usesDepth ? scale : null,
    uvScale,
    unit: 0,
    secondaryColor,
    hasTwoPasses: lightmap !== undefined,
    fog: state.fog === Fog.VERTEX ? gl.state.fog : null,
    cut: state.tiles ? undefined : area,
  };
  return { state, rescaling, target, lightmap };
}

function planDepth(
  { viewport: { near, far } }: GLState,
  { epoch }: Frame,
  scale: DepthScale | null,
): Plan["rescaling"] {
  if (!scale) return () => undefined;
  epoch.use(scale);
  return () => epoch.rescaling(scale, near, far);
}

/** `scale` is given where the draw's z reaches the hardware as it is. */
function addFog(gl: DriverContext, state: PolygonState, frame: Frame, scale?: DepthScale): void {
  const { projection: m, modelview } = gl.state.matrices;
  const wIsDistance = m[3] === 0 && m[7] === 0 && m[11] === -1 && m[15] === 0 && isAffine(modelview);
  state.fog = frame.fog.choose(gl, scale?.perspective && wIsDistance ? 1 / zAtDepth(scale, 1) : undefined);
  if (state.fog === Fog.VERTEX) state.gouraud = true;
}
