/** Rewrites that say outright what a scene leaves to the current or the initial state. */
import type { Call, Scene } from "../../../backends/scene/scene.ts";
import { drawsGeometry, enables, familyOf, isDraw, withCalls } from "../calls.ts";
import { selectorOf, topicOf } from "../features.ts";
import { isVertex, primitivesOf, range } from "../pieces.ts";
import { replaceCalls, type Rewrite } from "./rewrite.ts";

/** With a second draw or a list, any further call may cure stale state by the way, and would get the credit. */
function isOnePlainDraw({ calls }: Scene): boolean {
  return calls.filter(isDraw).length === 1 && !calls.some(([name]) => name === "glNewList");
}

/** Enough for the draws of the cases. */
const ARRAY_LENGTH = 64;

/** Gives an array draw an array that holds the current value, where it has none. */
function asArray(noun: string, initial: Call, array: string, capability?: string): Rewrite {
  const family = familyOf(initial), size = initial.length - 1;
  return {
    features: [
      `${noun} set before an array draw`,
      `${noun} that is not given with each vertex`,
      "a value set before an array draw",
    ],
    failing: "is not used",
    workaround: `give ${family}Pointer an array with that value for each vertex`,
    apply(scene) {
      const isUsed = capability
        ? enables(scene, capability)
        : scene.calls.some(([name]) => name === initial[0]);
      const hasArray = scene.calls.some((call) => call[1] === array || call[0] === "glInterleavedArrays");
      if (!isOnePlainDraw(scene) || hasArray || !isUsed) return undefined;
      const values = (scene.calls.findLast(([name]) => name === initial[0]) ?? initial).slice(1) as number[];
      return replaceCalls(scene, (call, _, data) => {
        if (!/^glDraw(Arrays|Elements)$/.test(call[0])) return undefined;
        data[array] = { f32: new Array(ARRAY_LENGTH).fill(values).flat() };
        const lead = family === "glNormal" ? [] : [size];
        return [
          [`${family}Pointer`, ...lead, "GL_FLOAT", 0, { data: array }],
          ["glEnableClientState", array],
          call,
        ];
      });
    },
  };
}

/** Repeats the current value of an attribute before each vertex of a primitive that does not set it. */
function perVertex(noun: string, initial: Call, capability?: string): Rewrite {
  const family = familyOf(initial);
  return {
    features: [`${noun} set before glBegin`, `${noun} that is not given with each vertex`],
    failing: "is not used",
    workaround: `call ${family} before each vertex, between glBegin and glEnd`,
    apply(scene) {
      if (!isOnePlainDraw(scene) || (capability && !enables(scene, capability))) return undefined;
      const needy = new Set([...primitivesOf(scene)].flatMap(([begin, end]) => {
        const inside = range(begin + 1, end - 1);
        const first = inside.find((index) =>
          isVertex(scene.calls[index]) || familyOf(scene.calls[index]) === family
        );
        return first !== undefined && familyOf(scene.calls[first]) === "glVertex" ? inside : [];
      }));
      let current = capability ? initial : undefined;
      return replaceCalls(scene, (call, index) => {
        if (familyOf(call) === family) current = call;
        return current && needy.has(index) && isVertex(call) ? [current, call] : undefined;
      });
    },
  };
}

/** So far away that the light's direction is the same at every vertex. */
const FAR = 4000;

/** Each directional light becomes a positional one, at this distance in its direction. */
export function lightsAsLamps(scene: Scene, distance: number): Scene | undefined {
  if (!enables(scene, "GL_LIGHTING")) return undefined;
  const unplaced = range(0, 7).map((light) => `GL_LIGHT${light}`).filter((light) => enables(scene, light));
  const initial = unplaced.map((light): Call => ["glLightfv", light, "GL_POSITION", [0, 0, 1, 0]]);
  const isPlaced = ([, light]: Call): boolean =>
    scene.calls.some((call) => call[1] === light && topicOf(call) === "glLight(GL_POSITION)");
  const explicit = withCalls(scene, [...initial.filter((call) => !isPlaced(call)), ...scene.calls]);
  return replaceCalls(explicit, (call) => {
    const position = call[3];
    if (topicOf(call) !== "glLight(GL_POSITION)" || !Array.isArray(position) || position[3] !== 0) {
      return undefined;
    }
    const direction: number[] = position.slice(0, 3), length = Math.hypot(...direction) || 1;
    return [["glLightfv", call[1], "GL_POSITION", [...direction.map((part) => distance * part / length), 1]]];
  });
}

const distantLight: Rewrite = {
  features: ["a directional light"],
  workaround: "give the light a position far away in that direction, with w = 1",
  apply: (scene) => lightsAsLamps(scene, FAR),
};

