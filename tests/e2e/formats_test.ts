// Feeds, JSON, and a page's single-file copy, as the built program shows and saves them.
import assert from "node:assert/strict";
import { scratchFolder } from "../config/support.ts";
import { typed } from "./support/answers.ts";
import { mulita } from "./support/program.ts";
import { block, BLUE, GREEN, hex, page, RED, Site } from "./support/site.ts";
import { User } from "./support/user.ts";

const square = (color: number) =>
  typed(
    "image/svg+xml",
    `<svg xmlns="http://www.w3.org/2000/svg" width="50" height="50">` +
      `<path d="M0 0h50v50H0" fill="${hex(color)}"/></svg>`,
  );
const files = { dillorc: "save_dir=$PROFILE" };

Deno.test("Save page makes one file that shows without its site, and has no password", async () => {
  const routes = {
    "/": page(
      "A/B",
      '<link rel="stylesheet" href="/sheet"><img src="/red">' +
        block(BLUE, "input", 'type="password"') + "<p>",
    ),
    "/sheet": typed("text/css", "p { height: 50px; background: url(/green) }"),
    "/red": square(RED),
    "/green": square(GREEN),
  };
  await using user = await User.start({ routes, files });
  const { screen, site, profile } = user;
  await user.click(BLUE);
  await screen.type("hunter2");
  const before = [await screen.waitForColor(RED), await screen.waitForColor(GREEN)];
  await user.remote("cmd save");
  await screen.waitForNoColor(RED);
  await screen.keys("Tab", "space", "Return");
  const copy = await user.file("A-B.html");
  assert.doesNotMatch(copy, /hunter2/);
  await user.remote("cmd save-copy");
  await screen.waitForNoColor(RED);
  await screen.keys("Return");
  await user.file("A-B (1).html");
  await user.open("about:blank");
  await screen.waitForNoColor(RED);
  await user.open(`file://${profile.path}/A-B.html`);
  assert.deepEqual([await screen.waitForColor(RED), await screen.waitForColor(GREEN)], before);
  assert.deepEqual(site.log.filter((line) => !/favicon/.test(line)).length, 4);
});

Deno.test("a page's feeds are offered, and one shows as a page and is saved as it came", async () => {
  const feed = `<rss><channel><title>News</title><item><title>One</title>
    <description>&lt;img src="/red"></description></item></channel></rss>`;
  const announce = (title: string, href: string) =>
    `<link rel="alternate" type="application/rss+xml" title="${title}" href="${href}">`;
  const routes = {
    "/": page("Blog", announce("Comments", "/other") + announce("Posts", "/feed.xml")),
    "/one": page("One feed", announce("", "/feed.xml") + announce("Mine", "file:///etc/passwd")),
    "/feed.xml": typed("text/xml", feed),
    "/red": square(RED),
  };
  await using user = await User.start({ routes, files });
  await user.sees("Blog");
  await user.changesScreen(() => user.run("feeds"));
  await user.enter("Posts");
  await user.sees("News");
  await user.screen.waitForColor(RED);
  assert.notEqual((await user.remote("cmd feeds")).status, 0);
  await user.remote("cmd save");
  await user.screen.waitForNoColor(RED);
  await user.screen.keys("Return");
  assert.equal(await user.file("feed.xml"), feed);
  await user.open("/one");
  await user.run("feeds");
  await user.sees("News");
});

Deno.test("JSON dumps as text that parses, short or long, and as source unchanged", async () => {
  const value = (length: number) => Array.from({ length }, (_, id) => ({ id, a: "<é>  &amp;" }));
  const routes = {
    "/short": typed("application/json", JSON.stringify(value(900))),
    "/long": typed("application/json", JSON.stringify(value(12_000))),
  };
  using site = new Site(routes);
  using profile = scratchFolder();
  const dump = async (kind: string, path: string) =>
    (await mulita(profile.path, ["--dump", kind, site.url(path)])).out;
  assert.ok(await dump("text", "/short") === `${JSON.stringify(value(900), null, 2)}\n`);
  assert.deepEqual(JSON.parse(await dump("text", "/long")), value(12_000));
  assert.ok(await dump("source", "/short") === JSON.stringify(value(900)));
});
