/** What section 4 keeps out of the FIFO: attributes that a draw does not use, and state that has not changed. */
import type { DecodedDraw } from "../../../../backends/gx/inspect/draws.ts";
import { BLEND_MODE, DEPTH_MODE } from "../../../../backends/gx/registers/bp.ts";
import { XF_ADDRESS } from "../../../../backends/gx/registers/commands.ts";
import { REGISTER_COUNT, XF } from "../../../../backends/gx/registers/register.ts";
import { TEV_COLOR } from "../../../../backends/gx/registers/tev.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import type { Expectation } from "../../../case.ts";
import { type Row, table } from "../../../table.ts";
import { blendByAlpha, canvas, type Draw, toClip } from "../../support/canvas.ts";
import { AMBER, GREEN, PINK } from "../../support/colors.ts";
import { noise } from "../../support/images.ts";
import { useTexture } from "../../support/textures.ts";
import { lastDrawHas, lastDrawHolds } from "../last_draw.ts";
import { drawLitTriangle, FOUR_LIGHTS, MATERIAL, NORMALS, setUpLighting, TRIANGLE } from "./lit_scene.ts";

type AttributeName = keyof DecodedDraw["attributes"];

interface AttributeRow extends Row {
  lit?: boolean;
  textured?: boolean;
  colorArray?: boolean;
  immediate?: boolean;
  attribute: AttributeName;
}

const COORDINATES = [0.25, 0.5, 1.5, 0.125, 0.75, 2];
const COLORS = [PINK, GREEN, AMBER];

/** The program supplies normals and coordinates, and has a texture, whether or not they are used. */
function drawWithEverything(
  gl: SceneBuilder,
  { lit, textured, colorArray, immediate }: Omit<AttributeRow, "id" | "attribute">,
): void {
  useTexture(gl, noise(8, 8));
  if (!textured) gl.glDisable("GL_TEXTURE_2D");
  if (lit) setUpLighting(gl, { lights: { 0: {} } });
  gl.glColor4f(...AMBER);
  if (immediate) return drawLitTriangle(gl);
  gl.glVertexPointer(3, "GL_FLOAT", 0, gl.data({ f32: TRIANGLE.flatMap(toClip) }));
  gl.glNormalPointer("GL_FLOAT", 0, gl.data({ f32: NORMALS.flat() }));
  gl.glTexCoordPointer(2, "GL_FLOAT", 0, gl.data({ f32: COORDINATES }));
  for (const array of ["VERTEX", "NORMAL", "TEXTURE_COORD"] as const) {
    gl.glEnableClientState(`GL_${array}_ARRAY`);
  }
  if (colorArray) {
    gl.glColorPointer(4, "GL_FLOAT", 0, gl.data({ f32: COLORS.flat() }));
    gl.glEnableClientState("GL_COLOR_ARRAY");
  }
  gl.glDrawArrays("GL_TRIANGLES", 0, 3);
}

function isWithheld(attribute: AttributeName): Expectation {
  return lastDrawHas(
    `the vertices carry no ${attribute}`,
    "not sent",
    (draw) => draw.attributes[attribute] ? "sent with each vertex" : "not sent",
  );
}

const COORDINATES_CLAUSE = ["opengx/4/withheld-coordinates"], NORMALS_CLAUSE = ["opengx/4/withheld-normals"];

const withheld = table<AttributeRow>("gx/render/withheld", { clauses: [], level: "documented" }, [
  { id: "coordinates-unlit", attribute: "texcoord 0", clauses: COORDINATES_CLAUSE },
  { id: "coordinates-lit", lit: true, attribute: "texcoord 0", clauses: COORDINATES_CLAUSE },
  { id: "coordinates-immediate", immediate: true, attribute: "texcoord 0", clauses: COORDINATES_CLAUSE },
  { id: "normals-untextured", attribute: "normal", level: "advisory", clauses: NORMALS_CLAUSE },
  { id: "normals-textured", textured: true, attribute: "normal", level: "advisory", clauses: NORMALS_CLAUSE },
  {
    id: "colors-lit",
    lit: true,
    colorArray: true,
    attribute: "colour 0",
    level: "advisory",
    clauses: ["opengx/4.2/no-tint"],
  },
], (row) => ({ scene: canvas((gl) => drawWithEverything(gl, row)), expect: [isWithheld(row.attribute)] }));

const inARegister = lastDrawHolds(
  "a register holds the current colour",
  ({ channels: [channel], tevColors }) => {
    const registers = [...channel?.color.materialSource === "REG" ? [channel.material] : [], ...tevColors];
    const holds = (bytes: number[]): boolean =>
      AMBER.every((value, c) => Math.abs(255 * value - bytes[c]) <= 1);
    return registers.some(holds) ? undefined : {
      expected: `RGBA (${
        AMBER.map((value) => Math.round(255 * value)).join(", ")
      }) in channel 0's material or a TEV register`,
      actual: `channel 0 takes ${channel?.color.materialSource} and has the material (${
        channel?.material.join(", ")
      })`,
    };
  },
);

