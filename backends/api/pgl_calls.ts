/** The PGL and Presentation Manager calls that a scene can make. */
export const PGL_CALLS = {} as const;
