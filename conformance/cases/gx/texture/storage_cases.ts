/** Textures that change, or give way to others, while the frame is being drawn. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Row, table } from "../../../table.ts";
import { blendByAlpha } from "../../support/canvas.ts";
import { over } from "../../support/fragments.ts";
import { type Image, packed, patched, recolored } from "../../support/images.ts";
import { onSheet, type Sheet } from "../../support/sheet.ts";
import { newTexture, showsImage } from "../../support/textures.ts";
import { byteNoise } from "./stored_texels.ts";
import { kept, LUMINANCE_ALPHA, type Request, RGB, RGBA, toleranceOf, uploadAs } from "./upload.ts";

const FIRST = byteNoise(8, 8, 1), SECOND = byteNoise(8, 8, 2);

function shows(sheet: Sheet, what: string, texels: Image, request: Request): void {
  showsImage(sheet, what, recolored(texels, (texel) => over(texel)), toleranceOf(request));
}

function drawFirst(gl: SceneBuilder, sheet: Sheet, request: Request): void {
  blendByAlpha(gl);
  newTexture(gl);
  uploadAs(gl, request, FIRST);
  shows(sheet, "the earlier draw keeps the earlier image", kept(request, FIRST), request);
}

const replaced = table<Row & { from: Request; to: Request; image?: Image }>("gx/texture/replaced", {
  clauses: ["opengx/4/state-contents"],
}, [
  { id: "rgb565-by-rgba8", from: RGB, to: RGBA },
  { id: "rgba8-by-rgb565", from: RGBA, to: RGB },
  { id: "rgb565-by-ia8", from: RGB, to: LUMINANCE_ALPHA },
  { id: "by-a-smaller-image", from: RGBA, to: RGBA, image: byteNoise(4, 8, 2), needs: ["small-textures"] },
], ({ from, to, image = SECOND }) =>
  onSheet((gl, sheet) => {
    drawFirst(gl, sheet, from);
    uploadAs(gl, to, image);
    shows(sheet, "the later draw has the new image", kept(to, image), to);
  }));

const patches = table<Row & { whole: Request; patch: Request }>("gx/texture/sub-image", {
  clauses: ["opengx/4/state-contents"],
}, [
  { id: "rgb565", whole: RGB, patch: RGB, clauses: ["opengx/4.3/rgb565"] },
  { id: "rgba8", whole: RGBA, patch: RGBA, clauses: ["opengx/4.3/rgba8"] },
  { id: "ia8", whole: LUMINANCE_ALPHA, patch: LUMINANCE_ALPHA, clauses: ["opengx/4.3/ia8"] },
  {
    id: "brings-alpha-to-an-opaque-image",
    whole: { ...RGB, internal: "GL_RGBA", base: "GL_RGBA" },
    patch: RGBA,
    clauses: ["opengx/4.3/rgba8"],
  },
], ({ whole, patch }) =>
  onSheet((gl, sheet) => {
    drawFirst(gl, sheet, whole);
    const image = byteNoise(4, 3, 2);
    const texels = gl.data(packed(image, patch.source));
    gl.glTexSubImage2D("GL_TEXTURE_2D", 0, 3, 2, 4, 3, patch.source, "GL_UNSIGNED_BYTE", texels);
    shows(
      sheet,
      "a patch across four tiles lands in its place",
      patched(kept(whole, FIRST), kept(patch, image), 3, 2),
      whole,
    );
  }));

const absent = table("gx/texture/absent", { clauses: ["opengx/4/state-contents"] }, [
  { id: "deleted-and-replaced" },
], () =>
  onSheet((gl, sheet) => {
    drawFirst(gl, sheet, RGBA);
    gl.glDeleteTextures(1, [1]);
    newTexture(gl, 2);
    uploadAs(gl, RGBA, SECOND, 0, 2);
    shows(sheet, "a texture in the freed memory has its own image", SECOND, RGBA);
  }));

export default [...replaced, ...patches, ...absent];
