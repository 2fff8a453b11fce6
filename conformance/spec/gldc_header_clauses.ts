/** The extensions that GLdc's headers declare. The article mentions none of them. */
import type { Clause } from "./clause.ts";
import type { Statement } from "./section.ts";

function header(file: string, statements: Record<string, Statement>): Clause[] {
  return Object.entries(statements).map(([name, statement]) => (
    { id: `glkos/${name}`, document: "glkos", section: file, ...statement }
  ));
}

export default [
  ...header("glkos.h", {
    "vq/image": {
      rule:
        "A VQ image is a codebook of 256 blocks of 2x2 texels, and then an index for each block of the texture. The format's name gives the texels' format.",
      ruling:
        "The header does not say how the formats without TWID differ. GLdc reads both kinds in twiddled order, and so does the suite.",
    },
    "vq/mipmaps": {
      rule:
        "A VQ format with MIPMAP in its name has the indices of every level after one codebook, the smallest level first.",
      ruling: "GLdc samples the mipmaps whatever the filter is. OpenGL's filters are the rule.",
    },
    "twiddled/types": {
      rule: "A pixel type with TWID in its name is the plain type, with the pixels in twiddled order.",
    },
    "twiddled/internal-formats": {
      rule:
        "An internal format such as GL_RGB565_TWID_KOS names the texel format and the layout in VRAM, and GL_TEXTURE_INTERNAL_FORMAT_KOS gives it back. The picture does not depend on the layout.",
    },
    "twiddled/switch": {
      rule:
        "GL_TEXTURE_TWIDDLE_KOS starts enabled. While it is, a texture that is defined with a generic internal format such as GL_RGB is twiddled.",
    },
    "strided/picture": {
      rule:
        "A clamped texture may have any height, and as its width a multiple of 32 up to 992. Its coordinates still run from 0 to 1.",
      ruling:
        "The header asks for a clamp and says nothing of what lies past the image, so OpenGL's picture is the rule: the edge texels go on.",
    },
    "strided/storage": {
      rule: "Such a texture is stored in rows of its own width, under a header with the next powers of two.",
    },
    "strided/errors": {
      rule: "Any other width that is no power of two, and any such level but 0, raises GL_INVALID_VALUE.",
      ruling:
        "These limits are in GLdc's source. A port that takes more sizes is no worse for it, so they are documented and not required.",
    },
    "palette-banks": {
      rule:
        "There are 64 shared palettes, of which GL_SHARED_TEXTURE_PALETTE_EXT is the first. GL_SHARED_TEXTURE_BANK_KOS chooses a texture's, and starts at 0.",
    },
    "memory/queries": {
      rule:
        "The free and the used texture memory add up to a constant. A texture takes at least its texels' bytes, and deleting it gives them back. The largest free run is part of the free memory.",
    },
    "memory/compaction": {
      rule:
        "glDefragmentTextureMemory_KOS gathers the free texture memory into larger runs. It changes no texture, whatever is uploaded or deleted afterwards.",
    },
    "near-clipping": {
      rule:
        "Disabling GL_NEARZ_CLIPPING_KOS changes nothing that lies beyond the near plane, and enabling it brings clipping back.",
      ruling:
        "The header gives only the name. What is drawn of a polygon that crosses the plane without clipping is undefined.",
    },
  }),
  ...header("glext.h", {
    "compressed/errors": {
      rule:
        "A compressed upload with a bad target or format raises GL_INVALID_ENUM, and one with a bad size, level, border or length GL_INVALID_VALUE. The texture stays as it was.",
      ruling:
        "The header gives the prototypes of GL_ARB_texture_compression, so the errors are that extension's.",
    },
    "compressed/sub-image": {
      rule: "glCompressedTexSubImage2DARB over a whole VQ texture replaces its codebook and its indices.",
      ruling: "All of a VQ texture shares its codebook, so no picture is required for a smaller region.",
    },
    "compressed/formats": {
      rule:
        "GL_COMPRESSED_TEXTURE_FORMATS_ARB lists as many formats as GL_NUM_COMPRESSED_TEXTURE_FORMATS_ARB says, the VQ ones among them.",
    },
    "compressed/palettes": {
      rule:
        "An image in an OES palette format is 16 or 256 entries and then rows of indices, the first of two 4-bit ones in the high half of its byte. A level of -n brings n mipmaps.",
    },
    "palette-queries": {
      rule:
        "glGetColorTableEXT gives a colour table back, and glGetColorTableParameter its format, width and channel sizes.",
    },
  }),
] satisfies Clause[];
