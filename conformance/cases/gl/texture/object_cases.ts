/** Texture objects, the default texture, deletion, and the switch for texturing. */
import { record, type SceneBuilder } from "../../../../backends/scene/builder.ts";
import { returnedSatisfies } from "../../../expect/mod.ts";
import { glTable } from "../../../table.ts";
import { fillWith } from "../../support/canvas.ts";
import { AMBER, WHITE } from "../../support/colors.ts";
import { givesFreshNames } from "../../support/fresh_names.ts";
import { range } from "../../support/names.ts";
import { type Sheet, SINGLE_PRECISION, written } from "../../support/sheet.ts";
import { shows, showsWithAlpha, speckled, STORED, texImage } from "../../support/texels.ts";
import { fillTextured, newTexture, setFilters, useTexture } from "../../support/textures.ts";

const [FIRST, SECOND, THIRD] = range(3).map((seed) => speckled(8, 8, 10 + seed));

function bind(gl: SceneBuilder, name: number): void {
  gl.glBindTexture("GL_TEXTURE_2D", name);
}

/** Draws with texture coordinates, and expects the plain colour. */
function untextured(sheet: Sheet, what: string): void {
  const box = sheet.cell();
  sheet.gl.glColor4f(...AMBER);
  fillTextured(sheet.gl, box);
  sheet.gl.glColor4f(...WHITE);
  sheet.region(what, box, AMBER);
}

function useDefaultTexture(gl: SceneBuilder): void {
  setFilters(gl, "GL_NEAREST");
  texImage(gl, THIRD);
  gl.glEnable("GL_TEXTURE_2D");
}

const switching = glTable("texture/switch", { clauses: ["gl/3.8.6/application"] }, [
  {
    id: "off-and-on",
    write(gl, sheet) {
      useTexture(gl, FIRST);
      shows(sheet, "texturing is on", FIRST);
      gl.glDisable("GL_TEXTURE_2D");
      untextured(sheet, "with texturing off, the bound texture is not applied");
      gl.glEnable("GL_TEXTURE_2D");
      shows(sheet, "texturing is on again", FIRST);
    },
  },
  {
    id: "off-at-first",
    write(gl, sheet) {
      gl.glGenTextures(1, [1]);
      bind(gl, 1);
      setFilters(gl, "GL_NEAREST");
      texImage(gl, FIRST);
      untextured(sheet, "neither a bind nor an upload turns texturing on");
    },
  },
  {
    id: "bound-while-off",
    write(gl, sheet) {
      useTexture(gl, FIRST);
      useTexture(gl, SECOND, "GL_RGB", 2);
      shows(sheet, "the second texture", SECOND);
      gl.glDisable("GL_TEXTURE_2D");
      bind(gl, 1);
      untextured(sheet, "a bind leaves texturing off");
      gl.glEnable("GL_TEXTURE_2D");
      shows(sheet, "enabling picks up the texture that was bound meanwhile", FIRST);
    },
  },
  {
    id: "no-image",
    clauses: ["gl/3.8.1/completeness"],
    write(gl, sheet) {
      gl.glEnable("GL_TEXTURE_2D");
      untextured(sheet, "the default texture has no image at first");
      useTexture(gl, FIRST);
      shows(sheet, "a texture with an image", FIRST);
      newTexture(gl, 2);
      untextured(sheet, "a new texture has no image, and the last one is not used for it");
    },
  },
  {
    id: "empty-image",
    clauses: ["gl/3.8.1/completeness"],
    needs: ["texture-completeness", "small-textures"],
    write(gl, sheet) {
      useTexture(gl, FIRST);
      shows(sheet, "a texture with an image", FIRST);
      gl.glTexImage2D("GL_TEXTURE_2D", 0, "GL_RGB", 0, 0, 0, "GL_RGB", "GL_UNSIGNED_BYTE", null);
      untextured(sheet, "an image of 0x0 turns the texture off");
    },
  },
  {
    id: "current-coordinate",
    write(gl, sheet) {
      const box = sheet.cell(), image = speckled(8, 8);
      useTexture(gl, image);
      gl.glTexCoord2f(5.5 / 8, 2.5 / 8);
      fillWith(gl, WHITE, box);
      sheet.region("a draw without coordinates is textured by the current ones", box, image.at(5, 2), STORED);
    },
  },
], written);

