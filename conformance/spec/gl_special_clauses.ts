/** Chapter 5 of the OpenGL specification: evaluators, selection, feedback, display lists and hints. */
import { glSection as section } from "./section.ts";

export default [
  ...section("5.1", {
    "maps":
      "An enabled map gives the Bernstein polynomial of its control points over its domain. The points are copied when the map is given.",
    "precedence":
      "Of several enabled vertex or texture maps the one with most coordinates is used, and without a vertex map no vertex is made.",
    "current-values":
      "Evaluation leaves the current values as they were, and they stand in for maps that are not enabled.",
    "auto-normal":
      "Under GL_AUTO_NORMAL a surface's normal is the unit cross product of its two partial derivatives, and a normal map is not used.",
    "grids": "glEvalMesh and glEvalPoint evaluate at whole steps of the grid that glMapGrid sets.",
  }),
  ...section("5.2", {
    "hits":
      "In selection mode nothing is drawn. A primitive that meets the clip volume and is not culled is a hit, and so is a valid raster position.",
    "records":
      "Hits since the name stack last changed make one record: the number of names, the least and greatest window z scaled to 2^32 - 1, and the names from the bottom up.",
    "names": "The name stack holds at least 64 names, and its commands are ignored outside selection mode.",
    "result":
      "Leaving selection mode gives the number of records, or -1 if they did not fit, and empties the name stack.",
  }),
  ...section("5.3", {
    "tokens":
      "In feedback mode nothing is drawn. Each primitive that survives clipping and culling writes a token and its vertices, and glPassThrough writes a marker in order.",
    "vertices":
      "A vertex in feedback has window coordinates, and by the buffer's type its lit colour and its transformed texture coordinates.",
    "result": "Leaving feedback mode gives the number of values written, or -1 if they did not fit.",
  }),
  ...section("5.4", {
    "compile":
      "GL_COMPILE stores commands without running them, and GL_COMPILE_AND_EXECUTE does both. A list replaces its namesake at glEndList.",
    "call":
      "Calling a list runs its commands on the state of that moment, and what they change stays changed. A name without a list does nothing, but 0 raises GL_INVALID_VALUE.",
    "client-data": "What a compiled command reads through a pointer is read when it is compiled.",
    "nesting": "A list calls other lists by name, to a depth of at least 64.",
    "call-lists": "glCallLists calls the list base plus each offset, in any of ten types.",
    "names": "glGenLists makes a run of unused names into empty lists, and glDeleteLists frees a run.",
    "not-compiled":
      "Queries, client state, pixel reads, proxy images, render modes and their buffers, glFlush, glFinish and the commands that make or delete names act at once, and are not stored.",
  }),
  ...section("5.5", { "flush": "glFlush and glFinish complete earlier commands, and change no state." }),
  ...section("5.6", { "hints": "A hint may change the quality of what it names, and nothing else." }),
];
