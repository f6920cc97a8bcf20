import assert from "node:assert/strict";
import * as fc from "fast-check";
import { State } from "../../src/css/mod.ts";
import { subtreeWithShadows } from "../../src/html/dom/traversal.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { plainPage, type TestPage } from "../support/page.ts";
import { click, press, shownText } from "./support.ts";

const NOWHERE: [number, number] = [700, 20];
const idsWith = (page: TestPage, state: number) =>
  subtreeWithShadows(page.document.parts.tree.root).filter((element) => element.state & state)
    .map(({ id }) => id).toArray().join();
const showing = (page: TestPage) => idsWith(page, State.popoverOpen | State.open);
const focused = (page: TestPage) => idsWith(page, State.focus);
const opener = (target: string, more = "") =>
  `<button id=to-${target} popovertarget=${target} ${more}>${target}</button>`;
const command = (id: string, name: string, target: string) =>
  `<button id=${id} command=${name} commandfor=${target}>${id}</button>`;
/** Popovers lie below each other, so that none covers another's button. */
const popover = (id: string, row: number, content = id, kind = "") =>
  `<div id=${id} popover="${kind}" style="margin: ${row * 100}px 0">${content}</div>`;

async function showingAfter(page: TestPage, ...steps: (string | [number, number])[]) {
  const states = [];
  for (const step of steps) {
    await (step === "Esc" ? press(page, step) : click(page, step));
    states.push(showing(page));
  }
  return states;
}

Deno.test("the top layer escapes every clip, transform, opacity and z-index", async () => {
  const page = await plainPage(`${opener("p")}
    <div style="overflow: hidden; height: 0; transform: scale(2); opacity: 0.1; color: blue">
      <span id=p popover style="all: unset; width: 50px; height: 40px; background: lime">x</span></div>
    <div style="position: fixed; inset: 30px 0 0; z-index: 2147483647; background: red"></div>`);
  await click(page, "to-p");
  assert.deepEqual(page.box("p"), [0, 0, 50, 40]);
  assert.deepEqual([await page.colorAt(5, 5), await page.colorAt(45, 35)], ["#0000ff", "#00ff00"]);
  await press(page, "Esc");
  assert.equal(await page.colorAt(45, 35), "#ff0000");
});

Deno.test("what opens later lies on top, each above its own backdrop", async () => {
  const page = await plainPage(`<style>
    [popover] { width: 100px; height: 100px } #a { background: red; z-index: 9 }
    #b { --c: blue; background: lime; width: 20px } #b::backdrop { background: var(--c); top: 300px }
    </style>${opener("a")}${opener("b")}<p id=b popover=manual><p id=a popover=manual>`);
  await showingAfter(page, "to-a", "to-b");
  const colors = () =>
    [[400, 320], [360, 320], [360, 280]].reduce(
      async (all, [x, y]) => [...await all, await page.colorAt(x, y)],
      Promise.resolve([]),
    );
  assert.deepEqual(await colors(), ["#00ff00", "#0000ff", "#ff0000"]);
  await showingAfter(page, "to-a", "to-a");
  assert.deepEqual(await colors(), ["#ff0000", "#ff0000", "#ff0000"]);
});

Deno.test("an auto popover closes on a click outside, on Escape, and for another", async () => {
  const page = await plainPage(
    opener("a") + opener("b") + opener("m") + popover("a", 1, `<b id=in-a>a</b>${opener("c")}`) +
      popover("b", 2) + popover("c", 3) + popover("m", 4, "m", "manual"),
  );
  assert.deepEqual(await showingAfter(page, "to-a", "to-a", "to-a", "to-b", NOWHERE), [
    "a",
    "",
    "a",
    "b",
    "",
  ]);
  assert.deepEqual(await showingAfter(page, "to-a", "to-c", "c", "in-a", "to-c", "to-a"), [
    "a",
    "a,c",
    "a,c",
    "a",
    "a,c",
    "",
  ]);
  assert.deepEqual(await showingAfter(page, "to-m", "to-a", "to-c", "Esc", "Esc", "Esc", NOWHERE), [
    "m",
    "a,m",
    "a,c,m",
    "a,m",
    "m",
    "m",
    "m",
  ]);
});

