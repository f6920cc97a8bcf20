// Every member of Chawan's API, in a real window.
import assert from "node:assert/strict";
import { waitFor } from "../support/screen.ts";
import { becomes, evaluate, MESSAGE, RUNNER_TOML, startScript } from "./support/script_runner.ts";
import { block, page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

const files = { "config.toml": RUNNER_TOML, "dillorc": "save_dir=$PROFILE" };
const IMAGE = "data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==";

// Every character is 10 px square. Without scrollbars, the viewport has 40 columns and 30 lines.
const text = page(
  "Text",
  `<style>* { margin: 0; font: 10px/10px Square; white-space: pre }</style>` +
    `<p>one two-three,  four\n   indented</p>` +
    `<p><a href="/a" title="Tip">first</a> <a href="/b"><img src="${IMAGE}" width="10" height="10" style="vertical-align:top"></a> <a href="/c">last</a></p>` +
    `<p>${
      Array.from({ length: 197 }, (_, n) => `  line ${n + 3} ${"x".repeat(200)}`).join("\n")
    }</p>`,
);

Deno.test("Buffer: the caret, scrolling and marks", async () => {
  await using user = await User.start({
    routes: { "/": text, "/a": page("A") },
    files,
    size: [414, 314],
    args: ["-f", "/"],
  });
  await user.sees("Text");
  const { width, height } = await evaluate(user, "pager.operations.layout.viewport");
  await user.screen.xdotool("windowsize", user.windowId, 414 - width + 400, 314 - height + 300);
  await becomes(user, "pager.operations.layout.viewport", { width: 400, height: 300 });

  // Each starts where the one before ended: the caret's column and line, and the scroll position.
  const moves = [
    ["cursorRight(2)", 2, 0],
    ["cursorLeft()", 1, 0],
    ["cursorDown()", 1, 1],
    ["cursorLineTextStart()", 3, 1],
    ["cursorLineEnd()", 10, 1],
    ["cursorUp()", 10, 0],
    ["cursorLineBegin()", 0, 0],
    ["cursorNextWord(2)", 8, 0],
    ["cursorNextViWord()", 13, 0],
    ["cursorPrevViWord(2)", 7, 0],
    ["cursorNextBigWord()", 16, 0],
    ["cursorPrevBigWord()", 13, 0],
    ["cursorPrevWord()", 12, 0],
    ["cursorWordBegin()", 8, 0],
    ["cursorViWordBegin()", 7, 0],
    ["cursorBigWordBegin()", 4, 0],
    ["cursorWordEnd()", 6, 0],
    ["cursorViWordEnd()", 7, 0],
    ["cursorBigWordEnd()", 13, 0],
    ["cursorNextLink()", 0, 2],
    ["cursorRevNthLink()", 8, 2],
    ["cursorPrevLink()", 6, 2],
    ["cursorNthLink(1)", 0, 2],
    ["cursorPrevParagraph()", 10, 1],
    ["cursorNextParagraph(2)", 0, 3],
    ["cursorLastLine()", 0, 199, 0, 1700],
    ["cursorTop()", 0, 170, 0, 1700],
    ["cursorMiddle()", 0, 184, 0, 1700],
    ["cursorBottom()", 0, 199, 0, 1700],
    ["cursorFirstLine()", 0, 0],
    ["scrollDown(5)", 0, 5, 0, 50],
    ["scrollUp()", 0, 5, 0, 40],
    ["pageDown(2)", 0, 64, 0, 640],
    ["halfPageUp()", 0, 64, 0, 490],
    ["pageUp()", 0, 48, 0, 190],
    ["halfPageDown()", 0, 48, 0, 340],
    ["lowerPage()", 0, 48, 0, 480],
    ["centerLine()", 0, 48, 0, 335],
    ["raisePage()", 0, 48, 0, 190],
    ["lowerPageBegin(61)", 2, 60, 0, 600],
    ["centerLineBegin(81)", 2, 80, 0, 655],
    ["raisePageBegin(101)", 2, 100, 0, 710],
    ["nextPageBegin()", 2, 101, 0, 1010],
    ["previousPageBegin()", 2, 100, 0, 710],
    ["pageRight(2)", 2, 100, 800, 710],
    ["pageLeft()", 2, 100, 400, 710],
    ["halfPageRight(2)", 2, 100, 800, 710],
    ["halfPageLeft()", 2, 100, 600, 710],
    ["scrollRight(10)", 2, 100, 680, 710],
    ["scrollLeft(5)", 2, 100, 640, 710],
    ["cursorLeftEdge()", 64, 100, 640, 710],
    ["cursorMiddleColumn()", 84, 100, 640, 710],
    ["cursorRightEdge()", 103, 100, 640, 710],
    ["centerColumn()", 103, 100, 830, 710],
    ["gotoLine(1)", 0, 0],
    ["setCursorXY(4, 0)", 4, 0],
  ] as const;
  const state =
    "[pager.cursorx, pager.cursory, pager.operations.layout.scrollX, pager.operations.layout.scrollY].join()";
  const results = await evaluate(
    user,
    `[${moves.map(([call]) => `(pager.${call}, "${call} " + ${state})`)}]`,
  );
  assert.deepEqual(
    results,
    moves.map(([call, x, y, left = 0, top = 0]) => `${call} ${[x, y, left, top]}`),
  );

  const facts = [
    [
      '[pager.setMark("a"), pager.setMark("b", 5, 1), pager.setMark("b", 6, 1), pager.getMarkPos("a"), pager.getMarkPos("z")]',
      [true, true, false, [4, 0], null],
    ],
    [
      "[pager.findNextMark(), pager.findPrevMark(), pager.findPrevMark(6, 1), pager.findNextMark(6, 1)]",
      ["b", null, "a", null],
    ],
    ['[pager.gotoMark("b"), pager.cursorx, pager.gotoMarkY("a"), pager.cursorx, pager.cursory]', [
      true,
      6,
      true,
      0,
      0,
    ]],
    ['[pager.clearMark("a"), pager.clearMark("a"), pager.gotoMark("a"), pager.gotoMarkY("a")]', [
      true,
      false,
      false,
      false,
    ]],
    [
      "[pager.url instanceof URL, pager.url.pathname, pager.buffer.title, pager.numLines, typeof pager.nonsense]",
      [true, "/", "Text", 200, "undefined"],
    ],
    ["pager.cursorToggleSelection(); pager.cursorWordEnd(2); pager.getSelectionText()", "one two"],
    [
      "pager.copySelection(); [pager.getSelectionText(), pager.hoverLink, pager.hoverImage, pager.hoverTitle]",
      ["", "", "", ""],
    ],
    [`pager.lineInfo(); ${MESSAGE}`, "Line 1 of 200 (1%), column 7"],
    ["pager.cursorNthLink(2); [pager.hoverLink, pager.hoverImage]", [user.site.url("/b"), IMAGE]],
    [`pager.cursorNthLink(1); [1, 2, 3].map(() => (pager.peekCursor(), ${MESSAGE}))`, [
      "Tip",
      user.site.url("/a"),
      "Tip",
    ]],
    [`pager.peek(); ${MESSAGE}`, user.site.url("/")],
  ] as const;
  for (const [source, expected] of facts) {
    assert.deepEqual(await evaluate(user, source), expected, source);
  }
  assert.equal(await user.screen.readSelection("clipboard"), "one two");

  const answers = async (call: string, typed: string, where: number[]) => {
    await startScript(user, `pager.${call}`);
    await becomes(user, "line !== null", true);
    await user.enter(typed);
    await becomes(user, "[pager.cursorx, pager.cursory, line?.text]", [...where, null]);
  };
  await answers("gotoLine()", "21", [0, 20]);
  await answers("searchForward()", "line 3", [2, 30]);
  assert.deepEqual(
    await evaluate(
      user,
      "[(pager.searchNext(3), pager.cursory), (pager.searchPrev(), pager.cursory)]",
    ),
    [33, 32],
  );
  await answers("searchBackward()", "line 1", [2, 19]);
  assert.equal(await evaluate(user, "pager.searchNext(); pager.cursory"), 18);
  await answers("searchForward()", "l\\S+ 4[5-7] ", [2, 45]);
  await answers("isearchBackward()", "four", [16, 0]);
  await startScript(user, "pager.isearchForward()");
  await becomes(user, "line !== null", true);
  await user.screen.type("line 150");
  await becomes(user, "pager.operations.layout.scrollY > 1000", true);
  await user.screen.keys("Escape");
  await becomes(user, "[pager.operations.layout.scrollY, pager.cursory]", [0, 0]);
  await evaluate(user, "pager.cursorNthLink(1); pager.click()");
  await user.sees("A");
});

Deno.test("Pager: loading, the tree of buffers, questions and programs", async () => {
  const routes = {
    ...Object.fromEntries(
      [..."abcd"].map((
        name,
      ) => [`/${name}`, page(name, `<a href="/file.txt">${name}</a>${block(RED)}`)]),
    ),
    "/file.txt": () => new Response("<title>As HTML</title> see http://a.test/x, please"),
  };
  await using user = await User.start({
    routes,
    files,
    args: ["/a"],
    env: { VISUAL: "sed -i s/title.a/title\\>Edited/" },
  });
  const { site, screen } = user;
  const TREE = `pager.window.tabs.map((tab) => tab.history.entries.map((entry) =>
    entry === pager.buffer?.entry && !tab.isLoading ? "[" + entry.visit.title + "]" : entry.visit.title).join("")).join(" ")`;
  const leaves = async (call: string, tree: string) => {
    assert.doesNotMatch(
      String(await evaluate(user, `pager.${call.replace("$/", site.url("/"))}`)),
      /^threw/,
    );
    await becomes(user, TREE, tree);
  };
  await user.sees("a");
  await leaves('load("$/b\\n")', "a[b]");
  await leaves('loadSubmit("$/d")', "ab[d]");
  await leaves('gotoURL("$/c", { replace: pager.buffer })', "ab[c]");
  assert.match(await evaluate(user, 'pager.gotoURL("not a URL")'), /^threw Invalid URL/);
  await leaves("dupeBuffer()", "abc ab[c]");
  await leaves("parentBuffer()", "abc a[b]c");
  await leaves("discardTree()", "abc a[b]");
  await leaves("prevBuffer(2)", "ab[c] ab");
  assert.equal(await evaluate(user, "pager.navDirection"), "prev");
  await leaves("nextBuffer()", "abc [a]b");
  await leaves("nextSiblingBuffer()", "ab[c] ab");
  await leaves("prevSiblingBuffer()", "abc [a]b");
  await leaves('discardBuffer(pager.buffer, "prev")', "abc [b]");
  await leaves("discardBuffer()", "ab[c]");
  await leaves("prevBuffer(2)", "[a]bc");
  await leaves("toggleSource()", `a[Source of ${site.url("/a")}]`);
  await leaves("toggleSource()", "[a]");
  await leaves("editSource()", "a[Edited]");
  await leaves('externFilterSource("sed s/Edited/$CHA_CHARSET/")', "aEdited[UTF-8]");
  await leaves('gotoURL("$/file.txt", { contentType: "text/html" })', "aEditedUTF-8[As HTML]");
  await user.open("/file.txt");
  assert.equal(
    await evaluate(user, "pager.markURL(); pager.cursorNextLink(); pager.hoverLink"),
    "http://a.test/x",
  );
  await evaluate(user, "pager.toggleSource()");
  await user.sees("As HTML");

  await user.open("/d");
  const requests = site.count("GET /d");
  await evaluate(user, "pager.reload()");
  await waitFor("the reload", () => site.count("GET /d") > requests);
  await user.sees("d");
  Deno.writeTextFileSync(`${user.profile.path}/style.css`, "div { width: 50px !important }");
  await evaluate(user, "pager.reshape()");
  await waitFor("the new style", () => screen.picture().find(RED)?.width === 50);
  const frame =
    "new Promise((done) => { pager.window.shell.frameShown.connect(() => done('drawn')); pager.redraw() })";
  assert.equal(await evaluate(user, frame), "drawn");
  for (
    const [call, name, content] of [["saveLink", "file.txt", /As HTML/], [
      "saveSource",
      "own",
      /<title>d/,
    ]] as const
  ) {
    await screen.waitForColor(RED);
    await evaluate(user, `pager.cursorNthLink(1); pager.${call}()`);
    await screen.waitForNoColor(RED);
    await screen.keys("ctrl+a");
    await user.enter(name);
    await user.file(name, content);
  }

  for (
    const [call, keys, answer] of [["ask", ["x", "y"], true], ["ask", ["n"], false], ["askChar", [
      "at",
    ], "@"], ["askChar", ["Escape"], null]] as const
  ) {
    const result = await startScript(user, `pager.${call}("Well?")`);
    await screen.keys(...keys);
    assert.equal(await result(), answer);
  }
  const facts = [
    [
      `[pager.extern('test "$CHA_URL" = ${
        site.url("/d")
      }'), pager.extern('test -n "$CHA_URL"', { setenv: false })]`,
      [true, false],
    ],
    [`[pager.externCapture("echo $CHA_CHARSET"), pager.externCapture("echo a; false")]`, [
      "UTF-8\n",
      null,
    ]],
    [`[pager.externInto("grep -qx 'a;b'", "a;b"), pager.externInto("grep -q z", "a")]`, [
      true,
      false,
    ]],
    [
      `Promise.all([pager.externAsync("false"), pager.externCaptureAsync("echo $CHA_CHARSET"), pager.externIntoAsync("grep -qx 'a;b'", "a;b")])`,
      [false, "UTF-8\n", true],
    ],
    [
      'pager.alert("Long"); pager.showFullAlert(); const shown = line.text; line.cancel(); [shown, line]',
      ["Long", null],
    ],
    [
      'new Promise((done) => { Deno.addSignalListener("SIGTSTP", () => done("signalled")); suspend() })',
      "signalled",
    ],
  ] as const;
  for (const [source, expected] of facts) {
    assert.deepEqual(await evaluate(user, source), expected, source);
  }
  await startScript(user, "setTimeout(quit, 50)");
  assert.equal((await user.child.status).code, 0);
});

Deno.test("the window goes on while an action waits for a program", async () => {
  const toml = `${RUNNER_TOML}
    [cmd.me]
    quick = '() => pager.externCapture("echo quick").trim()'
    [page]
    x = '() => { const text = pager.externCapture("cat pipe"); pager.alert(text.trim() + cmd.me.quick()) }'
    y = 'pager.extern("cat pipe >/dev/null") && pager.no.such()'`;
  await using user = await User.start({
    routes: { "/": page("Start"), "/a": page("A"), "/b": page("B") },
    files: { "config.toml": toml },
  });
  const pipe = `${user.profile.path}/pipe`;
  await user.screen.run("mkfifo", pipe);
  await user.sees("Start");
  for (const [key, path, message] of [["x", "a", "slowquick"], ["y", "b", "y: TypeError"]]) {
    await user.screen.keys(key);
    // Opening a pipe waits for its reader, so the command is running now.
    using writer = await Deno.open(pipe, { write: true });
    await user.open(`/${path}`);
    await user.sees(path.toUpperCase());
    await writer.write(new TextEncoder().encode("slow"));
    writer.close();
    await becomes(user, `${MESSAGE}.slice(0, 12)`, message);
  }
});

Deno.test("LineEdit: editing, history and bindings", async () => {
  const toml =
    `${RUNNER_TOML}[line]\n'C-v' = 'line.escape'\n'@' = 'line.clear'\n'C-x k' = '() => line.cancel()'`;
  await using user = await User.start({
    routes: { "/": page("Start"), "/a": page("A") },
    files: { "config.toml": toml },
  });
  await user.sees("Start");
  await evaluate(user, `pager.load("${user.site.url("/a")}"); line.submit()`);
  await user.sees("A");
  const edits = [
    ["prevWord", "one two three |four"],
    ["backward", "one two three| four"],
    ["clearWord", "one two | four"],
    ["backspace", "one two| four"],
    ["kill", "one two|"],
    ["begin", "|one two"],
    ["delete", "|ne two"],
    ["forward", "n|e two"],
    ["killWord", "n| two"],
    ["nextWord", "n two|"],
    ["prevWord", "n |two"],
    ["clear", "|two"],
    ["end", "two|"],
    ["prevHist", `${user.site.url("/a")}|`],
    ["nextHist", "two|"],
  ];
  const shown = "line.text.slice(0, line.caret) + '|' + line.text.slice(line.caret)";
  const script = `pager.load("one two three four"); [${
    edits.map(([name]) => `(line.${name}(), ["${name}", ${shown}])`)
  }]`;
  assert.deepEqual(await evaluate(user, script), edits);
  await user.screen.keys("at", "a", "ctrl+v", "at", "b");
  await becomes(user, "line.text", "a@b");
  await user.screen.keys("ctrl+x", "k");
  await becomes(user, "line === null", true);
});

Deno.test("every declared member is exercised above", () => {
  const declared = Deno.readTextFileSync(new URL("../../docs/mulita.d.ts", import.meta.url));
  const tests = Deno.readTextFileSync(new URL(import.meta.url));
  const names = [...declared.matchAll(/^(?: {4}(?:readonly )?|declare function )(\w+)[(:]/gm)].map((
    [, name],
  ) => name);
  assert.ok(names.length > 100);
  assert.deepEqual(names.filter((name) => !new RegExp(`[."'( ]${name}\\b`).test(tests)), []);
});
