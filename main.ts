import { run } from "./src/browser/start.ts";

Deno.exit(await run(Deno.args));
