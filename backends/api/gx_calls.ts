/** The GX library calls that a scene can make. */
export const GX_CALLS = {} as const;
