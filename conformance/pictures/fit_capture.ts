/** Finds a scene's frame in a capture, which may be a whole screen, or magnified. */
import type { Picture } from "../../backends/backend.ts";

type Size = readonly [width: number, height: number];

/** The consoles' usual screens. A scene is drawn in the top left corner. */
const SCREENS: readonly Size[] = [[640, 480], [640, 528], [640, 574], [640, 576], [320, 240]];

/** The frame, or nothing if the capture is neither the frame nor a screen at a whole scale. */
export function fitCapture(capture: Picture, frame: Size): Picture | undefined {
  const scaleOver = ([width, height]: Size): number | undefined => {
    const scale = capture.width / width;
    return Number.isInteger(scale) && capture.height === height * scale ? scale : undefined;
  };
  const screens = SCREENS.filter(([width, height]) => width >= frame[0] && height >= frame[1]);
  const [ofFrame, ofScreen] = [scaleOver(frame), screens.map(scaleOver).find(Boolean)];
  // A 640x480 capture may be a screen, or a 320x240 frame at twice its size. Only the second has whole blocks.
  const scale = ofFrame && ofScreen
    ? (isMagnified(capture, ofFrame) ? ofFrame : ofScreen)
    : ofFrame ?? ofScreen;
  return scale ? sampled(capture, frame, scale) : undefined;
}

function sampled(capture: Picture, [width, height]: Size, scale: number): Picture {
  const pixels = new Uint8Array(width * height * 3);
  const middle = scale >> 1;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const from = 3 * ((y * scale + middle) * capture.width + x * scale + middle);
      pixels.set(capture.pixels.subarray(from, from + 3), 3 * (y * width + x));
    }
  }
  return { width, height, pixels };
}

function isMagnified({ width, pixels }: Picture, scale: number): boolean {
  return pixels.every((byte, at) => {
    const pixel = Math.floor(at / 3);
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    return byte === pixels[3 * ((y - y % scale) * width + x - x % scale) + at % 3];
  });
}
