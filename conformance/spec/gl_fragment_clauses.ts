/** Chapter 4 of the OpenGL specification: what happens to a fragment on its way into the frame. */
import { glSection as section } from "./section.ts";

export default [
  ...section("4.1.2", {
    "scissor":
      "The scissor test drops the fragments outside a box that is counted from the window's bottom left. At first the box is the whole window.",
  }),
  ...section("4.1.3", {
    "alpha-test":
      "The alpha test compares a fragment's final alpha with a reference that is clamped to 0..1. A fragment that fails changes no buffer.",
  }),
  ...section("4.1.4", {
    "stencil-test":
      "The stencil test compares the clamped reference with the stored value, after masking both.",
    "stencil-operations":
      "The stored value is changed by one of three operations: for a failed stencil test, for a failed depth test, and for a fragment that passes both.",
  }),
  ...section("4.1.5", {
    "depth-test":
      "The depth test compares a fragment's depth with the stored one, by GL_LESS at first. Only a fragment that passes stores its colour and depth.",
    "disabled": "With the depth test off, every fragment passes and the depth buffer is left alone.",
  }),
  ...section("4.1.6", {
    "blending":
      "With blending on, the fragment and the stored colour are each multiplied by a factor, added, and clamped to 1. The factors are GL_ONE and GL_ZERO at first.",
    "destination-alpha": "Alpha is blended and stored like a colour. A frame without alpha reads as 1.",
  }),
  ...section("4.1.7", {
    "dithering":
      "Dithering picks one of the two nearest colours that the frame can hold, by the colour and the pixel's position alone. Without it the position plays no part.",
  }),
  ...section("4.1.8", {
    "logic-op":
      "A logic operation combines the bits of the fragment and of the stored colour, and takes the place of blending.",
  }),
  ...section("4.2.1", {
    "draw-buffer":
      "Draws and clears go to the colour buffers that glDrawBuffer names, and are blended with each of them separately.",
  }),
  ...section("4.2.2", {
    "color-mask": "A channel that glColorMask turns off is not written. Depth and stencil still are.",
    "depth-mask": "With glDepthMask off, depth is tested but not written.",
    "stencil-mask": "Only the bits of glStencilMask are written to the stencil buffer.",
  }),
  ...section("4.2.3", {
    "clear":
      "glClear sets the named buffers, and no others, to their clear values. Colour and depth are clamped to 0..1, and a stencil value is masked to the buffer's bits.",
    "clear-state":
      "Only the scissor test, dithering and the write masks apply to a clear, and a clear changes no state.",
  }),
];
