import assert from "node:assert/strict";
import { LIMITS } from "../../src/lout/limits.ts";
import { Screen, waitFor } from "../support/screen.ts";
import { testWithEachSdl } from "../support/sdl_kinds.ts";
import { Showcase } from "./support/showcase.ts";
import { startWeston } from "./support/wayland.ts";

/** Its letters take two bytes or three, so that pieces end inside them. */
const LONG = "é第".repeat(300_000);
const TOO_LONG = "the text is over the limit of 16,000,000 bytes of text copied or pasted at once";

const copyWithMarkup = ({ main }, markup) =>
  main.writeClipboard("clipboard", "plain", { "text/html": new TextEncoder().encode(markup) });

testWithEachSdl("selections on X11", async (env, t) => {
  await using screen = await Screen.start(300, 200);
  await using app = await Showcase.start(screen, env);
  const copy = (name, text) =>
    app.ask(({ main }, [name, text]) => main.writeClipboard(name, text), [name, text]);
  const paste = (name) => app.ask(({ main }, name) => main.readClipboard(name), name);
  const offer = (text, ...options) =>
    screen.spawn("sh", ["-c", `printf '${text}' | exec xclip -quiet ${options.join(" ")}`], {
      stdout: "null",
      stderr: "null",
    });

  await t.step("what is copied reaches other programs, and never the root window", async () => {
    assert.equal(await paste("clipboard"), "");
    for (const name of ["clipboard", "primary"] as const) {
      await copy(name, `secret ${name} ñ第`);
      assert.equal(await screen.readSelection(name), `secret ${name} ñ第`);
      assert.equal(await paste(name), `secret ${name} ñ第`);
    }
    assert.doesNotMatch(await screen.run("xprop", "-root"), /CUT_?BUFFER|secret/);
    assert.match(await screen.run("xclip", "-out", "-target", "TARGETS"), /^UTF8_STRING$/m);
    assert.match(await screen.run("xclip", "-out", "-target", "STRING"), /^secret primary .\?$/);
    await assert.rejects(screen.run("xclip", "-out", "-target", "image/png"), /not available/);
  });

  await t.step("a long text goes both ways", async () => {
    await screen.writeSelection("clipboard", LONG);
    assert.ok(await paste("clipboard") === LONG);
    await copy("primary", LONG);
    assert.ok(await screen.readSelection("primary") === LONG);
  });

  await t.step(
    "other forms go beside the text, in pieces, to several programs at once",
    async () => {
      await app.ask(copyWithMarkup, LONG);
      const read = () =>
        screen.run("xclip", "-out", "-selection", "clipboard", "-target", "text/html");
      for (const markup of await Promise.all([read(), read()])) assert.ok(markup === LONG);
      assert.equal(await screen.readSelection("clipboard"), "plain");
      await copy("clipboard", "only text");
      await assert.rejects(read(), /not available/);
    },
  );

  await t.step("an old program's text is Latin-1", async () => {
    offer("a\\361o", "-target", "STRING");
    await app.expect(({ main }) => main.readClipboard("primary"), "año");
  });

  await t.step("past the limit, the user is told [limit: clipboardBytes]", async () => {
    const size = LIMITS.clipboardBytes.value + 1;
    await app.ask(({ main }, size) => main.writeClipboard("primary", "x".repeat(size)), size);
    await screen.writeSelection("clipboard", "x".repeat(size));
    assert.equal(await paste("clipboard"), "");
    await app.expectLog(`Cannot copy: ${TOO_LONG}`, `Cannot paste: ${TOO_LONG}`);
  });

  await t.step("a program that does not answer is given up on [limit: pasteTime]", async () => {
    const owner = await screen.writeSelection("primary", "late");
    owner.kill("SIGSTOP");
    assert.equal(await paste("primary"), "");
    await app.expectLog("Cannot paste: the program that has the text did not send it in time");
    owner.kill("SIGCONT");
    await screen.writeSelection("clipboard", "next");
    assert.equal(await paste("clipboard"), "next");
  });

  await t.step("a program that asks and goes away does no harm", async () => {
    await copy("primary", "mine");
    app.child.kill("SIGSTOP");
    await screen.run("timeout", 0.3, "xclip", "-out").catch(() => {});
    app.child.kill("SIGCONT");
    await waitFor("an answer", async () => await screen.readSelection("primary") === "mine");
  });
});

testWithEachSdl("other forms on Wayland", async (env) => {
  await using screen = await Screen.start(300, 200);
  const wayland = await startWeston(screen, 1, "desktop");
  await using app = new Showcase(screen, { ...env, ...wayland });
  await app.ask(({ drawn }) => drawn());
  const variables = Object.entries(wayland).map((pair) => pair.join("="));
  const paste = (type) =>
    screen.run("env", ...variables, "wl-paste", "-n", "-t", type).catch(() => "");
  // The other programs take the focus, and Weston does not hand it back.
  const takeFocus = () => screen.click({ x: 250, y: 150 });
  for (const markup of [LONG, "<b>again</b>"]) {
    await waitFor("the markup", async () => {
      await takeFocus();
      await app.ask(copyWithMarkup, markup);
      return await paste("text/html") === markup;
    });
    assert.equal(await paste("text/plain"), "plain");
    await app.expect(({ main }) => main.readClipboard("clipboard"), "plain");
  }
  screen.spawn("wl-copy", ["--foreground", "theirs"], { env: wayland, stderr: "null" });
  await waitFor("the other's text", async () => {
    await takeFocus();
    return await app.ask(({ main }) => main.readClipboard("clipboard")) === "theirs";
  });
});
