/** Runs MAME's Dreamcast without a BIOS, and has a Lua script use its bus in place of the processor. */
import { InputError } from "../../common/input_error.ts";

/** A run of accesses from one address on. */
export type Access =
  | { write: number; words: ArrayLike<number> }
  /** The tile accelerator takes nothing narrower than 64 bits. */
  | { write64: number; words: ArrayLike<number> }
  | { read: number; count: number };

const Operation = { WRITE: 0, WRITE_64: 1, READ: 2 } as const;

/** The machine needs a few frames to come out of its reset. Its own exit often crashes, so the script exits. */
const SCRIPT = `
local bus = manager.machine.devices[":maincpu"].spaces["program"]
manager.machine.ioport.ports[":powervr2:PVR_DEBUG"].fields["Bilinear Filtering"].user_value = 1
local frames = 0
emu.register_frame_done(function()
  frames = frames + 1
  if frames < 3 then return end
  local job, out, at = io.open("job", "rb"):read("a"), io.open("out", "wb"), 1
  while at <= #job do
    local operation, address, count
    operation, address, count, at = string.unpack("<I4I4I4", job, at)
    if operation == ${Operation.READ} then
      out:write(bus:read_range(address, address + 4 * count - 1, 32, 4))
    else
      local wide = operation == ${Operation.WRITE_64}
      for offset = 0, 4 * count - 1, wide and 8 or 4 do
        if wide then bus:write_i64(address, (string.unpack("<i8", job, at + offset)))
        else bus:write_u32(address + offset, (string.unpack("<I4", job, at + offset))) end
      end
      at = at + 4 * count
    end
  end
  out:close()
  os.exit(0)
end)
`;

const OPTIONS = [
  ["-noreadconfig", "-noplugins", "-nothrottle", "-skip_gameinfo"],
  ["-rompath", ".", "-autoboot_script", "player.lua", "-seconds_to_run", "5"],
  ["-video", "none", "-sound", "none"],
].flat();

/** SH4 instructions that stand in for the BIOS: sleep, branch back, and no operation in the delay slot. */
const IDLE_LOOP = [0x001b, 0xaffd, 0x0009];

/** Debian puts MAME among the games, which are not on every PATH. */
async function mame(args: string[], folder: string, seconds: number): Promise<string> {
  const env = {
    PATH: `${Deno.env.get("PATH")}:/usr/games`,
    HOME: folder,
    SDL_VIDEODRIVER: "dummy",
    SDL_AUDIODRIVER: "dummy",
  };
  const options = {
    args,
    cwd: folder,
    env,
    clearEnv: true,
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  } as const;
  let child: Deno.ChildProcess;
  try {
    child = new Deno.Command(Deno.env.get("MAME") ?? "mame", options).spawn();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    throw new InputError("mame is not installed; on Debian: apt install mame");
  }
  const timer = setTimeout(() => child.kill("SIGKILL"), 1000 * seconds);
  const { stdout, stderr, signal } = await child.output();
  clearTimeout(timer);
  const said = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join("");
  return signal === "SIGKILL" ? `${said}\nMAME was stopped after ${seconds} s` : said;
}

async function inFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await Deno.makeTempDir({ prefix: "triptych-mame-" });
  try {
    return await use(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Such as "MAME 0.251". */
export async function mameVersion(): Promise<string> {
  const said = await inFolder((folder) => mame(["-version"], folder, 60));
  return `MAME ${/\d+\.\d+/.exec(said)?.[0] ?? "of unknown version"}`;
}

function writeJob(path: string, accesses: readonly Access[]): void {
  const parts = accesses.flatMap((access): ArrayLike<number>[] => {
    if ("read" in access) return [[Operation.READ, access.read, access.count]];
    const start = "write" in access ? [Operation.WRITE, access.write] : [Operation.WRITE_64, access.write64];
    return [[...start, access.words.length], access.words];
  });
  const job = new Uint32Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    job.set(part, at);
    at += part.length;
  }
  Deno.writeFileSync(path, new Uint8Array(job.buffer));
}

/** Makes the accesses in order, and returns all that was read. */
export function runMame(accesses: readonly Access[], seconds: number): Promise<Uint8Array> {
  return inFolder(async (folder) => {
    // MAME warns about the checksums of these two, and goes on.
    const rom = new Uint16Array(1 << 20);
    rom.set(IDLE_LOOP);
    Deno.mkdirSync(`${folder}/dc`);
    Deno.writeFileSync(`${folder}/dc/mpr-21931.ic501`, new Uint8Array(rom.buffer));
    Deno.writeFileSync(`${folder}/dc/dcus_ntsc.bin`, new Uint8Array(128 << 10));
    Deno.writeTextFileSync(`${folder}/player.lua`, SCRIPT);
    Deno.writeFileSync(`${folder}/out`, new Uint8Array());
    writeJob(`${folder}/job`, accesses);

    const said = await mame(["dc", ...OPTIONS], folder, seconds), read = Deno.readFileSync(`${folder}/out`);
    const wanted = accesses.reduce((sum, access) => sum + ("read" in access ? 4 * access.count : 0), 0);
    if (read.length === wanted) return read;
    throw new Error(`MAME gave ${read.length} of ${wanted} bytes. It said:\n${said.slice(-1000)}`);
  });
}
