import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

Deno.test("pages that were left behind are freed", async () => {
  const numbers = [...Array(24).keys()];
  const body = "<p>some <b>words</b>".repeat(1500);
  await using user = await User.start({
    routes: Object.fromEntries(numbers.map((n) => [`/${n}`, page(`Page ${n}`, body)])),
    args: ["/0"],
    files: {
      "config.toml": `[cmd.test]
weigh = '() => { gc(); Deno.writeTextFileSync("$PROFILE/heap", String(Deno.memoryUsage().heapUsed)) }'`,
    },
  });
  const heapAfter = async (visited) => {
    for (const number of visited) await user.open(`/${number}`);
    await user.run("test.weigh");
    return Number(await user.file("heap")) / 1e6;
  };
  const [early, late] = [await heapAfter(numbers.slice(0, 9)), await heapAfter(numbers.slice(9))];
  // Each page takes about 3 MB.
  assert.ok(late - early < 15, `from ${early} to ${late} MB`);
});

Deno.test("the decoded pictures of a closed tab are freed", async () => {
  const picture = new PNG({ width: 500, height: 400 });
  picture.data.fill(Uint8Array.of(0xfe, 0, 0, 0xff));
  const headers = { "content-type": "image/png" };
  await using user = await User.start({
    routes: {
      "/": page("Pictured", '<img src="red.png">'),
      "/red.png": () => new Response(PNG.sync.write(picture), { headers }),
    },
  });
  const decodedSize = async () => {
    await user.open("about:dicache");
    return (await user.remote("dump")).output.match(/pictures take (.*) now/)?.[1];
  };
  await user.screen.waitForColor(RED);
  await user.run("new-tab");
  assert.equal(await decodedSize(), "800 kB");
  await user.run("left-tab");
  await user.run("close-tab");
  assert.equal(await decodedSize(), "0 B");
});
