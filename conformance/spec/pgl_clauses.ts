/** The statements of "OpenGL on OS/2: PGL Specification", in the document's order. */
import type { Clause } from "./clause.ts";

type Notes = Pick<Clause, "ruling" | "untestable">;

function clause(section: string, name: string, rule: string, notes: Notes = {}): Clause {
  return { id: `pgl/${section}/${name}`, document: "pgl", section, rule, ...notes };
}

const STALE_HANDLES =
  "The document has only a generic error. A handle that is null, made up or destroyed gives the function's " +
  "error value and changes nothing.";
const DUTY_OF_PROGRAM = "It is a duty of the program, and the document gives no result for breaking it.";
const FREEING = "Scenes have no C heap, and the document does not say which blocks free() would release.";

const OVERVIEW = [
  clause("1", "opengl", "Contexts draw OpenGL in software, whether they are direct or indirect.", {
    ruling: "The released manual claims OpenGL 1.0. The reference has 1.1, and cases past 1.0 need `gl-1.1`.",
  }),
  clause(
    "2",
    "calling-convention",
    "Entry points have case-exact names and take their arguments on the stack.",
    {
      untestable: "It concerns OS/2 compilers and linkers, which a scene does not pass through.",
    },
  ),
  clause("3", "display-mode", "The display has to be in an 8-bit or a 24-bit mode.", {
    ruling: "Table 1 is tied to neither mode, so all five configs are expected in both.",
    untestable: "It is a condition on the machine's set-up, with no stated result.",
  }),
  clause("4", "table-1", "There are five visual configs, with the buffers that Table 1 lists.", {
    ruling: "The size of the index buffer is in bits, so the table's 256 entries are a size of 8.",
  }),
  clause("4", "direct-and-indirect", "Each config can be had on a direct and on an indirect context."),
  clause(
    "4",
    "color-depth",
    "Configs 1, 3 and 4 keep 3, 3 and 2 bits of red, green and blue; config 5 keeps 8.",
  ),
  clause("4", "alpha", "Configs 1, 4 and 5 keep 8 bits of alpha. Configs 2 and 3 keep none."),
  clause(
    "4",
    "accumulation",
    "Configs 1 and 5 have 16 bits of accumulation a channel. The others have none.",
  ),
  clause("4", "common-buffers", "Every config has two colour buffers, 24 bits of depth and 8 of stencil."),
  clause("4", "color-index", "Config 2 renders in OpenGL's colour-index mode, with 256 indices.", {
    ruling: "The beta cannot be given a palette, so cases compare indices and never colours.",
  }),
];

const colorSize = (channel: string): Clause =>
  clause(
    "5.1",
    `${channel}-size`,
    `PGL_${channel.toUpperCase()}_SIZE is a minimum. With 0 the fewest ${channel} bits are preferred, otherwise the most.`,
  );

const accumSize = (channel: string): Clause =>
  clause(
    "5.1",
    `accum-${channel}-size`,
    `PGL_ACCUM_${channel.toUpperCase()}_SIZE is a minimum. With 0 a config that accumulates no ${channel} is ` +
      "preferred, otherwise the one with the most bits.",
  );

const CHANNELS = ["red", "green", "blue", "alpha"];

