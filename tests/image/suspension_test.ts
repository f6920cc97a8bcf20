import assert from "node:assert/strict";
import { LIMITS } from "../../src/lout/limits.ts";

const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** The first picture starts the worker. The second takes it about half a second. */
const DRAW_TWO = `
  import { createStore, draw } from "${import.meta.resolve("./support.ts")}";
  const store = createStore();
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><filter id="f">' +
    '<feTurbulence baseFrequency="1" numOctaves="6"/></filter>' +
    '<rect width="9" height="9" filter="url(#f)"/></svg>';
  const [small, large] = [1, 2].map(() => store.fromBytes(new TextEncoder().encode(svg)));
  await draw(small, 9, 9);
  console.error("drawing");
  await draw(large, 600, 600);
  console.log(large.error ?? large.state);
  store.rest();
`;

Deno.test("an SVG picture that is being drawn outlasts a stop", async () => {
  const options = { args: ["eval", DRAW_TWO], stdout: "piped", stderr: "piped" } as const;
  const child = new Deno.Command(Deno.execPath(), options).spawn();
  await child.stderr.values().next();
  await sleep(100);
  child.kill("SIGSTOP");
  await sleep(LIMITS.svgTime.value + 100);
  child.kill("SIGCONT");
  assert.equal(await new Response(child.stdout).text(), "ready\n");
  await child.status;
});