/** Calls that set what OpenGL starts with, by the capability that makes it matter. */
const INITIAL_STATE: Readonly<Record<string, Call[]>> = {
  GL_LIGHTING: [
    ["glLightModelfv", "GL_LIGHT_MODEL_AMBIENT", [0.2, 0.2, 0.2, 1]],
    ["glMaterialfv", "GL_FRONT_AND_BACK", "GL_AMBIENT", [0.2, 0.2, 0.2, 1]],
    ["glMaterialfv", "GL_FRONT_AND_BACK", "GL_DIFFUSE", [0.8, 0.8, 0.8, 1]],
    ["glMaterialfv", "GL_FRONT_AND_BACK", "GL_SPECULAR", [0, 0, 0, 1]],
    ["glMaterialfv", "GL_FRONT_AND_BACK", "GL_EMISSION", [0, 0, 0, 1]],
  ],
  GL_LIGHT0: [
    ["glLightfv", "GL_LIGHT0", "GL_POSITION", [0, 0, 1, 0]],
    ["glLightfv", "GL_LIGHT0", "GL_AMBIENT", [0, 0, 0, 1]],
    ["glLightfv", "GL_LIGHT0", "GL_DIFFUSE", [1, 1, 1, 1]],
    ["glLightfv", "GL_LIGHT0", "GL_SPECULAR", [1, 1, 1, 1]],
  ],
  GL_COLOR_MATERIAL: [["glColorMaterial", "GL_FRONT_AND_BACK", "GL_AMBIENT_AND_DIFFUSE"]],
  GL_TEXTURE_2D: [["glTexEnvi", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_MODULATE"]],
  GL_DEPTH_TEST: [["glDepthFunc", "GL_LESS"], ["glDepthMask", true], ["glClearDepth", 1]],
  GL_CULL_FACE: [["glCullFace", "GL_BACK"], ["glFrontFace", "GL_CCW"]],
  GL_BLEND: [["glBlendFunc", "GL_ONE", "GL_ZERO"]],
  GL_ALPHA_TEST: [["glAlphaFunc", "GL_ALWAYS", 0]],
  GL_FOG: [
    ["glFogi", "GL_FOG_MODE", "GL_EXP"],
    ["glFogf", "GL_FOG_DENSITY", 1],
    ["glFogf", "GL_FOG_START", 0],
    ["glFogf", "GL_FOG_END", 1],
    ["glFogfv", "GL_FOG_COLOR", [0, 0, 0, 0]],
  ],
};

function initialValue(capability: string, call: Call): Rewrite {
  const topic = topicOf(call);
  return {
    features: [`the initial value of ${topic}`],
    failing: "is wrong, or is not used until it is set",
    workaround: `set ${selectorOf(call) ?? "it"} with ${call[0]} before the first draw`,
    apply(scene) {
      const isNeeded = enables(scene, capability) && scene.calls.some(drawsGeometry) &&
        !scene.calls.some((other) => topicOf(other) === topic);
      return isNeeded ? withCalls(scene, [call, ...scene.calls]) : undefined;
    },
  };
}

/** A texture name that no case uses. */
const SPARE_TEXTURE = 900;

const whiteTexture: Rewrite = {
  features: ["the alpha of an untextured draw"],
  failing: "is lost",
  workaround: "draw with a white texture in GL_MODULATE",
  apply(scene: Scene) {
    const usesAlpha = enables(scene, "GL_BLEND") || enables(scene, "GL_ALPHA_TEST");
    if (!usesAlpha || scene.calls.some(([name]) => /Tex/.test(name)) || !scene.calls.some(drawsGeometry)) {
      return undefined;
    }
    const target = "GL_TEXTURE_2D";
    return withCalls(scene, [
      ["glGenTextures", 1, [SPARE_TEXTURE]],
      ["glBindTexture", target, SPARE_TEXTURE],
      ["glTexParameteri", target, "GL_TEXTURE_MIN_FILTER", "GL_NEAREST"],
      ["glTexParameteri", target, "GL_TEXTURE_MAG_FILTER", "GL_NEAREST"],
      ["glTexImage2D", target, 0, "GL_RGBA", 8, 8, 0, "GL_RGBA", "GL_UNSIGNED_BYTE", { data: "white" }],
      ["glTexEnvi", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_MODULATE"],
      ["glEnable", target],
      ...scene.calls,
    ], { white: { u8: new Array(4 * 8 * 8).fill(255) } });
  },
};

/** The narrowest first. */
export const STATE_REWRITES: readonly Rewrite[] = [
  perVertex("a normal", ["glNormal3f", 0, 0, 1], "GL_LIGHTING"),
  perVertex("a texture coordinate", ["glTexCoord2f", 0, 0], "GL_TEXTURE_2D"),
  perVertex("a colour", ["glColor4f", 1, 1, 1, 1]),
  asArray("a normal", ["glNormal3f", 0, 0, 1], "GL_NORMAL_ARRAY", "GL_LIGHTING"),
  asArray("a texture coordinate", ["glTexCoord2f", 0, 0], "GL_TEXTURE_COORD_ARRAY", "GL_TEXTURE_2D"),
  asArray("a colour", ["glColor4f", 1, 1, 1, 1], "GL_COLOR_ARRAY"),
  ...Object.entries(INITIAL_STATE).flatMap(([capability, calls]) =>
    calls.map((call) => initialValue(capability, call))
  ),
  distantLight,
  whiteTexture,
];
