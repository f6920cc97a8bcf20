import assert from "node:assert/strict";
import { subtreeWithShadows } from "../../src/html/dom/traversal.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { plainPage, type TestPage } from "../support/page.ts";
import { click, hover, press, shownText, textOf } from "./support.ts";
import { boundingRect } from "../../src/dw/paint/mod.ts";
import { State } from "../../src/css/mod.ts";

const shadow = (content: string, attributes = "") =>
  `<template shadowrootmode=open ${attributes}>${content}</template>`;
const all = (page: TestPage) => subtreeWithShadows(page.document.parts.tree.root);
const named = (page: TestPage, id: string) => all(page).find((element) => element.id === id)!;

function middleOf(page: TestPage, id: string): [number, number] {
  const { x, y, width, height } = boundingRect(page.layout, named(page, id).box!)!;
  return [x + width / 2, y + height / 2];
}

/** The ids of the elements whose `order` is not 0, with that. */
const ordersOf = (page: TestPage) =>
  Object.fromEntries(
    all(page).filter(({ computed }) => computed?.box.order)
      .map(({ id, computed }) => [id, computed!.box.order]),
  );
const orders = async (body: string) => ordersOf(await plainPage(body));

Deno.test("a host shows its shadow tree, and its children where slots take them", async () => {
  const slots =
    "[<slot name=b>no b</slot>|<slot>none</slot>|<slot name=c>no c</slot><slot></slot>]";
  const children = "1<i slot=b>2</i><b>3</b><i slot=z>4</i>5<i slot=b>6</i>";
  assert.equal(await textOf(`<x-a>${shadow(slots)}${children}</x-a>`), "[26|135|no c]");
  assert.equal(await textOf(`<p>0${shadow("(<slot></slot>)")}1`), "(01)");
  const inner = `<x-b>${shadow("<slot name=i></slot>!")}<slot slot=i>f</slot></x-b>`;
  assert.equal(await textOf(`<x-a>${shadow(inner)}a</x-a><x-a>${shadow(inner)}</x-a>`), "a!f!");
  assert.equal(
    await textOf(`<p>${shadow("<slot>f</slot>", "shadowrootslotassignment=manual")}a`),
    "f",
  );
});

Deno.test("only the first valid template of a fitting element is a shadow root", async () => {
  assert.equal(await textOf(`<div>${shadow("a")}${shadow("b")}</div>`), "a");
  assert.equal(await textOf(`<ul>${shadow("a")}b</ul><font-face>${shadow("a")}c`), "b c");
  assert.equal(await textOf("<p><template shadowrootmode=x>a</template>b"), "b");
  assert.equal(await textOf("<p><template shadowrootmode=CLOSED>a</template>b"), "a");
  const inert = await plainPage(`<template><p>${shadow("<img src=i.png>")}</p></template>b`);
  assert.deepEqual([shownText(inert), inert.requests], ["b", []]);
});

Deno.test("the boxes of a page are listed for its own tree alone", async () => {
  const page = await plainPage(
    `<div id=h>${shadow("<div id=in>a</div><slot></slot>")}<div id=c>b</div><p id=u slot=z></div>`,
  );
  assert.deepEqual(page.boxes(), { h: [0, 0, 800, 20], c: [0, 10, 800, 10], u: null });
  assert.ok(page.document.elementBoxes().every(({ tag }) => tag !== "template"));
});

Deno.test("sheets keep to their tree, and values are inherited along the flat tree", async () => {
  const page = await plainPage(
    "<style>i, div * { order: 1 } div { --v: 7 }</style><div>" + shadow(
      `<style>b, :root, div u, * > p { order: 2 } s { order: var(--v) } p { font-size: 20px }</style>
       <i id=i></i><b id=b></b><u id=u></u><s id=s></s><p id=p><slot></slot></p>`,
    ) + "<b id=light></b></div><b id=outside></b>",
  );
  assert.deepEqual(ordersOf(page), { b: 2, s: 7, light: 1 });
  assert.equal(named(page, "light").computed!.box.fontSize, 20);
  assert.equal(named(page, "b").computed!.box.fontWeight, 700);
});

Deno.test("the host is featureless to its tree's selectors", async () => {
  const matches = async (selector: string) =>
    Object.keys(
      await orders(
        `<main class=m><div id=h class=a>${
          shadow(`<style>${selector} { order: 1 }</style><i id=i><b id=b></b></i>`)
        }<u id=u></u></div></main>`,
      ),
    ).filter(Boolean).join();
  const expected = {
    ":host": "h",
    ":host(.a)": "h",
    ":host(div:has(u))": "h",
    ":host(.z), :host.a, div:host, *:host, :host:first-child, .a, :not(i, b, style)": "",
    ":host-context(.m)": "h",
    ":host-context(.a) b, :host-context(.z)": "b",
    ":host > *": "i",
    ":is(:host, b)": "h,b",
    ":host:has(b)": "h",
    ":host:has(u), :has(> i), main :host, :scope > i": "",
    ":host(main div), b": "",
    ":host { & > i { order: 1 } } z": "i",
    ":host { b { order: 1 } &:host(.a) { order: 1 } } z": "h,b",
    "@scope { :scope, b { order: 1 } } z": "h,b",
    "@scope (:host) { b { order: 1 } } z": "b",
  };
  for (const [selector, ids] of Object.entries(expected)) {
    assert.equal(await matches(selector), ids, selector);
  }
});

