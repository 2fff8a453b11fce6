/** Replacing a part of a texture, from client memory or from the frame. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { type Box, inBox } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { blendByAlpha, fillWith, WHOLE } from "../../support/canvas.ts";
import { BACKGROUND, RED, WHITE, withAlpha } from "../../support/colors.ts";
import { over, textured } from "../../support/fragments.ts";
import {
  cropped,
  type Image,
  packed,
  patched,
  recolored,
  solid,
  throughFormat,
} from "../../support/images.ts";
import { slug } from "../../support/names.ts";
import { onSheet, Sheet, written, writtenAfter, type WrittenRow } from "../../support/sheet.ts";
import {
  complement,
  drawUnchecked,
  saturated,
  shows,
  showsWithAlpha,
  speckled,
  STORED,
  STORED_WITH_ALPHA,
  texImage,
  texSubImage,
  type Upload,
  withoutPadding,
} from "../../support/texels.ts";
import {
  fillTextured,
  mapped,
  newTexture,
  sampler,
  setFilters,
  showsImage,
  useTexture,
} from "../../support/textures.ts";

const OPTIONS = { clauses: ["gl/3.8/sub-image"] };

/** Turns the texels of a region into their complements, and returns the image that results. */
function invert(gl: SceneBuilder, image: Image, region: Box, how?: Upload): Image {
  const patch = cropped(complement(image), ...region);
  texSubImage(gl, patch, region[0], region[1], how);
  return patched(image, patch, region[0], region[1]);
}

const REGIONS = {
  "whole-tiles": [4, 4, 4, 4],
  "across-tiles": [3, 1, 12, 5],
  "one-texel": [13, 6, 1, 1],
  "last-row": [0, 7, 16, 1],
  "last-column": [15, 0, 1, 8],
  "everything": [0, 0, 16, 8],
  "nothing": [5, 3, 0, 0],
} satisfies Record<string, Box>;

const regions = glTable(
  "texture/sub-image",
  OPTIONS,
  Object.entries(REGIONS).flatMap(([name, region]) =>
    (["GL_RGB", "GL_RGBA"] as const).map((format) => ({ id: slug(name, format), region, format }))
  ),
  ({ region, format }) =>
    onSheet((gl, sheet) => {
      const image = speckled(16, 8);
      useTexture(gl, image, format);
      const needsPadding = format === "GL_RGB" && region[2] % 4 !== 0 && region[3] > 1;
      const changed = needsPadding
        ? withoutPadding(gl, (tight) => invert(gl, image, region, tight))
        : invert(gl, image, region, { format });
      const tolerance = format === "GL_RGB" ? STORED : STORED_WITH_ALPHA;
      showsImage(sheet, `only the texels of ${region.join(", ")} change`, changed, tolerance, WHOLE);
    }),
);

/** The new texels alone, so that a wrong offset is told from harm to the old ones. */
const placed = glTable(
  "texture/sub-image",
  OPTIONS,
  (["GL_RGB", "GL_RGBA"] as const).map((format) => ({ id: slug("placed", format), format })),
  ({ format }) =>
    onSheet((gl, sheet) => {
      const image = speckled(8, 8);
      useTexture(gl, image, format);
      const changed = invert(gl, image, [4, 2, 4, 4], { format });
      fillTextured(gl, WHOLE);
      const colors = mapped(WHOLE, sampler(changed));
      sheet.region("the sub-image lands at its offset", [16, 8, 16, 16], colors, STORED_WITH_ALPHA);
    }),
);

const IMAGE = speckled(8, 8, 7);
const PART: Box = [2, 1, 4, 3];

/** Draws the texture, and checks the texels of one region. Other cases see that the rest is unharmed. */
function showsPart(sheet: Sheet, what: string, image: Image, region: Box = PART, tolerance = STORED): void {
  const box = sheet.cell();
  fillTextured(sheet.gl, box);
  const lookup = mapped(box, sampler(image));
  sheet.region(what, [box[0] + region[0], box[1] + region[1], region[2], region[3]], lookup, tolerance);
}

/** As `showsPart`, plainly and then blended. */
function showsPartWithAlpha(sheet: Sheet, what: string, image: Image, region: Box = PART): void {
  showsPart(sheet, `${what}: its colours`, image, region, STORED_WITH_ALPHA);
  blendByAlpha(sheet.gl);
  showsPart(
    sheet,
    `${what}: its alpha, by blending`,
    recolored(image, (color) => over(color)),
    region,
    STORED_WITH_ALPHA,
  );
}

