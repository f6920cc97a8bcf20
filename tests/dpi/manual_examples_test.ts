import assert from "node:assert/strict";
import { startSession } from "../net/support/session.ts";
import { manualText } from "../support/manual.ts";

Deno.test("the manual's protocol and converter work as printed, in ten lines each", async () => {
  const expected = {
    "Add a protocol": /^HELLO THERE\n$/,
    "Add a converter": /^<table>\n<tr><td>a<td>b/,
  };
  for (const [heading, output] of Object.entries(expected)) {
    const section = manualText("plugins.md").split(`## ${heading}\n`)[1].split("\n## ")[0];
    const blocks = [...section.matchAll(/^`(\S+)`:\n\n```\w*\n([^]*?)```/gm)];
    assert.ok(blocks.flatMap(([, , text]) => text.trimEnd().split("\n")).length <= 10);
    using session = await startSession({
      files: Object.fromEntries(blocks.map(([, name, text]) => [name, text])),
    });
    assert.match(await session.text(/`mulita (\S+)`/.exec(section)![1]), output);
  }
});

Deno.test("the manual's rules are all valid", async () => {
  const lines = manualText("rules.md").match(/^match .*/gm)!;
  using session = await startSession({ files: { rules: lines.join("\n") } });
  assert.equal((await session.text("about:plugins")).match(/<td>match /g)!.length, lines.length);
  assert.deepEqual(session.warnings(), []);
});
