/** What glEnable can turn on, with the attribute group that saves each and the dirty bit that it sets. */
import { GL } from "../api/gl_enums.ts";
import { range } from "./numbers.ts";
import { Dirty } from "./state/dirty.ts";
import { onUnit, UNIT_COUNT } from "./state/units.ts";

const onEveryUnit = (caps: number[]): number[] =>
  range(0, UNIT_COUNT - 1).flatMap((unit) => caps.map((cap) => onUnit(cap, unit)));

const ROWS: readonly [caps: number[], group: number, dirty: number][] = [
  [[GL.NORMALIZE, GL.RESCALE_NORMAL], GL.TRANSFORM_BIT, Dirty.Modelview],
  [range(GL.CLIP_PLANE0, GL.CLIP_PLANE5), GL.TRANSFORM_BIT, Dirty.ClipPlanes],
  [[GL.LIGHTING, GL.COLOR_MATERIAL, ...range(GL.LIGHT0, GL.LIGHT7)], GL.LIGHTING_BIT, Dirty.Lighting],
  [onEveryUnit([GL.TEXTURE_1D, GL.TEXTURE_2D]), GL.TEXTURE_BIT, Dirty.Texture],
  [onEveryUnit(range(GL.TEXTURE_GEN_S, GL.TEXTURE_GEN_Q)), GL.TEXTURE_BIT, Dirty.TexGen],
  [[GL.FOG], GL.FOG_BIT, Dirty.Fog],
  [[GL.COLOR_SUM], GL.FOG_BIT, Dirty.Lighting],
  [[GL.POINT_SMOOTH, GL.POINT_SPRITE], GL.POINT_BIT, Dirty.Rasterization],
  [[GL.LINE_SMOOTH, GL.LINE_STIPPLE], GL.LINE_BIT, Dirty.Rasterization],
  [[GL.CULL_FACE, GL.POLYGON_SMOOTH, GL.POLYGON_STIPPLE], GL.POLYGON_BIT, Dirty.Rasterization],
  [
    [GL.POLYGON_OFFSET_POINT, GL.POLYGON_OFFSET_LINE, GL.POLYGON_OFFSET_FILL],
    GL.POLYGON_BIT,
    Dirty.Rasterization,
  ],
  [[GL.SCISSOR_TEST], GL.SCISSOR_BIT, Dirty.Scissor],
  [[GL.ALPHA_TEST], GL.COLOR_BUFFER_BIT, Dirty.AlphaTest],
  [[GL.STENCIL_TEST], GL.STENCIL_BUFFER_BIT, Dirty.Stencil],
  [[GL.DEPTH_TEST], GL.DEPTH_BUFFER_BIT, Dirty.Depth],
  [[GL.BLEND, GL.DITHER, GL.INDEX_LOGIC_OP, GL.COLOR_LOGIC_OP], GL.COLOR_BUFFER_BIT, Dirty.Blend],
  [
    [
      GL.AUTO_NORMAL,
      ...range(GL.MAP1_COLOR_4, GL.MAP1_VERTEX_4),
      ...range(GL.MAP2_COLOR_4, GL.MAP2_VERTEX_4),
    ],
    GL.EVAL_BIT,
    0,
  ],
];

/** By the key in `state.enabled`. */
export const ENABLES: ReadonlyMap<number, { group: number; dirty: number }> = new Map(
  ROWS.flatMap(([caps, group, dirty]) => caps.map((cap) => [cap, { group, dirty }] as const)),
);
