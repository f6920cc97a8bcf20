import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { block, BLUE, gap, GREEN, hex, page, RED } from "./support/site.ts";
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

Deno.test("past the browser's budget a hidden tab is unloaded, and commands find it as it was", async () => {
  const form = `${gap(2000)}<form action=sent>${block(RED, "input", "name=word")}</form>${
    gap(2000)
  }`;
  await using user = await User.start({
    routes: { "/": page("Form", form), "/other": page("Other"), "/sent": page("Sent") },
    files: {
      "config.toml": `[cmd.test]
fill = '() => pager.window.tab.page.budget.take(400_000_000)'
list = '() => Deno.writeTextFileSync("$PROFILE/list", pager.window.tabs.map((it) => +!!it.page).join(""))'`,
    },
  });
  await user.sees("Form");
  await user.screen.keys("Tab");
  const place = await user.screen.waitForColor(RED);
  await user.changesScreen(() => user.screen.type("typed"), 100);
  await user.run("test.fill");
  for (let count = 0; count < 3; count++) {
    await user.run("new-tab");
    await user.open("/other");
    await user.run("test.fill");
  }
  await user.run("test.list");
  assert.equal(await user.file("list"), "0111");

  await user.run("focus-tab1");
  assert.deepEqual(await user.remote("title"), { status: 0, output: "Form" });
  assert.match((await user.remote("dump")).output, /name=word/);
  assert.equal(user.site.log.filter((line) => line === "GET /").length, 1);
  const { y } = await user.screen.waitForColor(RED);
  // The tabs have appeared above the page.
  assert.ok(y > place.y && y < place.y + 50, `${place.y}, then ${y}`);
  await user.click(RED);
  await user.screen.keys("Return");
  await user.sees("Sent");
  assert.equal(await user.location(), "/sent?word=typed");
});

Deno.test("a hidden tab and a kept page take up dark mode when they are shown", async () => {
  const shaded = (color) =>
    page(
      hex(color),
      `<style>@media (prefers-color-scheme: dark) { html { background: ${hex(color)} } }</style>`,
    );
  await using user = await User.start({
    routes: { "/": shaded(RED), "/next": shaded(GREEN), "/other": shaded(BLUE) },
  });
  await user.sees(hex(RED));
  await user.open("/next");
  await user.run("new-tab");
  await user.open("/other");
  for (const [command, color] of [["dark-mode", BLUE], ["left-tab", GREEN], ["back", RED]]) {
    await user.run(command);
    await user.screen.waitForColor(color);
  }
});
