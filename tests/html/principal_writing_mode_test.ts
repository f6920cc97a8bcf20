import assert from "node:assert/strict";
import { plainPage } from "../support/page.ts";
import { hover } from "./support.ts";

function principalFlow({ layout: { widget } }) {
  return [widget.style.writingMode, widget.style.direction];
}

Deno.test("the root takes the writing mode of the body, unless either is contained", async () => {
  const flowWith = async (css) =>
    principalFlow(
      await plainPage(`<style>body { writing-mode: vertical-rl; direction: rtl } ${css}</style>x`),
    );
  assert.deepEqual(await flowWith(""), ["vertical-rl", "rtl"]);
  assert.deepEqual(await flowWith("body { contain: paint }"), ["horizontal-tb", "ltr"]);
  assert.deepEqual(await flowWith("html { contain: paint }"), ["horizontal-tb", "ltr"]);
});

Deno.test("the root follows a change to the body's writing mode or direction", async () => {
  const changes = {
    "writing-mode: vertical-lr": ["vertical-lr", "ltr"],
    "direction: rtl": ["horizontal-tb", "rtl"],
  };
  for (const [change, flow] of Object.entries(changes)) {
    const page = await plainPage(
      `<style>body:hover { ${change} } p { position: fixed; inset: 0 }</style><p id=a>x`,
    );
    assert.deepEqual(principalFlow(page), ["horizontal-tb", "ltr"]);
    assert.deepEqual(principalFlow(await hover(page, "a")), flow);
  }
});
