/** Each set-up of the hardware has to draw correctly straight after each of the others. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { CaseBody } from "../../../case.ts";
import { type Box, frameStep, roundings } from "../../../expect/mod.ts";
import { type Row, table } from "../../../table.ts";
import { corners, primitive, setEnabled } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, eachChannel, MINT, product, type Rgba, WHITE } from "../../support/colors.ts";
import { noise } from "../../support/images.ts";
import { onSheet } from "../../support/sheet.ts";
import { useTexture } from "../../support/textures.ts";
import { MATERIAL, setUpLighting } from "./lit_scene.ts";

interface Kind extends Row {
  lit?: boolean;
  textured?: boolean;
  vertexColors?: boolean;
  /** Under a clip plane that cuts nothing. */
  clipped?: boolean;
}

const IMAGE = noise(8, 8, 3);
const LIGHT = { GL_AMBIENT: [0.1, 0.3, 0.2, 1], GL_DIFFUSE: [0.6, 0.5, 0.7, 1] };
const LIT = eachChannel((c) =>
  (0.2 + LIGHT.GL_AMBIENT[c]) * MATERIAL.GL_AMBIENT[c] + LIGHT.GL_DIFFUSE[c] * MATERIAL.GL_DIFFUSE[c]
);

const KINDS: Kind[] = [
  { id: "constant-color" },
  { id: "vertex-colors", vertexColors: true },
  { id: "textured", textured: true },
  { id: "textured-vertex-colors", textured: true, vertexColors: true },
  { id: "lit", lit: true },
  { id: "lit-textured", lit: true, textured: true },
];

const CLIPPED: Kind[] = [
  { id: "clipped-lit", lit: true, clipped: true },
  { id: "clipped-textured", textured: true, clipped: true },
];

/** The scene's matrices undo each other, so that a set-up that loses one of them misses its cell. */
function setUp(gl: SceneBuilder): void {
  useTexture(gl, IMAGE, "GL_RGBA");
  setUpLighting(gl, { lights: { 0: LIGHT }, material: MATERIAL });
  gl.glMatrixMode("GL_PROJECTION");
  gl.glTranslatef(-0.5, 0.25, 0);
  gl.glMatrixMode("GL_MODELVIEW");
  gl.glTranslatef(0.5, -0.25, 0);
  gl.glEnable("GL_CULL_FACE");
}

/** Returns the colour that the box should get. Only what differs from the draw before is set. */
function draw(gl: SceneBuilder, kind: Kind, previous: Kind, box: Box): Rgba {
  for (
    const [key, cap] of [["lit", "GL_LIGHTING"], ["textured", "GL_TEXTURE_2D"], [
      "clipped",
      "GL_CLIP_PLANE0",
    ]] as const
  ) {
    if (kind[key] !== previous[key]) setEnabled(gl, cap, kind[key] ?? false);
  }
  gl.glColor4f(...AMBER);
  primitive(gl, "GL_QUADS", corners(box), () => {
    if (kind.vertexColors) gl.glColor4f(...MINT);
    gl.glNormal3f(0, 0, 1);
    gl.glTexCoord2f(5.5 / 8, 2.5 / 8);
  });
  return product(kind.lit ? LIT : kind.vertexColors ? MINT : AMBER, kind.textured ? IMAGE.at(5, 2) : WHITE);
}

/** Draws `kind` after each of the others, and each of them after it. */
function afterEach(kind: Kind, others: readonly Kind[]): CaseBody {
  return onSheet((gl, sheet) => {
    setUp(gl);
    let previous: Kind = { id: "the set-up", lit: true, textured: true };
    const check = (next: Kind): void => {
      const box = sheet.cell();
      const color = draw(gl, next, previous, box);
      sheet.region(`${next.id} is right after ${previous.id}`, box, color, [
        frameStep,
        roundings(3, "the TEV"),
      ]);
      previous = next;
    };
    for (const other of others.filter((other) => other !== kind)) [other, kind].forEach(check);
    sheet.region("nothing is drawn outside the cells", sheet.cell(), BACKGROUND);
  });
}

const clauses = ["opengx/4.1/render-cases", "opengx/4/dirty-bits"];

export default [
  ...table("gx/render/switch", { clauses }, KINDS, (kind) => afterEach(kind, KINDS)),
  ...table(
    "gx/render/switch",
    { clauses, needs: ["clip-planes"] },
    CLIPPED,
    (kind) => afterEach(kind, [...KINDS, ...CLIPPED]),
  ),
];
