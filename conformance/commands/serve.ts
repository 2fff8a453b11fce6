import { reserveStdout, serve } from "../../backends/external/serve.ts";
import { openSubject } from "../judge/subject.ts";
import { defineCommand } from "./support/command.ts";
import { secondsOf, singleSourceOf, SOURCE_OPTIONS } from "./support/source_options.ts";

export default defineCommand({
  summary: "Speak the --exec protocol on stdin and stdout, for a reference backend or a module",
  options: {
    backend: SOURCE_OPTIONS.backend,
    against: SOURCE_OPTIONS.against,
    "stream-only": {
      help: "answer with the hardware stream alone where there is one, as a bare driver would",
    },
  },
  async run(_operands, flags) {
    reserveStdout();
    const subject = await openSubject(singleSourceOf(flags), secondsOf(flags));
    await serve({
      ...subject,
      async play(scene) {
        const answer = await subject.play(scene);
        return flags["stream-only"] && answer.stream
          ? { stream: answer.stream, returns: answer.returns }
          : answer;
      },
    });
    return 0;
  },
});
