/**
 * The PVR, which the article submits to and does not describe. The rules follow KallistiOS's headers and
 * the Flycast and Reicast emulators, and the notes of fpgadc/dreamcast-tests, which come from one console.
 */
import type { Clause } from "./clause.ts";

const RULING =
  "The article names the PVR and its tile accelerator as the consumer of every vertex, and says " +
  "no more of them. The rule follows KallistiOS's headers, emulators and one console's measurements. Where these differ, the case is advisory.";

const RULES = {
  "vertex-types":
    "A header chooses its vertices' type: packed, float or intensity colours, with or without a texture and an offset colour, with 32- or 16-bit coordinates, in 32 or 64 bytes.",
  "sprites":
    "A sprite is four corners in one parameter, coloured by its header. The fourth corner takes its depth and coordinates from the plane of the other three.",
  "strips":
    "Every vertex of a strip after the second makes a triangle. Values are interpolated with perspective correction, z being 1/w, and a flat triangle has the colour of its last vertex.",
  "culling":
    "Culling drops triangles whose determinant is smaller than a register, and those of one winding. Winding alternates along a strip.",
  "depth":
    "A pixel's z is compared with the depth buffer as the header says, to 19 bits of mantissa. It is stored unless the header forbids it, and always in the punch-through list.",
  "lists":
    "The opaque list is drawn first, then punch-through, then translucent, whatever order they were sent in.",
  "punch-through":
    "A punch-through pixel whose z is not behind the buffer's gets an alpha of 1 if its own reaches a register, and otherwise 0. It is then blended by its header's factors.",
  "sorting":
    "A pre-sorted translucent list is blended in the order it was sent. An auto-sorted one is blended from far to near at each pixel, in front of the opaque depth.",
  "blending":
    "A pixel of any list is source times a factor plus destination times a factor, saturated. Either may be the second accumulation buffer.",
  "tile-clip":
    "The user clip keeps the inside or the outside of a rectangle of 32-pixel tiles. Every header sets the mode.",
  "shading":
    "The texel replaces, modulates or is laid over the base colour. The offset colour is then added, the result clamped, and fog applied last.",
  "fog":
    "Table fog looks density times z up in 128 entries, sixteen to each doubling. Vertex fog takes its amount from the offset colour's alpha.",
  "background":
    "Pixels that nothing covers show the background plane, a polygon in VRAM whose depth is in a register.",
  "frame": "The frame is written out in the format that a register names, with an ordered dither on request.",
  "texel-formats":
    "Texels are ARGB1555, RGB565, ARGB4444, YUV422, or 4- or 8-bit indices into a bank of the 1024-entry palette.",
  "texture-layout":
    "A texture is twiddled, in rows, or in rows of a stride that a register gives. VQ stores an index into a codebook for each 8 bytes.",
  "sampling":
    "Coordinates repeat, mirror or clamp on each axis, clamping winning, and texels are point-sampled or bilinear.",
  "mipmaps":
    "Mipmap levels are square and stored smallest first. The level follows the texels per pixel times a bias, and two trilinear passes add up to a blend of two levels.",
  "arithmetic":
    "Products of colours are truncated. Modulation divides by 256, a blend factor of 255 counts as 256, and bilinear weights have five bits.",
  "console-warnings":
    "A valid stream that would look wrong on a console gets a warning, whether or not the model draws the fault.",
  "valid-stream":
    "A list is headers, each followed by whole strips, and is ended once. Types and formats are not reserved ones, textures lie in VRAM, and coordinates are finite with z above 0.",
};

export default Object.entries(RULES).map(([name, rule]): Clause => ({
  id: `gldc/hardware/${name}`,
  document: "gldc",
  section: "What does this look like?",
  rule,
  ruling: RULING,
}));