Deno.test("::slotted() matches what is assigned, through other slots too", async () => {
  const inner = `<x-b>${shadow("<style>p ::slotted(i) { order: 1 }</style><p><slot></slot></p>")}`;
  const sheet = `<style>[name=n]::slotted(*) { order: 2 } ::slotted(b)::before { content: "+" }
    ::slotted(u) s, u { order: 3 } ::slotted(u):hover, u { order: 3 }
    </style>`;
  const page = await plainPage(
    `<x-a>${
      shadow(
        `${sheet}${inner}<slot id=f></slot></x-b><slot id=n name=n></slot><slot id=e name=e></slot>`,
      )
    }` +
      "<i id=i><i id=deep></i></i><b id=b slot=n></b><u id=u><s id=s></s></u></x-a>",
  );
  assert.deepEqual(ordersOf(page), { i: 1, b: 2 });
  assert.equal(shownText(page), "+");
});

Deno.test("::part() reaches one tree down, and further by exportparts", async () => {
  const inner = shadow("<i id=p part='p q'></i><i id=r part=r></i><i id=s part=s></i>");
  assert.deepEqual(
    await orders(
      `<style>x-a::part(own) { order: 1 } ::part(outer q) { order: 2 } ::part(r), ::part(p) { order: 3 }
       x-z::part(own), ::part(own other) { order: 4 } ::part(own):first-child { order: 5 }</style><x-a>` +
        shadow(
          `<style>x-b::part(s) { order: 6 } :host::part(mine) { order: 7 }</style>
           <b id=own part=own></b><b id=mine part=mine></b>
           <x-b exportparts="p: outer, q, r s">${inner}</x-b>`,
        ) + "<b id=light part=own></b></x-a>",
    ),
    { own: 1, mine: 7, p: 2, s: 6 },
  );
});

