import assert from "node:assert/strict";
import type { Embed } from "../../../src/dw/ui/mod.ts";
import { DeepIterator } from "../../../src/dw/reading/iterators.ts";
import { plainPage } from "../../support/page.ts";

Deno.test("controls keep their native frames in either scheme, unless the page styles them", async () => {
  for (const colorScheme of ["light", "dark"] as const) {
    const { layout } = await plainPage(
      `<input><input disabled><button>Go</button><select></select><textarea></textarea>
       <input style="border: 1px solid red">`,
      { settings: { colorScheme } },
    );
    const frames = [];
    for (let all = new DeepIterator(layout.widget!), content; (content = all.next());) {
      const embed = content.type === "start" ? content.widget as Embed : null;
      if (embed?.resource) frames.push(embed.resource.hasNativeFrame(embed.style));
    }
    assert.deepEqual(frames, [true, true, true, true, true, false], colorScheme);
  }
});
