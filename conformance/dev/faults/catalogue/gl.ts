/** Faults in the OpenGL front end and the shared geometry. A case of any port may catch one. */
import { type Fault, fault } from "./fault.ts";

const FRAGMENTS = "gl/commands/fragments.ts";
const TRANSFORM = "gl/commands/transform.ts";
const LIGHTING = "gl/commands/lighting.ts";
const TOPOLOGY = "gl/geometry/topology.ts";
const LAYOUT = "gl/pixels/layout.ts";

export const GL_FAULTS: readonly Fault[] = [
  fault("gl/blend/func-not-dirty", "glBlendFunc between two draws is not noticed", [
    "gl/commands/blending.ts",
    "gl.dirty |= Dirty.Blend;",
    "",
  ]),
  fault("gl/depth/func-not-dirty", "glDepthFunc between two draws is not noticed", [
    FRAGMENTS,
    "gl.dirty |= Dirty.Depth;",
    "",
  ]),
  fault("gl/fog/not-dirty", "glFog between two draws is not noticed", [
    FRAGMENTS,
    "gl.dirty |= Dirty.Fog;",
    "",
  ]),
  fault("gl/state/disable-not-dirty", "glDisable between two draws is not noticed", [
    "gl/commands/modes.ts",
    "gl.dirty |= ENABLES",
    "if (on) gl.dirty |= ENABLES",
  ]),
  fault("gl/attrib/pop-not-dirty", "glPopAttrib restores state that the driver never hears of", [
    "gl/attribute_groups.ts",
    "gl.dirty = Dirty.All;",
    "",
  ]),
  fault("gl/texture/env-not-dirty", "glTexEnv between two draws is not noticed", [
    "gl/commands/environment.ts",
    "gl.dirty |= Dirty.Texture;",
    "",
  ]),
  fault("gl/transform/pop-not-dirty", "glPopMatrix is not noticed", [
    TRANSFORM,
    "load(gl, pop(name, gl.matrixStacks[name]));",
    "gl.state.matrices[name] = pop(name, gl.matrixStacks[name]);",
  ]),
  fault("gl/transform/multiplied-on-the-left", "Matrices are multiplied on the left", [
    TRANSFORM,
    "multiply(gl.state.matrices[currentStack(gl).name], matrix)",
    "multiply(matrix, gl.state.matrices[currentStack(gl).name])",
  ]),
  fault("gl/lighting/position-not-transformed", "A light's position skips the modelview matrix", [
    LIGHTING,
    "light.position = transformPoint(modelview, values)",
    "light.position = values",
  ]),
  fault("gl/lighting/spot-direction-translated", "A spot's direction is translated like a point", [
    LIGHTING,
    "[...values, 0]",
    "[...values, 1]",
  ]),
  fault("gl/lighting/material-face-ignored", "A back material is set for the front too", [
    "gl/color_material.ts",
    "if (face !== GL.BACK) lighting.front",
    "lighting.front",
  ]),
  fault(
    "gl/lighting/normal-matrix",
    "Normals go through the modelview's transpose, not its inverse transpose",
    ["gl/geometry/vertex_processing.ts", "inverse: invert(modelview)", "inverse: modelview"],
  ),
  fault("gl/lighting/ambient-not-attenuated", "Attenuation spares a light's ambient term", [
    "gl/geometry/light_source.ts",
    "addColor(sums, sum, colors, 0, strength);",
    "addColor(sums, sum, colors, 0, 1);",
  ]),
  fault("gl/primitives/strip-winding", "Every second triangle of a strip faces backwards", [
    TOPOLOGY,
    "at(i - 2 + (i & 1)), at(i - 1 - (i & 1))",
    "at(i - 2), at(i - 1)",
  ]),
  fault("gl/primitives/line-loop-open", "A line loop is not closed", [
    TOPOLOGY,
    "mode === GL.LINE_LOOP && count > 1",
    "false",
  ]),
  fault("gl/primitives/flat-polygon-last-vertex", "A flat polygon takes its colour from the wrong vertex", [
    TOPOLOGY,
    "at(i - 1), at(i), at(0)",
    "at(0), at(i - 1), at(i)",
  ]),
  fault("gl/clip/plane-in-object-space", "A clip plane skips the modelview matrix", [
    TRANSFORM,
    "transformPlane(gl.state.matrices.modelview,",
    "transformPlane(IDENTITY,",
  ]),
  fault("gl/pixels/unpack-alignment", "Rows are never padded to the alignment", [
    LAYOUT,
    "(8 * store.alignment)) * store.alignment",
    "8)",
  ]),
  fault("gl/pixels/bgra-as-rgba", "GL_BGRA pixels are read as GL_RGBA", [
    LAYOUT,
    "[2, 1, 0, 3]",
    "[0, 1, 2, 3]",
  ]),
  fault("gl/lists/arrays-by-reference", "A display list keeps pointing into the program's arrays", [
    "gl/list_capture.ts",
    "?.slice(start, end)",
    "?.subarray(start, end)",
  ]),
  fault("gl/lists/compile-executes", "GL_COMPILE also executes", [
    "gl/dispatch.ts",
    "open.mode === GL.COMPILE_AND_EXECUTE",
    "true",
  ]),
  fault("gl/errors/last-one-wins", "A second error replaces the first", [
    "gl/dispatch.ts",
    "gl.error ||=",
    "gl.error =",
  ]),
  fault("gl/raster/fill-rule", "A sample on an edge belongs to both triangles", [
    "raster/triangle.ts",
    "let to = Math.ceil((",
    "let to = 1 + Math.floor((",
  ]),
];