const objects = glTable("texture/object", { clauses: ["gl/3.8.4/objects"] }, [
  {
    id: "bound-in-turn",
    write(gl, sheet) {
      useTexture(gl, FIRST);
      useTexture(gl, SECOND, "GL_RGB", 2);
      for (const name of [1, 2, 2, 1]) {
        bind(gl, name);
        shows(sheet, `texture ${name} is bound`, name === 1 ? FIRST : SECOND);
      }
    },
  },
  {
    id: "unlike-shapes",
    write(gl, sheet) {
      const wide = speckled(16, 8);
      useTexture(gl, wide);
      useTexture(gl, SECOND, "GL_RGBA", 2);
      bind(gl, 1);
      shows(sheet, "a 16x8 RGB texture", wide, [0, 16, 16, 8]);
      bind(gl, 2);
      showsWithAlpha(sheet, "an 8x8 RGBA texture", SECOND);
      bind(gl, 1);
      shows(sheet, "the 16x8 texture again", wide, [16, 16, 16, 8]);
    },
  },
  {
    id: "many",
    write(gl, sheet) {
      const images = range(80).map((seed) => speckled(8, 8, seed));
      images.forEach((image, i) => useTexture(gl, image, "GL_RGB", i + 1));
      for (const i of range(16).map((n) => 79 - 5 * n)) {
        bind(gl, i + 1);
        shows(sheet, `texture ${i + 1} of 80`, images[i]);
      }
    },
  },
  {
    id: "upload-spares-the-others",
    write(gl, sheet) {
      [FIRST, SECOND, THIRD].forEach((image, i) => useTexture(gl, image, "GL_RGB", i + 1));
      shows(sheet, "texture 3 before", THIRD);
      const large = speckled(16, 16);
      bind(gl, 2);
      texImage(gl, large);
      shows(sheet, "texture 2 has grown", large, [0, 16, 16, 16]);
      for (const [name, image] of [[1, FIRST], [3, THIRD]] as const) {
        bind(gl, name);
        shows(sheet, `texture ${name} is as it was`, image);
      }
    },
  },
  {
    id: "name-of-the-program",
    write(gl, sheet) {
      gl.glEnable("GL_TEXTURE_2D");
      for (const [name, image] of [[37, FIRST], [5, SECOND]] as const) {
        bind(gl, name);
        setFilters(gl, "GL_NEAREST");
        texImage(gl, image);
      }
      bind(gl, 37);
      shows(sheet, "a name need not come from glGenTextures", FIRST);
    },
  },
  {
    id: "default-alone",
    write(gl, sheet) {
      useDefaultTexture(gl);
      shows(sheet, "the default texture needs no bind, as in OpenGL 1.0", THIRD);
    },
  },
  {
    id: "default-among-objects",
    write(gl, sheet) {
      useDefaultTexture(gl);
      useTexture(gl, FIRST);
      shows(sheet, "an object", FIRST);
      bind(gl, 0);
      shows(sheet, "name 0 is the default texture, which kept its image", THIRD);
    },
  },
  { id: "several-names", write: (_, sheet) => givesFreshNames(sheet, "glGenTextures") },
  {
    id: "fresh-names",
    write(gl, sheet) {
      const taken = [1, 2, 4];
      for (const name of taken) bind(gl, name);
      gl.glGenTextures(5, record("names", 5));
      sheet.expect(returnedSatisfies(
        "new names avoid those in use",
        "names",
        `five different names, and none of 0, ${taken.join(", ")}`,
        (names) => new Set([names, 0, ...taken].flat()).size === 6 + taken.length,
      ));
    },
  },
], written);

