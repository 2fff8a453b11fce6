/** The completeness and the names of framebuffer objects. */
import type { EnumName } from "../../../../backends/api/api.ts";
import type { SceneBuilder } from "../../../../backends/scene/builder.ts";
import { returnedSatisfies } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { givesFreshNames } from "../../support/fresh_names.ts";
import { numbersOf, type Sheet, valuesOnly } from "../../support/sheet.ts";
import { ATTACHMENTS, attachRenderbuffer, COLOR, FRAMEBUFFER, NAMES, needs, newTarget } from "./targets.ts";

function statusIs(sheet: Sheet, what: string, status: EnumName): void {
  sheet.returns(
    `${what}: ${status}`,
    numbersOf(status)[0],
    (into) => sheet.gl.glCheckFramebufferStatus(FRAMEBUFFER, into),
  );
}

const MISSING = "GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT";

/** Takes the texture away from the bound framebuffer object. */
function detach(gl: SceneBuilder, call: "1D" | "2D" | "3D" = "2D"): void {
  gl.call(
    `glFramebufferTexture${call}`,
    FRAMEBUFFER,
    COLOR,
    `GL_TEXTURE_${call}`,
    0,
    0,
    ...call === "3D" ? [0] : [],
  );
}

function isIncomplete(sheet: Sheet, what: string): void {
  const label = "status";
  sheet.gl.glCheckFramebufferStatus(FRAMEBUFFER, { returns: label });
  // More than one rule is broken, and then any of their enums may be given.
  const allowed = numbersOf([
    MISSING,
    "GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER",
    "GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER",
  ]);
  sheet.expect(
    returnedSatisfies(
      what,
      label,
      `${MISSING}, or a missing draw or read buffer`,
      (status) => allowed.includes(status as number),
    ),
  );
}

const status = glTable("framebuffer-objects/status", {
  clauses: ["ext/EXT_framebuffer_object/completeness"],
  needs,
}, [
  {
    id: "with-texture",
    write(gl, sheet) {
      newTarget(gl);
      statusIs(sheet, "with an RGBA texture", "GL_FRAMEBUFFER_COMPLETE");
    },
  },
  ...(["1D", "2D", "3D"] as const).map((call) => ({
    id: `detached-by-${call.toLowerCase()}`,
    write(gl: SceneBuilder, sheet: Sheet): void {
      newTarget(gl);
      detach(gl, call);
      isIncomplete(sheet, `glFramebufferTexture${call} with the name 0 detaches`);
    },
  })),
  {
    id: "texture-deleted",
    clauses: ATTACHMENTS,
    write(gl, sheet) {
      newTarget(gl);
      gl.glDeleteTextures(1, [1]);
      isIncomplete(sheet, "deleting the texture detaches it");
    },
  },
  {
    id: "level-without-image",
    write(gl, sheet) {
      newTarget(gl);
      gl.glFramebufferTexture2D(FRAMEBUFFER, COLOR, "GL_TEXTURE_2D", 1, 1);
      statusIs(sheet, "with a level that has no image", "GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT");
    },
  },
  {
    id: "colours-as-depth",
    needs: ["renderbuffers"],
    write(gl, sheet) {
      newTarget(gl);
      attachRenderbuffer(gl, 1, "GL_RGBA8", "GL_DEPTH_ATTACHMENT");
      statusIs(sheet, "with colours at the depth attachment", "GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT");
    },
  },
  {
    id: "incomplete-is-refused",
    needs: ["errors"],
    write(gl, sheet) {
      newTarget(gl);
      detach(gl);
      gl.glClear("GL_COLOR_BUFFER_BIT");
      const [code] = numbersOf("GL_INVALID_FRAMEBUFFER_OPERATION");
      sheet.returns("glClear raises GL_INVALID_FRAMEBUFFER_OPERATION", code, (into) => gl.glGetError(into));
    },
  },
  {
    id: "is-framebuffer",
    clauses: NAMES,
    write(gl, sheet) {
      sheet.returns("0 is no framebuffer object", false, (into) => gl.glIsFramebuffer(0, into));
      newTarget(gl);
      sheet.returns("a name that was bound is one", true, (into) => gl.glIsFramebuffer(1, into));
      gl.glDeleteFramebuffers(1, [1]);
      sheet.returns("until it is deleted", false, (into) => gl.glIsFramebuffer(1, into));
    },
  },
  {
    id: "binding",
    clauses: NAMES,
    needs: ["queries"],
    write(gl, sheet) {
      newTarget(gl);
      gl.glGetIntegerv("GL_FRAMEBUFFER_BINDING", { returns: "bound" });
      sheet.expect(
        returnedSatisfies(
          "the binding reads back",
          "bound",
          "a name other than 0",
          (name) => Number(name) > 0,
        ),
      );
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      sheet.writes("and is 0 for the window", 0, (into) => gl.glGetIntegerv("GL_FRAMEBUFFER_BINDING", into));
    },
  },
  {
    id: "attachment",
    clauses: ATTACHMENTS,
    needs: ["queries"],
    write(gl, sheet) {
      newTarget(gl);
      gl.glBindTexture("GL_TEXTURE_2D", 9);
      gl.glFramebufferTexture2D(FRAMEBUFFER, COLOR, "GL_TEXTURE_2D", 9, 2);
      for (
        const [name, value] of [["OBJECT_TYPE", "GL_TEXTURE"], ["OBJECT_NAME", 9], [
          "TEXTURE_LEVEL",
          2,
        ]] as const
      ) {
        sheet.writes(
          `the attachment's ${name} reads back`,
          numbersOf(value),
          (into) =>
            gl.glGetFramebufferAttachmentParameteriv(
              FRAMEBUFFER,
              COLOR,
              `GL_FRAMEBUFFER_ATTACHMENT_${name}`,
              into,
            ),
        );
      }
    },
  },
], valuesOnly);

/** A library that cannot draw into a texture may still have these calls. */
const unbound = glTable("framebuffer-objects/status", { clauses: NAMES }, [
  {
    id: "window",
    clauses: ["ext/EXT_framebuffer_object/completeness"],
    write(gl, sheet) {
      gl.glBindFramebuffer(FRAMEBUFFER, 0);
      statusIs(sheet, "the window", "GL_FRAMEBUFFER_COMPLETE");
    },
  },
  { id: "fresh-names", write: (_, sheet) => givesFreshNames(sheet, "glGenFramebuffers") },
  {
    id: "name-given-back",
    write(gl, sheet) {
      gl.glGenFramebuffers(1, [1]);
      gl.glDeleteFramebuffers(1, [1]);
      sheet.returns("a deleted name is no framebuffer object", false, (into) => gl.glIsFramebuffer(1, into));
    },
  },
], valuesOnly);

export default [...status, ...unbound];