const constantColor = table(
  "gx/render/constant-color",
  { clauses: ["opengx/4/constant-color"], level: "documented" },
  [
    { id: "untextured", textured: false },
    { id: "textured", textured: true },
  ],
  (row) => ({
    scene: canvas((gl) => drawWithEverything(gl, row)),
    expect: [isWithheld("colour 0"), inARegister],
  }),
);

const inline = table("gx/render/fifo", { clauses: ["opengx/4/fifo-vertices"], level: "documented" }, [
  { id: "positions", attribute: "position", values: TRIANGLE.flatMap(toClip) },
  { id: "normals", lit: true, attribute: "normal", values: NORMALS.flat() },
  {
    id: "colors",
    colorArray: true,
    attribute: "colour 0",
    values: COLORS.flat().map((value) => 255 * value),
  },
  { id: "coordinates", textured: true, attribute: "texcoord 0", values: COORDINATES },
], (row) => {
  const text = (values: Iterable<number>): string => [...values].map((value) => value.toFixed(3)).join(", ");
  return {
    scene: canvas((gl) => drawWithEverything(gl, row)),
    expect: [
      lastDrawHas(
        `each ${row.attribute} is in the FIFO, and not an index`,
        "DIRECT",
        (draw) => draw.attributes[row.attribute]?.input,
      ),
      lastDrawHas(
        "the values are the program's",
        text(row.values),
        (draw) => text(draw.attributes[row.attribute]?.values ?? []),
      ),
    ],
  };
});

/** Where `writtenAt` has one word of each piece of state. */
const STATE = {
  "modelview": REGISTER_COUNT + XF_ADDRESS.matrices,
  "projection": XF + XF_ADDRESS.projection - XF_ADDRESS.registers,
  "depth-mode": DEPTH_MODE.index,
  "blend-mode": BLEND_MODE.index,
  "lights": REGISTER_COUNT + XF_ADDRESS.lights + 3,
  "stages": TEV_COLOR[0].index,
};

const unchanged = table("gx/render/unchanged", { clauses: ["opengx/4/dirty-bits"], level: "documented" }, [
  { id: "modelview" },
  { id: "projection" },
  { id: "depth-mode" },
  { id: "blend-mode" },
  // The paper says that some state has a dirty bit, and the 2012 code sent these with every draw.
  { id: "lights", level: "advisory" },
  { id: "stages", level: "advisory" },
], ({ id }) => ({
  scene: canvas((gl) => {
    setUpLighting(gl, { lights: FOUR_LIGHTS, material: MATERIAL });
    gl.glEnable("GL_DEPTH_TEST");
    blendByAlpha(gl);
    drawLitTriangle(gl);
    drawLitTriangle(gl);
  }),
  expect: [lastDrawHolds(`the ${id} is not sent again for a second draw`, (draw, earlier) => {
    const offset = draw.writtenAt[STATE[id]];
    if (offset < (earlier.at(-1)?.offset ?? 0)) return undefined;
    return { expected: "no write between the two draws", actual: "it is written again", offset };
  })],
}));

function sendsNoMoreThan(what: string, draw: Draw): Expectation {
  return {
    what,
    reads: ["stream"],
    otherScenes: [canvas(draw)],
    check(observed, { others }) {
      const [found, wanted] = [observed, others[0]].map(({ stream }) =>
        stream?.port === "gx" ? stream.fifo.length : NaN
      );
      return found <= wanted
        ? undefined
        : { expected: `a FIFO of ${wanted} bytes`, actual: `${found} bytes` };
    },
  };
}

const deferred = table<Row & { set(gl: SceneBuilder, step: number): void }>("gx/render/deferred", {
  clauses: ["opengx/4/deferred-state"],
  level: "documented",
}, [
  { id: "matrix", set: (gl, step) => gl.glTranslatef(step / 16, 0, 0) },
  { id: "material", set: (gl, step) => gl.glMaterialfv("GL_FRONT_AND_BACK", "GL_DIFFUSE", COLORS[step]) },
  { id: "light", set: (gl, step) => gl.glLightfv("GL_LIGHT0", "GL_DIFFUSE", COLORS[step]) },
  {
    id: "depth-function",
    set: (gl, step) => gl.glDepthFunc((["GL_NEVER", "GL_GREATER", "GL_LEQUAL"] as const)[step]),
  },
], ({ set }) => {
  const after = (steps: number[]): Draw => (gl) => {
    setUpLighting(gl, { lights: { 0: {} } });
    for (const step of steps) set(gl, step);
    drawLitTriangle(gl);
  };
  return {
    scene: canvas(after([0, 1, 2])),
    expect: [sendsNoMoreThan("three changes cost no more than the last alone", after([2]))],
  };
});

export default [...withheld, ...constantColor, ...inline, ...unchanged, ...deferred];
