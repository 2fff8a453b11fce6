/** Chapter 2 of the OpenGL specification: from commands to coloured, clipped primitives. */
import { glSection as section } from "./section.ts";

export default [
  ...section("2.1", {
    "persistence":
      "Modes are independent: each keeps its value, and its effect on drawing, until a command changes that mode.",
  }),
  ...section("2.5", {
    "errors": [
      "A bad enumerant raises GL_INVALID_ENUM, a number out of range GL_INVALID_VALUE, a command that the state forbids GL_INVALID_OPERATION, and a push or pop past the end of a stack GL_STACK_OVERFLOW or GL_STACK_UNDERFLOW.",
      "Two errors are only advisory. Mesa raises none for a scalar call that names a vector, though section 2.13.2 asks for one. GL_INVALID_OPERATION for a sub-image of a level that has no image is in the reference pages alone.",
    ],
    "ignored": "A command that raises an error, other than GL_OUT_OF_MEMORY, changes nothing else.",
    "flag":
      "An error is kept until glGetError returns it, which clears it. A library may keep several and return them in any order, but a later error never replaces an earlier one.",
  }),
  ...section("2.6.1", {
    "assembly":
      "Each mode joins its vertices into points, segments or polygons in a fixed way, however they are submitted.",
    "incomplete": "Vertices that do not complete a primitive draw nothing, and do not reach the next one.",
    "any-count": [
      "There is no limit on the number of vertices between glBegin and glEnd.",
      "The text sets no limit on the draws of a frame either, so the suite also asks for as many as a game makes.",
    ],
  }),
  ...section("2.6.2", {
    "edge-flags":
      "An edge flag marks the edge that starts at its vertex, in separate triangles, quads and polygons.",
  }),
  ...section("2.6.3", {
    "inside-begin":
      "Between glBegin and glEnd, any command but those for vertices and their attributes, array elements, materials, evaluation and calling lists raises GL_INVALID_OPERATION. For the commands that set client state the error is optional.",
  }),
  ...section("2.7", {
    "forms":
      "Every type and size of a vertex command sets the same value. Missing coordinates are 0, and a missing w, q or alpha is 1. An integer colour or normal is scaled so that its type's largest value is 1.",
    "current":
      "A vertex takes the current colour, normal and texture coordinates, which keep their values until they are set again.",
  }),
  ...section("2.8", {
    "layout":
      "An array's elements have the given size and type, and lie a stride of bytes apart, or packed if the stride is 0.",
    "draw-arrays": "glDrawArrays draws `count` consecutive elements, starting at `first`.",
    "draw-elements":
      "glDrawElements draws the elements that its indices name, which are unsigned bytes, shorts or ints.",
    "array-element": "glArrayElement passes one element of each enabled array, with the vertex last.",
    "enables":
      "Only enabled arrays are read. The current value stands in for a disabled one, and without a vertex array nothing is drawn.",
    "read-at-draw": "Arrays are read when a draw is made, not before and not after.",
    "interleaved": "glInterleavedArrays sets and enables the arrays of its format, and disables the others.",
  }),
  ...section("2.9", {
    "rectangles": "glRect draws the polygon (x1, y1), (x2, y1), (x2, y2), (x1, y2) at z = 0.",
  }),
  ...section("2.10.1", {
    "viewport":
      "The viewport maps normalized coordinates to a rectangle that is counted from the window's bottom left.",
    "depth-range":
      "glDepthRange maps normalized z to window z. Its arguments are clamped to 0..1, and may be reversed.",
  }),
  ...section("2.10.2", {
    "modelview":
      "Matrix commands multiply the current matrix on the right, or replace it. Matrices are given column by column.",
    "projection": "glFrustum and glOrtho map their six planes to the faces of the clip volume.",
    "stacks":
      "Each matrix mode has a stack of its own, at least 32 deep for the modelview and 2 for the others.",
    "texture-matrix": "Texture coordinates, given or generated, are multiplied by the texture matrix.",
  }),
  ...section("2.10.3", {
    "normals":
      "Normals go through the modelview's inverse transpose, and are brought to unit length only under GL_NORMALIZE.",
  }),
  ...section("2.10.4", {
    "texgen":
      "A generated coordinate is a plane's function of the object or eye position, or comes from the reflection vector. An eye plane is fixed when it is given.",
  }),
  ...section("2.11", {
    "view-volume": "Primitives are cut to the view volume, and what is left keeps its facing.",
    "clip-planes":
      "An enabled clip plane keeps the side where its function is not negative. It is fixed in eye coordinates when it is given.",
  }),
  ...section("2.12", {
    "raster-position":
      "The raster position is transformed, lit and clipped like a point, and is invalid if it is clipped.",
  }),
  ...section("2.13.1", {
    "equation":
      "A lit colour is emission, plus scene ambient, plus each enabled light's ambient, diffuse and specular terms.",
    "alpha": [
      "A lit colour's alpha is the diffuse material's.",
      "OpenGX's paper does not say what lit alpha is, so OpenGL's rule holds there too.",
    ],
    "attenuation":
      "A positional light is weakened by its three attenuation factors. A directional one is not.",
    "spot": "A spotlight lights only its cone, by the cosine to its axis raised to the exponent.",
    "specular":
      "The specular term is the cosine to the half vector raised to the shininess, and is zero on a face turned from the light.",
    "two-sided":
      "With two-sided lighting, a back face is lit with the back material and the reversed normal.",
  }),
  ...section("2.13.2", {
    "parameters":
      "Lights, materials and the light model start with the values of table 2.7, and each is set on its own. Their colours are not clamped.",
    "eye-space":
      "A light's position and direction go through the modelview that is current when they are given.",
  }),
  ...section("2.13.3", {
    "color-material":
      "While GL_COLOR_MATERIAL is on, the chosen material follows the current colour and keeps the last one. Otherwise that colour has no effect on lighting.",
  }),
  ...section("2.13.6", {
    "clamping": "A vertex's colour is clamped to 0..1 before it is interpolated, textured or blended.",
  }),
  ...section("2.13.7", {
    "flat":
      "A flat-shaded primitive has the colour of its last vertex, and a single polygon that of its first.",
  }),
  ...section("2.13.8", {
    "clipped-attributes":
      "A vertex made by clipping gets its colour and texture coordinates by interpolation in clip space.",
  }),
];
