/** Many raster stages at once, against stored pictures. They see the roundings that a formula has to allow. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { roundings, stepOf } from "../../../expect/mod.ts";
import { matchesReference } from "../../../references/expectation.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha, canvas, primitive, primitiveAt, setProjection } from "../../support/canvas.ts";
import { AMBER, BLUE, MINT, mix, nthColor, PINK, type Rgba, withAlpha } from "../../support/colors.ts";
import { showCoverage } from "../../support/coverage.ts";
import type { Image } from "../../support/images.ts";
import { range } from "../../support/names.ts";
import { texImage } from "../../support/texels.ts";
import { cornerCoordinates, type Extent, newTexture, setFilters } from "../../support/textures.ts";

const SIZE = [64, 48] as const;

/** Gentle waves that every level of a chain shows alike, so that the exact level of detail matters little. */
function waves(side: number): Image {
  const wave = (texel: number): number => 0.5 + 0.5 * Math.sin(2 * Math.PI * (texel + 0.5) / side);
  const at = (x: number, y: number): Rgba =>
    withAlpha(mix(mix(AMBER, MINT, wave(x)), PINK, wave(y) / 2), 0.3 + 0.7 * wave(x + y));
  return { width: side, height: side, at };
}

/** The vertices form a parallelogram, so it does not matter which diagonal a port cuts along. */
function quad(gl: SceneBuilder, vertices: number[][], extent: Extent): void {
  const coordinates = cornerCoordinates(extent);
  primitiveAt(gl, "GL_QUADS", vertices, (i) => gl.glTexCoord2f(...coordinates[i]));
}

/** A mipmapped slope in fog, and a translucent pane that cuts into it. */
function landscape(gl: SceneBuilder, trilinear: boolean): void {
  setProjection(gl, () => gl.glFrustum(-0.2, 0.2, -0.15, 0.15, 1, 12));
  gl.glEnable("GL_DEPTH_TEST");
  gl.glEnable("GL_FOG");
  gl.glFogfv("GL_FOG_COLOR", BLUE);
  gl.glFogi("GL_FOG_MODE", "GL_LINEAR");
  gl.glFogf("GL_FOG_END", 16);
  newTexture(gl);
  for (const level of range(8)) texImage(gl, waves(128 >> level), { level });
  setFilters(gl, trilinear ? "GL_LINEAR_MIPMAP_LINEAR" : "GL_LINEAR_MIPMAP_NEAREST", "GL_LINEAR");
  quad(gl, [[-0.55, -0.4, -3], [0.55, -0.35, -3], [0.75, 0.85, -7], [-0.35, 0.8, -7]], [0, 0, 1, 1]);
  newTexture(gl, 2);
  texImage(gl, waves(8), { format: "GL_RGBA" });
  setFilters(gl, "GL_LINEAR");
  blendByAlpha(gl);
  gl.glColor4f(1, 0.8, 0.6, 0.9);
  quad(gl, [[-0.6, -0.45, -4], [0.3, -0.5, -4.4], [0.25, 0.4, -4.4], [-0.65, 0.45, -4]], [-0.25, 0, 0.75, 1]);
}

const stages = glTable("pictures/stages", {
  clauses: ["gl/3.8.1/filters", "gl/3.9/fog", "gl/4.1.6/blending"],
  needs: ["mipmaps", "fog"],
}, [
  { id: "nearest-level", trilinear: false },
  { id: "trilinear", trilinear: true, needs: ["trilinear"] },
], ({ trilinear }) => ({
  scene: canvas((gl) => landscape(gl, trilinear), SIZE),
  expect: [matchesReference("filtering, fog and blending look as they do on a desktop", {
    tolerance: [stepOf([4, 4, 4], "a 16-bit texel with alpha"), roundings(3, "fog")],
  })],
}));

const smooth = glTable("pictures/smooth", { clauses: [], needs: ["antialiasing"], ports: ["pgl"] }, [
  { id: "points", clauses: ["gl/3.3/smooth-points"], mode: "GL_POINTS", cap: "GL_POINT_SMOOTH" },
  { id: "lines", clauses: ["gl/3.4.2/smooth-lines"], mode: "GL_LINES", cap: "GL_LINE_SMOOTH" },
], ({ mode, cap }) => ({
  scene: canvas((gl) => {
    showCoverage(gl, cap);
    for (const i of range(6)) {
      const spoke = (radius: number): number[] => {
        const angle = 1.05 * i + 0.2;
        return [16 + radius * Math.cos(angle), 16 + radius * Math.sin(angle)];
      };
      gl.glLineWidth(1 + 0.9 * i);
      gl.glPointSize(7 + 1.3 * i);
      gl.glColor4f(...nthColor(i));
      primitive(gl, mode, mode === "GL_LINES" ? [spoke(5), spoke(15)] : [spoke(11)]);
    }
  }, [64, 64]),
  expect: [matchesReference("the rims look as they do on a desktop")],
}));

export default [...stages, ...smooth];
