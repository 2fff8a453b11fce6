/** The fixed-function features that OpenGL gained between versions 1.1 and 2.0, by the sections of 2.0. */
import { sectionOf } from "./section.ts";

const section = sectionOf("gl2");

const NO_WINDOW_SYSTEM =
  "OpenGL leaves the swap to the window system. A scene's swapBuffers stands for the port's own call, and the buffers are taken to be undefined after it, so every frame starts with a clear.";

export default [
  ...section("2.1", {
    "swap-keeps": [
      "Ending a frame is no OpenGL command and changes no OpenGL state: settings, matrices, arrays, textures, lists and buffers are as they were.",
      NO_WINDOW_SYSTEM,
    ],
    "swap-drops": [
      "A frame shows its own clears and draws alone. Nothing that an earlier frame drew is drawn again, and what a frame needed is given back.",
      NO_WINDOW_SYSTEM,
    ],
  }),
  ...section("2.5", {
    "errors":
      "A later command that is given a bad argument raises the error that its section names, and changes nothing.",
  }),
  ...section("2.7", {
    "unit-coordinates":
      "Each texture unit has current coordinates of its own. glMultiTexCoord sets those of the unit that it names, with 0, 0 and 1 for a missing t, r and q, and glTexCoord always sets unit 0's.",
    "secondary-color":
      "glSecondaryColor sets a second current colour of three components, with integers scaled as for glColor.",
  }),
  ...section("2.8", {
    "unit-arrays":
      "Each texture unit has a coordinate array of its own. glClientActiveTexture alone chooses the one that is given, enabled and disabled.",
    "range-elements":
      "glDrawRangeElements draws as glDrawElements does. Its range is only a promise about the indices, which are not counted from its start.",
  }),
  ...section("2.9", {
    "arrays":
      "An array that is given while a buffer is bound lies in that buffer, at the offset that stands in the pointer's place, whatever is bound later. One draw may mix buffers and client memory.",
    "indices":
      "While an element buffer is bound, a draw's indices come from it, at the offset that stands in the pointer's place.",
    "data":
      "glBufferData gives a buffer new contents and glBufferSubData replaces a part. Both copy the data at once, and neither changes a draw that came before.",
    "mapping":
      "Between glMapBuffer and glUnmapBuffer the program reads and writes a buffer's bytes through the pointer that it was given.",
    "names":
      "A buffer comes into being when its name is first bound. Deleting it frees the name and sets every binding of it to 0.",
  }),
  ...section("2.11.2", {
    "transposed":
      "glLoadTransposeMatrix and glMultTransposeMatrix take a matrix row by row, and otherwise act as the plain calls do.",
    "unit-matrices":
      "Each texture unit has its own matrix stack and coordinate generation. glActiveTexture chooses whose are changed.",
  }),
  ...section("2.11.3", {
    "rescale":
      "GL_RESCALE_NORMAL undoes what a modelview matrix's uniform scale does to the length of a normal.",
  }),
  ...section("2.14.1", {
    "separate-specular":
      "Under GL_SEPARATE_SPECULAR_COLOR the specular light makes up the secondary colour and is left out of the primary one, so that a texture does not darken it.",
  }),
  ...section("3.3", {
    "attenuation":
      "A point's size is divided by the root of a + b d + c d², where d is its distance from the eye, and is then kept between the minimum and the maximum size.",
    "sprites":
      "While GL_POINT_SPRITE is on, a unit with GL_COORD_REPLACE has s run from 0 to 1 across each point from the left, and t from the top unless the origin is GL_LOWER_LEFT. Other units keep the vertex's coordinates.",
  }),
  ...section("3.6.4", {
    "packed":
      "A packed type holds all of a pixel's components in one number. The format's first component is in the highest bits, or in the lowest for a _REV type.",
  }),
  ...section("3.8.1", {
    "any-size":
      "A texture's sides need not be powers of two. Coordinates from 0 to 1 span the whole image, and each mipmap level has half the sides of the one before, rounded down.",
  }),
  ...section("3.8.7", {
    "mirrored-repeat":
      "GL_MIRRORED_REPEAT turns every other copy of the image round, and never filters across an edge.",
    "clamp-to-border":
      "Under GL_CLAMP_TO_BORDER a sample half a texel or more outside the image is the border colour alone.",
  }),
  ...section("3.8.8", {
    "level-range":
      "Only the levels from GL_TEXTURE_BASE_LEVEL to GL_TEXTURE_MAX_LEVEL are sampled or needed for completeness, and the level of detail counts from the first of them.",
    "lod":
      "The biases of the texture and of its unit are added to the level of detail, which is then kept between GL_TEXTURE_MIN_LOD and GL_TEXTURE_MAX_LOD.",
    "generation": [
      "While GL_GENERATE_MIPMAP is set, any change to the base level replaces the levels after it by reductions of it.",
      "The filter is left open, so the cases use images with large areas of one colour, and a fine pattern that any filter averages.",
    ],
  }),
  ...section("3.8.13", {
    "add":
      "GL_ADD adds the texel's colour to the fragment's, up to 1. Alphas are multiplied, but an intensity is added.",
    "combine":
      "GL_COMBINE works out colour and alpha apart, each by its own function of up to three arguments, times a scale of 1, 2 or 4 and kept between 0 and 1.",
    "arguments":
      "A combiner's argument is the colour or the alpha, or one minus either, of a texel, the unit's constant, the fragment before texturing, or the previous unit's result.",
  }),
  ...section("3.8.15", {
    "units":
      "Each texture unit has its own enables, bindings and environment, which glActiveTexture selects. The units that are on are applied in their order, each to the result of the one before.",
  }),
  ...section("3.9", {
    "color-sum":
      "While GL_COLOR_SUM or lighting is on, the secondary colour is added after texturing and before fog, up to 1. Alpha stays as it is.",
  }),
  ...section("4.1.8", {
    "equations":
      "The blend equation adds the two weighted colours, subtracts either from the other, or takes the lesser or the greater of the unweighted ones. The result is kept between 0 and 1.",
    "constant":
      "Either factor may be the colour or the alpha of glBlendColor, the source's or the destination's colour, or one minus any of them.",
    "separate":
      "glBlendFuncSeparate and glBlendEquationSeparate give alpha its own factors and its own equation.",
  }),
  ...section("5.4", {
    "lists":
      "A display list takes the later commands that set state, and the vertices and indices that buffers hold when it is compiled. The commands of buffer objects and glClientActiveTexture act at once.",
  }),
  ...section("6.1.11", {
    "indexed-strings": [
      "The string of extensions lists their names, with spaces between them.",
      "glGetStringi comes from the same section of OpenGL 3.0. It gives the same names one by one, in any order.",
    ],
  }),
  ...section("6.2", {
    "state":
      "The later state starts with the values of the state tables, reads back as it was set, and is saved with the attribute group that they name.",
  }),
];
