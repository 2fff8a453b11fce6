/** What each bit of glPushAttrib and glPushClientAttrib saves, read back with queries. */
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { glTable } from "../../../table.ts";
import { range } from "../../support/names.ts";
import { apply, expectPhase, type Family } from "../../support/settings.ts";
import { numbersOf, type Sheet, valuesOnly } from "../../support/sheet.ts";
import { FAMILIES, isClientState, withFamily } from "../../support/state_families.ts";

const SERVER = { clauses: ["gl/6/attribute-stack"], needs: ["attribute-stacks", "queries"] } as const;
const CLIENT = { ...SERVER, clauses: ["gl/6/client-attribute-stack"] };

const [EVERY_BIT, ENABLE_BIT] = numbersOf(["GL_ALL_ATTRIB_BITS", "GL_ENABLE_BIT"]);

/** Runs `change` between a push and a pop. */
function saving(gl: SceneBuilder, client: boolean, mask: number | string, change: () => void): void {
  gl.call(client ? "glPushClientAttrib" : "glPushAttrib", mask);
  change();
  gl.call(client ? "glPopClientAttrib" : "glPopAttrib");
}

function restoredByItsBit(sheet: Sheet, family: Family): void {
  const { gl } = sheet, { settings, bit } = family, client = isClientState(family);
  saving(gl, client, bit!, () => {
    apply(gl, settings, "changed");
    expectPhase(sheet, "can be changed after a push", settings, "changed");
  });
  expectPhase(sheet, `is restored by ${bit}`, settings, "initial");
  apply(gl, settings, "changed");
  saving(gl, client, bit!, () => {
    expectPhase(sheet, "is not changed by the push", settings, "changed");
    apply(gl, settings, "initial");
    expectPhase(sheet, "can be set back after a push", settings, "initial");
  });
  expectPhase(sheet, `gets the saved value from ${bit}, not the initial one`, settings, "changed");
}

function leftByOtherBits(sheet: Sheet, family: Family): void {
  const { gl } = sheet, { settings } = family, [own] = numbersOf(family.bit ?? 0);
  const others = (client: boolean): number =>
    EVERY_BIT & ~ENABLE_BIT & ~(client === isClientState(family) ? own : 0);
  const change = (): void => apply(gl, settings, "changed");
  saving(gl, false, others(false), () => saving(gl, true, others(true), change));
  expectPhase(sheet, "is not restored by the other groups' bits", settings, "changed");
  saving(gl, false, "GL_ENABLE_BIT", () => apply(gl, settings, "initial"));
  expectPhase(sheet, "is restored by GL_ENABLE_BIT", settings.filter(({ isEnable }) => isEnable), "changed");
  expectPhase(
    sheet,
    "is not restored by GL_ENABLE_BIT",
    settings.filter(({ isEnable }) => !isEnable),
    "initial",
  );
}

const onServer = FAMILIES.filter((family) => !isClientState(family)),
  onClient = FAMILIES.filter(isClientState);

const groups = [
  ...glTable("attributes/restored", SERVER, onServer.filter(({ bit }) => bit), withFamily(restoredByItsBit)),
  ...glTable("attributes/restored", CLIENT, onClient, withFamily(restoredByItsBit)),
  ...glTable("attributes/left", SERVER, onServer, withFamily(leftByOtherBits)),
  ...glTable("attributes/left", CLIENT, onClient, withFamily(leftByOtherBits)),
];

const stacks = glTable("attributes/stack", SERVER, [
  {
    id: "sixteen-deep",
    write(gl, sheet) {
      for (const depth of range(16)) {
        sheet.state("GL_ATTRIB_STACK_DEPTH", depth);
        gl.glPointSize(depth + 1);
        gl.glPushAttrib("GL_POINT_BIT");
      }
      for (const depth of range(16).reverse()) {
        gl.glPopAttrib();
        sheet.state("GL_POINT_SIZE", depth + 1, `level ${depth} has its own point size`);
      }
    },
  },
  {
    id: "client-sixteen-deep",
    clauses: CLIENT.clauses,
    write(gl, sheet) {
      for (const depth of range(16)) {
        sheet.state("GL_CLIENT_ATTRIB_STACK_DEPTH", depth);
        gl.glVertexPointer(3, "GL_FLOAT", 4 * depth, null);
        gl.glPushClientAttrib("GL_CLIENT_ALL_ATTRIB_BITS");
      }
      for (const depth of range(16).reverse()) {
        gl.glPopClientAttrib();
        sheet.state("GL_VERTEX_ARRAY_STRIDE", 4 * depth, `level ${depth} has its own stride`);
      }
    },
  },
  {
    id: "each-level-has-its-mask",
    write(gl, sheet) {
      ["GL_POINT_BIT|GL_LINE_BIT", "GL_LINE_BIT", 0].forEach((mask, level) => {
        gl.glPushAttrib(mask);
        gl.glPointSize(level + 2);
        gl.glLineWidth(level + 2);
      });
      for (
        const [mask, size, width] of [["no bits", 4, 4], ["GL_LINE_BIT", 4, 2], ["both bits", 1, 1]] as const
      ) {
        gl.glPopAttrib();
        sheet.state("GL_POINT_SIZE", size, `the point size after popping ${mask}`);
        sheet.state("GL_LINE_WIDTH", width, `the line width after popping ${mask}`);
      }
    },
  },
  {
    id: "stacks-are-apart",
    clauses: CLIENT.clauses,
    write(gl, sheet) {
      gl.glPushAttrib("GL_ALL_ATTRIB_BITS");
      gl.glPushClientAttrib("GL_CLIENT_ALL_ATTRIB_BITS");
      gl.glPointSize(3);
      gl.glPixelStorei("GL_UNPACK_ALIGNMENT", 1);
      gl.glPopAttrib();
      sheet.state("GL_POINT_SIZE", 1, "glPopAttrib takes the server's entry, though the client's is newer");
      sheet.state("GL_UNPACK_ALIGNMENT", 1, "and leaves the client's state");
    },
  },
  {
    id: "eye-space-is-not-transformed-again",
    needs: ["clip-planes"],
    write(gl, sheet) {
      const given = [1, 2, 3, 1];
      gl.glLightfv("GL_LIGHT0", "GL_POSITION", given);
      gl.glClipPlane("GL_CLIP_PLANE0", given);
      saving(gl, false, "GL_LIGHTING_BIT|GL_TRANSFORM_BIT", () => gl.glTranslatef(5, 0, -2));
      sheet.writes(
        "the light is where it was",
        given,
        (into) => gl.glGetLightfv("GL_LIGHT0", "GL_POSITION", into),
      );
      sheet.writes("the plane is where it was", given, (into) => gl.glGetClipPlane("GL_CLIP_PLANE0", into));
    },
  },
], valuesOnly);

export default [...groups, ...stacks];
