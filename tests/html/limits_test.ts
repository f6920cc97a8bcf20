import assert from "node:assert/strict";
import { lowerLimit } from "../support/limits.ts";
import { openPage, plainPage } from "../support/page.ts";
import { shownText } from "./support.ts";

Deno.test("plain text is cut at its own limit, which is named [limit: textBytes]", async () => {
  using _ = lowerLimit("textBytes", 1000);
  const page = await openPage(`${"x".repeat(997)}end, and the rest`, { type: "text/plain" });
  assert.equal(shownText(page), `${"x".repeat(997)}end`);
  assert.match(page.notices.join(), /limit of 1,000 bytes in one document of plain text/);
});

Deno.test("frames load ten deep, and the limit is named [limit: frameDepth]", async () => {
  const pages = Array.from({ length: 12 }, (_, i) => [`f${i}`, `<iframe src=f${i + 1}></iframe>`]);
  const page = await plainPage("<iframe src=f0></iframe>", { files: Object.fromEntries(pages) });
  assert.equal(page.requests.length, 10);
  assert.match(page.notices.join(), /10 levels of nested frames/);
});

Deno.test("an endless sheet applies as far as it was read [limit: styleSheetBytes]", async () => {
  async function* overlong() {
    yield "#a { height: 7px }";
    for (let megabytes = 0; megabytes < 17; megabytes++) yield new Uint8Array(1e6).fill(32);
    yield "#a { height: 9px }";
  }
  const files = { "a.css": { body: overlong() } };
  const page = await plainPage("<link rel=stylesheet href=a.css><div id=a>", { files });
  assert.equal(page.box("a")[3], 7);
  assert.match(page.notices.join(), /16,000,000 bytes in one style sheet/);
});

Deno.test("only the first thousand sheets are fetched [limit: linkedSheets]", async () => {
  const link = (_, at) => `<link rel=stylesheet href="data:text/css,div{height:${at + 1}px}">`;
  const page = await plainPage(`${Array.from({ length: 1002 }, link).join("")}<div id=a>`);
  assert.deepEqual([page.requests.length, page.box("a")[3]], [1000, 1000]);
  assert.match(page.notices.join(), /1,000 style sheets linked/);
});
