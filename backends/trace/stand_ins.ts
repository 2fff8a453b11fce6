/** Calls that no port has, and that plainer ones can imitate well enough to keep the picture. */
import { GL } from "../api/gl_enums.ts";
import type { GLState } from "../gl/state/state.ts";
import type { TraceCall } from "./file/parser.ts";
import type { GlCall } from "./gl_call.ts";

/** What takes a call's place. */
export interface StandIn {
  calls: GlCall[];
  /** Completes "kept as". */
  keptAs: string;
}

/** Internal formats that a PC may store as it likes: compressed, sRGB or float. The enums are Khronos's. */
const PLAIN_FORMATS = new Map<number, number>(
  ([
    [GL.ALPHA, [0x84e9]],
    [GL.LUMINANCE, [0x84ea]],
    [GL.LUMINANCE_ALPHA, [0x84eb]],
    [GL.INTENSITY, [0x84ec]],
    [GL.RGB, [0x84ed, 0x83f0, 0x83a0, 0x83a1, 0x8c40, 0x8c41, 0x8815, 0x881b, 0x8d62]],
    [GL.RGBA, [0x84ee, 0x83f1, 0x83f2, 0x83f3, 0x83a2, 0x83a3, 0x8c42, 0x8c43, 0x8814, 0x881a, GL.BGRA]],
  ] as const).flatMap(([plain, formats]) => formats.map((format): [number, number] => [format, plain])),
);

/** A texture's name that no driver hands out. */
const SCRATCH_TEXTURE = 0x7fff_fff0;

/** A stand-in for a call that cannot be kept as it is. `translated` is the call, if a scene has its function. */
export function standInFor(
  { name, args }: TraceCall,
  translated: GlCall | undefined,
  state: GLState,
): StandIn | undefined {
  if (translated && /^gl(Copy)?TexImage/.test(name) && PLAIN_FORMATS.has(Number(translated[3]))) {
    const [plainName, ...rest] = translated;
    return {
      calls: [[plainName, ...rest.with(2, PLAIN_FORMATS.get(Number(rest[2]))!)]],
      keptAs: "a plain format",
    };
  }
  const numbers = args.map(Number);
  if (name.startsWith("glRenderbufferStorageMultisample")) {
    return { calls: [["glRenderbufferStorage", ...numbers.toSpliced(1, 1)]], keptAs: "one sample a pixel" };
  }
  if (name.startsWith("glBlitFramebuffer") && numbers[8] & GL.COLOR_BUFFER_BIT) {
    return { calls: blit(numbers, state), keptAs: "a copy to a texture, and a quad" };
  }
}

/** Only colour is carried over. Of all the state, a blit obeys only the scissor box. */
function blit([x0, y0, x1, y1, toX0, toY0, toX1, toY1, , filter]: number[], state: GLState): GlCall[] {
  const box = (
    ax: number,
    ay: number,
    bx: number,
    by: number,
  ): number[] => [Math.min(ax, bx), Math.min(ay, by), Math.abs(bx - ax), Math.abs(by - ay)];
  const [flipsX, flipsY] = [(x1 < x0) !== (toX1 < toX0), (y1 < y0) !== (toY1 < toY0)];
  const corners = [[0, 0], [1, 0], [1, 1], [0, 1]].flatMap(([x, y]): GlCall[] => [
    ["glTexCoord2f", flipsX ? 1 - x : x, flipsY ? 1 - y : y],
    ["glVertex2f", 2 * x - 1, 2 * y - 1],
  ]);
  const matrices = [GL.TEXTURE, GL.PROJECTION, GL.MODELVIEW];
  const toUnit = (unit: number): GlCall[] => [["glActiveTexture", GL.TEXTURE0 + unit]];
  const disabling = [...state.enabled].filter((cap) => cap !== GL.SCISSOR_TEST).flatMap((key): GlCall[] => {
    const [unit, cap] = [key >> 16, key & 0xffff];
    return unit ? [...toUnit(unit), ["glDisable", cap], ...toUnit(0)] : [["glDisable", cap]];
  });
  return [
    ["glPushAttrib", GL.ALL_ATTRIB_BITS],
    ...state.activeUnit ? toUnit(0) : [],
    ...disabling,
    ["glBindTexture", GL.TEXTURE_2D, SCRATCH_TEXTURE],
    ["glCopyTexImage2D", GL.TEXTURE_2D, 0, GL.RGBA, ...box(x0, y0, x1, y1), 0],
    ...[GL.TEXTURE_MIN_FILTER, GL.TEXTURE_MAG_FILTER].map((
      pname,
    ): GlCall => ["glTexParameteri", GL.TEXTURE_2D, pname, filter]),
    ...[GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T].map((
      pname,
    ): GlCall => ["glTexParameteri", GL.TEXTURE_2D, pname, GL.CLAMP_TO_EDGE]),
    ["glTexEnvi", GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.REPLACE],
    ["glEnable", GL.TEXTURE_2D],
    ["glColorMask", 1, 1, 1, 1],
    ["glPolygonMode", GL.FRONT_AND_BACK, GL.FILL],
    ["glViewport", ...box(toX0, toY0, toX1, toY1)],
    ...matrices.flatMap((mode): GlCall[] => [["glMatrixMode", mode], ["glPushMatrix"], ["glLoadIdentity"]]),
    ["glBegin", GL.QUADS],
    ...corners,
    ["glEnd"],
    ...matrices.flatMap((mode): GlCall[] => [["glMatrixMode", mode], ["glPopMatrix"]]),
    ["glPopAttrib"],
  ];
}
