import assert from "node:assert/strict";
import { join } from "node:path";
import { triptych } from "../dev/testing/command_line.ts";
import { scratch } from "../dev/testing/fixtures.ts";
import { filesUnder } from "../files.ts";
import { comparePictures } from "../pictures/compare.ts";
import { readPicture } from "../pictures/read.ts";

const FRAME = 12;

/** Records until the first chunk is written, ends glxgears, and lets apitrace itself draw the frame. */
const RECORD = `
  apitrace trace -o gears.trace sh -c 'echo $$ >pid; exec glxgears' &
  for i in $(seq 600); do [ -n "$(find . -name gears.trace -size +20k)" ] && break; sleep 0.1; done
  kill $(cat pid); wait
  swap=$(apitrace dump --grep=glXSwapBuffers gears.trace | grep glXSwap | sed -n '${FRAME}s/ .*//p')
  glretrace -s retraced- -S "$swap" gears.trace
  apitrace repack --zlib gears.trace gzip.trace
`;

Deno.test("a frame recorded from glxgears looks on PGL as it does in apitrace's own replay on Mesa", async () => {
  using folder = scratch();
  const at = (name) => join(folder.path, name);
  const args = ["-a", "-s", "-screen 0 640x480x24 -noreset", "sh", "-c", RECORD];
  const recorded = await new Deno.Command("xvfb-run", { args, cwd: folder.path }).output();
  const [retraced] = filesUnder(folder.path, /^retraced-.*png$/);
  assert.ok(retraced, new TextDecoder().decode(recorded.stderr));

  const wrongPixels = async (trace, frame) => {
    const imported = await triptych("import", at(trace), "--frame", `${frame}`, "--out", at("gears.json.gz"));
    assert.match(
      imported.stdout + imported.stderr,
      /300x300[^]*keeps every call[^]*18 × the vertices come from glBegin/,
    );
    assert.equal(
      (await triptych("render", at("gears.json.gz"), "--backend", "pgl", "--out", folder.path)).stderr,
      "",
    );
    return comparePictures(readPicture(at(retraced)), readPicture(at("gears.png")), 4).wrong;
  };
  // Two rasterizers disagree on a few pixels of edges.
  for (const trace of ["gears.trace", "gzip.trace"]) assert.ok(await wrongPixels(trace, FRAME) < 90, trace);
});
