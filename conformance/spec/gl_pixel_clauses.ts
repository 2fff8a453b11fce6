/** The OpenGL specification on rectangles of pixels, bitmaps and the accumulation buffer. */
import { glSection as section } from "./section.ts";

export default [
  ...section("3.6.2", {
    "maps": [
      "glPixelMap replaces one table. An integer entry of a colour table is scaled so that its type's largest value is 1.",
      "Only the reference page says that a colour table's entries are clamped when they are given, so reading them back clamped is advisory.",
    ],
  }),
  ...section("3.6.3", {
    "formats":
      "A format names the components of each pixel in memory, and a type how each is stored. Luminance fills red, green and blue; a missing colour is 0 and a missing alpha 1.",
    "unpacking":
      "The unpack alignment, row length, skips, byte swapping and bit order say where each pixel of an image lies in memory.",
    "placement":
      "An image's first pixel lies at the raster position, and its rows go upwards. Only the window's edges cut it, and an invalid raster position drops it.",
    "zoom":
      "Each pixel of an image covers the window's pixels whose centres lie in a rectangle with the zoom factors as its sides.",
    "fragments":
      "An image's pixels become fragments that take whatever they lack from the raster position, and are textured, fogged, tested and blended like any others.",
  }),
  ...section("3.6.4", {
    "scale-and-bias":
      "Colours and depths that are drawn, read, copied or made a texture are scaled, biased, and clamped to 0..1.",
    "color-maps":
      "With GL_MAP_COLOR, each scaled and biased component is replaced by the nearest entry of its own table.",
    "indices":
      "Colour and stencil indices are shifted and offset. A colour index then becomes a colour through four tables, which it is masked to fit; a stencil index is mapped if GL_MAP_STENCIL is set.",
  }),
  ...section("3.7", {
    "bitmaps":
      "Each set bit makes a fragment with the raster position's data. The bitmap's corner is the raster position less the origin, rounded down, and zoom and pixel transfer do not apply.",
    "advance": "glBitmap moves a valid raster position by its increments, even out of the window.",
  }),
  ...section("4.2.4", {
    "operations":
      "GL_LOAD and GL_ACCUM store or add a multiple of the colour buffer; GL_ADD and GL_MULT change the stored values, which are signed; GL_RETURN writes a multiple of them back, clamped.",
    "clear": "glClear fills the accumulation buffer with glClearAccum's values, clamped to -1..1.",
    "fragment-state":
      "The scissor box limits every accumulation operation, and the colour mask limits GL_RETURN. No test, blending or pixel transfer applies.",
  }),
  ...section("4.3.1", {
    "stencil":
      "Stencil indices are written straight to the stencil buffer, subject only to the scissor test and the stencil write mask.",
  }),
  ...section("4.3.2", {
    "reading":
      "glReadPixels gives a box of the frame, bottom row first, with all earlier drawing in it, and changes nothing. A frame without alpha reads as opaque.",
    "read-buffer": "glReadBuffer chooses the colour buffer that is read, copied from and accumulated.",
    "conversion":
      "A component that is read is scaled to its type's range, and an index is masked to fit. Luminance is the clamped sum of red, green and blue.",
    "packing":
      "The pack alignment, row length, skips, byte swapping and bit order say where each pixel is written. No other byte changes.",
  }),
  ...section("4.3.3", {
    "copying":
      "glCopyPixels acts as if it read a box, applied pixel transfer once, and drew the result, even where source and destination overlap.",
  }),
];
