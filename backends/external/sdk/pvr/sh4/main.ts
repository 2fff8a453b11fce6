/** PVR toolchain folders of build format 1 start this path. Their headers are older, so they are refused. */
console.error(
  "this toolchain folder was written by another version of Triptych: write it again with sdk pvr --toolchain",
);
Deno.exit(2);
