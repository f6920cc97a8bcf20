import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import * as fc from "fast-check";
import { readKeySpelling } from "../../src/browser/chawan/key_spelling.ts";
import { Commands } from "../../src/browser/commands/mod.ts";
import { nearestIn } from "../../src/browser/keyboard/direction.ts";
import { hintLabels } from "../../src/browser/keyboard/hint_labels.ts";
import { SequenceReader } from "../../src/browser/keys/sequence_reader.ts";
import { loadConfig } from "../../src/config/mod.ts";
import { NO_MODIFIERS } from "../../src/dw/tree/events.ts";
import { scratchProfile, warningsOf } from "../config/support.ts";

async function load(toml: string, files = {}) {
  using profile = scratchProfile({ "config.toml": toml, ...files });
  return {
    commands: await Commands.load(await loadConfig(profile)),
    warnings: warningsOf(profile),
  };
}

/** The commands that typing `text` runs, each with its count. "\x1b" is Esc. */
function run({ keymap }: Commands, text: string, isEnabled = (_name: string) => true) {
  const reader = new SequenceReader(keymap, true);
  const results = [...text].flatMap((typed) => {
    const press = typed === "\x1b"
      ? { key: "Esc", text: "" }
      : { key: typed.toLowerCase(), text: typed };
    const reading = reader.read(
      { ...NO_MODIFIERS, ...press, shift: /[A-Z]/.test(typed) },
      isEnabled,
    );
    return reading.kind === "command" ? [`${reading.name} ${reading.count ?? ""}`.trim()] : [];
  });
  return reader.pending ? [...results, `pending ${reader.pending}`] : results;
}

Deno.test("both of Chawan's spellings of keys are read", () => {
  const cases = {
    "g g": ["g g"],
    "gpn": ["g p n"],
    "ZZ": ["Z Z"],
    "s RET": ["s Return"],
    "sC-m": ["s Ctrl+m", "s Return"],
    "C-?": ["Ctrl+?", "Backspace"],
    "C-M-x": ["Ctrl+Alt+x"],
    "ESC x": ["Alt+x"],
    "ESC": ["Esc"],
    "S-a": ["A"],
    "S-TAB": ["Shift+Tab"],
    "C-Left F12": ["Ctrl+Left F12"],
    "M-[A": ["Up"],
    "gM-[6~x": ["g PageDown x"],
    "M-[1;5C": ["Ctrl+Right"],
    "M-[": ["Alt+["],
    " ": ["Space"],
    " f": ["Space f"],
    "g ": ["g Space"],
    "\\": ["\\"],
    "\\C-x": ["C - x"],
    "C-": ["C -"],
    "": [],
  };
  for (const [spelling, sequences] of Object.entries(cases)) {
    assert.deepEqual(readKeySpelling(spelling), sequences, spelling);
  }
});

Deno.test("counts and sequences pick commands, and a wrong key or Esc starts afresh", async () => {
  const { commands, warnings } = await load(
    `
    [browser]
    keymap = "chawan"
    [page]
    gpn = 'cmd.pager.cursorDown'
    'b x' = 'new-tab'
    k = ''
    7 = 'cmd.me.seven'
    [cmd.me]
    seven = '() => 7'`,
    { keysrc: "k = top\nx = ME.Seven" },
  );
  assert.deepEqual(warnings, []);
  assert.deepEqual(run(commands, "12gpn0100Gj"), [
    "cursorDown 12",
    "cursorLineBegin",
    "gotoLineOrEnd 100",
    "cursorDown",
  ]);
  assert.deepEqual(run(commands, "3gxj5\x1bjk\x1b"), ["cursorDown", "cursorDown", "hide-panels"]);
  assert.deepEqual(run(commands, "bx727xx"), ["new-tab", "me.seven", "me.seven 27", "me.seven"]);
  assert.deepEqual(run(commands, "42gp"), ["pending 42 g p"]);
  assert.deepEqual(run(commands, "y"), ["copySelection"]);
  assert.deepEqual(run(commands, "yu", (name) => name !== "copySelection"), ["copy-link"]);
});

