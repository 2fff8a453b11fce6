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
  IMAGE,
  leavesInMemory,
  opaque,
  paintImage,
  PIXEL_TYPES,
  rasterAt,
  readMargin,
  readsBack,
  showing,
  zoomed,
} from "./support.ts";

/** Dark enough that red, green and blue add up to less than 1. */
const DIM = recolored(IMAGE, (color) => eachChannel((c) => c === 3 ? 1 : 0.32 * color[c]));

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
      const image = isGrey ? DIM : format === "GL_ALPHA" ? IMAGE : opaque(IMAGE);
      paintImage(gl, image);
      const components = eachPixel(image, (x, y) => componentsRead(image.at(x, y), format)).flat();
      readsBack(
        sheet,
        "each component is scaled to the type",
        [boxOf(image), format, type],
        components.map((value) => encodeComponent(type, value)),
        readMargin(port, type, isGrey ? 3 : 1),
      );
    }),
);

const PAINTED = opaque(IMAGE);

function readsImage(sheet: Sheet, port: Port, what: string, image: Image, box: Box = boxOf(image)): void {
  const wanted = eachPixel(image, image.at).flat();
  readsBack(sheet, what, [box, "GL_RGBA", "GL_FLOAT"], wanted, readMargin(port, "GL_FLOAT"));
}

const reading = glTable("pixels/read", { clauses: ["gl/4.3.2/reading"], needs: ["read-pixels"] }, [
  ...Object.entries({ "bottom-left": [0, 0], "top-right": [27, 29] }).map(([id, at]): WrittenRow => ({
    id,
    write(gl, sheet, port) {
      paintImage(gl, PAINTED, at);
      readsImage(sheet, port, "the corner of the frame is read", PAINTED, boxOf(PAINTED, at));
    },
  })),
  {
    id: "oblong-frame",
    size: [64, 32],
    write(gl, sheet, port) {
      gl.glViewport(32, 0, 32, 32);
      paintImage(gl, PAINTED);
      readsImage(
        sheet,
        port,
        "the box is in window coordinates",
        PAINTED,
        boxOf(PAINTED, [AT[0] + 32, AT[1]]),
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
        paintImage(gl, PAINTED, at);
        const inFrame = (x: number, y: number): boolean => Math.min(x, y) >= 0 && Math.max(x, y) < 32;
        const wanted = eachPixel(
          PAINTED,
          (x, y) =>
            inFrame(left + x, bottom + y) ? PAINTED.at(left + x - at[0], bottom + y - at[1])[1] : undefined,
        );
        const read = [boxOf(PAINTED, [left, bottom]), "GL_GREEN", "GL_FLOAT"] as const;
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
      readsImage(sheet, port, "the clear is read", solid(2, 2, BACKGROUND));
      fillWith(gl, AMBER, [0, 0, 8, 8]);
      readsImage(sheet, port, "the first draw is read", solid(2, 2, AMBER));
      fillWith(gl, GREEN, [2, 1, 4, 4]);
      readsImage(sheet, port, "the second draw is read", solid(2, 2, GREEN));
      sheet.picture(
        "reading changes nothing",
        showing([solid(8, 8, AMBER), [0, 0]], [solid(4, 4, GREEN), [2, 1]]),
      );
    },
  },
  {
    id: "depth-survives",
    write(gl, sheet, port) {
      gl.glEnable("GL_DEPTH_TEST");
      fillWith(gl, AMBER, [0, 0, 8, 8], -0.5);
      readsImage(sheet, port, "the near quad is read", solid(2, 2, AMBER));
      fillWith(gl, GREEN, WHOLE, 0.5);
      sheet.picture(
        "it still hides a later one",
        showing([solid(32, 32, GREEN), [0, 0]], [solid(8, 8, AMBER), [0, 0]]),
      );
    },
  },
  {
    id: "alpha",
    needs: ["destination-alpha"],
    write(gl, sheet, port) {
      paintImage(gl, IMAGE);
      readsImage(sheet, port, "alpha is read with the colour", IMAGE);
    },
  },
  {
    id: "luminance-is-clamped",
    clauses: ["gl/4.3.2/conversion"],
    write(gl, sheet) {
      fillWith(gl, AMBER, WHOLE);
      readsBack(sheet, "a sum past 1 stops there", [[3, 2, 1, 1], "GL_LUMINANCE", "GL_UNSIGNED_BYTE"], [255]);
    },
  },
  {
    id: "no-drawing-state",
    needs: ["pixel-scissor", "color-mask"],
    write(gl, sheet, port) {
      paintImage(gl, PAINTED);
      gl.glEnable("GL_SCISSOR_TEST");
      gl.glScissor(4, 3, 1, 1);
      gl.glColorMask(false, false, false, false);
      gl.glPixelZoom(2, 3);
      readsImage(sheet, port, "scissor, mask and zoom do not apply", PAINTED);
    },
  },
  {
    id: "empty",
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

const FROM = [12, 10];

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
      gl.glCopyPixels(...boxOf(PAINTED, FROM), "GL_COLOR");
      sheet.picture("the copy is the source as it was", showing([PAINTED, FROM], [PAINTED, to]));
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
      gl.glCopyPixels(...boxOf(PAINTED, FROM), "GL_COLOR");
      sheet.picture(
        "the copy is zoomed over its source",
        showing([PAINTED, FROM], zoomed(PAINTED, to, zoom)),
      );
    },
  })),
  {
    id: "copy-of-a-copy",
    write(gl, sheet) {
      rasterAt(gl, AT);
      gl.glCopyPixels(...boxOf(PAINTED, FROM), "GL_COLOR");
      rasterAt(gl, [20, 25]);
      gl.glCopyPixels(AT[0] + 1, AT[1] + 1, 3, 2, "GL_COLOR");
      sheet.picture(
        "the second copy reads the first",
        showing([PAINTED, FROM], [PAINTED, AT], [cropped(PAINTED, 1, 1, 3, 2), [20, 25]]),
      );
    },
  },
  {
    id: "invalid-position",
    write(gl, sheet) {
      rasterAt(gl, AT);
      rasterAt(gl, [3, 33]);
      gl.glCopyPixels(...boxOf(PAINTED, FROM), "GL_COLOR");
      sheet.picture("nothing is copied", showing([PAINTED, FROM]));
    },
  },
  {
    id: "no-pixel-store",
    needs: ["pixel-store"],
    write(gl, sheet) {
      setStore(gl, "PACK", { ROW_LENGTH: 9, SKIP_PIXELS: 1 });
      setStore(gl, "UNPACK", { ROW_LENGTH: 7, SKIP_ROWS: 1 });
      rasterAt(gl, AT);
      gl.glCopyPixels(...boxOf(PAINTED, FROM), "GL_COLOR");
      sheet.picture("a copy does not pass through memory", showing([PAINTED, FROM], [PAINTED, AT]));
    },
  },
], writtenAfter((gl) => paintImage(gl, PAINTED, FROM)));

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
