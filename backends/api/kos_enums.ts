/** The extension enumerants of GLdc, without their `GL_` prefix. */
export const KOS = {} as const;