const changes = glTable("texture/sub-image", OPTIONS, [
  {
    id: "between-draws",
    needs: ["texture-history"],
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      shows(sheet, "the earlier draw keeps the old texels", IMAGE);
      shows(sheet, "the later draw has the new ones", invert(gl, IMAGE, PART));
    },
  },
  {
    id: "after-a-draw",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      drawUnchecked(sheet);
      showsPart(sheet, "a texture that has been drawn takes a sub-image", invert(gl, IMAGE, PART));
    },
  },
  {
    id: "overlapping",
    write(gl, sheet) {
      const tall = speckled(8, 16);
      useTexture(gl, tall);
      shows(
        sheet,
        "each sub-image builds on the last",
        invert(gl, invert(gl, tall, [1, 2, 4, 9]), [3, 8, 4, 7]),
        WHOLE,
      );
    },
  },
  {
    id: "into-an-undefined-image",
    write(gl, sheet) {
      newTexture(gl);
      gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 8, 8, 0, "GL_RGB", "GL_UNSIGNED_BYTE", null);
      for (const y of [4, 0]) texSubImage(gl, cropped(IMAGE, 0, y, 8, 4), 0, y);
      shows(sheet, "a null image reserves the texels that sub-images fill", IMAGE);
    },
  },
  {
    id: "bound-texture-only",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      useTexture(gl, IMAGE, "GL_RGB", 2);
      gl.glBindTexture("GL_TEXTURE_2D", 1);
      showsPart(sheet, "the bound texture changes", invert(gl, IMAGE, PART));
      gl.glBindTexture("GL_TEXTURE_2D", 2);
      shows(sheet, "its twin does not", IMAGE);
    },
  },
  ...(["GL_RGBA", "GL_LUMINANCE_ALPHA", "GL_ALPHA", "GL_LUMINANCE"] as const).map((format): WrittenRow => ({
    id: slug("alpha-of", format),
    write(gl, sheet) {
      newTexture(gl);
      texImage(gl, IMAGE, { format });
      const changed = invert(gl, IMAGE, PART, { format });
      showsPartWithAlpha(
        sheet,
        `a ${format} texture`,
        recolored(changed, (texel) => textured("GL_MODULATE", format, texel, WHITE)),
      );
    },
  })),
  ...(["GL_LUMINANCE_ALPHA", "GL_ALPHA", "GL_LUMINANCE"] as const).map((format): WrittenRow => ({
    id: slug("rest-of", format),
    write(gl, sheet) {
      newTexture(gl);
      texImage(gl, IMAGE, { format });
      const changed = recolored(
        invert(gl, IMAGE, PART, { format }),
        (texel) => textured("GL_MODULATE", format, texel, WHITE),
      );
      showsWithAlpha(sheet, `the other texels of a ${format} texture stay`, changed);
    },
  })),
  ...([["GL_RGBA", "GL_RGB"], ["GL_RGB", "GL_RGBA"], ["GL_RGBA", "GL_BGRA"]] as const).map((
    [first, second],
  ): WrittenRow => ({
    id: slug(second, "over", first),
    needs: second === "GL_BGRA" ? ["bgra-pixels"] : [],
    write(gl, sheet) {
      const patch = speckled(4, 4, 8);
      newTexture(gl);
      texImage(gl, IMAGE, { internal: "GL_RGBA", format: first });
      texSubImage(gl, patch, 4, 0, { format: second });
      const changed = patched(throughFormat(IMAGE, first), throughFormat(patch, second), 4, 0);
      showsPartWithAlpha(sheet, "a sub-image has a format of its own", changed, [4, 0, 4, 4]);
    },
  })),
  {
    id: "floats",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      showsPart(sheet, "a sub-image has a type of its own", invert(gl, IMAGE, PART, { type: "GL_FLOAT" }));
    },
  },
  ...[1, 2, 8].map((alignment): WrittenRow => ({
    id: `alignment-${alignment}`,
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      gl.glPixelStorei("GL_UNPACK_ALIGNMENT", alignment);
      const region: Box = [4, 1, 3, 6];
      showsPart(
        sheet,
        `rows of 9 bytes are padded to a multiple of ${alignment}`,
        invert(gl, IMAGE, region, { alignment }),
        region,
      );
    },
  })),
  {
    id: "from-a-larger-image",
    needs: ["pixel-store"],
    write(gl, sheet) {
      const other = complement(IMAGE), [x, y] = PART;
      useTexture(gl, IMAGE);
      gl.glPixelStorei("GL_UNPACK_ROW_LENGTH", 8);
      gl.glPixelStorei("GL_UNPACK_SKIP_PIXELS", x);
      gl.glPixelStorei("GL_UNPACK_SKIP_ROWS", y);
      gl.glTexSubImage2D(
        "GL_TEXTURE_2D",
        0,
        ...PART,
        "GL_RGB",
        "GL_UNSIGNED_BYTE",
        gl.data(packed(other, "GL_RGB")),
      );
      showsPart(sheet, "the row length and skips apply", patched(IMAGE, cropped(other, ...PART), x, y));
    },
  },
], written);

