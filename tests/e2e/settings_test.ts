import assert from "node:assert/strict";
import { waitFor } from "../support/screen.ts";
import { block, BLUE, CYAN, gap, GREEN, link, page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

Deno.test("dillorc, config.toml and keysrc shape the window, and their bad lines are named", async () => {
  const hostile = "/x?'$(touch%20$MULITA_HOME/ran)';";
  const routes = {
    "/start": page("Start", gap(200) + link(RED, hostile) + block(BLUE) + gap(2000)),
    "/new": page("New", block(GREEN)),
  };
  const files = {
    "dillorc": [
      "\ufeffstart_page=$SITE/start",
      "ui_main_bg_color=#00fefe",
      "scroll_step=abc",
      "scrollbar_on_left=YES",
      "show_quit_dialog=YES",
      `link_action=Note it:printf '%s %s %s' "$url" "$origin" "$DILLO_PID" > "$MULITA_HOME/link"`,
      `page_action=Note page:printf %s "$url" > "$MULITA_HOME/page"`,
    ].join("\r\n"),
    "config.toml":
      '[browser]\nscroll_step = 30\nzoom_factor = 0.5\nnew_tab_page = "$SITE/new"\npanel_size = "tiny"',
    "keysrc": "j = line-down\nDown = nop\nk = fly",
  };
  await using user = await User.start({ routes, files, args: [] });
  const { screen, site } = user;
  const { x, y, width } = await screen.waitForColor(RED);
  assert.ok(x > 5 && y < 150, "the scrollbar is on the left, and the panel has one row");
  assert.deepEqual([width, screen.picture().at(1, 1)], [60, CYAN]);
  await screen.keys("Down", "j", "j");
  await user.seesAt(RED, y - 30);
  assert.match(
    user.errors,
    /dillorc:3: scroll_step: expected a number.*\n.*keysrc:3: unknown action "fly"/,
  );

  await user.fromMenu(RED, "Note it");
  assert.equal(
    await user.file("link"),
    `${new URL(site.url(hostile))} ${site.url("/start")} ${user.child.pid}`,
  );
  await user.fromMenu(BLUE, "Note page");
  assert.equal(await user.file("page"), site.url("/start"));
  assert.throws(() => Deno.statSync(`${user.profile.path}/ran`), Deno.errors.NotFound);

  await user.opensWith("alt+x");
  await user.enter("new-tab");
  assert.equal((await screen.waitForColor(GREEN)).width, 60);
  await screen.keys("ctrl+q");
  await screen.waitForNoColor(GREEN);
  await screen.keys("Escape");
  await screen.waitForColor(GREEN);
  await screen.keys("ctrl+q", "Return");
  assert.equal((await user.child.status).code, 0);
});

Deno.test("in a narrow window at a fractional scale, every button can be reached", async () => {
  const routes = {
    "/": page("Narrow", block(RED) + `<div style="height:40px;background:#00fe00"></div>`),
  };
  await using user = await User.start({
    routes,
    files: { dillorc: "panel_size=medium" },
    size: [540, 600],
    args: ["-g", "360x400+0+0", "/"],
    env: { MULITA_SCALE: "1.5" },
  });
  const { screen } = user;
  const red = await screen.waitForColor(RED);
  assert.deepEqual([red.width, red.height, (await screen.waitForColor(GREEN)).width], [
    180,
    60,
    540,
  ]);
  assert.ok(red.y < 1.5 * 80, "the panel has two rows");
  await user.changesScreen(() => screen.click({ x: 510, y: 78 }), 20_000);
  await screen.keys("Escape");
  await screen.click({ x: 510, y: 30 });
  await user.sees("Mulita manual");
  await screen.keys("ctrl+w");
  await screen.xdotool("windowsize", user.windowId, 450, 600);
  await waitFor("the reflow", () => screen.picture().find(GREEN)?.width === 450);
});

Deno.test("the options for the pointer and for hidden panels turn their defaults round", async () => {
  const routes = {
    "/": page("One", link(RED, "/two")),
    "/two": page("Two", block(BLUE)),
    "/pasted": page("Pasted"),
  };
  const hidden =
    "back forw home reload save stop bookmarks tools filemenu clear_url url search help".split(" ");
  const dillorc = [
    ...hidden.map((name) => `show_${name}=NO`),
    "ui_tab_height=24\nfocus_new_tab=YES\nright_click_closes_tab=NO\nmiddle_click_drags_page=NO\nscroll_switches_tabs=NO",
  ].join("\n");
  await using user = await User.start({ routes, files: { dillorc } });
  const { screen, site } = user;
  await user.seesAt(RED, 0);
  await user.click(RED, "middle");
  await user.seesAt(BLUE, 24);
  await screen.wheel({ x: 280, y: 12 }, 1);
  await user.changesScreen(() => screen.click({ x: 280, y: 12 }, "right"), 5000);
  await user.changesScreen(() => screen.keys("Escape"), 5000);
  await screen.writeSelection("primary", site.url("/pasted"));
  await screen.click({ x: 400, y: 300 }, "middle");
  await user.sees("Pasted");
  await screen.click({ x: 280, y: 12 }, "middle");
  await user.seesAt(RED, 0);
  await screen.keys("ctrl+l");
  await user.enter(site.url("/two"));
  await user.seesAt(BLUE, 0);
});

Deno.test("with the panels hidden, messages and half-typed keys float over the page", async () => {
  const routes = { "/": page("Bare", '<body bgcolor="#0000fe">') };
  await using user = await User.start({ routes, args: ["-f", "/"], size: [400, 300] });
  const { screen } = user;
  const isBare = () => screen.picture().count(BLUE) === 400 * 300;
  await waitFor("the page alone", isBare);
  await user.changesScreen(() => screen.keys("greater"), 2000);
  assert.deepEqual([screen.picture().at(8, 285) === BLUE, screen.picture().at(399, 299)], [
    false,
    BLUE,
  ]);
  await user.remote("status");
  await waitFor("the message to go", isBare);
  await user.changesScreen(() => screen.keys("4", "2"), 400);
  await screen.keys("Down");
  await waitFor("the count to go", isBare);
});
