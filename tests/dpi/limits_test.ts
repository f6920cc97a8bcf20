import assert from "node:assert/strict";
import { lowerLimit } from "../support/limits.ts";
import { serveHttp } from "../net/support/servers.ts";
import { startSession } from "../net/support/session.ts";

async function convert(type: string, text: string) {
  using server = serveHttp(() => new Response(text, { headers: { "content-type": type } }));
  using session = await startSession();
  return await session.text(server.url);
}

Deno.test("a converter wraps a line, and loses none of it [limit: convertedLineLength]", async () => {
  const page = await convert("text/gemini", "第".repeat(500_000));
  assert.deepEqual(page.match(/第+/g).map(({ length }) => length), [333_333, 166_667]);
});

Deno.test("a long Markdown paragraph is shown as written [limit: markdownBlockLength]", async () => {
  const ofLength = (length) => convert("text/markdown", "*a* ".padEnd(length, "x"));
  assert.match(await ofLength(19_990), /<em>a<\/em>/);
  assert.match(await ofLength(20_010), /<pre>\*a\* x{20006}\s*<\/pre>/);
});

Deno.test("a long listing is cut, and says so [limit: listingEntries]", async () => {
  using _ = lowerLimit("listingEntries", 3);
  using session = await startSession({
    files: Object.fromEntries([..."abcde"].map((name) => [`~/many/file-${name}`, ""])),
  });
  const page = await session.text(`file://${session.home}/many/`);
  assert.equal(new Set(page.match(/file-\w/g)).size, 3);
  assert.match(page, /The rest is over the limit of 3 files/);
});

Deno.test("a plugin that only ever talks is ended [limit: pluginTags]", async () => {
  const script = `#!/bin/sh\nyes "<cmd='unknown' '>" | head -n 100001`;
  using session = await startSession({ files: { "dpi/talk/talk.filter.dpi": script } });
  assert.match(await session.failure("dpi:/talk/"), /100,000 messages from a plugin/);
});
