import assert from "node:assert/strict";
import { Commands } from "../../src/browser/commands/mod.ts";
import { SequenceReader } from "../../src/browser/keys/sequence_reader.ts";
import { loadConfig } from "../../src/config/mod.ts";
import { NO_MODIFIERS } from "../../src/dw/tree/events.ts";
import { scratchProfile, warningsOf } from "../config/support.ts";

function press({ keymap }: Commands, key: string, held = {}, text = "") {
  const reading = new SequenceReader(keymap, false).read({ ...NO_MODIFIERS, ...held, key, text });
  return reading.kind === "command" ? reading.name : null;
}

Deno.test("every action of Dillo's keysrc is a command", () => {
  const actions = `open new-window new-tab close-tab close-all file-menu left-tab right-tab
    focus-tab1 focus-tab10 back forward reload home goto bookmarks find websearch view-source copy
    hide-panels screen-up screen-down line-up line-down left right top bottom zoom-in zoom-out
    zoom-reset stop save screen-left screen-right`.split(/\s+/);
  const commands = new Commands();
  assert.deepEqual(actions.filter((name) => !commands.get(name)), []);
});

Deno.test("no two commands share a name or a default key", () => {
  const all = [...new Commands().groups.values()].flat();
  for (const list of [all.map(({ name }) => name), all.flatMap(({ keys = [] }) => keys)]) {
    assert.deepEqual(list.filter((item, at) => list.indexOf(item) !== at), []);
  }
});

Deno.test("a press matches by what it types, and then by its key", () => {
  const commands = new Commands();
  assert.equal(press(commands, "=", { ctrl: true, shift: true }, "+"), "zoom-in");
  assert.equal(press(commands, "t", { ctrl: true, shift: true }), "reopen-tab");
  assert.equal(press(commands, "t", { ctrl: true }, "T"), "new-tab", "Caps Lock");
  assert.equal(press(commands, "Backspace", { shift: true }), "forward");
  assert.equal(press(commands, "Space", {}, " "), "screen-down");
  assert.equal(press(commands, "b", { shift: true }, "B"), null);
});

Deno.test("keysrc adds, replaces and unbinds, and reports its bad lines", async () => {
  const keysrc = `j = Line-Down
    <Shift>g=bottom
    <ctrl>q = nop
    <CTRL>= = "home"
    <alt><ctrl>pageup = top
    0x23 = find
    0x1008ff27 = stop
    < = left
    <hyper>x = top
    Nokey = top
    k = fly
    <ctrl> k = top
    ñ = right`;
  using profile = scratchProfile({ keysrc });
  const commands = await Commands.load(await loadConfig(profile));
  assert.deepEqual([
    press(commands, "j", {}, "j"),
    press(commands, "g", { shift: true }, "G"),
    press(commands, "q", { ctrl: true }),
    press(commands, "=", { ctrl: true }),
    press(commands, "PageUp", { ctrl: true, alt: true }),
    press(commands, "3", { shift: true }, "#"),
    press(commands, "Forward"),
    press(commands, ",", { shift: true }, "<"),
    press(commands, "ñ", {}, "ñ"),
    press(commands, "Down"),
  ], ["line-down", "bottom", null, "home", "top", "find", "stop", "left", "right", "line-down"]);
  assert.deepEqual(warningsOf(profile).map((text) => text.split(/[;,]|: use/)[0]), [
    "keysrc:9: unknown modifier <hyper>",
    'keysrc:10: unknown key "Nokey"',
    'keysrc:11: unknown action "fly"',
    'keysrc:12: expected "key = action" or "<modifier>key = action"',
  ]);
});
