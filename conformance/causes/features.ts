/**
 * Describes each call in words at several levels of detail, from "glLight" to "glLightf(GL_SPOT_CUTOFF)".
 * Failures are grouped by these features, and a cause's title starts with one.
 */
import { prototypeOf } from "../../backends/api/api.ts";
import { SUFFIX_TYPES } from "../../backends/api/families.ts";
import type { Parameter } from "../../backends/api/prototype.ts";
import { bareName } from "../../backends/api/spellings.ts";
import type { Argument, Call, Scene } from "../../backends/scene/scene.ts";
import { areaOf } from "./areas.ts";
import { argumentOf, familyOf, isDraw, recordingOf, spellingOf } from "./calls.ts";
import { isVertex, primitivesOf } from "./pieces.ts";
import { DRAWN_WITH, situationsOf } from "./situations.ts";
import { hasPaddedRows, storeAfter, UNTOUCHED_STORES } from "./pixel_store.ts";

/** The parameters that say which piece of state a call is about. */
const SELECTORS = ["pname", "cap", "array"];
/** Parameters that only say which object is meant, or that have the same value in nearly every call. */
const UNTELLING = /^(target|light|plane|list|texture|n|width|height|count|bytes|red|green|blue)$/;
/** Parameters for which 1 is the plain value. For the others it is 0. */
const USUALLY_ONE = /^(alpha|w|q|[xy]factor)$/;
const ATTRIBUTE = /^gl(Vertex|Color|Normal|TexCoord|MultiTexCoord|SecondaryColor|Index|RasterPos|Rect)$/;
/** Functions whose numbers are coordinates that differ from 0 as a matter of course. */
const ANY_PLACE = /^gl(ReadPixels|CopyPixels|Ortho|Frustum)$/;
const PLACING = /^gl(Ortho|Frustum|Translate|Rotate|Scale|(Load|Mult)Matrix)/;
const AFTER_A_DRAW = " between two draws";
const SIGNED_TYPES = ["GL_BYTE", "GL_SHORT", "GL_INT"];

/** Describing a scene takes a play of it, and the trials ask about the same one many times. */
const described = new WeakMap<Scene, string[][]>();

/** The features of each of a scene's calls. The first of each is the call's `topicOf`. */
export function featuresByCall(scene: Scene): readonly string[][] {
  if (!described.has(scene)) described.set(scene, describe(scene));
  return described.get(scene)!;
}

function describe(scene: Scene): string[][] {
  const primitives = primitivesOf(scene), situations = situationsOf(scene);
  let stores = UNTOUCHED_STORES, primitiveEnd = -1, isListed = false, hasDrawn = false;
  const lastDraw = scene.calls.findLastIndex(isDraw);
  return scene.calls.map((call, index) => {
    if (call[0] === "record") return [];
    if (/^(glEnd|glEndList|GX_End)$/.test(call[0]) && (index === primitiveEnd || isListed)) {
      isListed &&= call[0] !== "glEndList";
      return [];
    }
    const features = featuresOfCall(call), topic = features[0], isInPrimitive = index < primitiveEnd;
    if (isInPrimitive && !ATTRIBUTE.test(topic) && !isVertex(call)) {
      features.push(`${familyOf(call)} between glBegin and glEnd`);
    }
    if (isListed && !isInPrimitive) {
      features.push(`${familyOf(call)} in a display list`);
      features.push(isDraw(call) ? "a draw in a display list" : "a change of state in a display list");
    } else if (hasDrawn && index < lastDraw && !isInPrimitive && !isDraw(call) && !recordingOf(call)) {
      const wider = features.filter((one) =>
        one === topic || one === familyOf(call) || one === siblingsOf(call)
      );
      features.push(...wider.map((one) => one + AFTER_A_DRAW));
      if (areaOf(topic) && !PLACING.test(topic)) features.push(`a change to ${areaOf(topic)}${AFTER_A_DRAW}`);
    }
    if (primitives.has(index)) features.push(...primitiveFeatures(scene, index, primitives.get(index)!));
    features.push(...situations.get(primitives.get(index) ?? index) ?? []);
    if (hasDrawn && call[0] === "glClear") features.push("glClear after a draw");
    features.push(...boxFeatures(call, scene.size));
    const padding = hasPaddedRows(call, stores), usualPadding = hasPaddedRows(call, UNTOUCHED_STORES);
    if (padding) features.push(`an image whose rows are padded to ${padding}`);
    else if (usualPadding) features.push(`an image whose rows are kept tight by ${usualPadding}`);
    stores = storeAfter(call, stores);
    primitiveEnd = primitives.get(index) ?? primitiveEnd;
    isListed ||= call[0] === "glNewList";
    hasDrawn ||= isDraw(call);
    return features;
  });
}

