/** The GX enumerants, without their `GX_` prefix. */
export const GX = {} as const;