const CHOOSING = [
  clause(
    "5.1",
    "minimum",
    "The config that is returned meets or passes every integer attribute in the list.",
  ),
  clause("5.1", "no-match", "pglChooseConfig returns NULL when no config meets the list."),
  clause(
    "5.1",
    "booleans",
    "A Boolean attribute has no value after it, and is true when it is in the list.",
    {
      ruling:
        "The opening paragraph matches Booleans exactly, but the entries for buffering and stereo say that " +
        "absence allows either. The entries are more specific and win. Only PGL_RGBA is exact.",
    },
  ),
  clause(
    "5.1",
    "defaults",
    "An attribute that is left out has its default, and one that is listed replaces it.",
    {
      ruling: "The sentence on attributes that are left out breaks off. Integers default to 0, as in GLX.",
    },
  ),
  clause("5.1", "list", "An integer attribute is followed by its value, and None ends the list.", {
    ruling:
      "None is 0, which is also a value. The list is read by position, so a value of 0 does not end it.",
  }),
  clause("5.1", "bad-list", "A list holds known attributes, and sizes that are not negative.", {
    ruling: "No result is given for other lists. The reference returns NULL for them and lets the last of " +
      "two repeats win. Both are advisory.",
  }),
  clause("5.1", "preferences", "Among the configs that match, each attribute prefers some to others.", {
    ruling:
      "The preferences have no order. A result passes unless another match is as good on all of them and " +
      "better on one, and a preference never excludes a config. The reference ranks by red, green, blue, " +
      "alpha, buffer size, single before double, auxiliary buffers, depth, stencil, accumulation and table " +
      "order; that ranking is advisory. The advice in 5.2 to take the simplest config does not bind.",
  }),
  clause("5.1", "use-gl", "PGL_USE_GL makes no difference."),
  clause(
    "5.1",
    "buffer-size",
    "PGL_BUFFER_SIZE is a minimum for the index buffer, and the smallest is preferred. With PGL_RGBA it is ignored.",
    { ruling: "No unit is given. It is bits, as in GLX." },
  ),
  clause(
    "5.1",
    "level",
    "PGL_LEVEL is matched exactly: 0 is the main plane, above it overlays, below underlays.",
  ),
  clause("5.1", "rgba", "With PGL_RGBA only RGBA configs match, and without it only colour-index configs."),
  clause(
    "5.1",
    "doublebuffer",
    "With PGL_DOUBLEBUFFER only double-buffered configs match; without it, both kinds.",
  ),
  clause(
    "5.1",
    "singlebuffer",
    "With PGL_SINGLEBUFFER only single-buffered configs match; without it, both kinds.",
    {
      ruling: "Nothing matches a list that asks for both single and double buffering.",
    },
  ),
  clause("5.1", "stereo", "With PGL_STEREO only stereo configs match; without it, both kinds."),
  clause(
    "5.1",
    "aux-buffers",
    "PGL_AUX_BUFFERS is a minimum, and the fewest buffers that meet it are preferred.",
  ),
  ...CHANNELS.map(colorSize),
  clause(
    "5.1",
    "depth-size",
    "PGL_DEPTH_SIZE is a minimum. With 0 a config without depth is preferred, otherwise the deepest.",
  ),
  clause(
    "5.1",
    "stencil-size",
    "PGL_STENCIL_SIZE is a minimum, and the fewest planes that meet it are preferred.",
  ),
  ...CHANNELS.map(accumSize),
  clause(
    "5.1",
    "example",
    "Asking for RGBA with 4 bits of red, green and blue finds a main-plane RGBA config.",
    {
      ruling:
        "The text promises a single-buffered result, which Table 1 does not have. The answer is config 5.",
    },
  ),
  clause("5.1", "read-only", "The program leaves the fields of a config as they are.", {
    untestable: DUTY_OF_PROGRAM,
  }),
  clause("5.1", "free", "A chosen config can be released with free().", { untestable: FREEING }),
  clause(
    "5.2",
    "list",
    "pglQueryConfigs returns every config, in an array of pointers that ends with NULL.",
    {
      ruling: "No order is promised, so the configs are compared as a set.",
    },
  ),
  clause("5.2", "usable", "A context can be created from any config in the array."),
  clause("5.2", "free", "The array can be released with free().", { untestable: FREEING }),
];

