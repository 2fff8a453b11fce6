/** Chapter 3 of the OpenGL specification: rasterization, texturing and fog. */
import { section } from "./gl_section.ts";

export default [
  ...section("3.5.1", {
    "coverage": "A polygon covers the pixels whose centres lie inside it.",
    "shared-edges": "A pixel centre on an edge that two polygons share belongs to exactly one of them.",
    "culling":
      "A polygon faces the front if its winding in the window is that of glFrontFace. Culling drops the faces that glCullFace names, and never a point or a line.",
    "interpolation":
      "Colours and texture coordinates are interpolated across a polygon with regard to perspective.",
  }),
];