/** What `drawSource` leaves in the top half of the canvas, in window coordinates. */
const SOURCE_BOX: Box = [0, 16, 32, 16];
const PATTERN = saturated(32, 16, 9);
const FRAME = recolored(patched(solid(32, 32, BACKGROUND), PATTERN, 0, 16), (color) => withAlpha(color, 1));

function drawSource(gl: SceneBuilder): void {
  useTexture(gl, PATTERN, "GL_RGB", 9);
  fillTextured(gl, SOURCE_BOX);
  newTexture(gl);
}

const copies = glTable("texture/copy", { clauses: ["gl/3.8/copy"], needs: ["copy-texture"] }, [
  ...(["GL_RGB", "GL_RGBA", "GL_LUMINANCE", "GL_INTENSITY"] as const).map((base): WrittenRow => ({
    id: slug("image", base),
    write(gl, sheet) {
      gl.glCopyTexImage2D("GL_TEXTURE_2D", 0, base, 12, 20, 8, 8, 0);
      const kept = recolored(
        cropped(FRAME, 12, 20, 8, 8),
        (texel) => textured("GL_MODULATE", base, texel, WHITE),
      );
      showsWithAlpha(sheet, `the frame is kept as ${base}`, kept);
    },
  })),
  {
    id: "odd-corner",
    write(gl, sheet) {
      gl.glCopyTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 5, 19, 16, 8, 0);
      shows(sheet, "the copy starts at any pixel, the right way up", cropped(FRAME, 5, 19, 16, 8), [
        0,
        0,
        16,
        8,
      ]);
      sheet.region("the frame is as it was", SOURCE_BOX, FRAME.at, STORED);
    },
  },
  {
    id: "sub-image",
    write(gl, sheet) {
      const before = solid(8, 8, RED);
      texImage(gl, before);
      gl.glCopyTexSubImage2D("GL_TEXTURE_2D", 0, 4, 0, 20, 24, 4, 4);
      shows(sheet, "the copy lands at its offset", patched(before, cropped(FRAME, 20, 24, 4, 4), 4, 0));
    },
  },
  {
    id: "taken-at-the-call",
    write(gl, sheet) {
      const covered: Box = [8, 16, 8, 8];
      gl.glCopyTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", ...covered, 0);
      gl.glDisable("GL_TEXTURE_2D");
      fillWith(gl, RED, covered);
      gl.glEnable("GL_TEXTURE_2D");
      gl.glColor4f(...WHITE);
      shows(sheet, "a later draw does not reach the copy", cropped(FRAME, ...covered));
      sheet.region(
        "and is not lost",
        SOURCE_BOX,
        (x, y) => inBox(covered, x, y) ? RED : FRAME.at(x, y),
        STORED,
      );
    },
  },
  {
    id: "ignores-the-scissor-box",
    needs: ["scissor"],
    write(gl, sheet) {
      gl.glEnable("GL_SCISSOR_TEST");
      gl.glScissor(0, 0, 0, 0);
      gl.glCopyTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 4, 24, 8, 8, 0);
      gl.glDisable("GL_SCISSOR_TEST");
      shows(sheet, "the whole rectangle is copied", cropped(FRAME, 4, 24, 8, 8));
    },
  },
  {
    id: "scale-and-bias",
    needs: ["pixel-transfer"],
    write(gl, sheet) {
      const before = solid(8, 8, RED), [red, green, blue] = BACKGROUND;
      texImage(gl, before);
      gl.glPixelTransferf("GL_RED_BIAS", 0.6);
      gl.glPixelTransferf("GL_BLUE_SCALE", 0.25);
      // One row, because Mesa 22 loses the others of a copy under transfer modes.
      gl.glCopyTexSubImage2D("GL_TEXTURE_2D", 0, 0, 3, 16, 8, 8, 1);
      shows(
        sheet,
        "the transfer modes apply",
        patched(before, solid(8, 1, [red + 0.6, green, blue / 4, 1]), 0, 3),
      );
    },
  },
  {
    id: "one-dimensional",
    clauses: ["gl/3.8/one-dimensional"],
    needs: ["texture-1d", "small-textures"],
    write(gl, sheet) {
      const row = cropped(FRAME, 3, 21, 8, 1);
      gl.glDisable("GL_TEXTURE_2D");
      gl.glEnable("GL_TEXTURE_1D");
      setFilters(gl, "GL_NEAREST", "GL_NEAREST", "GL_TEXTURE_1D");
      gl.glCopyTexImage1D("GL_TEXTURE_1D", 0, "GL_RGB", 3, 21, 8, 0);
      shows(sheet, "a row of the frame", row);
      gl.glCopyTexSubImage1D("GL_TEXTURE_1D", 0, 2, 17, 30, 5);
      shows(sheet, "with a part of another row", patched(row, cropped(FRAME, 17, 30, 5, 1), 2, 0));
    },
  },
], writtenAfter(drawSource));

export default [...regions, ...placed, ...changes, ...copies];
