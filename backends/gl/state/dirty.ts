/** Which parts of the state have changed. The front end sets these bits and the driver clears them. */
export const Dirty = {
  /** The modelview matrix, GL_NORMALIZE and GL_RESCALE_NORMAL. */
  Modelview: 1 << 0,
  Projection: 1 << 1,
  /** Of any unit, as are `TexGen` and `Texture`. */
  TextureMatrix: 1 << 2,
  /** The viewport and the depth range. */
  Viewport: 1 << 3,
  ClipPlanes: 1 << 4,
  /** Lights, the light model, materials, colour material and GL_COLOR_SUM. */
  Lighting: 1 << 5,
  TexGen: 1 << 6,
  /** Texture enables, bindings, parameters, images and the environment. */
  Texture: 1 << 7,
  Fog: 1 << 8,
  /** The shade model and all point, line and polygon state, culling included. */
  Rasterization: 1 << 9,
  Scissor: 1 << 10,
  AlphaTest: 1 << 11,
  Stencil: 1 << 12,
  /** The depth test and the depth mask. */
  Depth: 1 << 13,
  /** Blending, the logic op, dithering, the colour and index masks, and the draw buffer. */
  Blend: 1 << 14,
  All: (1 << 15) - 1,
} as const;
