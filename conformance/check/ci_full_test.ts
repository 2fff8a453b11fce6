/** Runs the Action, the GitLab job and the README's commands as they are written, through npm's install. */
import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse, stringify } from "yaml";
import { selectCases } from "../catalogue/catalogue.ts";
import { ROOT } from "../dev/testing/command_line.ts";
import { exists } from "../files.ts";
import { breakQuads, commit, edit, git, QUADS, run, tinyFork, write } from "./testdata/forks.ts";

const read = (path) => Deno.readTextFileSync(path);
const ACTION = parse(read(join(ROOT, "action.yml")));
const JOB = parse(read(join(ROOT, "docs/examples/gitlab-ci.yml"))).triptych;
const blocksIn = (page, language) =>
  [...read(join(ROOT, page)).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map((
    [, text],
  ) => text);

const top = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(top, { recursive: true }));

/** Triptych's files as they are now, committed or not, as a repository. */
const repository = join(top, "triptych");
for (const file of git(ROOT, "ls-files", "--cached", "--others", "--exclude-standard").split("\n")) {
  if (!exists(join(ROOT, file))) continue;
  Deno.mkdirSync(dirname(join(repository, file)), { recursive: true });
  Deno.copyFileSync(join(ROOT, file), join(repository, file));
}
const address = `git+${pathToFileURL(repository)}#${commit(repository)}`;

// A test must not change the machine, so apt-get only notes what it was asked for.
write(top, { "bin/apt-get": `#!/bin/sh\necho "$@" >>${top}/apt.log\n` });
Deno.chmodSync(join(top, "bin/apt-get"), 0o755);
const ENV = {
  PATH: `${top}/bin:${Deno.env.get("PATH")}`,
  TMPDIR: top,
  TRIPTYCH_CACHE: join(top, "cache"),
  DENO_DIR: join(top, "deno"),
};

/** With a proxy on which nothing listens, any download fails. */
const OFFLINE = Object.fromEntries([
  ...["HTTP_PROXY", "HTTPS_PROXY", "http_proxy", "https_proxy"].map((
    name,
  ) => [name, "http://offline.invalid"]),
  ...["NO_PROXY", "no_proxy"].map((name) => [name, ""]),
  ["npm_config_offline", "true"],
]);

function forkOf(name, port) {
  const folder = join(top, name);
  write(folder, tinyFork(port));
  commit(folder);
  return folder;
}

function expect(code, ran) {
  assert.equal(ran.code, code, ran.text.slice(-4000));
  return ran.text;
}

/** Runs one step of the Action as GitHub's runner does. */
function runStep(step, workspace, given) {
  const inputs = {
    ...Object.fromEntries(Object.entries(ACTION.inputs).map(([name, input]) => [name, input.default])),
    ...given,
  };
  const env = Object.entries(step.env)
    .map((
      [name, value],
    ) => [name, String(value).replace(/\$\{\{ inputs\.(\w+) \}\}/g, (_, input) => inputs[input])]);
  return run(workspace, ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step.run], {
    ...ENV,
    ...Object.fromEntries(env),
    RUNNER_TEMP: join(top, "runner temp"),
    GITHUB_ACTION_PATH: repository,
    GITHUB_STEP_SUMMARY: join(top, "summary.md"),
  });
}

Deno.test("actionlint finds nothing in the Action's steps, nor in the manual's use of it", () => {
  const folder = join(top, "lint");
  // actionlint reads workflows, so the steps are given to it as one that takes the same inputs.
  const inputs = Object.fromEntries(Object.keys(ACTION.inputs).map((name) => [name, { type: "string" }]));
  const steps = {
    on: { workflow_call: { inputs } },
    jobs: { steps: { "runs-on": "ubuntu-latest", steps: ACTION.runs.steps } },
  };
  const uses = blocksIn("docs/ci.md", "yaml").filter((text) => text.includes("runs-on"));
  assert.ok(uses.length > 0);
  write(folder, {
    "action.yml": read(join(ROOT, "action.yml")),
    ".github/workflows/steps.yml": stringify(steps),
    ...Object.fromEntries(
      uses.map((text, i) => [`.github/workflows/use-${i}.yml`, text.replace(/\S+\/triptych@\S+/, "./")]),
    ),
  });
  commit(folder);
  assert.equal(expect(0, run(folder, ["actionlint"])), "");
  // An expression in a script would let an input be read as shell code.
  assert.deepEqual(ACTION.runs.steps.filter((step) => step.run?.includes("${{")), []);
});

