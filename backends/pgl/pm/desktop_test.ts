import assert from "node:assert/strict";
import { PM } from "../../api/pgl_enums.ts";
import { desktopFunctions } from "./desktop.ts";
import { Handles } from "./handles.ts";
import { Window } from "./window.ts";

function desktop() {
  const pm = desktopFunctions(new Handles()) as Record<string, (...args: unknown[]) => unknown>;
  const hab = pm.WinInitialize(0);
  const hwnd = pm.WinCreateWindow(hab, 0, 3, 2);
  return { pm, hab, hwnd, hps: pm.WinGetPS(hwnd) };
}

Deno.test("a window needs a live anchor block and sides from 1 to 4096", () => {
  const { pm, hab, hwnd } = desktop();
  assert.notEqual(pm.WinCreateWindow(hab, 0, 1, 4096), 0);
  assert.deepEqual(
    [[hab, 0, 0, 5], [hab, 0, 5, 4097], [hwnd, 0, 5, 5]].map((args) => pm.WinCreateWindow(...args)),
    [0, 0, 0],
  );
  assert.deepEqual([pm.WinSetWindowPos(hwnd, 0, 1), pm.WinSetWindowPos(hwnd, 4, 1)], [false, true]);
  assert.deepEqual([pm.WinDestroyWindow(hwnd), pm.WinDestroyWindow(hwnd)], [true, false]);
});

Deno.test("WM_SIZE is sent only when a side changes", () => {
  const sized = new Window(0, 3, 2);
  assert.ok([[3, 2], [4, 2], [4, 5]].every(([width, height]) => sized.resize(width, height)));
  assert.deepEqual([sized.timesReceived(PM.WM_ADJUSTWINDOWPOS), sized.timesReceived(PM.WM_SIZE)], [3, 2]);
});

Deno.test("a window starts black, a box is clipped to it, and a pel outside it is an error", () => {
  const { pm, hps } = desktop();
  assert.equal(pm.GpiQueryPel(hps, 0, 0), 0);
  pm.GpiSetColor(hps, 7);
  pm.GpiBox(hps, 9, -9, 1, 0);
  const rows = [-1, 0, 1, 2].map((y) => [-1, 0, 1, 2, 3].map((x) => pm.GpiQueryPel(hps, x, y)).join(" "));
  assert.deepEqual(rows, ["-1 -1 -1 -1 -1", "-1 0 7 7 -1", "-1 0 0 0 -1", "-1 -1 -1 -1 -1"]);
});

Deno.test("an unknown face is no font, and an output pointer has to have room", () => {
  const { pm, hwnd, hps } = desktop();
  assert.equal(pm.GpiCreateLogFont(hps, "Helv"), 0);
  assert.throws(() => pm.WinQueryWindowRect(hwnd, new Int32Array(3)), /expected room for 4 values, found 3/);
});
