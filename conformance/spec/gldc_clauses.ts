/** What the GLdc article says, in its own order. */
import type { Clause } from "./clause.ts";
import type { Statement } from "./section.ts";

function section(heading: string, statements: Record<string, Statement>): Clause[] {
  return Object.entries(statements).map(([name, statement]) => (
    { id: `gldc/${name}`, document: "gldc", section: heading, ...statement }
  ));
}

const TIMING =
  "It is about speed on a console, which neither a picture nor a stream shows. The submission benchmark times the paths on a PC.";

export default [
  ...section("Immediate Mode Rendering", {
    "immediate/history": {
      rule: "Vertex arrays have been in OpenGL since its first revision.",
      untestable: "It is history, and wrong: arrays came with OpenGL 1.1.",
    },
    "immediate/becomes-fast-vertices": {
      rule: "Immediate mode works, and its vertices end up in the fast path's format.",
      ruling: "Only the outcome is required: the picture that arrays give.",
    },
  }),
  ...section("Vec3f and Friends", {
    "arrays/triples": {
      rule: "An array of three floats to a vertex draws a triangle for every three vertices.",
    },
    "arrays/indexed": {
      rule: "Positions and indices draw what the array of the indexed positions would.",
      ruling: "The example's second triangle has no area, so its six vertices show one triangle.",
    },
    "arrays/converted": {
      rule: "Arrays in any of OpenGL's formats work: the driver converts them to the hardware's.",
    },
  }),
  ...section("The short of it", {
    "arrays/shared-with-desktop": {
      rule: "Drawing code with plain arrays gives the same picture on a desktop and on a Dreamcast.",
    },
    "arrays/second-copy": {
      rule:
        "The driver keeps its own copy of every vertex until the frame is rendered, so the program's array may change after the draw.",
    },
    "arrays/indices-expanded": {
      rule: "An indexed draw is rebuilt as a plain one: the hardware gets a vertex for each index.",
    },
  }),
  ...section("The Initial Breakthrough: Fastpath", {
    "fastpath/32-bytes": {
      rule: "A vertex reaches the hardware in the 32 bytes that the fast path's program stores it in.",
      ruling:
        "Later GLdc sends 64-byte vertices with float colours, so this is the documented way and not a requirement.",
    },
    "fastpath/speed": {
      rule: "Storing vertices in the hardware's format saves processing time.",
      untestable: TIMING,
    },
  }),
  ...section("What does this look like?", {
    "fastpath/single-copy": {
      rule: "The vertices of a fast draw are copied into the driver's list as they stand.",
      ruling:
        "The output is checked and not the method. The copy starts at the draw's first vertex, which the GLdc of the article's day got wrong.",
    },
    "fastpath/untouched": {
      rule:
        "Without lighting, only the position changes on the way to the hardware: coordinates and colour arrive as they were given.",
      ruling: "Clipping is an exception, since it adds vertices.",
    },
    "fastpath/lit": { rule: "With lighting enabled, a fast vertex is lit like any other." },
    "fastpath/layout": {
      rule:
        "A fast vertex has flags at byte 0, three floats of position at 4, two of texture coordinates at 16, a colour at 24 and padding at 28.",
      ruling:
        "The article calls the one structure by two names, and gives it a type number that is not the hardware's.",
    },
    "fastpath/flags": {
      rule:
        "The first word tells a vertex from one that ends a strip. The last vertex of a triangle strip ends it, and so does every third of GL_TRIANGLES.",
      ruling:
        "The article gives no values: they are KallistiOS's 0xE0000000 and 0xF0000000. The rule for triangles comes from its water listing.",
    },
    "fastpath/bgra": {
      rule:
        "The colour is four bytes in the order blue, green, red, alpha, which is the little-endian integer 0xAARRGGBB.",
      ruling:
        "BGRA8888 could name either bytes or an integer, and the article's grey example cannot tell. Its quad listing gives the byte order.",
    },
    "fastpath/padding": {
      rule: "The last four bytes are the program's own: the driver and the hardware ignore them.",
      ruling:
        "The hardware reads them as the offset colour when a header turns that on, so only the picture is checked.",
    },
  }),
  ...section("How do i use it?", {
    "fastpath/pointers": {
      rule:
        "The three pointers address the members of one array of fast vertices, with its size as their stride.",
      ruling:
        "GLdc at the time left the fast path for any other stride or spacing, and for an indexed draw. Later versions differ, so the path is only documented.",
    },
    "fastpath/quad": {
      rule: "A quad is a strip of four fast vertices, the last of them flagged as the end.",
      ruling:
        "The listing's quad is edge-on to the default camera and has one texture coordinate at all corners. It is kept for its bytes, and turned to be seen.",
    },
    "fastpath/quad-order": {
      rule: "Corners 1, 4, 2, 3 as a strip and 1, 2, 4, 4, 2, 3 as triangles draw the same quad.",
      ruling:
        "The two orders wind opposite ways, so that holds only without culling. The triangles that match the strip are 1, 4, 2 and 2, 4, 3.",
    },
  }),
  ...section("Ok Phew!", {
    "fastpath/dynamic-data": {
      rule: "The fast path serves data that changes from draw to draw as well as static data.",
    },
    "fastpath/input-flags": {
      rule: "A program need not set the flags for an ordinary draw: the driver does.",
      ruling: "No pointer exposes that word, so whatever it holds must not matter.",
    },
    "fastpath/needs-three-arrays": {
      rule: "The fast path needs the vertex, colour and texture coordinate arrays all enabled.",
    },
    "fastpath/needs-bgra": {
      rule: "The fast path needs GL_BGRA as the size of the colour array.",
      ruling: "That size is an extension and not portable OpenGL 1.1, so it is a capability.",
    },
    "fastpath/modes": {
      rule: "The fast path is glDrawArrays with GL_TRIANGLES or GL_TRIANGLE_STRIP.",
      ruling: "GLdc itself also took quads and fans. The reference follows the article.",
    },
    "fastpath/same-picture": {
      rule:
        "Fast vertices are ordinary OpenGL arrays: the picture is the one that a desktop, or any other path, gives.",
    },
    "fastpath/valid-data": {
      rule: "The fast path relies on the program's data being valid.",
      ruling:
        "No picture is required for a vertex that is not finite. The reference drops its triangles and still sends a valid stream.",
    },
  }),
  ...section("An extension to fastpath… Map Buffer", {
    "direct/correct-data": {
      rule: "What the program writes into a direct buffer goes to the hardware unchecked, flags included.",
      ruling: "Wrong flags are undefined, so no picture is required. The reference reports them.",
    },
    "direct/speed": {
      rule:
        "The direct buffer is the fastest path for dynamic data, and slower than the fast path for static data.",
      untestable: TIMING,
    },
    "direct/own-list": {
      rule: "The program generates its vertices in the driver's own list, which saves the copy.",
    },
  }),
  ...section("Show me how to use it!", {
    "direct/enable": {
      rule: "GL_DIRECT_BUFFER_KOS, 0xEF01, is a state that glEnable turns on.",
      ruling:
        "Later GLdc uses that value for a shared palette, so the extension is a declared capability and is never probed for.",
    },
    "direct/address": {
      rule: "GL_DIRECT_BUFFER_ADDRESS, 0xEF02, is a query for glGetIntegerv.",
      ruling:
        "The article does not say what it answers. The reference gives the 32-bit address of the open reservation, or 0.",
    },
  }),
  ...section("Without Code", {
    "direct/reserve": {
      rule:
        "glDirectBufferReserve_INTERNAL_KOS takes a count, the address of the program's pointer, and GL_TRIANGLES or GL_TRIANGLE_STRIP. It points that pointer at room in the driver's list.",
    },
    "direct/sequence": {
      rule:
        "The program enables the state, reserves, sets its array pointers, writes the vertices, draws once and disables the state.",
      ruling: "The listing has lost the enable and the disable. The prose has both.",
    },
    "direct/exact-draw": {
      rule: "The draw has exactly the mode and the count that were reserved.",
      ruling:
        "Anything else is undefined, as are a draw without a reservation and a reservation without a draw. The reference reports each.",
    },
    "direct/fallback": {
      rule:
        "Without the extension the pointer stays on the program's own buffer, and the same code takes the fast path.",
    },
  }),
  ...section("Code Example", {
    "direct/strip-example": {
      rule: "A strip of 128 vertices is written in place as VERTEX, and its last is then flagged VERTEX_EOL.",
      ruling: "The listing's loop never advances its inputs, so the case supplies its own.",
    },
  }),
  ...section("Wrap Up", {
    "direct/frame-rates": {
      rule: "A Quake scene runs at 33.3 frames a second on the fast path and at 40 with the direct buffer.",
      untestable: TIMING,
    },
  }),
  ...section("Comparison of a sample Method from Quake", {
    "direct/water-example": {
      rule:
        "A water polygon as an immediate-mode fan and as direct triangles, each ended by VERTEX_EOL, is the same polygon.",
      ruling: "The second listing stops before its draw, and the case finishes it with GL_TRIANGLES.",
    },
  }),
] satisfies Clause[];