Deno.test("the Action gates a shallow checkout against a commit that it has to fetch", () => {
  const origin = forkOf("origin", "gx");
  const base = git(origin, "rev-parse", "HEAD");
  git(origin, "branch", "base");
  breakQuads(origin);
  commit(origin);
  const workspace = join(top, "workspace");
  git(top, "clone", "--quiet", "--depth=1", pathToFileURL(origin).href, join(workspace, "my fork"));

  const [install, check] = ACTION.runs.steps;
  const inputs = {
    directory: "my fork",
    filters: `gx/${QUADS}\n*/triangles-immediate\n`,
    options: "--jobs 1 --timeout 60",
  };
  expect(0, runStep(install, workspace, inputs));
  expect(1, runStep(check, workspace, { ...inputs, before: base }));
  assert.match(read(join(top, "summary.md")), /quads-immediate/);
  expect(0, runStep(check, workspace, { ...inputs, before: "HEAD", out: "other report" }));
  assert.ok(exists(join(workspace, "other report/index.html")));

  expect(2, runStep(check, workspace, { ...inputs, filters: "gx/$(touch${IFS}planted);`touch planted`" }));
  assert.ok(!exists(join(workspace, "planted")));
  assert.equal(git(join(workspace, "my fork"), "status", "--porcelain"), "");
});

Deno.test("the GitLab job installs what the fork needs, and fails on a regression", () => {
  const fork = forkOf("gitlab", "pvr");
  breakQuads(fork);
  commit(fork);
  const variables = { ...JOB.variables, TRIPTYCH: address, TRIPTYCH_BEFORE: "HEAD^" };
  expect(1, run(fork, ["bash", "-eo", "pipefail", "-c", JOB.script.join("\n")], { ...ENV, ...variables }));
  assert.match(read(join(top, "apt.log")), /install .*gcc-i686-linux-gnu libc6-dev-i386-cross qemu-user/);
  assert.match(read(join(fork, JOB.artifacts.reports.junit)), /quads-immediate[^>]*>\s*<failure/);
  assert.equal(git(fork, "status", "--porcelain"), "");
});

Deno.test("the README's check commands work offline on an installed copy", async () => {
  const commands = blocksIn("README.md", "sh").join("").split("\n").filter((line) =>
    /^(npx )?triptych check/.test(line)
  );
  assert.ok(commands.length >= 3, "the README shows check, --update-baseline and --before");
  const project = join(top, "project");
  const fork = forkOf("project/fork", "pvr");
  // The commands name no filter, so the fork's settings keep their runs short.
  const folders = (await selectCases([], ["pvr"])).map(({ id }) => id.replace(/[^/]+$/, ""));
  const skip = [...new Set(folders)].filter((folder) => !`pvr/${QUADS}`.startsWith(folder));
  write(fork, { "triptych.json": JSON.stringify({ skip }) });
  edit(join(fork, "src/tiny_gl.h"), "draw_triangle(v, v + i - 1, v + i)", "draw_triangle(v, v, v + i)");
  commit(fork);
  expect(0, run(project, ["npm", "install", "--prefix", ".", address], ENV));
  const env = {
    ...ENV,
    ...OFFLINE,
    DENO_DIR: join(top, "empty"),
    PATH: `${project}/node_modules/.bin:${ENV.PATH}`,
  };
  const shell = (command) => run(fork, ["bash", "-c", command], env);

  // The driver draws no fans, so it is red until it has a baseline.
  const bare = commands.find((line) => /check\s*(#|$)/.test(line));
  for (const command of commands) {
    const isRed = command === bare && !exists(join(fork, "triptych-baseline.txt"));
    expect(isRed ? 1 : 0, shell(command));
  }
  breakQuads(fork);
  assert.match(expect(1, shell(bare)), /quads/);
});
