// What `./dw` and `./fltk_like` have exported keeps working.
import assert from "node:assert/strict";
import { fontConfigFile } from "../support/fonts.ts";
import { Screen } from "../support/screen.ts";

const [ENGINE, TOOLKIT] = ["engine", "toolkit"].map((name) =>
  `${import.meta.dirname}/${name}_program.ts`
);

async function assertRuns(program, args = [], display = "") {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "--allow-all", program, ...args],
    env: { FONTCONFIG_FILE: fontConfigFile(), DISPLAY: display, WAYLAND_DISPLAY: "" },
    signal: AbortSignal.timeout(60_000),
  }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
  assert.equal(new TextDecoder().decode(stdout), "done\n");
}

Deno.test("a program of the engine's exports runs without a display", () => assertRuns(ENGINE));

Deno.test("a program of the toolkit's exports runs without a display", () => assertRuns(TOOLKIT));

Deno.test("a program of the toolkit's exports shows its window", async () => {
  await using screen = await Screen.start(400, 400);
  await assertRuns(TOOLKIT, ["--window"], screen.display);
});