const CONTEXTS = [
  clause("5.3", "create", "pglCreateContext returns a new context, with the buffers of its config."),
  clause("5.3", "error", "pglCreateContext returns NULL when it cannot create a context.", {
    ruling: STALE_HANDLES,
  }),
  clause("5.3", "indirect", "With IsDirect false the context is indirect."),
  clause(
    "5.3",
    "fall-back",
    "With IsDirect true the context is direct, or indirect on a machine that has no other.",
    {
      ruling: "Either answer passes, unless the scene has said what the display can do.",
    },
  ),
  clause(
    "5.3",
    "bitmap",
    "An indirect context's bitmap holds its rendering after glFlush, a swap or pglWaitGL.",
  ),
  clause(
    "5.3",
    "share-lists",
    "A context shares all display lists with ShareList, and none if that is NULL.",
  ),
  clause("5.3", "share-many", "Any number of contexts can share one set of display lists.", {
    ruling: "Shared lists outlive the context that made them. The document is silent, so that is advisory.",
  }),
  clause("5.3", "one-process", "Contexts that share lists belong to one process.", {
    untestable: "A scene is one process, and cannot get hold of another's context.",
  }),
  clause(
    "5.4",
    "bind",
    "pglMakeCurrent returns True, and OpenGL calls then draw in that window with that context.",
  ),
  clause("5.4", "replace", "The new context takes the place of the current one, which keeps its state.", {
    ruling:
      "A window has one context at a time, so binding a second one to it succeeds and unbinds the first.",
  }),
  clause("5.4", "flush", "The old context is flushed before it is unbound."),
  clause("5.4", "first-viewport", "A context's first binding sets its viewport to the whole window."),
  clause("5.4", "later-viewport", "Later bindings leave the viewport alone.", {
    ruling: "That holds when the context moves to another window too.",
  }),
  clause("5.4", "unbind", "A null context with a null window unbinds the current context."),
  clause("5.4", "error", "pglMakeCurrent returns False when it fails.", {
    ruling:
      `${STALE_HANDLES} That a failed call keeps the old binding, and that one null argument of the two ` +
      "is a failure, is advisory.",
  }),
  clause("5.4", "class-styles", "The window's class has the styles CS_SIZEREDRAW and CS_MOVENOTIFY.", {
    ruling: "No result is given without them, and the released manual only recommends them. The reference " +
      "binds the window and reports the misuse. Advisory.",
  }),
  clause("5.4", "no-subclassing", "A window is not subclassed while a context is bound to it.", {
    ruling: "No result is given. The reference reports the misuse and keeps the binding. Advisory.",
  }),
  clause("5.5", "destroy", "pglDestroyContext returns True, and the context is gone."),
  clause("5.5", "bound", "Destroying a bound context does nothing, and still returns True.", {
    ruling:
      "Unlike in GLX the destruction is not deferred: the context outlives a later unbinding, and takes " +
      "a second call to destroy.",
  }),
  clause("5.5", "error", "pglDestroyContext returns False on an error.", { ruling: STALE_HANDLES }),
  clause(
    "5.6",
    "groups",
    "pglCopyContext returns True and copies the glPushAttrib groups in the mask, and no others.",
  ),
  clause("5.6", "all", "GL_ALL_ATTRIB_BITS copies all that can be copied."),
  clause(
    "5.6",
    "not-copied",
    "State outside glPushAttrib's reach stays: pixel store, render mode, selection, feedback.",
  ),
  clause("5.6", "source-current", "The result is undefined unless the source is the current context.", {
    ruling:
      "The text makes the source undefined; the released manual corrects that to the destination. Cases " +
      "copy from the current context only, and expect it to be unchanged.",
  }),
  clause("5.6", "error", "pglCopyContext returns False on an error.", { ruling: STALE_HANDLES }),
  clause("5.6", "one-process", "Both contexts belong to one process.", {
    untestable: "A scene is one process, and cannot get hold of another's context.",
  }),
  clause("5.7", "kind", "pglIsIndirect returns 0 for a direct context and 1 for an indirect one.", {
    ruling: "The table has lost the 1, which the notes and the released manual supply.",
  }),
  clause("5.7", "error", "pglIsIndirect is negative for what pglCreateContext did not return.", {
    ruling: STALE_HANDLES,
  }),
  clause(
    "5.8",
    "current",
    "pglGetCurrentContext returns the context bound last, or NULL when none is bound.",
  ),
  clause("5.8", "per-process", "A process has one current context, whichever anchor block asks."),
  clause("5.9", "current", "pglGetCurrentWindow returns the window bound last, or NULL when none is bound."),
  clause("5.9", "per-process", "A process has one current window, whichever anchor block asks."),
];

const DRAWING = [
  clause("5.10", "order", "OpenGL drawing before pglWaitGL is finished ahead of the Gpi drawing after it.", {
    ruling:
      "The sentence is garbled, and this is its evident sense. Gpi sees the front buffer alone, so cases " +
      "draw there or swap first.",
  }),
  clause(
    "5.10",
    "space",
    "pglWaitGL returns a presentation space that holds the rendering and that Gpi can draw in.",
  ),
  clause("5.10", "ignored", "With a direct context, or none, pglWaitGL does nothing and returns NULL."),
  clause("5.11", "order", "Gpi drawing before pglWaitPM is finished ahead of the OpenGL drawing after it."),
  clause("5.11", "visible", "Gpi drawing is visible once pglWaitPM has been called."),
  clause("5.11", "front", "Gpi draws in OpenGL's front buffer."),
  clause("5.11", "ignored", "With no current context pglWaitPM does nothing."),
  clause(
    "5.12",
    "exchange",
    "pglSwapBuffers makes the back buffer the front, and the front buffer the back.",
    {
      ruling:
        "It is a true exchange. GLX leaves the back buffer undefined, but both editions of PGL define it.",
    },
  ),
  clause("5.12", "single", "Swapping does nothing to a single-buffered window.", {
    ruling: "Table 1 has no such config, so the case supplies a table of its own.",
  }),
  clause("5.12", "flush", "A swap flushes before it returns, and later commands act on the swapped buffers."),
  clause("5.12", "draw-buffer", "glDrawBuffer says which of the two buffers is drawn in."),
  clause(
    "5.12",
    "never-bound",
    "A window has no buffers until it is first bound, and swapping it does nothing.",
  ),
  clause("5.12", "once-bound", "A window that was bound once is swapped even when it is not current."),
];

