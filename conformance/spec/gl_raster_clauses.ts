/** Chapter 3 of the OpenGL specification: rasterization, texturing and fog. */
import { glSection as section } from "./section.ts";

export default [
  ...section("3.3", {
    "points": [
      "A point is a square whose side is its size, rounded and at least 1. All of it has the vertex's colour, depth and texture coordinates.",
      "The text lets a port limit the size, even to 1. All three ports offer wide points, so the suite asks for them.",
    ],
    "smooth-points":
      "A smooth point is a disc, and each fragment's alpha is scaled by its share of the disc.",
  }),
  ...section("3.4.1", {
    "lines": [
      "A segment makes one fragment for each step along its major axis, and leaves out its last pixel, so joined segments that run the same way neither overlap nor leave a gap.",
      "The specification lets a line stray a pixel from the diamond-exit rule, so only a port that declares exact-rasterization is held to the very pixels.",
    ],
    "interpolation": "Colour, depth and texture coordinates are interpolated along a segment.",
  }),
  ...section("3.4.2", {
    "wide-lines": [
      "A wide line is as many pixels thick along its minor axis as its rounded width, and at least 1.",
      "The text lets a port limit the width, even to 1. All three ports offer wide lines, so the suite asks for them.",
    ],
    "line-stipple":
      "A stipple's bits are used from the lowest, each for `factor` fragments. The count runs on through a strip or loop, and restarts at glBegin and at each separate segment.",
    "smooth-lines":
      "A smooth line is a rectangle about the segment, and each fragment's alpha is scaled by its share of the rectangle.",
  }),
  ...section("3.5.1", {
    "coverage": "A polygon covers the pixels whose centres lie inside it.",
    "shared-edges": "A pixel centre on an edge that two polygons share belongs to exactly one of them.",
    "culling":
      "A polygon faces the front if its winding in the window is that of glFrontFace. Culling drops the faces that glCullFace names, and never a point or a line.",
    "interpolation": [
      "Colours and texture coordinates are interpolated across a polygon with regard to perspective, or as an approximation without it.",
      "The text calls the approximation acceptable for colours and not for texture coordinates. So every port is held to perspective in its coordinates, and only one that declares perspective-color in its colours.",
    ],
    "depth": "Depth is linear in window coordinates across a polygon.",
  }),
  ...section("3.5.2", {
    "polygon-stipple":
      "A 32x32 pattern, which is unpacked like a bitmap and repeats from the window's bottom left, masks filled polygons.",
  }),
  ...section("3.5.3", {
    "smooth-polygons": "Each fragment of a smooth polygon has its alpha scaled by its share of the polygon.",
  }),
  ...section("3.5.4", {
    "polygon-mode":
      "Front and back faces are each filled, outlined along their boundary edges, or marked with a point where each of those edges starts. Culling still applies.",
  }),
  ...section("3.5.5", {
    "polygon-offset":
      "An offset adds `factor` times the polygon's steepest depth slope and `units` times the smallest depth step. Each polygon mode has its own switch, and points and lines have none.",
  }),
  ...section("3.8", {
    "image":
      "A texture image is read from the client when it is given, with s running along its rows and its first row at t = 0. Its sides are any powers of two up to the port's limit.",
    "source-formats":
      "Texels of every format and type are unpacked as glDrawPixels would, and turned into RGBA from 0 to 1.",
    "internal-formats": [
      "An internal format keeps the components of its base format, with luminance and intensity taken from red.",
      "Precision is the port's choice, so a texel may be off by a step of a 16-bit format.",
    ],
    "one-dimensional": "A one-dimensional texture is a single row, which s alone selects from.",
    "sub-image": "A sub-image replaces a rectangle of one level's texels, and nothing else.",
    "copy": "A texture image or a sub-image can be taken from a rectangle of the frame.",
    "parameters": "Filters and wrap modes belong to a texture, and last until they are set again.",
    "wrap": [
      "GL_REPEAT drops the whole part of a coordinate, and GL_CLAMP limits it to 0..1. Each of s and t has its own mode.",
      "The consoles clamp to the edge texel, so only a port that declares texture-borders is held to the border's share.",
    ],
  }),
  ...section("3.8.1", {
    "filters": "GL_NEAREST takes the texel under the coordinates, and GL_LINEAR weighs the four nearest.",
    "border":
      "A linear filter that reaches past a clamped image takes the border texels, or else the border colour.",
    "level-of-detail": [
      "The level of detail is the logarithm of the texels that a pixel spans in its steeper direction. A mipmap filter takes the nearest level, or blends the two around it.",
      "The span may be approximated, so cases stay clear of the scales at which the level changes.",
    ],
    "mipmap-levels": "Each level keeps its own image, in whatever order the levels are given or replaced.",
    "completeness":
      "A texture without an image, or whose filter needs mipmaps that are missing or differ in internal format, border or the halving of their sides, is not applied.",
  }),
  ...section("3.8.2", {
    "magnification": "A magnified texture is sampled from level 0 with the magnification filter.",
  }),
  ...section("3.8.3", {
    "level-state": [
      "Each level's size, border, format and texels can be read back. The texels are packed as glReadPixels packs them.",
      "By this text luminance is read as red plus green plus blue. Later versions and Mesa give red alone, so that case is advisory.",
    ],
    "proxies":
      "A proxy target takes on an image's size and format if the image would fit. If not, its sizes become 0 and no error is raised.",
  }),
  ...section("3.8.4", {
    "objects": "Each texture object, and the default texture, keeps its own images and parameters.",
    "deletion": "Deleting a texture frees its name, and binds the default texture if it was bound.",
    "priorities": "A texture has a priority from 0 to 1, and can be asked whether it is resident.",
  }),
  ...section("3.8.5", {
    "environment":
      "The texture function, GL_MODULATE at first, combines texel and fragment by the texture's base format. It belongs to the context, not to a texture.",
  }),
  ...section("3.8.6", {
    "application":
      "A texture is applied while its target is enabled, and two dimensions take precedence over one. Coordinates are divided by q for each fragment, and section 3.5.1 leaves the result undefined unless q is above 0.",
  }),
  ...section("3.9", {
    "fog": [
      "Fog blends a fragment's colour, after texturing, towards the fog colour by a linear, exponential or squared exponential function of its distance from the eye. Alpha is left alone.",
      "The distance may be taken along z and the factor at the vertices, so cases look near the axis of view.",
    ],
  }),
];
