import { run } from "./src/browser/startup/start.ts";

Deno.exit(await run(Deno.args));
