/** Brings GX up to date before a draw, by sending only the state whose dirty bit is set. */
import type { DriverContext } from "../../../gl/driver.ts";
import { Dirty } from "../../../gl/state/dirty.ts";
import type { GLState } from "../../../gl/state/state.ts";

import type { Gx } from "../../library/mod.ts";
import { frameOf } from "../frame.ts";
import { TextureStore } from "../texture/store.ts";
import { areSameUnits, type Unit } from "../texture/units.ts";
import { sendVertexLayout, windowLayout } from "../vertices/fifo.ts";
import { type FogDistances, sendFog } from "./fog.ts";
import { sendAlphaTest, sendBlending, sendDepth, sendRasterization, sendScissor } from "./fragments.ts";
import { sendChannels } from "./lighting.ts";
import { sendStages } from "./tev.ts";
import { sendTexCoordGens } from "./texgen.ts";
import { sendModelview, sendProjection, sendViewport, type Space } from "./transform.ts";

/** What becomes of a draw's fragments, beyond what the state says. */
export interface Fragments {
  units: readonly Unit[];
  /** Null without fog. */
  fog: FogDistances | null;
}

/** What GX has to know about a draw that has no dirty bit. */
export interface Setup extends Fragments {
  space: Space;
  lit: boolean;
  /** Otherwise the current colour applies, from a register. */
  vertexColors: boolean;
  /** Whether the draw is of points that GX is to texture as sprites. */
  sprites: boolean;
}

/** The vertex layout follows from the set-up alone, so its bit is the driver's own. */
const LAYOUT = Dirty.All + 1;

const SPACE_BITS = Dirty.Modelview | Dirty.Projection | Dirty.TextureMatrix | Dirty.Viewport |
  Dirty.Rasterization | LAYOUT;

export class StateSender {
  readonly textures: TextureStore;
  #sent: Setup | undefined;
  #sentColor: readonly number[] = [];
  #visible = true;

  constructor(readonly gx: Gx) {
    this.textures = new TextureStore(gx);
  }

  /** Returns whether the scissor box leaves anything to draw on. */
  send(gl: DriverContext, setup: Setup, state: GLState = gl.state): boolean {
    const { gx } = this;
    const { space, lit, vertexColors, units, sprites } = setup;
    const frame = frameOf(gx, gl);
    const dirty = gl.dirty | this.#changes(setup) | this.#colorChange(state, setup);
    gl.dirty = 0;
    this.#sent = setup;

    if (dirty & Dirty.Modelview) sendModelview(gx, state, space, lit);
    if (dirty & Dirty.Projection) sendProjection(gx, state, space, frame);
    if (dirty & Dirty.Viewport) sendViewport(gx, state, space, frame);
    if (dirty & (Dirty.Viewport | Dirty.Scissor)) this.#visible = sendScissor(gx, state, space, frame);
    if (dirty & Dirty.Rasterization) sendRasterization(gx, state, space, sprites);
    if (dirty & Dirty.Lighting) sendChannels(gx, state, lit, vertexColors);
    // A sprite's coordinates are chosen in the texture environment.
    if (dirty & Dirty.TextureMatrix || (sprites && dirty & Dirty.Texture)) sendTexCoordGens(gx, state, setup);
    const textures = units.map(({ texture }) => texture);
    if (dirty & Dirty.Texture || !this.textures.holds(textures)) {
      this.textures.load(textures);
      sendStages(gx, state, lit, units);
    }
    if (dirty & Dirty.Fog) sendFog(gx, state, setup.fog);
    if (dirty & Dirty.AlphaTest) sendAlphaTest(gx, state);
    if (dirty & Dirty.Depth) sendDepth(gx, state, frame);
    if (dirty & Dirty.Blend) sendBlending(gx, state, frame);
    if (dirty & LAYOUT) {
      const colors = vertexColors ? (lit ? 2 : 1) : 0;
      sendVertexLayout(
        gx,
        space === "window"
          ? windowLayout(units.length)
          : { vectors: Number(lit), colors, texCoords: units.length },
      );
    }
    return this.#visible;
  }

  #changes(setup: Setup): number {
    const sent = this.#sent;
    if (!sent) return Dirty.All | LAYOUT;
    let dirty = 0;
    if (setup.space !== sent.space) dirty |= SPACE_BITS;
    if (setup.lit !== sent.lit) dirty |= Dirty.Modelview | Dirty.Lighting | Dirty.Texture | LAYOUT;
    if (setup.vertexColors !== sent.vertexColors) dirty |= Dirty.Lighting | LAYOUT;
    if (setup.sprites !== sent.sprites) dirty |= Dirty.Rasterization | Dirty.TextureMatrix;
    if (!areSameUnits(setup.units, sent.units)) dirty |= Dirty.Texture | Dirty.TextureMatrix | LAYOUT;
    if (setup.fog?.near !== sent.fog?.near || setup.fog?.far !== sent.fog?.far) dirty |= Dirty.Fog;
    if (setup.fog?.perspective !== sent.fog?.perspective) dirty |= Dirty.Fog;
    return dirty;
  }

  /** The current colour has no dirty bit, and an unlit draw without colours takes it from a register. */
  #colorChange({ current: { color } }: GLState, { lit, vertexColors }: Setup): number {
    if (vertexColors || lit) return 0;
    if (color.every((channel, i) => channel === this.#sentColor[i])) return 0;
    this.#sentColor = [...color];
    return Dirty.Lighting;
  }
}