Deno.test("a hint closes other hints, and leaves an auto popover open", async () => {
  const page = await plainPage(
    opener("a") + opener("h") + opener("i") + popover("a", 1) + popover("h", 2, "h", "hint") +
      popover("i", 3, "i", "hint"),
  );
  const activate = async (id: string) => {
    page.document.parts.interaction.activate(page.element(id));
    return showing(await page.settle());
  };
  const states = [];
  for (const id of ["to-h", "to-a", "to-h", "to-i"]) states.push(await activate(id));
  assert.deepEqual(states, ["h", "a", "a,h", "a,i"]);
});

Deno.test("buttons do only what their action, command and type allow", async () => {
  const page = await plainPage(
    `${opener("p", "popovertargetaction=SHOW")}${command("hide", "hide-popover", "p")}
     ${command("wrong", "show-modal", "p")}${command("custom", "--x", "p")}
     <form>${command("untyped", "toggle-popover", "p")}
     <input id=typed type=button popovertarget=p></form>${popover("p", 1, "p", "manual")}`,
  );
  assert.deepEqual(
    await showingAfter(page, "hide", "wrong", "custom", "untyped", "to-p", "to-p", "hide", "typed"),
    ["", "", "", "", "p", "p", "", "p"],
  );
  assert.deepEqual(page.navigations, []);
});

Deno.test("Tab goes from a button into its popover, and Escape brings the focus back", async () => {
  const page = await plainPage(
    `${opener("p")}<a id=next href=/>n</a>${popover("p", 1, "<a id=in href=/>i</a>")}`,
  );
  const stops = [];
  for (const key of ["Tab", "Return", "Tab", "Esc", "Return", "Tab", "Tab"]) {
    stops.push(focused(await press(page, key)));
  }
  assert.deepEqual(stops, ["to-p", "to-p", "in", "to-p", "to-p", "in", "next"]);
});

const modal = (attributes: string, content = "") =>
  `${command("open", "show-modal", "d")}<a id=out href=/out>out</a>
   <div inert><dialog id=d ${attributes}>${content}</dialog></div>`;

Deno.test("a modal dialog is centred, takes the focus, and makes all else inert", async () => {
  const page = await plainPage(
    "<style>:modal { width: 174px; height: 74px } ::backdrop { display: none }</style>" +
      modal(
        "",
        `<a id=first href=/>a</a><input id=auto autofocus size=1>${command("shut", "close", "d")}`,
      ),
  );
  await click(page, "open");
  assert.deepEqual([page.box("d"), focused(page)], [[300, 250, 200, 100], "auto"]);
  const stops = [];
  for (let i = 0; i < 3; i++) stops.push(focused(await press(page, "Tab")));
  assert.deepEqual(stops, ["shut", "", "first"]);
  await click(page, "out");
  assert.deepEqual([page.navigations, showing(page)], [[], "d"]);
  await click(page, "shut");
  assert.deepEqual([showing(page), focused(page), page.box("d")], ["", "open", null]);
  await click(page, "out");
  assert.equal(page.navigations.length, 1);
});

Deno.test("closedby says whether Escape or a click outside closes a dialog", async () => {
  const after = async (attributes: string, ...steps: (string | [number, number])[]) =>
    (await showingAfter(await plainPage(modal(attributes, "text")), "open", ...steps)).slice(1);
  assert.deepEqual(await after("", NOWHERE, "Esc"), ["d", ""]);
  assert.deepEqual(await after("closedby=none", NOWHERE, "Esc"), ["d", "d"]);
  assert.deepEqual(await after("closedby=any", "d", NOWHERE), ["d", ""]);
  const written = await plainPage("<dialog id=a open closedby=any></dialog><dialog id=b open>");
  assert.deepEqual(await showingAfter(written, "Esc", "Esc"), ["b", "b"]);
});

