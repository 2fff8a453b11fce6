/** The colour and depth write masks. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha, fillWith } from "../../support/canvas.ts";
import {
  AMBER,
  BACKGROUND,
  eachChannel,
  GREEN,
  RED,
  type Rgba,
  WHITE,
  withAlpha,
} from "../../support/colors.ts";
import { holds } from "../../support/depth_probe.ts";
import { BLENDED, over } from "../../support/fragments.ts";
import { onSheet, written, writtenAfter } from "../../support/sheet.ts";
import { carryAlpha } from "../../support/textures.ts";

const COLOR = { clauses: ["gl/4.2.2/color-mask"], needs: ["color-mask"] } as const;
const GLASS = withAlpha(RED, 0.6);

/** Lets through the channels whose initials are given. */
function writeOnly(gl: SceneBuilder, initials: string): void {
  gl.glColorMask(
    initials.includes("r"),
    initials.includes("g"),
    initials.includes("b"),
    initials.includes("a"),
  );
}

const color = glTable("masks/color", COLOR, [
  {
    id: "off-and-on",
    write(gl, sheet) {
      gl.glColor4f(...AMBER);
      sheet.swatch("colour is written at first", AMBER);
      writeOnly(gl, "");
      sheet.swatch("a masked draw changes nothing", BACKGROUND);
      writeOnly(gl, "rgba");
      sheet.swatch("colour is written again", AMBER);
    },
  },
  {
    id: "depth-only-pass",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glEnable("GL_DEPTH_TEST");
      writeOnly(gl, "");
      fillWith(gl, WHITE, box, 0.25);
      writeOnly(gl, "rgba");
      holds(sheet, "after a masked draw", box, BACKGROUND, 0.25);
    },
  },
  {
    id: "depth-pass-then-blend",
    write(gl, sheet, port) {
      carryAlpha(gl, port);
      const box = sheet.cell();
      const drawLayers = (): void => [0.5, -0.5].forEach((z) => fillWith(gl, GLASS, box, z));
      gl.glEnable("GL_DEPTH_TEST");
      gl.glDepthFunc("GL_LEQUAL");
      writeOnly(gl, "");
      drawLayers();
      writeOnly(gl, "rgba");
      blendByAlpha(gl);
      drawLayers();
      sheet.region("only the nearest layer is blended, over the background", box, over(GLASS), BLENDED);
    },
  },
  {
    id: "while-blending",
    write(gl, sheet) {
      blendByAlpha(gl);
      gl.glColor4f(...GLASS);
      writeOnly(gl, "");
      sheet.swatch("a masked, blended draw changes nothing", BACKGROUND);
      writeOnly(gl, "rgba");
      sheet.swatch("the blend factors outlast the mask", over(GLASS), BLENDED);
    },
  },
  {
    id: "alpha-apart-from-color",
    write(gl, sheet) {
      gl.glColor4f(...GLASS);
      writeOnly(gl, "a");
      sheet.swatch("alpha alone lets no colour through", BACKGROUND);
      writeOnly(gl, "rgb");
      sheet.swatch("masking alpha stops no colour", RED);
      blendByAlpha(gl);
      sheet.swatch("a masked alpha still weighs the blend", over(GLASS), BLENDED);
    },
  },
  {
    id: "stored-alpha",
    needs: ["destination-alpha"],
    write(gl, sheet) {
      for (const [initials, alpha] of [["rgb", 1], ["a", 0.6]] as const) {
        const box = sheet.cell();
        gl.glDisable("GL_BLEND");
        writeOnly(gl, initials);
        fillWith(gl, GLASS, box);
        writeOnly(gl, "rgba");
        gl.glEnable("GL_BLEND");
        gl.glBlendFunc("GL_DST_ALPHA", "GL_ZERO");
        fillWith(gl, WHITE, box);
        sheet.region(
          `writing ${initials} leaves alpha ${alpha}, shown as a grey`,
          box,
          [alpha, alpha, alpha],
          BLENDED,
        );
      }
    },
  },
], written);

const channels = glTable(
  "masks/channels",
  { ...COLOR, needs: ["color-mask", "channel-mask"] },
  ["r", "g", "b", "rg", "rb", "gb"].map((id) => ({ id })),
  ({ id }) =>
    onSheet((gl, sheet) => {
      const masked = (drawn: Rgba, stored: Rgba): Rgba =>
        eachChannel((c) => (id.includes("rgba"[c]) ? drawn : stored)[c]);
      const cleared = masked(GREEN, BACKGROUND);
      writeOnly(gl, id);
      gl.glClearColor(...GREEN);
      gl.glClear("GL_COLOR_BUFFER_BIT");
      sheet.region(`a clear writes only ${id}`, sheet.cell(), cleared);
      gl.glColor4f(...GLASS);
      sheet.swatch(`a draw writes only ${id}`, masked(GLASS, cleared));
      blendByAlpha(gl);
      sheet.swatch(`a blended draw writes only ${id}`, masked(over(GLASS, cleared), cleared), BLENDED);
    }),
);

const depth = glTable("masks/depth", { clauses: ["gl/4.2.2/depth-mask"] }, [
  {
    id: "off-and-on",
    write(gl, sheet) {
      const [before, masked, after] = [sheet.cell(), sheet.cell(), sheet.cell()];
      fillWith(gl, AMBER, before);
      gl.glDepthMask(false);
      fillWith(gl, AMBER, masked);
      gl.glDepthMask(true);
      fillWith(gl, AMBER, after);
      holds(sheet, "at first", before, AMBER, 0);
      holds(sheet, "after a masked draw", masked, AMBER, 1);
      holds(sheet, "with the mask on again", after, AMBER, 0);
    },
  },
  {
    id: "still-tests",
    write(gl, sheet) {
      const [behind, inFront] = [sheet.cell(), sheet.cell()];
      for (const box of [behind, inFront]) fillWith(gl, RED, box);
      gl.glDepthMask(false);
      fillWith(gl, GREEN, behind, 0.5);
      fillWith(gl, GREEN, inFront, -0.5);
      sheet.region("a masked draw behind is hidden", behind, RED);
      holds(sheet, "after a masked draw in front", inFront, GREEN, 0);
    },
  },
  {
    id: "while-blending",
    write(gl, sheet, port) {
      carryAlpha(gl, port);
      const box = sheet.cell(), second = withAlpha(GREEN, 0.4);
      blendByAlpha(gl);
      gl.glDepthMask(false);
      fillWith(gl, GLASS, box, -0.5);
      fillWith(gl, second, box, 0.5);
      sheet.region("a masked layer does not hide a farther one", box, over(second, over(GLASS)), BLENDED);
    },
  },
  {
    id: "outlasts-other-depth-state",
    write(gl, sheet) {
      const box = sheet.cell();
      gl.glDepthMask(false);
      gl.glDisable("GL_DEPTH_TEST");
      gl.glEnable("GL_DEPTH_TEST");
      gl.glDepthFunc("GL_ALWAYS");
      fillWith(gl, AMBER, box);
      holds(sheet, "after the switch and the function were set", box, AMBER, 1);
    },
  },
], writtenAfter((gl) => gl.glEnable("GL_DEPTH_TEST")));

export default [...color, ...channels, ...depth];
