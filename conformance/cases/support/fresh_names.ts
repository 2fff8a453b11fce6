/** Checks the calls that hand out names. A scene's own names are mapped, so no other case sees the real ones. */
import { record } from "../../../backends/scene/builder.ts";
import { returnedSatisfies } from "../../expect/mod.ts";
import type { Sheet } from "./sheet.ts";

const COUNT = 5;

/** One call of a function such as glGenBuffers gives as many names as it is asked for. */
export function givesFreshNames(sheet: Sheet, generator: string): void {
  sheet.gl.call(generator, COUNT, record("names", COUNT));
  sheet.expect(returnedSatisfies(
    `${generator} gives new names`,
    "names",
    `${COUNT} different names, and none of them 0`,
    (names) => new Set([names, 0].flat()).size === COUNT + 1,
  ));
}
