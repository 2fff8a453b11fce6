/** glReadPixels and glCopyPixels of colours. */
import type { Box } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { fillWith, WHOLE } from "../../support/canvas.ts";
import { AMBER, BACKGROUND, clamp, eachChannel, GREEN, type Rgba } from "../../support/colors.ts";
import {
  cropped,
  encodeComponent,
  FORMAT_CHANNELS,
  type Image,
  noise,
  type PixelFormat,
  recolored,
  solid,
} from "../../support/images.ts";
import { keysOf, slug } from "../../support/names.ts";
import { onSheet, type Sheet, written, writtenAfter, type WrittenRow } from "../../support/sheet.ts";
import type { Port } from "../../../../backends/backend.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { FILLER, setStore } from "./memory.ts";
import {
  AT,
  boxOf,
  eachPixel,
  EVEN,
  IMAGE,
  leavesInMemory,
  MIDWAY,
  OPAQUE,
  opaque,
  paintImage,
  PIXEL_TYPES,
  pure,
  rasterAt,
  readMargin,
  readsBack,
  showing,
  zoomed,
} from "./support.ts";

/** Dark enough that red, green and blue add up to less than 1. */
const DIM = recolored(EVEN, (color) => eachChannel((c) => c === 3 ? 1 : 0.32 * color[c]));

function componentsRead(color: Rgba, format: PixelFormat): number[] {
  const isGrey = format.startsWith("GL_LUMINANCE");
  return FORMAT_CHANNELS[format].map((c) =>
    isGrey && c === 0 ? clamp(color[0] + color[1] + color[2]) : color[c]
  );
}

const formats = glTable(
  "pixels/read-formats",
  { clauses: ["gl/4.3.2/conversion"], needs: ["read-pixels"] },
  keysOf(FORMAT_CHANNELS).flatMap((format) =>
    PIXEL_TYPES.map((type) => ({
      id: slug(format, type),
      needs: [
        ...format.startsWith("GL_BGR") ? ["bgra-pixels" as const] : [],
        ...format === "GL_ALPHA" ? ["destination-alpha" as const] : [],
      ],
      format,
      type,
    }))
  ),
  ({ format, type }, port) =>
    onSheet((gl, sheet) => {
      const isGrey = format.startsWith("GL_LUMINANCE");
      const image = isGrey ? DIM : format === "GL_ALPHA" ? EVEN : opaque(EVEN);
      paintImage(gl, image, MIDWAY);
      const components = eachPixel(image, (x, y) => componentsRead(image.at(x, y), format)).flat();
      readsBack(
        sheet,
        "each component is scaled to the type",
        [boxOf(image, MIDWAY), format, type],
        components.map((value) => encodeComponent(type, value)),
        readMargin(port, type, isGrey ? 3 : 1),
      );
    }),
);

const PAINTED = opaque(EVEN);

function readsImage(
  sheet: Sheet,
  port: Port,
  what: string,
  image: Image,
  box: Box = boxOf(image, MIDWAY),
): void {
  const wanted = eachPixel(image, image.at).flat();
  readsBack(sheet, what, [box, "GL_RGBA", "GL_FLOAT"], wanted, readMargin(port, "GL_FLOAT"));
}

