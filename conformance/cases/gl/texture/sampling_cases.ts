/** Wrap modes and filters within one level. */
import { glTable, type Row } from "../../../table.ts";
import { blendByAlpha, WHOLE } from "../../support/canvas.ts";
import { over } from "../../support/fragments.ts";
import { slug } from "../../support/names.ts";
import { FILTERED, filteredAt, samples, samplesAt, setWraps } from "../../support/sampling.ts";
import { onSheet, type Sheet, written, type WrittenRow } from "../../support/sheet.ts";
import { saturated, speckled, STORED, texImage, texSubImage } from "../../support/texels.ts";
import {
  type Extent,
  type Lookup,
  newTexture,
  sampler,
  setFilters,
  useTexture,
  type Wrap,
} from "../../support/textures.ts";
import { roundings } from "../../../expect/mod.ts";

const WRAP = { clauses: ["gl/3.8/wrap"] };
const FILTERS = { clauses: ["gl/3.8.1/filters"] };

const WRAP_PAIRS = [
  ["GL_REPEAT", "GL_REPEAT"],
  ["GL_CLAMP", "GL_REPEAT"],
  ["GL_REPEAT", "GL_CLAMP"],
  ["GL_CLAMP", "GL_CLAMP"],
  ["GL_CLAMP_TO_EDGE", "GL_REPEAT"],
  ["GL_REPEAT", "GL_CLAMP_TO_EDGE"],
] as const;

function needsOf(...wraps: Wrap[]): NonNullable<Row["needs"]> {
  return wraps.includes("GL_CLAMP_TO_EDGE") ? ["clamp-to-edge"] : [];
}

const nearest = glTable(
  "texture/wrap",
  WRAP,
  WRAP_PAIRS.flatMap(([wrapS, wrapT]) => [
    { id: slug(wrapS, wrapT), needs: needsOf(wrapS, wrapT), wrapS, wrapT, width: 16, height: 8 },
    {
      id: slug(wrapS, wrapT, "small"),
      needs: [...needsOf(wrapS, wrapT), "small-textures"] as const,
      wrapS,
      wrapT,
      width: 4,
      height: 2,
    },
  ]),
  ({ wrapS, wrapT, width, height }) =>
    onSheet((gl, sheet) => {
      const image = speckled(width, height);
      useTexture(gl, image);
      setWraps(gl, wrapS, wrapT);
      const extent: Extent = [-7 / width, -13 / height, 25 / width, 19 / height];
      samples(
        sheet,
        "the image lies amid its wrapped surroundings",
        sampler(image, { wrapS, wrapT }),
        extent,
        STORED,
        WHOLE,
      );
    }),
);

/** GL_CLAMP is left to the border's tables. */
const linear = glTable(
  "texture/wrap",
  { clauses: [...WRAP.clauses, ...FILTERS.clauses] },
  WRAP_PAIRS.filter((pair) => !pair.some((wrap) => wrap === "GL_CLAMP")).flatMap(([wrapS, wrapT]) =>
    [8, 4].map((side) => ({
      id: slug(wrapS, wrapT, side === 8 ? "linear" : "linear-small"),
      needs: [...needsOf(wrapS, wrapT), ...side < 8 ? ["small-textures"] as const : []],
      wrapS,
      wrapT,
      side,
    }))
  ),
  ({ wrapS, wrapT, side }) =>
    onSheet((gl, sheet) => {
      const image = saturated(side, side, 3), lookup = sampler(image, { filter: "GL_LINEAR", wrapS, wrapT });
      useTexture(gl, image);
      setFilters(gl, "GL_LINEAR");
      setWraps(gl, wrapS, wrapT);
      const nearEdges = [-0.25, 0.125, side - 0.25, side + 1.75].map((texels) => texels / side);
      for (const s of nearEdges) {
        for (const t of nearEdges) {
          samplesAt(sheet, "the filter reaches across an edge only if it repeats", lookup, s, t);
        }
      }
    }),
);

const IMAGE = speckled(8, 8, 5);

/** Shows the image's bottom left corner, and what lies beyond it. */
function wrapsAs(sheet: Sheet, what: string, wrapS: Wrap, wrapT: Wrap = wrapS): void {
  samples(sheet, what, sampler(IMAGE, { wrapS, wrapT }), [-5 / 8, -4 / 8, 3 / 8, 4 / 8]);
}

const CRISP = saturated(8, 8, 6);

/** Shows four texels, magnified. */
function filtersAs(sheet: Sheet, what: string, filter: "GL_NEAREST" | "GL_LINEAR"): void {
  samples(sheet, what, sampler(CRISP, { filter }), [3 / 8, 3 / 8, 5 / 8, 5 / 8], filteredAt(1 / 4));
}