/** Every feature of a scene. */
export function featuresOf(scene: Scene): Set<string> {
  return new Set(featuresByCall(scene).flat());
}

/** Without trials, the rule that a case checks is often a better likeness than any of its calls. */
export function ruleFeature(clause: string): string {
  return `the rule ${clause}`;
}

/** Each feature of some calls, with the topic of the call that it belongs to. */
export function topicsOf(byCall: readonly string[][]): Map<string, string> {
  return new Map(byCall.flatMap((features) => features.map((one) => [one, features[0]] as const)));
}

/** The piece of OpenGL that a call is about, such as "glScissor" or "glEnable(GL_FOG)". */
export function topicOf(call: Call): string {
  const selector = selectorOf(call);
  return selector ? `${familyOf(call)}(${selector})` : familyOf(call);
}

/** Whether a feature is plain enough to be named as the setting in which another fails. */
export function isSetting(feature: string, topic: string | undefined): boolean {
  if (SCAFFOLDING.has(feature) || /^glBegin|with a side|not square|multiplying/.test(feature)) return false;
  const namesAnEnum = /(set to|with \w+) GL_\w+$|^\w+\(GL_\w+\)$/.test(feature) &&
    feature.startsWith(`${topic}`);
  return feature === topic || namesAnEnum || !feature.startsWith("gl");
}

/** Whether a feature is of a change of state that comes between two draws. */
export function isAfterADraw(feature: string): boolean {
  return feature.endsWith(AFTER_A_DRAW) || feature.endsWith(DRAWN_WITH);
}

/** Whether scenes make a call only to put something on the screen. */
export function isScaffolding(call: Call): boolean {
  return isVertex(call) || /^(glEnd|glDraw(Arrays|Elements))$/.test(call[0]) ||
    PLACING.test(call[0]) ||
    SCAFFOLDING.has(topicOf(call));
}

/** Such as "glEnable(GL_LIGHTi)" for a call that turns on one of the lights. */
function siblingsOf(call: Call): string | undefined {
  const selector = selectorOf(call);
  const siblings = selector?.replace(/\d+(?=_|$)/, "i").replace(/_[STRQ]$/, "_*").replace(
    /RGB|ALPHA(?!_TEST)/,
    "*",
  );
  return siblings === selector ? undefined : `${familyOf(call)}(${siblings})`;
}

/** The name of the state that a call sets or asks for, where the function serves several. */
export function selectorOf(call: Call): string | undefined {
  const selector = SELECTORS.map((name) => argumentOf(call, name)).find((one) => typeof one === "string");
  return selector === undefined ? undefined : bareName(selector as string);
}

/** Those that it has whatever comes before it. */
export function featuresOfCall(call: Call): string[] {
  const name = bareName(call[0]), { family, size, type, isVector } = spellingOf(name);
  const topic = topicOf(call), selector = selectorOf(call);
  // Tight rows are how scenes hand over any small image, so asking for them says nothing of glPixelStore as a whole.
  if (selector === "GL_UNPACK_ALIGNMENT" && call[2] === 1) {
    return [topic, ...name === "glPixelStorei" ? [] : [name]];
  }
  const features = [topic];
  // Two capabilities have nothing in common but the function that turns them on.
  if (selector && !/^gl(En|Dis)able/.test(name)) features.push(family);
  features.push(...[siblingsOf(call), areaOf(topic)].filter((wider) => wider !== undefined));
  if (name !== family) features.push(name, ...selector ? [`${name}(${selector})`] : []);
  if (size) features.push(`${family}${size}*`);
  if (type && ATTRIBUTE.test(family)) {
    if (isVector) features.push(`${family}*v`);
    if (isVector && type !== "f") features.push("a call that takes a vector of integers or doubles");
    features.push(`${family} with ${SUFFIX_TYPES[type as keyof typeof SUFFIX_TYPES]}s`);
    if (type !== "f" && type !== "d") features.push(`${family} with integers`);
  }
  if (ATTRIBUTE.test(family)) return [...features, ...componentFeatures(call)];
  const parameters = prototypeOf(call[0])?.parameters ?? [];
  const telling = parameters.filter(({ name }) => !SELECTORS.includes(name));
  for (const parameter of telling) {
    const argument = call[parameters.indexOf(parameter) + 1] as Argument;
    features.push(...argumentFeatures(topic, parameter, argument, telling.length === 1));
    if (selector && (parameter.type === "enum" || typeof argument === "string")) {
      features.push(...argumentFeatures(family, parameter, argument, false));
    }
  }
  return [...new Set([...features, ...imageFeatures(call), ...sizeFeatures(call), ...lightFeatures(call)])];
}

