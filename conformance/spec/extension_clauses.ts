/** Features that OpenGL 2.0 does not have, by the extension that describes each. */
import { sectionOf } from "./section.ts";

const section = sectionOf("ext");

export default [
  ...section("EXT_framebuffer_object", {
    "drawing":
      "While a framebuffer object is bound, clears, draws and reads go to its attached images and leave the window alone. The window's row 0 is the texture's row at t = 0.",
    "attachments":
      "An attachment names one level of a texture, or a renderbuffer. The image keeps what it held until something is drawn over it, and deleting it detaches it from the bound framebuffer.",
    "depth-and-stencil":
      "A framebuffer object has the depth and stencil buffers that are attached to it and no others. A test without its buffer passes.",
    "completeness": [
      "A framebuffer object is complete when it has an image and each image suits its attachment point. Using one that is not raises GL_INVALID_FRAMEBUFFER_OPERATION.",
      "The extension also wants all images of one size, and OpenGL 3.0 does not, so no case attaches different sizes.",
    ],
    "names":
      "A framebuffer or a renderbuffer comes into being when its name is first bound. Deleting the bound one binds 0.",
    "generate-mipmap": "glGenerateMipmap replaces the levels after the base level by reductions of it, once.",
  }),
  ...section("EXT_texture_compression_s3tc", {
    "blocks":
      "Each block of 4x4 texels has two RGB565 colours, and two bits a texel that choose one of them or a mix. DXT1 can also make a texel clear, DXT3 adds four bits of alpha a texel, and DXT5 a ramp of alphas.",
  }),
  ...section("ARB_ES2_compatibility", {
    "float-depth": "glClearDepthf and glDepthRangef are glClearDepth and glDepthRange in single precision.",
  }),
];
