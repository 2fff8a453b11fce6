/** Limits on a scene, well above real use. Each is checked before the memory for it is taken. */

/** Pixels on a side of the frame. */
export const MAX_SCENE_SIDE = 4096;

/** Calls in one scene. */
export const MAX_SCENE_CALLS = 5_000_000;

/** Bytes of a scene file, after unpacking. */
export const MAX_SCENE_BYTES = 256 * 1024 * 1024;

/** Elements that one call may record. It admits the largest frame as RGBA bytes. */
export const MAX_RECORDED_ELEMENTS = 4 * MAX_SCENE_SIDE * MAX_SCENE_SIDE;
