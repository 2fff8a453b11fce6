/** The parts of OpenGL that several functions steer together, and that a driver usually keeps in one place. */

/** Each area, with a pattern for the topics of its calls. The first that fits is the one. */
const AREAS: readonly (readonly [string, RegExp])[] = [
  ["stencilling", /Stencil|STENCIL/],
  ["the accumulation buffer", /Accum|ACCUM/],
  ["the depth test", /^gl(Depth(Func|Mask)|ClearDepth)|GL_DEPTH_TEST/],
  ["blending", /^glBlend|GL_BLEND\b/],
  ["the alpha test", /^glAlphaFunc|GL_ALPHA_TEST/],
  ["the scissor test", /^glScissor|GL_SCISSOR/],
  ["culling", /^gl(CullFace|FrontFace)|GL_CULL_FACE/],
  ["fog", /^glFog|GL_FOG\b/],
  ["colour material", /^glColorMaterial|GL_COLOR_MATERIAL/],
  ["lighting", /^gl(Light|Material)|GL_LIGHT(ING|\d)/],
  ["texture coordinate generation", /^glTexGen|GL_TEXTURE_GEN_/],
  ["a clip plane", /^glClipPlane|GL_CLIP_PLANE/],
  ["polygon offset", /^glPolygonOffset|GL_POLYGON_OFFSET/],
  ["multiplying a matrix", /^gl(Translate|Rotate|Scale|Mult(Transpose)?Matrix)$/],
  ["a second texture unit", /^gl(Client)?ActiveTexture|^glMultiTexCoord/],
  ["a display list", /^gl(NewList|CallLists?|ListBase)$/],
  ["a framebuffer object", /^gl\w*(Framebuffer|Renderbuffer)/],
  ["selection", /^gl(SelectBuffer|InitNames|(Load|Push|Pop)Name)$/],
  ["a bitmap or a rectangle of pixels", /^gl(Bitmap|DrawPixels|CopyPixels)$/],
];

/** The features that stand for a whole area. */
export const AREA_NAMES: ReadonlySet<string> = new Set(AREAS.map(([name]) => name));

const areas = new Map<string, string | undefined>();

/** Such as "fog" for the topic "glEnable(GL_FOG)". A query belongs to none. */
export function areaOf(topic: string): string | undefined {
  if (!areas.has(topic)) {
    areas.set(
      topic,
      /^gl(Get|Is)/.test(topic) ? undefined : AREAS.find(([, topics]) => topics.test(topic))?.[0],
    );
  }
  return areas.get(topic);
}