Deno.test("a form with method=dialog closes its modal dialog once it is valid", async () => {
  const page = await plainPage(modal(
    "",
    "<form method=dialog><input type=checkbox id=c required><button id=ok>ok</button></form>",
  ));
  await click(page, "open");
  assert.deepEqual([focused(page), await page.colorAt(...NOWHERE)], ["c", "#e5e5e5"]);
  assert.deepEqual(await showingAfter(page, "ok", "c", "ok"), ["d", "d", ""]);
  assert.deepEqual([page.navigations, await page.colorAt(...NOWHERE)], [[], "#ffffff"]);
});

Deno.test("a popover in a shadow tree is found by that tree's id, and can be read", async () => {
  const page = await plainPage(
    `<p id=p popover>outer</p><span id=h><template shadowrootmode=open>${opener("p")}
     <p id=p popover>inner</p></template></span>`,
  );
  assert.match(shownText(await click(page, [8, 8])), /inner/);
});

Deno.test("the pointer passes through what is inert", async () => {
  const page = await plainPage(
    "<a id=a href=/under>under</a><a inert href=/over style='position: fixed; inset: 0'></a>",
  );
  assert.equal((await click(page, "a")).navigations[0].url.pathname, "/under");
});

Deno.test("the root's filter spares the top layer, and a backdrop can filter the page", async () => {
  const page = await plainPage(
    `<style>html { filter: invert(1); background: red } dialog { background: red }
     ::backdrop { background: none; left: 400px; backdrop-filter: invert(1) }</style>${modal("")}`,
  );
  await click(page, "open");
  const colors = [];
  for (const x of [100, 400, 700]) colors.push(await page.colorAt(x, 300));
  assert.deepEqual(colors, ["#00ffff", "#ff0000", "#ff0000"]);
});

Deno.test("whatever was opened, Escape leaves the page as it was at first", async () => {
  const id = fc.constantFrom("a", "b", "c");
  const display = fc.constantFrom("revert", "inline", "contents", "flex", "table-cell", "none");
  const popup = fc.constantFrom(
    "div popover",
    "b popover=hint",
    "dialog",
    "button popover",
    "img popover",
  );
  const piece = fc.oneof(
    fc.constantFrom("x", "<span>", "<table><td>", "<details open>", "</div>", "</dialog>", "</b>"),
    fc.tuple(popup, id).map(([start, name]) => `<${start} id=${name}>y`),
    fc.tuple(fc.constantFrom("toggle-popover", "show-modal", "close"), id)
      .map(([name, target]) => command("any", name, target)),
  );
  const pieces = fc.array(piece, { minLength: 8, maxLength: 20 });
  const presses = fc.array(fc.nat(), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(pieces, display, display, presses, async (body, own, backdrop, indices) => {
      const page = await plainPage(
        `<style>:popover-open, :modal { display: ${own} } ::backdrop { display: ${backdrop} }</style>` +
          command("any", "toggle-popover", "a") + body.join(""),
      );
      const { tree, interaction } = page.document.parts;
      const first = page.document.elementBoxes();
      const buttons = subtreeWithShadows(tree.root).filter(({ id }) => id === "any").toArray();
      for (const index of indices) {
        interaction.activate(buttons[index % buttons.length]);
        await press(await page.settle(), "Tab");
      }
      for (const _ of indices) await press(page, "Esc");
      assert.deepEqual([page.layout.topLayer, page.document.elementBoxes()], [[], first]);
    }),
    fuzzing(60),
  );
});

Deno.test("the button that opened a popover is its anchor, wherever it is in the tree", async () => {
  const page = await plainPage(
    `<style>button { display: block; width: 40px; height: 20px }
     [popover] { margin: 0; padding: 0; border: 0; inset: auto; position-area: bottom span-right }
     #b { position-area: right span-bottom }</style>
     <div id=b popover>b</div><div id=a popover>${opener("b")}</div>
     <div style="position: fixed; left: 100px; top: 50px">${opener("a")}</div>`,
  );
  await showingAfter(page, "to-a", "to-b");
  assert.deepEqual([page.box("a"), page.box("b")], [[100, 70, 40, 20], [140, 70, 10, 10]]);
});