/** Few of a vertex's numbers say anything about the path that a driver takes. */
function componentFeatures(call: Call): string[] {
  const { family, size, type } = spellingOf(call[0]);
  const hasAlpha = family === "glColor" && size === 4 && (type === "f" || type === "d");
  return hasAlpha && call.flat().at(-1) !== 1 ? ["glColor with an alpha other than 1"] : [];
}

/** Counts at which a driver's buffers and fields tend to run out. */
const LIMITS = [64, 1024, 65535];

/** The vertices that one primitive takes, and how many more each further one does. */
const VERTICES_NEEDED: Readonly<Record<string, readonly [number, number] | undefined>> = {
  GL_LINES: [2, 2],
  GL_LINE_STRIP: [2, 1],
  GL_LINE_LOOP: [2, 1],
  GL_TRIANGLES: [3, 3],
  GL_TRIANGLE_STRIP: [3, 1],
  GL_TRIANGLE_FAN: [3, 1],
  GL_POLYGON: [3, 1],
  GL_QUADS: [4, 4],
  GL_QUAD_STRIP: [4, 2],
};

function primitiveFeatures({ calls }: Scene, begin: number, end: number): string[] {
  return calls[begin][0] === "glBegin"
    ? countFeatures(calls[begin][1], calls.slice(begin, end).filter(isVertex).length)
    : [];
}

/** These are the same for glBegin and for arrays, which most drivers draw by one path. */
function countFeatures(mode: unknown, count: number): string[] {
  const [first, further] = VERTICES_NEEDED[String(mode)] ?? [1, 1];
  const isIncomplete = count < first || (count - first) % further !== 0;
  return [
    ...typeof mode === "string" ? [`a draw of ${mode}`] : [],
    ...String(mode).startsWith("GL_LINE") ? ["a line"] : [],
    ...first === further && first > 1 && count >= 2 * first ? [`a draw of several ${mode}`] : [],
    ...isIncomplete ? ["a draw whose last primitive lacks vertices"] : [],
    ...LIMITS.filter((limit) => count > limit).map((limit) => `a draw of more than ${limit} vertices`),
  ];
}

function sizeFeatures(call: Call): string[] {
  const [count, mode, width, height, level] = ["count", "mode", "width", "height", "level"].map((name) =>
    argumentOf(call, name)
  );
  if (typeof count === "number" && isDraw(call)) return countFeatures(mode, count);
  if (typeof width !== "number" || typeof height !== "number" || !/Tex.*Image/.test(call[0])) return [];
  const image = /Sub/.test(call[0]) ? "a sub-image" : level ? "a mipmap level" : "a texture";
  return [
    ...width !== height ? [`${image} that is not square`] : [],
    ...Math.min(width, height) < 8 ? [`${image} with a side under 8`] : [],
    ...Math.max(width, height) > 64 ? [`${image} with a side over 64`] : [],
    ...[width, height].some((side) => side & (side - 1))
      ? [`${image} with a side that is no power of two`]
      : [],
  ];
}

function argumentFeatures(topic: string, parameter: Parameter, given: Argument, isAlone: boolean): string[] {
  const argument = Array.isArray(given) && given.length === 1 ? given[0] : given;
  const { name, type } = parameter;
  if (type === "handle" || parameter.passing === "out") return [];
  if (name === "target" && typeof argument === "string" && !/TEXTURE_(2D|ENV)$/.test(argument)) {
    return [`${topic} on ${bareName(argument)}`];
  }
  if (UNTELLING.test(name) && type !== "boolean") return [];
  const having = (value: string): string =>
    /^params?$/.test(name)
      ? `${topic} set to ${value}`
      : isAlone && !topic.endsWith(")")
      ? `${topic}(${value})`
      : `${topic} with ${name} ${value}`;
  if (name === "face" && argument === "GL_FRONT_AND_BACK") return [];
  if (typeof argument === "string") return argument.split("|").map((one) => having(bareName(one.trim())));
  if (type === "boolean") return [having(argument ? "GL_TRUE" : "GL_FALSE")];
  if (argument === null) return [`${topic} with null for ${name}`];
  if (typeof argument !== "number" || type === "enum" || parameter.passing === "in") return [];
  if (/Pointer$/.test(topic) && name === "size") {
    const isLong = argument > 2 && /TexCoord/.test(topic);
    return [having(String(argument)), ...isLong ? [having("3 or 4")] : []];
  }
  if (name === "internalformat") return [`${topic} with a sized internalformat`];
  if (ANY_PLACE.test(topic)) return [];
  const plain = USUALLY_ONE.test(name) ? 1 : 0;
  return [
    ...argument === plain || isAlone || /^params?$/.test(name) ? [] : [having(`other than ${plain}`)],
    ...argument < 0 ? [having("below 0")] : [],
  ];
}

