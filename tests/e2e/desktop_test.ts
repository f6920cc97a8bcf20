import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { scratchFolder } from "../config/support.ts";
import { Screen } from "../support/screen.ts";
import { testWithEachSdl } from "../support/sdl_kinds.ts";
import { environment, EXECUTABLE } from "./support/program.ts";
import { block, GREEN, page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

/** X11's key codes, by the keys' names on a US keyboard. */
const [Q, W, A, S, F] = [24, 25, 38, 39, 41];

testWithEachSdl("on a desktop", async (env, t) => {
  const form = '<form action="/sent"><input type="password" name="p"></form>';
  await using user = await User.start({
    routes: {
      "/": page("Start", `<a href="/next">${block(RED)}</a>${form}`),
      "/next": page("Next"),
      "/sent": page("Sent"),
    },
    files: { "dillorc": "link_hint_keys=as", "a #1.html": page("One"), "b.html": page("Two") },
    env,
  });
  const { screen, site, profile } = user;
  await user.sees("Start");

  await t.step("hints work under a Russian layout, and a password is typed in it", async () => {
    await screen.run("setxkbmap", "ru");
    await screen.keys(F, `shift+${A}`, "ctrl+Tab");
    await user.sees("Next");
    await screen.keys(`ctrl+${W}`);
    await user.sees("Start");
    await screen.keys(F, S, A, `shift+${S}`, "Return");
    await user.sees("Sent");
    assert.equal(decodeURI(site.log.at(-1)), "GET /sent?p=фЫ");
  });

  await t.step("files that are dropped together open a tab each", async () => {
    const program = `${profile.path}/drop`;
    await screen.run("gcc", `${import.meta.dirname}/support/drop.c`, "-lX11", "-o", program);
    const drop = (...names) => {
      const list = names.map((name) => `${pathToFileURL(`${profile.path}/${name}`)}\r\n`);
      return screen.run(program, user.windowId, list.join(""));
    };
    await drop("a #1.html", "b.html");
    await user.sees("Two");
    await screen.run("setxkbmap", "il");
    await screen.keys(`ctrl+${W}`);
    await user.sees("One");
    await drop("b.html");
    await user.sees("Two");
    await screen.keys(`ctrl+${W}`);
    assert.equal((await user.child.status).code, 0);
  });
});

testWithEachSdl("the first window fits the screen", async (env) => {
  using profile = scratchFolder();
  for (const [width, height, scale] of [[800, 480, 1], [1920, 1080, 2]]) {
    await using screen = await Screen.start(width, height);
    const child = screen.spawn(EXECUTABLE, [`data:text/html,${encodeURIComponent(block(GREEN))}`], {
      env: { ...environment(profile.path), ...env, MULITA_SCALE: `${scale}` },
    });
    await screen.waitForColor(GREEN);
    const place = await screen.xdotool("getwindowgeometry", await screen.focusWindow());
    const [x, y, ...size] = place.match(/(-?\d+),(-?\d+)[^]*?(\d+)x(\d+)/).slice(1).map(Number);
    assert.deepEqual(size, [780 * scale, height - 40 * scale]);
    assert.ok(x >= 0 && y >= 0 && x + size[0] <= width && y + size[1] <= height, place);
    await screen.run("setxkbmap", "gr");
    await screen.keys(`ctrl+${Q}`);
    assert.equal((await child.status).code, 0);
  }
});
