/** The PGL attributes, without their `PGL_` prefix. */
export const PGL = {} as const;

/** Presentation Manager constants, by their whole names. */
export const PM = {} as const;
