/** The `triptych` command: arguments in, exit code out. An old Deno has to be able to parse this file. */
const LEAST_DENO = [2, 9];

async function start(): Promise<number> {
  const [major, minor] = Deno.version.deno.split(".").map(Number);
  if (major < LEAST_DENO[0] || major === LEAST_DENO[0] && minor < LEAST_DENO[1]) {
    console.error(
      `triptych: it needs Deno ${LEAST_DENO.join(".")} or later, and this is ${Deno.version.deno}`,
    );
    return 2;
  }
  // A computed address keeps Deno from reading the rest before the check.
  const { main } = await import(new URL("conformance/commands/support/dispatch.ts", import.meta.url).href);
  return await main(Deno.args);
}

if (import.meta.main) Deno.exit(await start());
