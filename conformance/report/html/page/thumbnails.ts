/** Small pictures for a list. */
import type { Files } from "./data.ts";
import { element } from "./dom.ts";
import { canvasOf, panelsOf, type PicturePaths, withPictures } from "./pictures.ts";

/** The pictures in a row. Large ones have their captions below them, and small ones as a tip. */
export function thumbnails(paths: PicturePaths, files: Files, isLarge = false): HTMLElement {
  const root = element("span", { class: isLarge ? "thumbnails large" : "thumbnails" });
  withPictures(paths, files, (pictures) => {
    for (const { caption, picture } of panelsOf(pictures)) {
      root.append(
        element("span", { title: caption }, canvasOf(picture), isLarge && element("small", {}, caption)),
      );
    }
  });
  return root;
}
