import { EXTENSION_CALLS } from "./extension_calls.ts";
import assert from "node:assert/strict";
import { COMMANDS } from "../gl/commands/commands.ts";
import { CALL_NAMES, prototypeOf } from "./api.ts";
import { GL_CALLS } from "./gl_calls.ts";

// The functions that a gl.h declares for version 1.1, without their prefix.
const OPENGL_1_1 = `
  Accum AlphaFunc AreTexturesResident ArrayElement Begin BindTexture Bitmap BlendFunc CallList CallLists
  Clear ClearAccum ClearColor ClearDepth ClearIndex ClearStencil ClipPlane Color3b Color3bv Color3d Color3dv
  Color3f Color3fv Color3i Color3iv Color3s Color3sv Color3ub Color3ubv Color3ui Color3uiv Color3us
  Color3usv Color4b Color4bv Color4d Color4dv Color4f Color4fv Color4i Color4iv Color4s Color4sv Color4ub
  Color4ubv Color4ui Color4uiv Color4us Color4usv ColorMask ColorMaterial ColorPointer CopyPixels
  CopyTexImage1D CopyTexImage2D CopyTexSubImage1D CopyTexSubImage2D CullFace DeleteLists DeleteTextures
  DepthFunc DepthMask DepthRange Disable DisableClientState DrawArrays DrawBuffer DrawElements DrawPixels
  EdgeFlag EdgeFlagPointer EdgeFlagv Enable EnableClientState End EndList EvalCoord1d EvalCoord1dv
  EvalCoord1f EvalCoord1fv EvalCoord2d EvalCoord2dv EvalCoord2f EvalCoord2fv EvalMesh1 EvalMesh2 EvalPoint1
  EvalPoint2 FeedbackBuffer Finish Flush Fogf Fogfv Fogi Fogiv FrontFace Frustum GenLists GenTextures
  GetBooleanv GetClipPlane GetDoublev GetError GetFloatv GetIntegerv GetLightfv GetLightiv GetMapdv GetMapfv
  GetMapiv GetMaterialfv GetMaterialiv GetPixelMapfv GetPixelMapuiv GetPixelMapusv GetPointerv
  GetPolygonStipple GetString GetTexEnvfv GetTexEnviv GetTexGendv GetTexGenfv GetTexGeniv GetTexImage
  GetTexLevelParameterfv GetTexLevelParameteriv GetTexParameterfv GetTexParameteriv Hint IndexMask
  IndexPointer Indexd Indexdv Indexf Indexfv Indexi Indexiv Indexs Indexsv Indexub Indexubv InitNames
  InterleavedArrays IsEnabled IsList IsTexture LightModelf LightModelfv LightModeli LightModeliv Lightf
  Lightfv Lighti Lightiv LineStipple LineWidth ListBase LoadIdentity LoadMatrixd LoadMatrixf LoadName
  LogicOp Map1d Map1f Map2d Map2f MapGrid1d MapGrid1f MapGrid2d MapGrid2f Materialf Materialfv Materiali
  Materialiv MatrixMode MultMatrixd MultMatrixf NewList Normal3b Normal3bv Normal3d Normal3dv Normal3f
  Normal3fv Normal3i Normal3iv Normal3s Normal3sv NormalPointer Ortho PassThrough PixelMapfv PixelMapuiv
  PixelMapusv PixelStoref PixelStorei PixelTransferf PixelTransferi PixelZoom PointSize PolygonMode
  PolygonOffset PolygonStipple PopAttrib PopClientAttrib PopMatrix PopName PrioritizeTextures PushAttrib
  PushClientAttrib PushMatrix PushName RasterPos2d RasterPos2dv RasterPos2f RasterPos2fv RasterPos2i
  RasterPos2iv RasterPos2s RasterPos2sv RasterPos3d RasterPos3dv RasterPos3f RasterPos3fv RasterPos3i
  RasterPos3iv RasterPos3s RasterPos3sv RasterPos4d RasterPos4dv RasterPos4f RasterPos4fv RasterPos4i
  RasterPos4iv RasterPos4s RasterPos4sv ReadBuffer ReadPixels Rectd Rectdv Rectf Rectfv Recti Rectiv Rects
  Rectsv RenderMode Rotated Rotatef Scaled Scalef Scissor SelectBuffer ShadeModel StencilFunc StencilMask
  StencilOp TexCoord1d TexCoord1dv TexCoord1f TexCoord1fv TexCoord1i TexCoord1iv TexCoord1s TexCoord1sv
  TexCoord2d TexCoord2dv TexCoord2f TexCoord2fv TexCoord2i TexCoord2iv TexCoord2s TexCoord2sv TexCoord3d
  TexCoord3dv TexCoord3f TexCoord3fv TexCoord3i TexCoord3iv TexCoord3s TexCoord3sv TexCoord4d TexCoord4dv
  TexCoord4f TexCoord4fv TexCoord4i TexCoord4iv TexCoord4s TexCoord4sv TexCoordPointer TexEnvf TexEnvfv
  TexEnvi TexEnviv TexGend TexGendv TexGenf TexGenfv TexGeni TexGeniv TexImage1D TexImage2D TexParameterf
  TexParameterfv TexParameteri TexParameteriv TexSubImage1D TexSubImage2D Translated Translatef Vertex2d
  Vertex2dv Vertex2f Vertex2fv Vertex2i Vertex2iv Vertex2s Vertex2sv Vertex3d Vertex3dv Vertex3f Vertex3fv
  Vertex3i Vertex3iv Vertex3s Vertex3sv Vertex4d Vertex4dv Vertex4f Vertex4fv Vertex4i Vertex4iv Vertex4s
  Vertex4sv VertexPointer Viewport
`.trim().split(/\s+/).map((name) => `gl${name}`);

Deno.test("the table has exactly the entry points of OpenGL 1.1", () => {
  assert.equal(OPENGL_1_1.length, 336);
  assert.deepEqual(Object.keys(GL_CALLS).sort(), OPENGL_1_1);
});

Deno.test("the front end has a command for each of them and each extension but 3D images, and no other", () => {
  const later = Object.keys(EXTENSION_CALLS).filter((name) => name !== "glTexImage3D");
  assert.deepEqual(Object.keys(COMMANDS).sort(), [...OPENGL_1_1, ...later, "swapBuffers"].sort());
});

Deno.test("every row of every table parses, and its lengths name an earlier parameter", () => {
  for (const name of CALL_NAMES) {
    const { parameters } = prototypeOf(name);
    parameters.forEach(({ lengthFrom }, at) => {
      assert.ok(!lengthFrom || parameters.slice(0, at).some((other) => other.name === lengthFrom), name);
    });
  }
});