Deno.test("keys that differ only in case have actions of their own", async () => {
  const { commands } = await load("[page]\na = '() => 1'\nA = '() => 2'");
  assert.deepEqual(run(commands, "aA").map((name) => commands.get(name)!.call!()), [1, 2]);
});

Deno.test("every main command of Chawan has a name here", () => {
  const names = `cursorLeft scrollDown scrollLeft halfPageUp pageDown gotoLineOrStart gotoLineOrEnd
    cursorPrevLink click toggleLinkHints mark gotoMark markURL load webSearch reloadBuffer prevBuffer
    discardBuffer dupeBuffer toggleSource cancel quit isearchBackward searchPrev copyURL copyCursorLink
    copyCursorImage gotoClipboardURL peekCursor saveLink saveSource editSource sourceEdit viewImage
    toggleImages addBookmark openBookmarks enterCommand cmd.buffer.cursorUp cmd.line.killWord`
    .split(/\s+/);
  const commands = new Commands();
  assert.deepEqual(names.filter((name) => !commands.get(name)), []);
});

Deno.test("a bad action is named with its line, runs nothing at load, and spares the others", async () => {
  const lines = [
    "[page]",
    "a = 'n => ('",
    "c = 'nonsense'",
    "d = 4",
    "e = 'Deno.exit(9)'",
    "h = 'home'",
    "[cmd]",
    "'a-b' = '() => 1'",
  ];
  const { commands, warnings } = await load(lines.join("\n"));
  assert.deepEqual(warnings.map((text) => text.replace(/(SyntaxError|expected).*/, "$1")), [
    'config.toml:8: "a-b" is not an identifier',
    "config.toml:2: a: SyntaxError",
    'config.toml:3: c: there is no command "nonsense"',
    "config.toml:4: expected",
  ]);
  assert.deepEqual(run(commands, "h"), ["home"]);
});

Deno.test("the manual's examples load without a warning", async () => {
  const manual = readFileSync(new URL("../../docs/scripting.md", import.meta.url), "utf8");
  const examples = [...manual.matchAll(/```toml\n(.*?)```/gs)].map(([, text]) => text);
  assert.ok(examples.length >= 4);
  for (const example of examples) assert.deepEqual((await load(example)).warnings, []);
});

Deno.test("text becomes code in one file only", () => {
  const source = new URL("../../src/", import.meta.url).pathname;
  const files = readdirSync(source, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts")
  );
  const evaluating = files.filter((name) =>
    /\beval\b[()]|new Function/.test(readFileSync(source + name, "utf8"))
  );
  assert.deepEqual(evaluating, ["browser/chawan/script.ts"]);
});

Deno.test("hint labels are as short as can be, and none starts another", async () => {
  await fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 300 }),
      fc.constantFrom("ab", "asdf", "sadfjklewcmpgh"),
      (count, letters) => {
        const labels = hintLabels(count, letters).sort();
        assert.equal(labels.length, count);
        assert.ok(labels.every((label, at) => !labels[at + 1]?.startsWith(label)));
        assert.ok(
          labels.every(({ length }) => length === 1 || letters.length ** (length - 1) < count),
        );
      },
    ),
    { seed: 8 },
  );
});

Deno.test("in a grid, each direction leads to the neighbour, and nowhere past the edge", () => {
  const cells = Array.from(
    { length: 9 },
    (_, at) => ({ x: at % 3 * 60, y: Math.floor(at / 3) * 20, width: 50, height: 20 }),
  );
  const moves = (from: number) =>
    (["Up", "Down", "Left", "Right"] as const).map((way) => nearestIn(way, cells[from], cells));
  assert.deepEqual([moves(4), moves(0), moves(8)], [[1, 7, 3, 5], [-1, 3, -1, 1], [5, -1, 7, -1]]);
});