const parameters = glTable("texture/parameter", { clauses: ["gl/3.8/parameters"] }, [
  {
    id: "wrap-changed",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      wrapsAs(sheet, "both directions repeat at first", "GL_REPEAT");
      gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_S", "GL_CLAMP");
      wrapsAs(sheet, "s is clamped", "GL_CLAMP", "GL_REPEAT");
      gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_T", "GL_CLAMP");
      wrapsAs(sheet, "t is clamped as well", "GL_CLAMP");
      gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_S", "GL_REPEAT");
      wrapsAs(sheet, "s repeats again", "GL_REPEAT", "GL_CLAMP");
      gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_WRAP_T", "GL_REPEAT");
      wrapsAs(sheet, "t repeats again", "GL_REPEAT");
    },
  },
  {
    id: "wrap-changed-small",
    needs: ["small-textures"],
    write(gl, sheet) {
      const image = speckled(4, 2);
      useTexture(gl, image);
      for (const wrap of ["GL_REPEAT", "GL_CLAMP", "GL_REPEAT"] as const) {
        setWraps(gl, wrap);
        samples(sheet, `changed to ${wrap}`, sampler(image, { wrapS: wrap, wrapT: wrap }), [0, 0, 2, 4]);
      }
    },
  },
  {
    id: "filter-changed",
    write(gl, sheet) {
      useTexture(gl, CRISP);
      for (const filter of ["GL_NEAREST", "GL_LINEAR", "GL_NEAREST"] as const) {
        setFilters(gl, filter);
        filtersAs(sheet, `changed to ${filter}`, filter);
      }
    },
  },
  {
    id: "magnification-is-linear-at-first",
    write(gl, sheet) {
      gl.glGenTextures(1, [1]);
      gl.glBindTexture("GL_TEXTURE_2D", 1);
      gl.glEnable("GL_TEXTURE_2D");
      gl.glTexParameteri("GL_TEXTURE_2D", "GL_TEXTURE_MIN_FILTER", "GL_LINEAR");
      texImage(gl, CRISP);
      filtersAs(sheet, "a new texture is magnified linearly", "GL_LINEAR");
    },
  },
  {
    id: "wrap-outlasts-uploads",
    write(gl, sheet) {
      newTexture(gl);
      setWraps(gl, "GL_CLAMP", "GL_REPEAT");
      texImage(gl, IMAGE);
      wrapsAs(sheet, "after the first image", "GL_CLAMP", "GL_REPEAT");
      newTexture(gl, 2);
      setWraps(gl, "GL_REPEAT", "GL_CLAMP");
      texImage(gl, speckled(16, 16), { format: "GL_RGBA" });
      texImage(gl, IMAGE);
      wrapsAs(sheet, "after images of other sizes", "GL_REPEAT", "GL_CLAMP");
    },
  },
  ...(["GL_NEAREST", "GL_LINEAR"] as const).map((filter): WrittenRow => ({
    id: slug(filter, "outlasts-uploads"),
    write(gl, sheet) {
      newTexture(gl);
      setFilters(gl, filter);
      texImage(gl, speckled(16, 16));
      texImage(gl, CRISP);
      filtersAs(sheet, "an upload leaves the filter", filter);
    },
  })),
  {
    id: "outlast-a-sub-image",
    write(gl, sheet) {
      useTexture(gl, CRISP);
      setWraps(gl, "GL_CLAMP");
      texSubImage(gl, IMAGE, 0, 0);
      wrapsAs(sheet, "the texture is still clamped", "GL_CLAMP");
    },
  },
  {
    id: "one-leaves-the-others",
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      setWraps(gl, "GL_CLAMP");
      setFilters(gl, "GL_NEAREST");
      wrapsAs(sheet, "setting the filters leaves the wrap modes", "GL_CLAMP");
      useTexture(gl, CRISP, "GL_RGB", 2);
      setFilters(gl, "GL_LINEAR");
      setWraps(gl, "GL_CLAMP");
      filtersAs(sheet, "setting the wrap modes leaves the filters", "GL_LINEAR");
    },
  },
  {
    id: "belong-to-the-texture",
    clauses: ["gl/3.8.4/objects"],
    write(gl, sheet) {
      useTexture(gl, CRISP);
      setFilters(gl, "GL_LINEAR");
      useTexture(gl, IMAGE, "GL_RGB", 2);
      setWraps(gl, "GL_CLAMP");
      useTexture(gl, IMAGE, "GL_RGB", 3);
      wrapsAs(sheet, "a new texture repeats, whatever the last one did", "GL_REPEAT");
      gl.glBindTexture("GL_TEXTURE_2D", 2);
      wrapsAs(sheet, "texture 2 is still clamped", "GL_CLAMP");
      gl.glBindTexture("GL_TEXTURE_2D", 1);
      filtersAs(sheet, "texture 1 is still linear", "GL_LINEAR");
    },
  },
  {
    id: "reset-by-deletion",
    clauses: ["gl/3.8.4/deletion"],
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      setWraps(gl, "GL_CLAMP");
      gl.glDeleteTextures(1, [1]);
      useTexture(gl, IMAGE);
      wrapsAs(sheet, "a texture with a reused name repeats", "GL_REPEAT");
    },
  },
  ...(["glTexParameterf", "glTexParameteriv", "glTexParameterfv"] as const).map((call): WrittenRow => ({
    id: slug(call),
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      gl.call(call, "GL_TEXTURE_2D", "GL_TEXTURE_WRAP_T", call.endsWith("v") ? ["GL_CLAMP"] : "GL_CLAMP");
      wrapsAs(sheet, `${call} sets a parameter`, "GL_REPEAT", "GL_CLAMP");
    },
  })),
], written);

