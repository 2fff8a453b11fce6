/** What GLdc does where its article is silent: the work of turning OpenGL's data into the hardware's. */
import type { Clause } from "./clause.ts";

const FROM_CODE = "The article is silent. This is what GLdc's source does.";
const FROM_GL =
  "The article is silent, and says that code is shared with the desktop, so OpenGL's picture is the rule.";

const RULES: Record<string, [rule: string, ruling: string]> = {
  "near-clip": [
    "A strip that crosses the near plane is cut there. Its triangles keep their winding and their values, and every strip that is sent is ended.",
    FROM_GL,
  ],
  "guard-band": [
    "The driver leaves the sides of the frame to the hardware, and sends a strip that crosses them whole.",
    FROM_CODE,
  ],
  "viewport": [
    "A polygon stops at the edges of a viewport that leaves part of the frame out, although the PVR knows no viewport.",
    FROM_GL,
  ],
  "lists": [
    "A blended draw goes to the translucent list, an alpha-tested one to the punch-through list, and any other to the opaque list.",
    FROM_CODE,
  ],
  "draw-order": [
    "An opaque draw lies over the blended or alpha-tested draws that came before it.",
    "GLdc loses the order between lists, so this is a capability that a driver may declare.",
  ],
  "held-item": [
    "An opaque draw without a depth test or depth writes covers everything that was drawn before it.",
    "GLdc loses this over its other lists. It is the one loss of order that ordinary games run into, so it is required of every driver.",
  ],
  "header": [
    "A header carries the depth test turned round, since z is 1/w, and the cull mode, blend factors and shading of OpenGL's state.",
    FROM_CODE,
  ],
  "depth": [
    "Depth is tested as OpenGL tests it, under perspective and orthographic projections, although the PVR has one z for depth and perspective.",
    FROM_GL,
  ],
  "clear": [
    "A clear changes the buffers and the pixels that OpenGL says, wherever it comes in a frame.",
    FROM_GL,
  ],
  "scissor": [
    "A scissor box on multiples of 32 pixels becomes a user clip in tiles, counted from the top.",
    FROM_CODE,
  ],
  "fog": ["Fog follows OpenGL's equations through the PVR's fog table or its vertex fog.", FROM_GL],
  "points-and-lines": [
    "The PVR has only triangles, so a point or a line is sent as a quad that covers OpenGL's pixels and is never culled.",
    FROM_GL,
  ],
  "texture-formats": [
    "RGB is stored as RGB565, luminance as ARGB1555 and anything with alpha as ARGB4444, each channel cut to its top bits. Indices stay indices.",
    FROM_CODE,
  ],
  "texture-layout": ["Textures are twiddled, and mipmap levels are stored smallest first.", FROM_CODE],
  "texture-pictures": [
    "A draw shows the texture as it was at that call, at any size, although the PVR reads textures only when the frame ends.",
    FROM_GL,
  ],
  "many-textures": [
    "A thousand textures can be alive at once, and the memory of those that are deleted or redefined can be used again, in the same frame or a later one.",
    "The article is silent, and OpenGL sets no limit but memory. The cases keep under 4 MiB of textures alive, which leaves half of VRAM to the frame.",
  ],
  "packed-pixels": [
    "An image of 16-bit pixels has its channels in the bit fields that its type names.",
    "The article is silent. GLdc takes these types, which OpenGL 1.2 added.",
  ],
  "palettes": [
    "A colour-index texture shows the colours of its own table, or of the shared one where that is enabled.",
    "The article is silent. GLdc implements GL_EXT_paletted_texture and GL_EXT_shared_texture_palette.",
  ],
  "generate-mipmap": ["glGenerateMipmapEXT makes each level the average of the one before.", FROM_CODE],
  "either-reading": [
    "A driver's picture does not depend on how the chip rounds its products, or on what its culling register starts with.",
    "The article is silent. Only one console's measurements give these facts, so the cases are advisory.",
  ],
  "limits": [
    "What the PVR cannot do is reported, and the rest of the draw goes ahead.",
    "The article is silent. This is the reference driver's promise, so a fork may turn it off.",
  ],
};

export default Object.entries(RULES).map(([name, [rule, ruling]]): Clause => (
  { id: `gldc/driver/${name}`, document: "gldc", section: "Vec3f and Friends", rule, ruling }
));
