/** What is being drawn to: the window, or a framebuffer object. Either lies in the EFB's top left corner. */
import { GL } from "../../api/gl_enums.ts";
import type { DriverContext } from "../../gl/driver.ts";
import type { Gx } from "../library/mod.ts";
import { EFB_HEIGHT, EFB_WIDTH } from "../registers/commands.ts";

export interface Frame {
  width: number;
  height: number;
  writesColor: boolean;
  hasAlpha: boolean;
  /** A framebuffer object has none, and has to leave the window's alone. */
  hasDepth: boolean;
}

/** Of a framebuffer object that is larger than the EFB, only the bottom left part is drawn to. */
export function frameOf(gx: Gx, { renderTarget }: Pick<DriverContext, "renderTarget">): Frame {
  if (!renderTarget) {
    return { width: gx.size[0], height: gx.size[1], writesColor: true, hasAlpha: false, hasDepth: true };
  }
  return {
    width: Math.min(renderTarget.width, EFB_WIDTH),
    height: Math.min(renderTarget.height, EFB_HEIGHT),
    writesColor: renderTarget.writesColor,
    hasAlpha: renderTarget.color?.baseFormat === GL.RGBA,
    hasDepth: false,
  };
}
