/** Launchers of build format 1 start this path. Their programs have an older runner, so they are refused. */
console.error("this driver was built by another version of Triptych: build it again");
Deno.exit(2);