const deletion = glTable("texture/delete", { clauses: ["gl/3.8.4/deletion"] }, [
  {
    id: "is-texture-until-deleted",
    needs: ["queries"],
    write(gl, sheet) {
      newTexture(gl);
      sheet.returns("a name that has been bound is a texture", true, (into) => gl.glIsTexture(1, into));
      gl.glDeleteTextures(1, [1]);
      sheet.returns("a deleted name is not", false, (into) => gl.glIsTexture(1, into));
    },
  },
  {
    id: "bound",
    needs: ["texture-history"],
    write(gl, sheet) {
      useDefaultTexture(gl);
      useTexture(gl, FIRST);
      shows(sheet, "a draw before the deletion keeps its texture", FIRST);
      gl.glDeleteTextures(1, [1]);
      shows(sheet, "the default texture is bound in its place", THIRD);
    },
  },
  {
    id: "not-bound",
    write(gl, sheet) {
      useTexture(gl, FIRST);
      useTexture(gl, SECOND, "GL_RGB", 2);
      gl.glDeleteTextures(1, [1]);
      shows(sheet, "deleting another texture leaves the bound one", SECOND);
    },
  },
  {
    id: "memory-reused",
    needs: ["texture-history"],
    write(gl, sheet) {
      useTexture(gl, FIRST);
      shows(sheet, "a draw with the deleted texture is not changed by the next one", FIRST);
      gl.glDeleteTextures(1, [1]);
      useTexture(gl, SECOND, "GL_RGB", 2);
      shows(sheet, "the next texture has its own image", SECOND);
    },
  },
  {
    id: "name-reused",
    write(gl, sheet) {
      useTexture(gl, FIRST);
      gl.glDeleteTextures(1, [1]);
      newTexture(gl);
      untextured(sheet, "the new texture does not inherit the image");
      texImage(gl, SECOND);
      shows(sheet, "it takes one of its own", SECOND);
    },
  },
  {
    id: "many-times-over",
    write(gl, sheet) {
      useTexture(gl, FIRST);
      // More than GLdc has room for at once, so a name that is not freed runs out.
      for (const _ of range(1200)) {
        gl.glGenTextures(1, [2]);
        bind(gl, 2);
        gl.glDeleteTextures(1, [2]);
      }
      useTexture(gl, SECOND, "GL_RGB", 2);
      shows(sheet, "a texture can be made after 1200 have come and gone", SECOND);
      bind(gl, 1);
      shows(sheet, "the one from before them is still there", FIRST);
    },
  },
  {
    id: "zero-and-unused-names",
    write(gl, sheet) {
      useDefaultTexture(gl);
      gl.glDeleteTextures(2, [0, 19]);
      shows(sheet, "they are ignored", THIRD);
    },
  },
  {
    id: "is-texture",
    needs: ["queries"],
    write(gl, sheet) {
      const isTexture = (what: string, name: number, wanted: boolean): void =>
        sheet.returns(what, wanted, (into) => gl.glIsTexture(name, into));
      for (const name of [1, 2, 3]) newTexture(gl, name);
      isTexture("a bound name is a texture", 1, true);
      isTexture("0 is not", 0, false);
      isTexture("an unused name is not", 9, false);
      gl.glDeleteTextures(2, [1, 3]);
      isTexture("the first deleted name is not", 1, false);
      isTexture("nor is the second", 3, false);
      isTexture("the one between them still is", 2, true);
      sheet.state("GL_TEXTURE_BINDING_2D", 0, "the binding has gone back to 0");
    },
  },
], written);

const priorities = glTable(
  "texture/priority",
  { clauses: ["gl/3.8.4/priorities"], needs: ["queries"] },
  [
    {
      id: "prioritize",
      write(gl, sheet) {
        const names = [1, 2, 3, 4];
        for (const name of names) newTexture(gl, name);
        gl.glPrioritizeTextures(4, [1, 0, 2, 3], [0.25, 0.5, -3, 7]);
        [0.25, 0, 1, 1].forEach((priority, i) => {
          bind(gl, names[i]);
          sheet.writes(
            `texture ${names[i]} has the priority ${priority}`,
            priority,
            (into) => gl.glGetTexParameterfv("GL_TEXTURE_2D", "GL_TEXTURE_PRIORITY", into),
            SINGLE_PRECISION,
          );
        });
      },
    },
    {
      id: "resident",
      // Which textures are resident is the port's choice.
      level: "advisory",
      write(gl, sheet) {
        useTexture(gl, FIRST);
        shows(sheet, "the texture is drawn", FIRST);
        sheet.returns(
          "the one small texture is resident",
          true,
          (into) => gl.glAreTexturesResident(1, [1], [0], into),
        );
      },
    },
  ],
  written,
);

export default [...switching, ...objects, ...deletion, ...priorities];