const FONTS_RULING =
  "The beta describes the call and marks it unimplemented, so cases need the capability `fonts`.";

const FONTS = [
  clause(
    "5.13",
    "lists",
    "pglUsePMBitmapFont makes lists listbase to listbase + count - 1, and returns non-zero.",
    {
      ruling: FONTS_RULING,
    },
  ),
  clause("5.13", "glyphs", "List listbase + i is one glBitmap call, of the font's glyph first + i."),
  clause("5.13", "missing", "A glyph that the bitmap font lacks gets an empty list."),
  clause("5.13", "error", "pglUsePMBitmapFont returns NULL on an error, and an outline font is one."),
  clause("5.13", "ignored", "With no current context pglUsePMBitmapFont does nothing."),
  clause(
    "5.14",
    "lists",
    "pglUsePMOutlineFont makes lists listbase to listbase + count - 1, and returns non-zero.",
    {
      ruling: FONTS_RULING,
    },
  ),
  clause("5.14", "glyphs", "List listbase + i holds the vertices of the font's character first + i.", {
    ruling:
      "The single glVertex2i call of the text cannot be a character. A list holds a line loop for each " +
      "contour. The reference then translates by the character's width, which is advisory.",
  }),
  clause("5.14", "missing", "A character that the outline font lacks gets an empty list."),
  clause("5.14", "error", "pglUsePMOutlineFont returns NULL on an error, and a bitmap font is one."),
  clause("5.14", "ignored", "With no current context pglUsePMOutlineFont does nothing."),
];

const QUERIES_AND_BITMAPS = [
  clause(
    "5.15",
    "capability",
    "pglQueryCapability is 0 without OpenGL, 1 with blitting alone and 2 with more.",
    {
      ruling:
        "Advanced support is not defined, and the released library renumbers the values. Any value but 0 " +
        "passes. The reference takes advanced to mean that direct contexts exist, which is advisory.",
    },
  ),
  clause("5.16", "version", "pglQueryVersion writes the library's major and minor release.", {
    ruling: "No number is given. It is 1.0, which IBM's sample program checks for.",
  }),
  clause(
    "5.17",
    "grab",
    "pglGrabFrontBitmap returns True, the front buffer's bitmap and the space it is set in.",
    {
      ruling: "Only an indirect context has a bitmap, as the released manual says.",
    },
  ),
  clause("5.17", "no-window", "With no current window pglGrabFrontBitmap returns False."),
  clause(
    "5.17",
    "locked",
    "While the bitmap is held the window cannot be sized, and gets no sizing messages.",
    {
      ruling: "The text's WM_ADJUSTPOSITION is Presentation Manager's WM_ADJUSTWINDOWPOS.",
    },
  ),
  clause("5.17", "flush", "Grabbing the bitmap flushes OpenGL first."),
  clause(
    "5.17",
    "lifetimes",
    "The bitmap is valid until it is released, and the space until the window is unbound.",
  ),
  clause("5.17", "look-only", "The program neither destroys nor reconfigures the space and the bitmap.", {
    untestable: DUTY_OF_PROGRAM,
  }),
  clause(
    "5.18",
    "release",
    "pglReleaseFrontBitmap returns True, and the window gets its sizing messages again.",
  ),
  clause("5.18", "nothing-held", "With no bitmap held pglReleaseFrontBitmap returns False.", {
    ruling: "Grabs are not counted, so one release undoes any number of them. That part is advisory.",
  }),
];

const clauses: Clause[] = [
  ...OVERVIEW,
  ...CHOOSING,
  ...CONTEXTS,
  ...DRAWING,
  ...FONTS,
  ...QUERIES_AND_BITMAPS,
];
export default clauses;
