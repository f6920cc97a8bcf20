import assert from "node:assert/strict";
import { SDL2 } from "../../src/fltk_like/library.ts";
import { SYMBOLS } from "../../src/fltk_like/sdl/binding.ts";
import { scratchFolder } from "../config/support.ts";
import { run } from "../scripts/support.ts";
import { Screen, waitFor } from "../support/screen.ts";
import { testWithEachSdl } from "../support/sdl_kinds.ts";
import { TOP_COLOR } from "./support/sample_page.ts";
import { Showcase, SHOWCASE_ARGS } from "./support/showcase.ts";

testWithEachSdl("a window", async (env, t) => {
  await using screen = await Screen.start(700, 480);
  await using app = await Showcase.start(screen, env);

  await t.step("has its title, class and icon", async () => {
    await app.ask(({ main }) => main.title = "Ñandú – 第三");
    await waitFor("the title", async () => await screen.title(app.windowId) === "Ñandú – 第三");
    const names = ["WM_CLASS", "_NET_WM_ICON"];
    const properties = await screen.run("xprop", "-id", app.windowId, ...names);
    assert.match(properties, /", "mulita"$/m);
    assert.match(properties, /Icon \(2 x 2\)/);
  });

  await t.step("reports keys by name, with the text that they type", async () => {
    await app.ask(({ viewport }) => viewport.options = { usesScrollKeys: false });
    await screen.keys("G", "ctrl+l", "alt+f", "Next", "F5", "space", "ctrl+plus", "XF86Forward");
    await screen.xdotool("click", 8);
    await app.expect(
      ({ log }) =>
        (log as Record<string, unknown>[]).map((event) =>
          [event.key, event.text, ...["ctrl", "alt", "shift"].filter((name) => event[name])].join()
        ),
      [
        "g,G,shift",
        "l,,ctrl",
        "f,f,alt",
        "PageDown,",
        "F5,",
        "Space, ",
        "=,+,ctrl,shift",
        "Forward,",
        "Back,",
      ],
    );
    await app.ask(({ log }) => log.length = 0);
  });

  await t.step("edits text, with the clipboard and the primary selection", async () => {
    const field = await app.middle(({ entry }) => entry.bounds);
    await screen.click(field);
    await screen.type("one two");
    await screen.keys("ctrl+shift+Left", "ctrl+x");
    await waitFor("the copy", async () => await screen.readSelection("clipboard") === "two");
    await screen.writeSelection("clipboard", "três\n");
    await screen.writeSelection("primary", "!");
    await screen.keys("ctrl+v");
    await screen.click(field, "middle");
    await screen.keys("Return");
    await app.expectLog("go one três!");
  });

  await t.step("composes dead keys, and takes AltGr as text", async () => {
    await screen.run("setxkbmap", "es");
    await screen.keys("ctrl+a", "dead_acute", "e", "ntilde", "at", "Return");
    await app.expectLog("go éñ@");
    await screen.run("setxkbmap", "us");
  });

  await t.step("shows what an input method composes, and keeps only what it commits", async () => {
    await app.ask(({ entry, drawn }) => (entry.text = "", drawn()));
    const empty = screen.picture();
    await app.ask(({ compose }) => compose("nihon"));
    await waitFor("the composed text", () => screen.picture().differences(empty) > 50);
    await app.ask(({ commit }) => commit("日本"));
    await app.expect(({ entry }) => entry.text, "日本");
  });

  await t.step("keeps its shortcuts on a Cyrillic layout", async () => {
    await screen.run("setxkbmap", "ru");
    await screen.keys("Cyrillic_ya", "Return", "ctrl+Cyrillic_ya");
    await app.expectLog("go 日本я");
    await app.expect(({ entry }) => entry.text.endsWith("я"), false);
    await screen.run("setxkbmap", "us");
    await app.ask(({ entry }) => entry.text = "typed");
  });

  await t.step("completes by keys and by the pointer", async () => {
    const offer = () =>
      app.ask(({ entry }) => entry.setCompletions([{ text: "first" }, { text: "second" }]));
    await offer();
    await screen.keys("Down", "Down", "Escape", "Return");
    await app.expectLog("go typed");
    await offer();
    await screen.keys("Up", "Return");
    await app.expectLog("go second");
    await offer();
    const list = await app.ask(({ main }) => main.overlays[0].bounds);
    await screen.click({ x: list.x + 30, y: list.y + 15 });
    await app.expectLog("go first");
    await app.expect(({ main }) => main.overlays.length, 0);
  });

  await t.step("clicks a button only when released on it, and shows its tooltip", async () => {
    const back = await app.middle(({ back }) => back.bounds);
    await screen.drag(back, { x: 300, y: 300 });
    await screen.click(back, "middle");
    await app.expectLog("back middle");
    await screen.move({ x: 300, y: 300 });
    await app.expect(({ main }) => main.pointer.x, 300);
    await screen.move(back);
    await app.expect(({ main }) => main.overlays.length, 1);
    await screen.move({ x: 300, y: 300 });
    await app.expect(({ main }) => main.overlays.length, 0);
  });

  await t.step("presses, closes and drags tabs", async () => {
    const second = await app.ask(({ tabs }) => tabs.tabRect(1));
    await screen.click({ x: second.x + 20, y: 15 }, "right");
    await screen.click({ x: second.x + second.width - 15, y: 15 });
    await screen.drag({ x: second.x + 20, y: 15 }, { x: 20, y: 15 });
    await app.expectLog("tab 1 right", "close 1", "tab 1 left", "move 1 0");
    await screen.click(await app.middle(({ tabs }) => tabs.plusRect));
    await app.expectLog("new tab");
  });

  await t.step("runs menus by keys and by the pointer, and leaves no trace of them", async () => {
    const open = () =>
      app.ask(({ main, note }) => {
        const item = (label: string) => ({ label, action: note(label) });
        const many = Array.from({ length: 100 }, (_, index) => item(`Row ${index}`));
        const entries = [item("Alpha"), { ...item("Off"), enabled: false }, "separator" as const];
        const anchor = { x: 100, y: 100, width: 0, height: 0 };
        main.showMenu([...entries, { label: "More", submenu: many }, item("Zulu")], anchor);
      });
    await screen.click({ x: 600, y: 470 });
    await app.expect(({ main }) => main.pointer.x, 600);
    await app.ask(({ drawn }) => drawn());
    const before = screen.picture();
    await open();
    await screen.keys("Down", "Down", "Right", "End", "Return");
    await app.expectLog("Row 99");
    await open();
    await screen.keys("z", "Return");
    await app.expectLog("Zulu");
    await open();
    await screen.click({ x: 130, y: 143 });
    await screen.click({ x: 130, y: 117 });
    await app.expectLog("Alpha");
    await open();
    await screen.move({ x: 130, y: 178 });
    await app.expect(({ main }) => main.overlays.length, 2);
    await screen.click({ x: 600, y: 470 });
    await app.expect(({ main }) => main.overlays.length, 0);
    // Cairo smooths a stroke a little differently when a clip cuts through it.
    await waitFor("the page as it was", () => screen.picture().differences(before, 12) === 0);
  });

  await t.step("asks questions, and gives the focus back", async () => {
    const open = () =>
      app.ask(({ main, showDialog, log }) => {
        const choice = { kind: "choice", options: ["a", "b"] } as const;
        const fields = [{ kind: "text", value: "old" }, { kind: "password" }, choice] as const;
        showDialog(main, { fields, buttons: ["No", "Yes"] }).then((answer) => log.push(answer));
      });
    await open();
    await screen.keys("p", "shift+Tab", "m", "e", "Tab", "Tab", "Down", "Return");
    await app.expectLog({ button: 1, values: ["me", "p", "b"] });
    await open();
    await screen.keys("shift+Tab", "shift+Tab", "shift+Tab", "space");
    await app.expectLog({ button: 0, values: ["old", "", "a"] });
    await open();
    await screen.keys("ctrl+q", "Escape");
    await app.expectLog(null);
    await app.expect(({ entry }) => entry.hasFocus, true);
  });

  await t.step("keeps held keys in order when a dialog opens between them", async () => {
    await app.ask(({ main, showDialog, log }) => {
      const press = (key: string, text = key) =>
        main.input.handle({ type: "key", key: { key, text } });
      main.input.holdKeys();
      press("a");
      showDialog(main, { fields: [{ kind: "text" }] }).then((answer) => log.push(answer.values));
      press("b");
      main.input.releaseKeys();
      press("c");
      press("Return", "");
    });
    await app.expectLog(["abc"]);
  });

  await t.step("chooses files to open and to save", async () => {
    const folder = await Deno.makeTempDir();
    await Deno.mkdir(`${folder}/sub folder`);
    for (const name of [".hidden", "b10", "b9", "sub folder/ñ"]) {
      await Deno.writeTextFile(`${folder}/${name}`, "");
    }
    const open = async (mode: "open" | "multiple" | "save", name = "") => {
      await app.ask(({ main, chooseFiles, log }, options) => {
        chooseFiles(main, options).then((paths) => log.push(paths));
      }, { mode, folder, name });
      await app.expect(({ main }) => {
        const list = main.overlays[0].tabStops()[1] as unknown as { entries: [] };
        return list.entries.length;
      }, 3);
    };
    await open("multiple");
    await screen.keys("Down", "End", "shift+Up", "Return");
    await app.expectLog([`${folder}/b9`, `${folder}/b10`]);
    await open("open");
    await screen.type("missing\n");
    await screen.keys("ctrl+a");
    await screen.type("sub folder/../b9\n");
    await app.expectLog([`${folder}/b9`]);
    await open("save");
    await screen.type("b9\n");
    await app.expect(({ main }) => main.overlays.length, 2);
    await screen.keys("Tab", "Return");
    await app.expectLog([`${folder}/b9`]);
    await open("save", "old.1.tar.gz");
    await screen.type("new\n");
    await app.expectLog([`${folder}/new.tar.gz`]);
    await Deno.remove(folder, { recursive: true });
  });

  await t.step("repaints what a hidden control leaves, and not the page", async () => {
    const accent = await app.ask(({ application }) => application.theme.accent >>> 8);
    await app.ask(({ viewport }) => viewport.focus());
    await waitFor("the bar, far below the tabs", () => screen.picture().find(accent)!.height > 400);
    const pageDraws = await app.ask(async ({ progress, page: { layout }, drawn }) => {
      await drawn();
      const draw = layout.draw.bind(layout);
      let count = 0;
      layout.draw = (...args) => (count++, draw(...args));
      progress.visible = false;
      await drawn();
      layout.draw = draw;
      return count;
    });
    assert.equal(pageDraws, 0);
    await waitFor("the bar to go", () => screen.picture().find(accent)!.height < 10);
  });

  await t.step("follows a resize, with every control inside 360 pixels", async () => {
    await screen.xdotool("windowsize", app.windowId, 360, 400);
    await waitFor("the reflow", () => screen.picture().find(TOP_COLOR)?.width === 360 - 14 - 16);
    for (
      const { x, width } of await app.ask(({ toolbar }) => toolbar.children.map((c) => c.bounds))
    ) {
      assert.ok(x >= 0 && width >= 30 && x + width <= 360);
    }
  });

  await t.step("sleeps while nothing happens", async () => {
    const wakeUps = () =>
      Deno.readTextFileSync(`/proc/${app.child.pid}/status`).match(/^voluntary_ctxt.*/m)![0];
    await waitFor("a second with no wake-up", async () => {
      const before = wakeUps();
      await new Promise((resolve) => setTimeout(resolve, 1000));
      return wakeUps() === before;
    });
  });

  await t.step("shares the loop with a second window, which ends with the last", async () => {
    await app.ask(({ application, ui, log }) => {
      const second = application.createWindow({
        width: 200,
        height: 100,
        position: { x: 400, y: 0 },
      });
      second.setContent(new ui.Button({ label: "Close", action: () => second.close() }));
      second.closed.connect(() => log.push("closed"));
    });
    await screen.click({ x: 500, y: 50 });
    await app.expectLog("closed");
    await app.ask(({ main }) => main.input.handle({ type: "close" }));
    assert.equal((await app.child.status).code, 0);
  });
});

/** What the showcase says when it cannot start. */
async function complaint(env: Record<string, string>) {
  env = { DISPLAY: "", DBUS_SESSION_BUS_ADDRESS: "disabled:", ...env };
  const { code, stderr } = await new Deno.Command(Deno.execPath(), { args: SHOWCASE_ARGS, env })
    .output();
  assert.equal(code, 1);
  return new TextDecoder().decode(stderr);
}

testWithEachSdl("without a display, the error says what to set, or SDL's reason", async (env) => {
  using folder = scratchFolder();
  const at = (socket) =>
    complaint({ ...env, WAYLAND_DISPLAY: socket, XDG_RUNTIME_DIR: folder.path });
  assert.match(await at(""), /^SystemError: Cannot open a window: neither DISPLAY nor WAYLAND_/);
  assert.match(await at("gone"), /at WAYLAND_DISPLAY=gone\. SDL says: wayland not available/);
});

Deno.test("an SDL that is too old is named", async () => {
  const others = Object.keys(SYMBOLS).filter((name) => name !== "SDL_GetVersion");
  using folder = scratchFolder({
    "old.c": "void SDL_GetVersion(char *v) { v[0] = 2, v[1] = 0, v[2] = 20; }" +
      others.map((name) => `void ${name}() {}`).join(""),
  });
  await run("gcc", ["-shared", "old.c", "-o", SDL2.soname], { cwd: folder.path });
  assert.match(
    await complaint({ LD_LIBRARY_PATH: folder.path, WAYLAND_DISPLAY: "unused" }),
    /it needs SDL 2\.0\.22 or later, and this is 2\.0\.20\./,
  );
});
