/** The extension calls of GLdc. */
export const KOS_CALLS = {} as const;
