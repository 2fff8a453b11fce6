/** Section 4 of the OpenGX paper: how the driver turns OpenGL into GX. */
import type { Clause } from "./clause.ts";
import { opengxSection as section } from "./section.ts";

export default [
  ...section("4", {
    "deferred-state": {
      rule: "OpenGL state is kept in memory and reaches GX only when a draw needs it, so values that " +
        "are replaced before any draw are never sent.",
    },
    "state-contents": {
      rule: "The kept state covers matrices, enables, textures, geometry, lighting and the current " +
        "values. Each draw sees all of it as it stands at that moment.",
    },
    "dirty-bits": {
      rule: "Changing state marks it dirty, and the next draw sends it and clears the mark. State that " +
        "has not changed is not sent again.",
    },
    "immediate-mode": {
      rule: "Vertices between glBegin and glEnd are collected in a buffer, and glEnd draws them as an array.",
      ruling: "The 2012 code stopped at 64 vertices and left client arrays switched on. OpenGL allows " +
        "neither, so there is no cap and client state is untouched.",
    },
    "array-pointers": {
      rule: "Positions, indices, normals, colours and texture coordinates each have a pointer of their own.",
    },
    "array-stride": {
      rule: "Each array has its own stride.",
      ruling: "The paper gives no unit and the 2012 code counted floats. A stride is in bytes, as in OpenGL.",
    },
    "interleaved-arrays": {
      rule: "glInterleavedArrays has the effect of the pointer calls that its format stands for.",
    },
    "fifo-vertices": {
      rule: "A draw first sets GX up, then writes its vertices into the FIFO itself, each with all its " +
        "attributes side by side.",
    },
    "interleaved-speed": {
      rule: "Interleaved client arrays should draw faster than separate ones.",
      untestable: "It is a remark on the console's CPU cache, which no model here has.",
    },
    "withheld-coordinates": {
      rule: "With texturing off, texture coordinates are ignored and stay out of the FIFO.",
    },
    "withheld-normals": {
      rule: "With lighting off, normals stay out of the FIFO.",
      ruling:
        "The 2012 code sent them whenever their array was on. No pixel depends on it, so it is advisory.",
    },
    "constant-color": {
      rule:
        "A colour that is the same for the whole draw is not sent with the vertices; a GX register supplies it.",
      ruling: "Constant means that the colour array is off. The paper names both a constant register and " +
        "the rasterised colour as the source, so a channel's material register and a TEV register both pass.",
    },
  }),
  ...section("4.1", {
    "render-cases": {
      rule: "Whether lighting and texturing are on decides which of four set-ups a draw uses.",
    },
  }),
  ...section("4.1.1", {
    "vertex-color": { rule: "Unlit and untextured, a pixel has the colour of the vertices." },
    "one-stage": { rule: "Unlit and untextured, one TEV stage passes the rasterised colour to PREV." },
  }),
  ...section("4.1.2", {
    "product": { rule: "Unlit and textured, a pixel is the vertex colour times the texel." },
    "one-stage": { rule: "Unlit and textured, one TEV stage multiplies RAS by TEX." },
  }),
  ...section("4.1.3", {
    "sum": { rule: "Lit and untextured, a pixel is the sum of the ambient and the diffuse light." },
    "channels": { rule: "Colour channel 0 carries the ambient light and channel 1 the diffuse light." },
    "two-stages": {
      rule: "Lit and untextured, the first TEV stage reads channel 0 and the second adds channel 1.",
    },
    "alpha": {
      rule: "A lit vertex has the alpha of the diffuse material. A texture's alpha multiplies it.",
      ruling:
        "The paper never mentions alpha, and the 2012 code added the two channels' alphas, which made " +
        "glass opaque. OpenGL decides, and OpenGX has since followed it.",
    },
  }),
  ...section("4.1.4", {
    "product": {
      rule: "Lit and textured, a pixel is the lit colour times the texel.",
      ruling:
        "The light is clamped to 1 before the multiplication, as in OpenGL. The two-stage form that the " +
        "paper offers as an optimisation skips that clamp, so it is wrong once the sum passes 1.",
    },
    "three-stages": {
      rule: "Lit and textured, a third and last TEV stage multiplies the summed channels by TEX.",
      ruling: "Figure 12 shows this case, although its caption repeats that of Figure 9.",
    },
  }),
  ...section("4.2", {
    "ambient-term": {
      rule: "A light's ambient part depends on its distance from the vertex, and not on the normal.",
    },
    "diffuse-term": {
      rule:
        "A light's diffuse part depends on its distance and on the angle between its direction and the normal.",
    },
    "light-kinds": {
      rule: "A light is a point, a cone or a direction, as its position and cut-off say.",
      ruling:
        "GX has no directional light, so a far point stands in and OpenGL's result is required within " +
        "a tolerance. The 2012 code had no cones, which are therefore a capability.",
    },
    "diffuse-function": {
      rule: "GX picks the diffuse function for a whole channel, so the ambient channel has none and the " +
        "diffuse channel has the clamped cosine.",
    },
    "no-specular": {
      rule: "Specular light is left out, because no channel remains for it.",
      ruling: "OpenGX has since added it, so leaving it out is documented and not required.",
    },
    "four-lights": {
      rule: "At most four lights are active.",
      ruling:
        "The paper does not say what becomes of the others, and in the 2012 code setting them wrote past " +
        "an array. They must leave the first four undisturbed.",
    },
    "light-slots": {
      rule:
        "GX lights 0 to 3 are the ambient parts of OpenGL's lights, and GX lights 4 to 7 the diffuse parts.",
      ruling: "OpenGX has since allotted slots on demand, so the slots are documented and not required.",
    },
    "material-product": {
      rule:
        "The CPU multiplies each light's colour by the material's, and GX gets the product as the light's colour.",
    },
    "no-tint": {
      rule: "The current colour does not tint lit geometry unless GL_COLOR_MATERIAL is on.",
      ruling:
        "The paper does not say what fills GX's own material colour, and the 2012 code put the current " +
        "colour there. OpenGL decides.",
    },
    "global-ambient": {
      rule: "The scene's ambient light is added without attenuation, through a channel's ambient colour " +
        "and at no cost in TEV stages.",
      ruling:
        "The paper does not name the channel. It is channel 0, and the ambient material multiplies it once.",
    },
    "defaults": {
      rule: "Lights, materials and the scene's ambient light start with OpenGL's values.",
      ruling:
        "The paper is silent, and the 2012 code began with a black light 0 and no ambient light. OpenGL " +
        "decides. Emission, which that code lacked, is a capability.",
    },
  }),
  ...section("4.3", {
    "only-2d": { rule: "Only two-dimensional textures exist." },
    "source-formats": {
      rule: "RGB, RGBA, luminance and luminance-alpha images are accepted.",
      ruling:
        "Luminance has to draw grey. Storing it as RGB565 is only documented, since OpenGX now uses I8.",
    },
    "rgb565": {
      rule: "A texture without transparency is stored as RGB565.",
      ruling:
        "The paper gives no rounding; the low bits are dropped, as in the 2012 code. An image without " +
        "alpha counts as opaque even where RGBA is requested. The claim that RGBA8 would look no better is wrong.",
    },
    "rgba8": { rule: "A texture with transparency is stored as RGBA8, with eight bits for each channel." },
    "ia8": {
      rule:
        "A luminance-alpha texture is stored as IA8: one value for red, green and blue, and one for alpha.",
      ruling: "The paper gives no byte order, and the 2012 code had both. The hardware reads alpha first. " +
        "OpenGL takes luminance from red where that code averaged, so coloured input is advisory.",
    },
    "cmpr": {
      rule:
        "An opaque texture for which compression is requested is stored as CMPR, by a DXT1 encoder, with " +
        "big-endian colours.",
      ruling:
        "Encoders differ, so the bytes are held to an error bound. A texture smaller than a tile, which " +
        "the 2012 code dropped, still has to draw.",
    },
    "compression-ignored": {
      rule: "A request to compress a texture with transparency is ignored, as CMPR has one bit of alpha.",
    },
    "caches": {
      rule: "A draw reads the texels that were loaded last.",
      ruling: "The paper is silent on caches. The GPU reads RAM through a cache of its own, so new texels " +
        "have to be flushed from the processor's, and texels that change in place invalidated in the GPU's.",
    },
    "single-level": { rule: "A texture with one level takes the memory of that level alone." },
    "mip-growth": {
      rule: "Loading a further level enlarges the texture's memory to hold the whole chain.",
      ruling: "The paper gives no layout. Levels follow each other, each padded to whole tiles and down to " +
        "1x1, and those loaded earlier survive the move.",
    },
    "level-range": {
      rule: "GX is told which levels a texture has, so textures with one level and with many both draw.",
      ruling: "Filters work as in OpenGL. A partial chain draws from the levels that it has, where OpenGL " +
        "would turn texturing off.",
    },
  }),
] satisfies Clause[];
