import { run } from "./src/browser/startup/start.ts";
import { DECODER_ARGUMENT } from "./src/image/confined/protocol.ts";

// A compiled executable can run no other file than this.
if (Deno.args[0] === DECODER_ARGUMENT) (await import("./src/image/confined/serve.ts")).serve();
Deno.exit(await run(Deno.args));
