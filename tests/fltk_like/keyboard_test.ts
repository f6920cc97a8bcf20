import assert from "node:assert/strict";
import { chordsOf } from "../../src/browser/keys/chord.ts";
import { Screen, waitFor } from "../support/screen.ts";
import { testWithEachSdl } from "../support/sdl_kinds.ts";
import { Showcase } from "./support/showcase.ts";
import { startWeston } from "./support/wayland.ts";

/** X11's key codes, by the keys' names on a US keyboard. */
const [SIX, ZERO, Q, W, T, F, PERIOD, SLASH] = [15, 19, 24, 25, 28, 41, 60, 61];

/** Presses each key, and checks that it may be bound as that chord. */
async function expectChords(app: Showcase, chords: Record<string, string>) {
  const expected = Object.values(chords);
  await app.screen.keys(...Object.keys(chords));
  await app.expect(({ log }) => log.length, expected.length);
  const found = (await app.ask(({ log }) => log.splice(0))).map(chordsOf);
  assert.deepEqual(
    found.map((each, at) => each.includes(expected[at]) ? expected[at] : each),
    expected,
  );
}

async function focusOn(app: Showcase, control: "entry" | "viewport") {
  await app.ask((scope, control) => scope[control].focus(), control);
  await app.expect(({ usesInputMethod }) => usesInputMethod(), control === "entry");
}

/** Needs the French layout, and then the Russian. */
async function checkFrenchAndRussian(app: Showcase) {
  for (const control of ["entry", "viewport"] as const) {
    await focusOn(app, control);
    await expectChords(app, {
      [`ctrl+${SIX}`]: "Ctrl+-",
      [`ctrl+${ZERO}`]: "Ctrl+0",
      "ctrl+q": "Ctrl+q",
      "ctrl+Cyrillic_yu": "Ctrl+.",
      "ctrl+shift+Cyrillic_ie": "Ctrl+T",
    });
  }
  await focusOn(app, "entry");
  const keys = ("a B eacute dead_circumflex o dead_circumflex I space EuroSign at Cyrillic_YA x " +
    `BackSpace Caps_Lock ${Q} Caps_Lock Return`).split(" ");
  await app.screen.keys(...keys);
  await app.expectLog("go aBéôÎ €@ЯA");
  await app.ask(({ main, showDialog, log }) => {
    showDialog(main, { fields: [{ kind: "password" }], buttons: ["OK"] })
      .then((answer) => log.push(answer.values[0]));
  });
  await app.expect(({ usesInputMethod }) => usesInputMethod(), false);
  await app.screen.keys(...keys);
  await app.expectLog("aBéôÎ €@ЯA");
  await app.expect(({ usesInputMethod }) => usesInputMethod(), true);
}

testWithEachSdl("keys on X11", async (env, t) => {
  await using screen = await Screen.start(500, 400);
  await using app = await Showcase.start(screen, env);

  await t.step("shortcuts go by their place where letters are not Latin", async () => {
    for (const layout of ["ru", "il", "gr"]) {
      await screen.run("setxkbmap", layout);
      for (const control of ["entry", "viewport"] as const) {
        await focusOn(app, control);
        await expectChords(app, {
          [`ctrl+${Q}`]: "Ctrl+q",
          [`ctrl+${W}`]: "Ctrl+w",
          [`ctrl+shift+${T}`]: "Ctrl+T",
          [`ctrl+${PERIOD}`]: "Ctrl+.",
          [`alt+${F}`]: "Alt+f",
        });
      }
      await expectChords(app, { [`ctrl+${SLASH}`]: "Ctrl+/", [`shift+${F}`]: "F" });
      await expectChords(app, { [F]: "f" });
    }
    await expectChords(app, { [F]: "φ" });
  });

  await t.step("a password is typed in any layout, with no input method", async () => {
    await screen.run("setxkbmap", "fr,ru");
    await checkFrenchAndRussian(app);
  });

  await t.step("a modifier that is held without text input still counts in a click", async () => {
    await focusOn(app, "viewport");
    await app.ask(({ back, log }) => void back.clicked.connect(({ shift }) => log.push(shift)));
    await screen.xdotool("keydown", "shift");
    await screen.click(await app.middle(({ back }) => back.bounds));
    await screen.xdotool("keyup", "shift");
    await app.expectLog("back left", true);
  });
});

testWithEachSdl("keys on Wayland, where X11 has no such screen", async (env) => {
  await using screen = await Screen.start(500, 400);
  await screen.run("setxkbmap", "fr,ru");
  const wayland = await startWeston(screen);
  await using app = new Showcase(screen, { ...env, ...wayland, DISPLAY: `${screen.display}.9` });
  await checkFrenchAndRussian(app);
  await focusOn(app, "viewport");
  await screen.xdotool("keydown", "j");
  await waitFor("repeats", () => app.ask(({ log }) => log.length > 3));
  await screen.xdotool("keyup", "j");
  assert.deepEqual(await app.ask(({ log }) => [...new Set(log.map(({ text }) => text))]), ["j"]);
});