/** Eighths of a texel, which no two probes share. */
const FRACTIONS = [[0.5, 0.5], [0.625, 0.5], [1.5, 0.875], [2.25, 3.75], [5, 2], [6.875, 5.125], [
  11.375,
  4.25,
], [14.75, 6.625]];

const filters = glTable("texture/filter", FILTERS, [
  {
    id: "linear-weights",
    write(gl, sheet) {
      const image = saturated(16, 8), lookup = sampler(image, { filter: "GL_LINEAR" });
      useTexture(gl, image);
      setFilters(gl, "GL_LINEAR");
      for (const [u, v] of FRACTIONS) samplesAt(sheet, "four texels are weighed", lookup, u / 16, v / 8);
    },
  },
  {
    id: "linear-alpha",
    write(gl, sheet) {
      const image = saturated(16, 8), filtered = sampler(image, { filter: "GL_LINEAR" });
      const lookup: Lookup = (s, t) => over(filtered(s, t)!);
      useTexture(gl, image, "GL_RGBA");
      setFilters(gl, "GL_LINEAR");
      blendByAlpha(gl);
      for (const [u, v] of FRACTIONS) {
        samplesAt(sheet, "alpha is filtered like a colour", lookup, u / 16, v / 8, [
          ...FILTERED,
          roundings(3, "blending"),
        ]);
      }
    },
  },
  {
    id: "nearest-edges",
    write(gl, sheet) {
      const image = saturated(16, 8),
        lookup: Lookup = (s, t) => image.at(Math.floor(16 * s) & 15, Math.floor(8 * t) & 7);
      useTexture(gl, image);
      // Each pair lies on either side of an edge between two unlike texels.
      for (const [u, v] of [[5, 2.5], [-3, 6.5], [2.5, 3], [9.5, -4]]) {
        for (const step of [-1 / 32, 1 / 32]) {
          samplesAt(sheet, "a texel begins at a whole coordinate", lookup, (u + step) / 16, (v + step) / 8);
        }
      }
    },
  },
  {
    id: "linear-magnified",
    clauses: ["gl/3.8.2/magnification"],
    write(gl, sheet) {
      const lookup = sampler(CRISP, { filter: "GL_LINEAR" });
      useTexture(gl, CRISP);
      setFilters(gl, "GL_LINEAR");
      samples(
        sheet,
        "texel centres lie half a texel in",
        lookup,
        [-0.25, 0.5, 0.25, 1],
        filteredAt(1 / 8),
        WHOLE,
      );
    },
  },
  {
    id: "far-from-the-origin",
    clauses: WRAP.clauses,
    write(gl, sheet) {
      useTexture(gl, IMAGE);
      for (const [s, t] of [[3, -2], [-70, 100], [300, -260]]) {
        samples(sheet, `the image repeats at (${s}, ${t})`, sampler(IMAGE), [s, t, s + 1, t + 1]);
      }
    },
  },
  ...([["GL_NEAREST", "GL_LINEAR"], ["GL_LINEAR", "GL_NEAREST"]] as const).map(([min, mag]): WrittenRow => ({
    id: slug("min", min, "mag", mag),
    clauses: ["gl/3.8.2/magnification"],
    needs: ["separate-filters"],
    write(gl, sheet) {
      useTexture(gl, CRISP);
      setFilters(gl, min, mag);
      filtersAs(sheet, `a magnified texture is filtered by ${mag}`, mag);
      // A quarter of a texel off the centres, where the two filters differ clearly.
      const extent: Extent = [0.25 / 8, 0.25 / 8, 12.25 / 8, 0.25 / 8];
      samples(
        sheet,
        `a minified one by ${min}`,
        sampler(CRISP, { filter: min }),
        extent,
        filteredAt(1.5 / 2),
      );
    },
  })),
], written);

export default [...nearest, ...linear, ...parameters, ...filters];
