import assert from "node:assert/strict";
import { waitFor } from "../support/screen.ts";
import { scratchFolder } from "../config/support.ts";
import { svg } from "../html/support.ts";
import { EASYLIST } from "../support/easylist.ts";
import { mulita } from "./support/program.ts";
import {
  block,
  BLUE,
  CYAN,
  gap,
  GREEN,
  hex,
  link,
  page,
  PINK,
  RED,
  Site,
  YELLOW,
} from "./support/site.ts";
import { User } from "./support/user.ts";

const picture = (color: number) => () =>
  new Response(svg(120, 40, hex(color)), { headers: { "content-type": "image/svg+xml" } });
const redirect = (location: string) => () =>
  new Response(null, { status: 302, headers: { location } });
const withIcon = (href: string, markup: string) =>
  markup.replace("<body", `<link rel="icon" href="${href}">$&`);
const loses = (user: User, color: number) =>
  waitFor(`#${color.toString(16)} to go`, () => !user.screen.picture().find(color));

Deno.test("a list blocks and hides, except what the user opens and on a site that is exempt", async () => {
  const routes = {
    "/": withIcon(
      "/ads/icon.svg",
      page(
        "News",
        `<link rel="stylesheet" href="/ads/sheet.css">
      <style>img, iframe { display: block }</style>${block(GREEN)}${
          block(RED, "div", `class="advert"`)
        }
      <img src="/ads/a.svg" width="120" height="40"><img src="/hop" alt="An advert">
      <iframe src="/ads/frame"></iframe>${link(BLUE, "/ads/offer")}`,
      ),
    ),
    "/other": withIcon("/ads/other.svg", page("Other")),
    "/hop": redirect("/ads/b.svg"),
    "/ads/a.svg": picture(YELLOW),
    "/ads/b.svg": picture(PINK),
    "/ads/frame": page("Frame", block(CYAN)),
    "/ads/offer": page("Offer"),
  };
  // Icons are asked for only once there is a tab bar.
  await using user = await User.start({ routes, args: ["about:blank", "about:blank"] });
  Deno.mkdirSync(`${user.profile.path}/filters`);
  Deno.writeTextFileSync(`${user.profile.path}/filters/mine.txt`, "/ads/*\n##.advert");
  await user.open("/");
  await user.seesAt(BLUE, (await user.screen.waitForColor(GREEN)).y + 40);
  await user.click(BLUE);
  await user.sees("Offer");
  assert.deepEqual(user.site.log.filter((line) => line.includes("/ads/")), ["GET /ads/offer"]);
  assert.equal(user.site.count("GET /hop"), 1);

  await user.run("back");
  await user.sees("News");
  await user.run("site-filters");
  for (const color of [RED, YELLOW, PINK, CYAN]) await user.screen.waitForColor(color);
  await user.file("sites.json", /"filtering": false/);
  await user.open("/other");
  await waitFor("the icon", () => user.site.count("GET /ads/other.svg"));
  await user.run("back");
  await user.sees("News");
  await user.run("site-filters");
  for (const color of [RED, YELLOW, PINK, CYAN]) await loses(user, color);
});

Deno.test("about:filters adds, updates and removes a list, and open pages follow", async () => {
  let list = "! Title: Mine\n##.first";
  const routes = {
    "/": page(
      "News",
      block(GREEN) + block(RED, "div", `class="first"`) + block(BLUE, "div", `class="second"`),
    ),
    "/list.txt": () => new Response(list),
  };
  // The user's sheet paints the page's controls, so that they can be found.
  const controls = {
    "[type=text]": YELLOW,
    "[value=update]": PINK,
    "[value=remove]": CYAN,
    ".problem": 0x123456,
  };
  const sheet = Object.entries(controls).map(([selector, color]) =>
    `${selector} { background: ${hex(color)} !important }`
  );
  await using user = await User.start({ routes, files: { "style.css": sheet.join("\n") } });
  await user.screen.waitForColor(RED);
  await user.run("filter-lists");
  const seesInOtherTab = async (shown: number, gone?: number) => {
    await user.remote("wait");
    await user.run("left-tab");
    await user.screen.waitForColor(shown);
    if (gone) await loses(user, gone);
    await user.run("right-tab");
  };
  await user.click(YELLOW);
  await user.enter(user.site.url("/list.tx"));
  await user.screen.waitForColor(controls[".problem"]);
  await user.click(YELLOW);
  await user.screen.keys("End");
  await user.enter("t");
  await user.screen.waitForColor(PINK);
  await user.file("settings.json", /list\.txt/);
  await seesInOtherTab(BLUE, RED);

  list = "##.second";
  await user.click(PINK);
  await waitFor("the second fetch", () => user.site.count("GET /list.txt") === 2);
  await seesInOtherTab(RED, BLUE);
  await user.click(CYAN);
  await loses(user, CYAN);
  await seesInOtherTab(BLUE);
  assert.deepEqual(
    [...Deno.readDirSync(user.profile.path)].filter(({ name }) => name.startsWith("filter-list")),
    [],
  );
});

Deno.test("the lists are made ready while the start page is read", async () => {
  const routes = { "/list.txt": () => new Response("##.advert") };
  await using user = await User.start({
    routes,
    args: [],
    files: { dillorc: "filter_list=$SITE/list.txt" },
  });
  await user.file("filters.cache", /##\.advert/);
});

Deno.test("Alt+P repairs a page and the site's next ones, and undoes that", async () => {
  const body = `<style>body { overflow: hidden }</style>${"Some words. ".repeat(20)}
    <img data-src="/photo.svg"><div style="opacity:0">${block(BLUE, "div", "", "Fades in")}</div>
    ${gap(2000)}${block(YELLOW)}
    <div style="position:fixed;inset:0;background:${hex(RED)}">We value your privacy</div>`;
  const routes = {
    "/": page("Story", body),
    "/next": page("Next", body),
    "/photo.svg": picture(GREEN),
  };
  await using user = await User.start({ routes });
  await user.screen.waitForColor(RED);
  await user.screen.keys("alt+p");
  await user.file("sites.json", /"repair": true/);
  for (const path of [null, "/next"]) {
    if (path) await user.open(path);
    for (const color of [GREEN, BLUE]) await user.screen.waitForColor(color);
    await user.screen.wheel({ x: 400, y: 300 }, 60);
    await user.screen.waitForColor(YELLOW);
  }
  await user.screen.keys("alt+p");
  await user.screen.waitForColor(RED);
});

Deno.test("a run without a window obeys EasyList, compiled and from the cache", async () => {
  using profile = scratchFolder({ "filters/easylist.txt": Deno.readFileSync(EASYLIST) });
  using site = new Site({
    "/": page(
      "News",
      `<p>Story<div class="ad-banner-top">Buy</div><img src="/a_728x90.gif" alt="Banner">`,
    ),
  });
  // EasyList hides nothing on 127.0.0.1, so the site stands in for another as its proxy.
  const env = { http_proxy: site.origin };
  for (let run = 0; run < 2; run++) {
    const result = await mulita(profile.path, ["--dump", "text", "http://news.example/"], { env });
    assert.deepEqual({ ...result, out: result.out.trim() }, { code: 0, out: "Story", errors: "" });
  }
  assert.deepEqual(site.log, ["GET /", "GET /"]);
});
