/** Sections 1 to 3 of the OpenGX paper: how the GX hardware works. Raw GX calls check them. */
import type { Clause } from "./clause.ts";
import { opengxSection as section } from "./section.ts";

const FROM_DOLPHIN =
  "The paper gives no detail. Names are libogc's, and figures those of Dolphin's software renderer.";

export default [
  ...section("1", {
    wrapper: {
      rule: "OpenGX is an OpenGL wrapper that a program can use in the place of its own GX code.",
      untestable: "It states the project's purpose. Section 4 turns it into rules.",
    },
  }),
  ...section("2", {
    library: {
      rule: "What the paper leaves out of GX is as libogc documents it.",
      ruling: "So arguments that libogc would turn into a wild read or write are reported as misuse.",
    },
    "vertex-formats": {
      rule: "A vertex holds the attributes that the descriptor names, in the types of one of eight formats.",
      ruling: FROM_DOLPHIN,
    },
    "vertex-arrays": {
      rule:
        "An attribute can be an 8- or 16-bit index into an array in RAM. A position index of all ones drops its vertex.",
      ruling: FROM_DOLPHIN,
    },
    "display-lists": {
      rule:
        "A display list holds commands in RAM, which take effect each time that it is called and not before.",
      ruling: FROM_DOLPHIN,
    },
    "broken-streams": {
      rule:
        "A stream that would hang a console is reported with its cause, and what came before it is still drawn.",
      ruling:
        "The paper does not cover errors. A console has no way to report them, so this checks the GPU model.",
    },
    limits: {
      rule:
        "A draw that uses a part of GX that the GPU model lacks is made without it, and the part is named.",
      ruling: "The paper covers none of those parts. This checks the GPU model.",
    },
    encoding: {
      rule: "Each call reaches the GPU as the commands and register fields that the hardware defines.",
      ruling: "The paper shows no command. The bits are those that libogc sends and Dolphin reads.",
    },
    "initial-state": { rule: "GX_Init leaves the state that libogc's does." },
    copies: {
      rule:
        "A rectangle of the frame buffer can be copied to a texture, in any of the copy formats, and cleared afterwards.",
      ruling: "The row filter and the luma weights are as measured on consoles; the packing is Dolphin's.",
    },
    "frame-formats": {
      rule:
        "The frame buffer keeps 24 bits of colour: eight each for red, green and blue, or six each with alpha.",
      ruling: FROM_DOLPHIN,
    },
  }),
  ...section("3", {
    primitives: {
      rule: "The geometry half turns vertices into points, lines and triangles for the pixel half to fill.",
      ruling: FROM_DOLPHIN,
    },
    clipping: {
      rule: "Geometry is clipped after it has been transformed and projected.",
      ruling:
        "Depth is cut at -w and 0. Consoles cut the sides at twice the viewport, and drop what lies wholly beyond one side of it.",
    },
    rasterization: {
      rule:
        "The pixel half fills each primitive, within the scissor box, with colours and coordinates from its vertices.",
      ruling:
        "The paper has no fill rule. On a console a left edge loses its pixel at 7/12. The cases take the same for a top edge, with Dolphin's grid of sixteenths and its top-left rule.",
    },
    "vertex-lighting": {
      rule: "Lighting is worked out by the geometry half, for each vertex, and the results are interpolated.",
    },
  }),
  ...section("3.1", {
    "model-view": { rule: "The model-view matrix has three rows of four, and takes vertices to view space." },
    "row-major": { rule: "GX stores a matrix row by row, where OpenGL stores it column by column." },
    projection: {
      rule: "The one projection matrix takes view space to the screen.",
      ruling:
        "The paper calls it a full 4x4, but the hardware keeps six numbers and a type, so only frustum and orthographic shapes are required.",
    },
    "normal-matrix": {
      rule:
        "Normals have a matrix of their own. It is given as three rows of four, and its last column is ignored.",
      ruling:
        "The paper says that normals are only rotated. Any 3x3 matrix applies, and the result is brought to unit length.",
    },
    "texture-matrix": {
      rule: "Texture coordinates go through a matrix of two or three rows of four.",
      ruling:
        "The text allows both sizes and the figure shows only 2x4. Both exist, and the third row divides.",
    },
    "matrix-slots": {
      rule: "The hardware holds ten model-view matrices, ten normal matrices and ten texture matrices.",
    },
    "matrix-loading": {
      rule: "A matrix has effect only once it is loaded, and stays in its slot until it is replaced.",
    },
    "matrix-switching": { rule: "Changing to another slot needs no new load." },
    "switching-speed": {
      rule: "Changing slots is fast.",
      untestable: "The GPU model has no timing.",
    },
  }),
  ...section("3.2", {
    "depth-test": { rule: "A pixel's depth is tested to decide whether it is drawn.", ruling: FROM_DOLPHIN },
    "alpha-test": {
      rule: "A pixel may be dropped for its alpha before it reaches the screen.",
      ruling: FROM_DOLPHIN,
    },
    combination: {
      rule:
        "A pixel's colour is a chosen combination of the rasterised colour, texture colours and constants.",
    },
    fog: { rule: "Fog is applied to the combined colour.", ruling: FROM_DOLPHIN },
    blending: {
      rule: "The combined and fogged colour is blended with the frame buffer.",
      ruling: FROM_DOLPHIN,
    },
    "tev-operation": {
      rule:
        "A TEV stage takes four inputs, and has an operation, a bias and a scale, set apart for colour and for alpha.",
      ruling:
        "The text has no formula. It is libogc's: d plus or minus the blend of a and b by c, then bias, then scale. " +
        "As on consoles, the weight is stretched to 0..256, the blend is rounded, and unclamped results span -1024..1023.",
    },
    "tev-compare": {
      rule: "A stage's operation can be a comparison of a with b, which decides whether c is added to d.",
      ruling: FROM_DOLPHIN,
    },
    "tev-inputs": { rule: "GX_SetTevColorIn and GX_SetTevAlphaIn choose each input of a stage." },
    "tev-registers": {
      rule: "A stage writes one of reg0, reg1, reg2 and prev, and later stages can read all four.",
    },
    "tev-stages": { rule: "GX_SetNumTevStages sets how many stages run for each pixel, up to sixteen." },
    "tev-speed": { rule: "Fewer stages draw faster.", untestable: "The GPU model has no timing." },
    "tev-output": { rule: "The pixel's colour and alpha are what the last stage writes to prev." },
    "tex-input": { rule: "TEX is the texture's colour at the pixel's texture coordinates." },
    "texture-formats": {
      rule: "The texture unit decodes the texture's format, compressed or not.",
      ruling: FROM_DOLPHIN,
    },
    "texture-filtering": {
      rule: "The texture unit wraps and filters, within a level and between levels.",
      ruling: FROM_DOLPHIN,
    },
    "two-textures": {
      rule: "Combining two textures takes two stages.",
      ruling:
        "One sentence allows several textures in a stage. The rest allow one, and GX_SetTevOrder takes one map.",
    },
    "ras-input": {
      rule: "RAS is the rasteriser's colour, which comes from materials, lights and vertex colours.",
    },
    konst: {
      rule:
        "KONST is chosen for each stage: a hardwired fraction, or one of four registers that the program writes.",
    },
    "fixed-inputs": {
      rule: "ZERO, ONE and HALF are hardwired inputs.",
      ruling: "Only colour has all three. Alpha has ZERO, and gets the others through KONST.",
    },
  }),
  ...section("3.2.1", {
    "tev-order": {
      rule:
        "GX_SetTevOrder chooses the one texture that a stage reads, and the coordinates that it reads it at.",
    },
    "eight-coordinates": { rule: "A vertex can have eight texture coordinates." },
    "channel-choice": {
      rule: "Some inputs can take a source's colour or its alpha.",
      ruling: "Beyond that, libogc's swap tables can feed any channel of TEX or RAS from any other.",
    },
    lightmap: {
      rule:
        "Two stages draw a lightmap: the first passes one texture on, and the second multiplies it by the other.",
      ruling:
        "The listing's second alpha-input call names stage 0. It means stage 1, like the calls around it; as printed it gives the right colour and the wrong alpha.",
    },
    "lightmap-brightness": {
      rule: "The lightmap's grey level sets the brightness.",
      ruling:
        "The paper says that it can also lighten. At scale 1 a product only darkens; lightening takes a scale of 2 or 4.",
    },
    "pass-through": {
      rule: "A stage with zero for a, b and c passes d on, whatever its operation.",
      ruling: "That holds for add and subtract, in colour. Bias and scale still apply.",
    },
    texgen: {
      rule: "Each of eight coordinate slots is made from a chosen source and a chosen matrix.",
      ruling: FROM_DOLPHIN,
    },
    identity: { rule: "GX_IDENTITY is an identity texture matrix that needs no loading." },
  }),
  ...section("3.2.2", {
    "two-channels": {
      rule: "There are two colour channels, and GX_SetTevOrder chooses which a stage sees as RAS.",
    },
    unlit: {
      rule:
        "With lighting off, a channel is the material register or the vertex colour, as GX_SetChanCtrl chooses.",
    },
    "vertex-colours": {
      rule:
        "Two channels take two vertex colours. A lone colour goes to channel 0, even if it was sent as colour 1.",
    },
    "full-light": { rule: "An unlit channel equals a lit one whose light is white." },
    product: {
      rule: "A lit channel is its material times its light, component by component.",
      ruling:
        "The paper has no clamp or rounding. The light is clamped to 0..1 first; consoles stretch it to 0..256 and truncate.",
    },
    "light-sum": {
      rule:
        "The light is the ambient plus, for each of eight lights, attenuation times diffuse term times colour.",
    },
    ambient: {
      rule: "The ambient comes from the vertex colour or from the register that GX_SetChanAmbColor sets.",
    },
    "light-mask": { rule: "Each light is on or off for each channel, and one that is off adds nothing." },
    attenuation: {
      rule:
        "Attenuation follows from the light's position, direction and coefficients, which can make it directional, positional or a spot.",
      ruling:
        "The paper gives no formula. It is libogc's: a quadratic in an angle's cosine over a quadratic in the distance.",
    },
    diffuse: {
      rule:
        "The diffuse term follows the angle between light and normal, by a function that belongs to the channel.",
    },
    "mixed-lights": {
      rule: "Spot lights cannot share a channel with positional or directional ones.",
      untestable:
        "It does not follow from the setting that it rests on, which concerns only the diffuse term. One channel's spot function serves all three kinds.",
    },
    "light-colour": { rule: "Each light has a colour of its own, set by GX_InitLightColor." },
  }),
] satisfies Clause[];
