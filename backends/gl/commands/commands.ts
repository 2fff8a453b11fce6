/** The command behind each entry point, by its name without a suffix. */
import { ARRAY_COMMANDS } from "./arrays.ts";
import { BLENDING_COMMANDS } from "./blending.ts";
import { BUFFER_OBJECT_COMMANDS } from "./buffer_objects.ts";
import { BUFFER_COMMANDS } from "./buffers.ts";
import type { Commands } from "./command.ts";
import { ENVIRONMENT_COMMANDS } from "./environment.ts";
import { EVALUATOR_COMMANDS } from "./evaluators.ts";
import { FRAGMENT_COMMANDS } from "./fragments.ts";
import { FRAMEBUFFER_OBJECT_COMMANDS } from "./framebuffer_objects.ts";
import { LIGHTING_COMMANDS } from "./lighting.ts";
import { LIST_COMMANDS } from "./lists.ts";
import { MODE_COMMANDS } from "./modes.ts";
import { PIXEL_MODE_COMMANDS } from "./pixel_modes.ts";
import { PIXEL_RECTANGLE_COMMANDS } from "./pixel_rectangles.ts";
import { QUERY_COMMANDS } from "./queries.ts";
import { RASTERIZATION_COMMANDS } from "./rasterization.ts";
import { RENDER_MODE_COMMANDS } from "./render_modes.ts";
import { TEXTURE_IMAGE_COMMANDS } from "./texture_images.ts";
import { TEXTURE_OBJECT_COMMANDS } from "./texture_objects.ts";
import { TEXTURING_COMMANDS } from "./texturing.ts";
import { TRANSFORM_COMMANDS } from "./transform.ts";
import { VERTEX_COMMANDS } from "./vertices.ts";

export const COMMANDS: Commands = {
  ...ARRAY_COMMANDS,
  ...BLENDING_COMMANDS,
  ...BUFFER_COMMANDS,
  ...BUFFER_OBJECT_COMMANDS,
  ...ENVIRONMENT_COMMANDS,
  ...EVALUATOR_COMMANDS,
  ...FRAGMENT_COMMANDS,
  ...FRAMEBUFFER_OBJECT_COMMANDS,
  ...LIGHTING_COMMANDS,
  ...LIST_COMMANDS,
  ...MODE_COMMANDS,
  ...PIXEL_MODE_COMMANDS,
  ...PIXEL_RECTANGLE_COMMANDS,
  ...QUERY_COMMANDS,
  ...RASTERIZATION_COMMANDS,
  ...RENDER_MODE_COMMANDS,
  ...TEXTURE_IMAGE_COMMANDS,
  ...TEXTURE_OBJECT_COMMANDS,
  ...TEXTURING_COMMANDS,
  ...TRANSFORM_COMMANDS,
  ...VERTEX_COMMANDS,
};
