/** OpenGL's rules for colour-index mode, which PGL alone among the ports has. */
import type { Clause } from "./clause.ts";

const RULES: [name: string, section: string, rule: string][] = [
  [
    "vertices",
    "2.7",
    "A vertex takes the current index, or one from an array or an evaluator. Integers are not scaled, and an index is masked to the buffer's bits.",
  ],
  [
    "shading",
    "2.13.7",
    "Indices are interpolated across a primitive and its clipped edges, or come from one vertex in flat shading.",
  ],
  [
    "lighting",
    "2.13.5",
    "Lighting moves the index from the material's ambient index towards its diffuse and specular ones, by the lights' weighted intensities, and never past the specular index.",
  ],
  ["fog", "3.9", "Fog adds the fog index, times one minus the fog factor, to a fragment's index."],
  ["antialiasing", "3.2", "Antialiasing puts a fragment's coverage in the low four bits of its index."],
  [
    "fragments",
    "4.1",
    "The scissor, stencil and depth tests and dithering apply to indices. The alpha test and blending do not.",
  ],
  [
    "logic-op",
    "4.1.8",
    "With GL_INDEX_LOGIC_OP enabled, the incoming and the stored index are combined bit by bit.",
  ],
  [
    "masks",
    "4.2.2",
    "glIndexMask says which bits a fragment or a clear may change. A clear writes the clear index, masked to the buffer's bits.",
  ],
  [
    "pixels",
    "3.6.4",
    "Indices that are drawn, read or copied are shifted, offset and mapped. Colours cannot be drawn, and are read through the index-to-colour maps.",
  ],
];

const clauses: Clause[] = RULES.map(([name, section, rule]) => ({
  id: `gl/index/${name}`,
  document: "gl",
  section,
  rule,
}));
export default clauses;
