/** Runs Dolphin's software renderer on a FIFO log, on a display of its own. */
import { InputError } from "../../common/input_error.ts";

/** Settings files, as sections of keys. Nothing here reaches the network or the user's own Dolphin folder. */
const SETTINGS: Readonly<Record<string, Record<string, Record<string, string | number>>>> = {
  "Dolphin.ini": {
    Core: {
      GFXBackend: "Software Renderer",
      CPUThread: "False",
      EmulationSpeed: 0,
      SlotA: 255,
      SerialPort1: 255,
    },
    FifoPlayer: { LoopReplay: "False" },
    DSP: { Backend: "No Audio Output" },
    Display: { RenderWindowWidth: 64, RenderWindowHeight: 64, DisableScreenSaver: "False" },
    Interface: { AbortOnPanicAlert: "True", OnScreenDisplayMessages: "False" },
    Analytics: { Enabled: "False", PermissionAsked: "True" },
    AutoUpdate: { UpdateTrack: "" },
    General: { UseDiscordPresence: "False" },
  },
  "GFX.ini": {
    Settings: { DumpTextures: "True", DumpMipTextures: "False", SafeTextureCacheColorSamples: 0 },
    Hacks: { ImmediateXFBEnable: "True", DeferEFBCopies: "False" },
  },
  "Logger.ini": {
    Options: { Verbosity: 2, WriteToConsole: "True" },
    Logs: { MASTER: "True", Video: "True" },
  },
};

/** Debian puts Dolphin among the games, which are not on every PATH. */
function start(program: string, args: string[], options: Deno.CommandOptions = {}): Deno.ChildProcess {
  const env = { ...options.env, PATH: `${Deno.env.get("PATH")}:/usr/games` };
  try {
    return new Deno.Command(program, {
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
      ...options,
      args,
      env,
    }).spawn();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    throw new InputError(
      `${program} is not installed; on Debian: apt install dolphin-emu xvfb libgl1-mesa-dri`,
    );
  }
}

function dolphinProgram(): string {
  return Deno.env.get("DOLPHIN") ?? "dolphin-emu-nogui";
}

/** Such as "Dolphin 5.0-17995". */
export async function dolphinVersion(): Promise<string> {
  const { stdout } = await start(dolphinProgram(), ["--version"]).output();
  return `Dolphin ${/\d[\w.-]+/.exec(new TextDecoder().decode(stdout))?.[0] ?? "of unknown version"}`;
}

/** Returns the PNG files of the RGBA8 textures that were drawn with, and the end of what Dolphin printed. */
export async function runDolphin(
  log: Uint8Array,
  seconds: number,
): Promise<{ textures: Uint8Array[]; said: string }> {
  const home = await Deno.makeTempDir({ prefix: "triptych-dolphin-" });
  try {
    writeSettings(home);
    await Deno.writeFile(`${home}/stream.dff`, log);
    const said = await withDisplay((display) => play(home, display, seconds));
    return { textures: readDumps(`${home}/Dump/Textures`), said };
  } finally {
    await Deno.remove(home, { recursive: true });
  }
}

function writeSettings(home: string): void {
  for (const folder of ["Config", "Dump/Textures"]) Deno.mkdirSync(`${home}/${folder}`, { recursive: true });
  for (const [file, sections] of Object.entries(SETTINGS)) {
    const lines = Object.entries(sections)
      .flatMap(([name, keys]) => [`[${name}]`, ...Object.entries(keys).map((entry) => entry.join(" = "))]);
    Deno.writeTextFileSync(`${home}/Config/${file}`, `${lines.join("\n")}\n`);
  }
}

/** Debian's Dolphin cannot run without a window, so it gets a virtual X server. */
async function withDisplay<T>(use: (display: string) => Promise<T>): Promise<T> {
  const server = start("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "64x64x24"], {
    stderr: "null",
  });
  const reader = server.stdout.getReader();
  const { value } = await reader.read();
  try {
    if (!value) throw new Error("Xvfb ended before it had opened a display");
    return await use(`:${new TextDecoder().decode(value).trim()}`);
  } finally {
    if (value) server.kill();
    await server.status;
    await reader.cancel();
  }
}

async function play(home: string, display: string, seconds: number): Promise<string> {
  const dolphin = start(dolphinProgram(), ["-u", home, "-p", "x11", "-e", `${home}/stream.dff`], {
    clearEnv: true,
    env: { HOME: home, DISPLAY: display, LP_NUM_THREADS: "0" },
  });
  const timer = setTimeout(() => dolphin.kill("SIGKILL"), 1000 * seconds);
  const { stdout, stderr, signal } = await dolphin.output();
  clearTimeout(timer);
  const said = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join("").slice(-1000);
  return signal === "SIGKILL" ? `${said}\nDolphin was stopped after ${seconds} s` : said;
}

function readDumps(folder: string): Uint8Array[] {
  return [...Deno.readDirSync(folder)].flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory) return readDumps(path);
    return entry.name.endsWith("_6.png") ? [Deno.readFileSync(path)] : [];
  });
}
