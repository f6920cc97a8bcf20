import assert from "node:assert/strict";
import { dumpLayout } from "../../src/html/layout_dump.ts";
import { plainPage } from "../support/page.ts";

Deno.test("the dump of a layout names each box, and gives its place on the page", async () => {
  const { layout } = await plainPage(
    `<p id=a class="b c" style="margin:5px;writing-mode:vertical-rl">x<b>"y</b><i
      style="position:absolute;left:50px"></i>`,
    { width: 200, height: 100 },
  );
  assert.deepEqual(dumpLayout(layout.rootFragment).split("\n"), [
    "viewport at 0,0 size 200x100",
    "  html block at 0,0 size 200x40",
    "    body block at 0,5 size 200x30",
    "      p#a.b.c block vertical-rl at 5,5 size 10x30",
    "        lines at 5,5 size 10x30",
    '          "x" at 5,5 size 10x10',
    "          b inline at 5,15 size 10x20",
    '            "\\"y" at 5,15 size 10x20',
    "          i would be at 15,35 size 0x0",
    "  i block absolute vertical-rl at 50,35 size 0x0",
    "",
  ]);
});