Deno.test("outer trees win among normal declarations, and inner ones among important", async () => {
  const winner = async (outer: string, slotted: string, host: string, attribute = "") =>
    (await orders(
      `<style>x-b { ${outer} }</style><x-a>${
        shadow(`<style>::slotted(#x) { ${slotted} }</style><slot></slot>`)
      }` +
        `<x-b id=x style="${attribute}">${shadow(`<style>:host(#x#x) { ${host} }</style>`)}`,
    )).x;
  assert.equal(await winner("order: 1", "order: 2", "order: 3"), 1);
  assert.equal(await winner("", "order: 2", "order: 3"), 2);
  assert.equal(await winner("order: revert-layer", "", "order: 3"), 3);
  const [one, two, three, four] = [1, 2, 3, 4].map((n) => `order: ${n} !important`);
  assert.equal(await winner(one, two, three, four), 3);
  assert.equal(await winner(one, two, "", four), 2);
  assert.equal(await winner(one, "", "", four), 4);
  const part = (outer: string, own: string) =>
    orders(`<style>::part(p) { ${outer} }</style><p>${shadow(`<i id=x part=p style="${own}">`)}`);
  assert.deepEqual(await part("order: 1", "order: 2"), { x: 1 });
  assert.deepEqual(await part(one, two), { x: 2 });
});

Deno.test("custom elements are not :defined", async () => {
  assert.deepEqual(
    await orders(
      "<style>:not(:defined) { order: 1 }</style><x-a id=a></x-a><p id=b is=x-b><font-face id=c>",
    ),
    { a: 1, b: 1 },
  );
});

Deno.test("a component's sheets are fetched and indexed once, and follow the media", async () => {
  const component = `<p>${shadow("<link rel=stylesheet href=c.css><i id=i>a</i>")}</p>`;
  const files = {
    "c.css": "@import 'd.css'; @media (width < 500px) { i { order: 2 } }",
    "d.css": "i { order: 1 }",
  };
  const page = await plainPage(component.repeat(LIMITS.linkedSheets.value + 1), { files });
  const styles = () => new Set(all(page).filter(({ id }) => id).map(({ computed }) => computed));
  assert.deepEqual([page.requests.length, page.notices], [2, []]);
  assert.deepEqual([styles().size, ordersOf(page)], [1, { i: 1 }]);
  assert.deepEqual(ordersOf(await page.resize(400)), { i: 2 });
});

Deno.test("a shadow tree has no say in the title, the base, or the fragment", async () => {
  const page = await plainPage(
    `<p>${shadow("<title>in</title><base href=/in/><a id=t href=x>a</a>")}</p><title>out</title>`,
    { url: "/#t" },
  );
  await click(page, middleOf(page, "t"));
  assert.equal(page.document.title, "out");
  assert.equal(page.navigations[0].url.pathname, "/x");
  assert.equal(named(page, "t").state & State.target, 0);
});

Deno.test("hovering and clicking go along the flat tree", async () => {
  const page = await plainPage(
    `<style>::part(a):hover { order: 3 }</style><p id=h>${
      shadow(`<style>:host(:hover) { order: 1 } ::slotted(:hover) { order: 2 }</style>
        <a id=a part=a href=/in><slot></slot></a>`)
    }<b id=b>text</b></p>`,
  );
  assert.deepEqual(ordersOf(await hover(page, "b")), { h: 1, b: 2, a: 3 });
  await click(page, "b");
  assert.equal(page.navigations[0].url.pathname, "/in");
  assert.deepEqual(ordersOf(await hover(page, [700, 500])), {});
});

Deno.test("forms, labels and radio groups keep to their tree", async () => {
  const radio = "<input type=radio name=r checked>";
  const page = await plainPage(
    `<input type=checkbox id=c>${radio}<form action=/out><input name=o value=1><div>${
      shadow(`<input name=loose>${radio}<label id=l for=c>label</label>
        <form action=/in><input type=checkbox id=c name=c><button id=in>go</button></form>`)
    }</div><button id=out>go</button></form>`,
  );
  await click(page, middleOf(page, "l"));
  await click(page, middleOf(page, "in"));
  await click(page, "out");
  assert.deepEqual(page.navigations.map(({ url }) => url.pathname + url.search), [
    "/in?c=on",
    "/out?o=1",
  ]);
  assert.equal(all(page).filter(({ state }) => state & State.checked).toArray().length, 3);
});

Deno.test("Tab follows the flat tree, and tabindex orders each scope by itself", async () => {
  const link = (id: string, more = "") => `<a id=${id} href=/ ${more}>x</a>`;
  const page = await plainPage(
    `${link("a")}<p id=h>${shadow(`<slot></slot>${link("c")}${link("b", "tabindex=1")}`)}${
      link("s")
    }</p>` +
      `<p tabindex=-1>${shadow(link("skipped"))}</p>` +
      `<p id=d tabindex=0>${
        shadow(`<b id=text>text</b>${link("e")}`, "shadowrootdelegatesfocus")
      }</p>`,
  );
  const focused = () =>
    all(page).filter(({ state }) => state & State.focus).map(({ id }) => id).toArray().join();
  const stops = [];
  for (let i = 0; i < 5; i++) stops.push((await press(page, "Tab"), focused()));
  assert.deepEqual(stops, ["a", "h,b", "s", "h,c", "d,e"]);
  await press(page, "Tab", true);
  await click(page, middleOf(page, "text"));
  assert.equal(focused(), "d,e");
});

Deno.test("slots cannot nest boxes deeper than elements may be", async () => {
  const level = `<x-a>${shadow(`${"<div>".repeat(100)}<slot></slot>`)}`;
  const page = await plainPage(`top${level.repeat(100)}deep`);
  assert.equal(shownText(page), "top");
  assert.match(page.notices.join(), /levels of nested elements/);
  const nested = await plainPage("<div><template shadowrootmode=open>x".repeat(3000));
  assert.match(nested.notices.join(), /levels of nested elements/);
});

Deno.test("keyframes and counter styles are those of the tree that names them", async () => {
  const defining = (name: string, order: number) => `@keyframes ${name} { to { order: ${order} } }`;
  const playing = (name: string) => `{ animation: ${name} 1s forwards }`;
  const digits = (text: string) => `@counter-style c { system: cyclic; symbols: ${text} }`;
  const item = "<ol style='list-style: c inside'><li></ol>";
  const page = await plainPage(
    `<style>${defining("a", 1)} ${defining("b", 2)} #outer ${playing("a")} #leak ${playing("c")}
     ${digits("X")}</style>${item}<div id=host>${
      shadow(`<style>${defining("a", 3)} ${defining("c", 4)} ${digits("Y")}
        :host, #own, ::slotted(#slotted) ${playing("a")} #inherits ${playing("b")}</style>
        <i id=own></i><i id=inherits></i>${item}<slot></slot>`)
    }<i id=outer></i><i id=slotted></i><i id=leak></i></div>`,
  );
  assert.deepEqual(ordersOf(page), { host: 3, own: 3, inherits: 2, outer: 1, slotted: 3 });
  assert.equal(shownText(page), "X. Y.");
});

Deno.test("trees with ever more different sheets go without them [limit: shadowSheetSets]", async () => {
  const { value } = LIMITS.shadowSheetSets;
  const host = (id: string, order: number) =>
    `<p id=${id}>${shadow(`<style>:host { order: ${order} }</style>`)}</p>`;
  const many = Array.from({ length: value }, (_, index) => host("last", index + 1)).join("");
  const page = await plainPage(many + host("refused", -1) + host("repeated", 1));
  assert.deepEqual(ordersOf(page), { last: value, repeated: 1 });
  assert.match(page.notices.join(), /different sets of style sheets/);
});