function imageFeatures(call: Call): string[] {
  const [type, format, internal] = ["type", "format", "internalformat"].map((name) => argumentOf(call, name));
  const family = familyOf(call), features: string[] = [];
  if (typeof type !== "string") return features;
  if (SIGNED_TYPES.includes(type)) features.push(`${family} with a signed type`);
  if (isDraw(call) && format === undefined) return [`a draw with indices of type ${type}`];
  if (format === undefined) {
    const isInteger = /Pointer$/.test(family) && type !== "GL_FLOAT" && type !== "GL_DOUBLE";
    return isInteger ? [`${family} with integers`, ...features] : [];
  }
  // One routine of a driver usually reads the images of all these functions.
  const isColour = family !== "glReadPixels" && !/INDEX|DEPTH/.test(String(format));
  if (isColour && SIGNED_TYPES.includes(type)) features.push("an image of a signed type");
  if (/^GL_BGRA?$/.test(String(format))) features.push(`${family} with blue first`);
  if (type !== "GL_UNSIGNED_BYTE") features.push(`${family} with a type other than GL_UNSIGNED_BYTE`);
  if (/^GL_(RED|GREEN|BLUE|ALPHA)$/.test(String(format))) {
    features.push(`${family} with a format of one channel`);
  }
  if (/^GL_(RGB|BGR)/.test(String(format)) && /^GL_(ALPHA|LUMINANCE|INTENSITY)/.test(String(internal))) {
    features.push(`${family} from RGB to luminance, intensity or alpha`);
  }
  if (typeof internal === "string" && /\d$/.test(internal)) {
    features.push(`${family} with a sized internalformat`);
  } else if (internal !== undefined && internal !== format) {
    features.push(`${family} with an internalformat other than its format`);
  }
  return features;
}

function boxFeatures([name, ...box]: Call, [frameWidth, frameHeight]: Scene["size"]): string[] {
  if (name !== "glScissor" && name !== "glViewport") return [];
  const [x, y, width, height] = box.map(Number);
  const isInside = x >= 0 && y >= 0 && x + width <= frameWidth && y + height <= frameHeight;
  return [
    ...isInside ? [] : [`${name} with a box that leaves the frame`],
    ...width && height ? [] : [`${name} with an empty box`],
  ];
}

function lightFeatures(call: Call): string[] {
  if (familyOf(call) !== "glLight") return [];
  const position = selectorOf(call) === "GL_POSITION" && argumentOf(call, "params");
  const isScaled = Array.isArray(position) && position[3] !== 0 && position[3] !== 1;
  return [
    ...isScaled ? ["a light's position with a w other than 1"] : [],
    ...argumentOf(call, "light") === "GL_LIGHT0" ? [] : ["glLight on a light past GL_LIGHT0"],
  ];
}

function plainPrimitive(mode: string, vertices: number): Call[] {
  const vertex: Call[] = [["glNormal3f", 0, 0, 1], ["glTexCoord2f", 0, 0], ["glVertex3f", 0, 0, 0]];
  return [["glColor4f", 1, 1, 1, 1], ["glBegin", mode], ...new Array(vertices).fill(vertex).flat(), [
    "glEnd",
  ]];
}

/** Deleting a draw, or its texture, cures any wrong pixel. So a suspect of `SCAFFOLDING` has this share of its weight. */
export const MERELY_SCAFFOLDING = 0.6;

/** The features of the calls that scenes make only to put something on the screen. */
export const SCAFFOLDING: ReadonlySet<string> = featuresOf({
  format: 1,
  size: [1, 1],
  calls: [
    ["glGenTextures", 1, [1]],
    ["glBindTexture", "GL_TEXTURE_2D", 1],
    ["glTexParameteri", "GL_TEXTURE_2D", "GL_TEXTURE_MIN_FILTER", "GL_NEAREST"],
    ["glTexParameteri", "GL_TEXTURE_2D", "GL_TEXTURE_MAG_FILTER", "GL_NEAREST"],
    ["glTexImage2D", "GL_TEXTURE_2D", 0, "GL_RGB", 8, 8, 0, "GL_RGB", "GL_UNSIGNED_BYTE", [0]],
    ["glEnable", "GL_TEXTURE_2D"],
    ["glClearColor", 0, 0, 0, 1],
    ["glEnableClientState", "GL_VERTEX_ARRAY"],
    ["glRasterPos3f", 0, 0, 0],
    ...plainPrimitive("GL_QUADS", 4),
    ["glMatrixMode", "GL_PROJECTION"],
    ["glLoadIdentity"],
    ["glMatrixMode", "GL_MODELVIEW"],
    ...plainPrimitive("GL_TRIANGLES", 3),
  ],
});