const reading = glTable("pixels/read", { clauses: ["gl/4.3.2/reading"], needs: ["read-pixels"] }, [
  ...Object.entries({ "bottom-left": [0, 0], "top-right": [27, 29] }).map(([id, at]): WrittenRow => ({
    id,
    write(gl, sheet, port) {
      paintImage(gl, OPAQUE, at);
      readsImage(sheet, port, "the corner of the frame is read", OPAQUE, boxOf(OPAQUE, at));
    },
  })),
  {
    id: "odd-box",
    write(gl, sheet, port) {
      const image = opaque(noise(5, 2)), at = [3, 15];
      paintImage(gl, image, at);
      readsImage(sheet, port, "a box may start at any pixel and have any width", image, boxOf(image, at));
    },
  },
  {
    id: "oblong-frame",
    size: [64, 32],
    write(gl, sheet, port) {
      gl.glViewport(32, 0, 32, 32);
      paintImage(gl, PAINTED, MIDWAY);
      readsImage(
        sheet,
        port,
        "the box is in window coordinates",
        PAINTED,
        boxOf(PAINTED, [MIDWAY[0] + 32, MIDWAY[1]]),
      );
    },
  },
  ...Object.entries({
    "past-the-bottom-left": [[0, 0], [-2, -1]],
    "past-the-top-right": [[27, 29], [29, 30]],
  })
    .map(([id, [at, [left, bottom]]]): WrittenRow => ({
      id,
      write(gl, sheet, port) {
        paintImage(gl, OPAQUE, at);
        const inFrame = (x: number, y: number): boolean => Math.min(x, y) >= 0 && Math.max(x, y) < 32;
        const wanted = eachPixel(
          OPAQUE,
          (x, y) =>
            inFrame(left + x, bottom + y) ? OPAQUE.at(left + x - at[0], bottom + y - at[1])[1] : undefined,
        );
        const read = [boxOf(OPAQUE, [left, bottom]), "GL_GREEN", "GL_FLOAT"] as const;
        readsBack(
          sheet,
          "pixels inside the frame keep their places",
          read,
          wanted,
          readMargin(port, "GL_FLOAT"),
        );
      },
    })),
  {
    id: "between-draws",
    write(gl, sheet, port) {
      readsImage(sheet, port, "the clear is read", solid(2, 4, BACKGROUND));
      fillWith(gl, AMBER, [0, 12, 8, 8]);
      readsImage(sheet, port, "the first draw is read", solid(2, 4, AMBER));
      fillWith(gl, GREEN, [3, 13, 4, 6]);
      readsImage(sheet, port, "the second draw is read", solid(2, 4, GREEN));
      sheet.picture(
        "reading changes nothing",
        showing([solid(8, 8, AMBER), [0, 12]], [solid(4, 6, GREEN), [3, 13]]),
      );
    },
  },
  {
    id: "depth-survives",
    write(gl, sheet, port) {
      gl.glEnable("GL_DEPTH_TEST");
      fillWith(gl, AMBER, [0, 12, 8, 8], -0.5);
      readsImage(sheet, port, "the near quad is read", solid(2, 4, AMBER));
      fillWith(gl, GREEN, WHOLE, 0.5);
      sheet.picture(
        "it still hides a later one",
        showing([solid(32, 32, GREEN), [0, 0]], [solid(8, 8, AMBER), [0, 12]]),
      );
    },
  },
  {
    id: "alpha",
    needs: ["destination-alpha"],
    write(gl, sheet, port) {
      paintImage(gl, EVEN, MIDWAY);
      readsImage(sheet, port, "alpha is read with the colour", EVEN);
    },
  },
  {
    id: "luminance-is-clamped",
    clauses: ["gl/4.3.2/conversion"],
    write(gl, sheet) {
      fillWith(gl, AMBER, WHOLE);
      readsBack(sheet, "a sum past 1 stops there", [[2, 2, 2, 2], "GL_LUMINANCE", "GL_UNSIGNED_BYTE"], [
        255,
        255,
        255,
        255,
      ]);
    },
  },
  {
    id: "no-drawing-state",
    needs: ["pixel-scissor", "color-mask"],
    write(gl, sheet, port) {
      paintImage(gl, PAINTED, MIDWAY);
      gl.glEnable("GL_SCISSOR_TEST");
      gl.glScissor(5, 15, 1, 1);
      gl.glColorMask(false, false, false, false);
      gl.glPixelZoom(2, 3);
      readsImage(sheet, port, "scissor, mask and zoom do not apply", PAINTED);
    },
  },
  {
    id: "empty",
    needs: ["errors"],
    write(gl, sheet) {
      const before = [FILLER, FILLER, FILLER, FILLER];
      leavesInMemory(sheet, "a box with a side of 0 writes nothing", {
        type: "GL_UNSIGNED_BYTE",
        before,
        wanted: before,
      }, (into) => {
        gl.glReadPixels(3, 2, 0, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", into);
        gl.glReadPixels(3, 2, 1, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", into);
      });
      sheet.error("GL_NO_ERROR");
    },
  },
], written);

const COPIED = pure(EVEN), FROM = [12, 10];

const DESTINATIONS = {
  "apart": [22, 3],
  "overlap-right": [14, 10],
  "overlap-left": [11, 10],
  "overlap-up": [12, 11],
  "overlap-down": [13, 9],
  "past-the-window": [29, 30],
};

const copying = glTable("pixels/copy", { clauses: ["gl/4.3.3/copying"], needs: ["draw-pixels"] }, [
  ...Object.entries(DESTINATIONS).map(([id, to]): WrittenRow => ({
    id,
    write(gl, sheet) {
      rasterAt(gl, to);
      gl.glCopyPixels(...boxOf(COPIED, FROM), "GL_COLOR");
      sheet.picture("the copy is the source as it was", showing([COPIED, FROM], [COPIED, to]));
    },
  })),
  ...Object.entries({ "zoomed": [2, 3], "zoomed-upside-down": [1, -2] } as const).map((
    [id, zoom],
  ): WrittenRow => ({
    id,
    write(gl, sheet) {
      const to = [13, 12];
      gl.glPixelZoom(zoom[0], zoom[1]);
      rasterAt(gl, to);
      gl.glCopyPixels(...boxOf(COPIED, FROM), "GL_COLOR");
      sheet.picture(
        "the copy is zoomed over its source",
        showing([COPIED, FROM], zoomed(COPIED, to, zoom)),
      );
    },
  })),
  ...[
    { id: "every-color", what: "the copy keeps all the bits of the frame", image: PAINTED, from: [2, 20] },
    { id: "odd-box", what: "the source may start at any pixel", image: pure(IMAGE), from: [3, 20] },
  ].map(({ id, what, image, from }): WrittenRow => ({
    id,
    write(gl, sheet) {
      paintImage(gl, image, from);
      rasterAt(gl, AT);
      gl.glCopyPixels(...boxOf(image, from), "GL_COLOR");
      sheet.region(what, boxOf(image), showing([image, AT]));
    },
  })),
  {
    id: "copy-of-a-copy",
    write(gl, sheet) {
      rasterAt(gl, [2, 2]);
      gl.glCopyPixels(...boxOf(COPIED, FROM), "GL_COLOR");
      rasterAt(gl, [20, 25]);
      gl.glCopyPixels(4, 4, 4, 2, "GL_COLOR");
      sheet.picture(
        "the second copy reads the first",
        showing([COPIED, FROM], [COPIED, [2, 2]], [cropped(COPIED, 2, 2, 4, 2), [20, 25]]),
      );
    },
  },
  {
    id: "invalid-position",
    write(gl, sheet) {
      rasterAt(gl, AT);
      rasterAt(gl, [3, 33]);
      gl.glCopyPixels(...boxOf(COPIED, FROM), "GL_COLOR");
      sheet.picture("nothing is copied", showing([COPIED, FROM]));
    },
  },
  {
    id: "no-pixel-store",
    needs: ["pixel-store"],
    write(gl, sheet) {
      setStore(gl, "PACK", { ROW_LENGTH: 9, SKIP_PIXELS: 1 });
      setStore(gl, "UNPACK", { ROW_LENGTH: 7, SKIP_ROWS: 1 });
      rasterAt(gl, AT);
      gl.glCopyPixels(...boxOf(COPIED, FROM), "GL_COLOR");
      sheet.picture("a copy does not pass through memory", showing([COPIED, FROM], [COPIED, AT]));
    },
  },
], writtenAfter((gl) => paintImage(gl, COPIED, FROM)));

/** Leaves amber in the front buffer and green in the back buffer, which is drawn to. */
function fillBothBuffers(gl: SceneBuilder): void {
  gl.glDrawBuffer("GL_FRONT");
  fillWith(gl, AMBER, WHOLE);
  gl.glDrawBuffer("GL_BACK");
  fillWith(gl, GREEN, WHOLE);
}

const READ_BUFFERS = {
  GL_FRONT: AMBER,
  GL_FRONT_LEFT: AMBER,
  GL_LEFT: AMBER,
  GL_BACK: GREEN,
  GL_BACK_LEFT: GREEN,
};

const buffers = glTable("pixels/read-buffer", {
  clauses: ["gl/4.3.2/read-buffer"],
  needs: ["read-pixels", "draw-buffer"],
}, [
  ...keysOf(READ_BUFFERS).map((buffer): WrittenRow => ({
    id: slug(buffer),
    write(gl, sheet, port) {
      readsImage(sheet, port, "the back buffer is read at first", solid(1, 1, GREEN));
      gl.glReadBuffer("GL_FRONT");
      gl.glReadBuffer(buffer);
      readsImage(sheet, port, "then the one that is named", solid(1, 1, READ_BUFFERS[buffer]));
    },
  })),
  {
    id: "copy-front-to-back",
    needs: ["draw-pixels"],
    write(gl, sheet) {
      gl.glReadBuffer("GL_FRONT");
      rasterAt(gl, AT);
      gl.glCopyPixels(0, 0, 5, 3, "GL_COLOR");
      sheet.picture(
        "the copy comes from the front",
        showing([solid(32, 32, GREEN), [0, 0]], [solid(5, 3, AMBER), AT]),
      );
    },
  },
  {
    id: "accumulate-from-the-front",
    needs: ["accumulation"],
    write(gl, sheet, port) {
      gl.glReadBuffer("GL_FRONT");
      gl.glAccum("GL_LOAD", 1);
      gl.glAccum("GL_RETURN", 0.5);
      sheet.picture("half of the front is returned to the back", eachChannel((c) => AMBER[c] / 2));
      readsImage(sheet, port, "the front stays", solid(1, 1, AMBER));
    },
  },
], writtenAfter(fillBothBuffers));

export default [...formats, ...reading, ...copying, ...buffers];
