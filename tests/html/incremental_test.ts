// Bringing a page up to date must give what building it afresh does.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { State } from "../../src/css/mod.ts";
import { flatAncestry } from "../../src/html/dom/flat_tree.ts";
import { subtreeWithShadows } from "../../src/html/dom/traversal.ts";
import { HtmlParser } from "../../src/html/parse/html_parser.ts";
import { setOpen } from "../../src/html/dom/details.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { openPage, PLAIN, TestPage } from "../support/page.ts";

const SIZE = { width: 200, height: 150 };
const pick = (words: string) => fc.constantFrom(...words.split("|"));

const declaration = fc.oneof(
  pick("none|block|inline|contents|flex|grid|list-item|inline-block|table|table-row|table-cell")
    .map((display) => `display: ${display}`),
  pick(
    "color: red|background: blue|font-size: 15px|float: left|position: absolute|padding: 3px|" +
      "white-space: pre|overflow: hidden|direction: rtl|visibility: hidden|width: 30vw|order: -1|" +
      "counter-increment: n|counter-reset: n 5|content: counter(n) open-quote|content: 'c'|" +
      "list-style: inside decimal|list-style: square|border: 2px solid|text-transform: uppercase|" +
      "text-decoration: underline|columns: 2|content-visibility: hidden|opacity: 0.5",
  ),
);
const compound = fc.tuple(
  pick("*|*|body *|.a|.b|div|span|li|body|html"),
  pick("||:hover|:hover|:not(:hover)|:checked|:last-child|:empty|:has(> :hover)|:has(.a)|[open]"),
).map((parts) => parts.join(""));
const rule = fc.tuple(
  fc.option(fc.tuple(compound, pick(" | > | + | ~ ")), { freq: 2 }),
  compound,
  pick("||||::before|::after|::marker|::first-line|::first-letter"),
  fc.array(declaration, { minLength: 1, maxLength: 3 }),
  fc.nat(5),
).map(([context, subject, pseudo, declarations, chance]) => {
  const text = `${context?.join("") ?? ""}${subject}${pseudo} { ${declarations.join(";")} }`;
  return chance === 0 ? `@media (max-width: 170px) { ${text} }` : text;
});
const tag = pick(
  "div|div|span|span|b|p|ol|li|details|summary|table|td|button|fieldset|legend|ruby|rt",
);
const piece = fc.oneof(
  pick(
    "x| |yz w|<br>|<img alt=i>|<input type=checkbox>|<select><option>o</select>",
  ),
  fc.tuple(tag, pick("| class=a| class=b")).map(([name, classes]) => `<${name}${classes}>`),
  tag.map((name) => `</${name}>`),
);
/** Changes that keep the boxes, and must still reach those that are anonymous. */
const gentleRule = fc.oneof(
  pick(
    ":hover { color: green }|:hover { letter-spacing: 1px }|li:hover::marker { color: red }|" +
      ".a { display: flex }|.b { display: table }|span { display: contents }",
  ),
  fc.tuple(
    pick("body|div|span|li|.a|.b|body > *"),
    pick("color: blue|background: red|visibility: hidden|text-decoration: underline"),
  ).map(([subject, change]) => `${subject}:hover { ${change} }`),
  fc.tuple(
    pick("body|div|span|li|td|button|input|.a|.b|body > *"),
    pick(
      "translate: 70px 60px|scale: 3|opacity: 0.5|filter: blur(9px)|box-shadow: 50px 50px red|" +
        "outline: 30px solid|will-change: transform",
    ),
  ).map(([subject, change]) => `${subject}:hover { ${change} }`),
  fc.tuple(pick("html|body|div|.a"), pick("line|letter"), pick("font-size: 12px|float: left"))
    .map(([owner, part, look]) => `${owner}::first-${part} { ${look} }`),
);
const style = fc.array(fc.oneof(rule, gentleRule), { minLength: 4, maxLength: 12 }).map((
  rules,
) => `${PLAIN}<style>${rules.join("\n")}</style><body>`);
const pieces = fc.array(piece, { minLength: 5, maxLength: 30, size: "max" });

async function assertSame(updated: TestPage, fresh: TestPage) {
  assert.deepEqual(updated.document.elementBoxes(), fresh.document.elementBoxes());
  const [a, b] = [await updated.pixels(), await fresh.pixels()];
  assert.equal(a.findIndex((pixel, index) => pixel !== b[index]), -1);
}

function flip({ document: { parts: page } }: TestPage, index: number, state: number) {
  const elements = [page.tree.root!, ...subtreeWithShadows(page.tree.body)]
    .filter(({ host }) => !host);
  const element = elements[index % elements.length];
  if (element.tag === "details") setOpen(page, element, !element.has("open"));
  else if (state !== State.hover) page.setState(element, state, !(element.state & state));
  else {
    const hovered = new Set(flatAncestry(element));
    for (const other of elements) page.setState(other, state, hovered.has(other));
  }
}

async function assertRestylesAlike(head: string, body: string[], changes: number[][]) {
  const source = head + body.join("");
  const updated = await openPage(source, SIZE);
  for (const [index, state, width] of changes) {
    flip(updated, index, state);
    updated.document.parts.update();
    await updated.resize(width);
  }
  const fresh = new TestPage(source, { ...SIZE, width: updated.view.width });
  const disconnect = fresh.document.parts.renderer.starting.connect(() => {
    disconnect();
    for (const [index, state] of changes) flip(fresh, index, state);
  });
  await assertSame(updated, await fresh.settle());
}

Deno.test("restyling after changes of state and size equals building afresh", async () => {
  const change = fc.tuple(
    fc.nat(40),
    fc.constantFrom(State.hover, State.hover, State.checked),
    fc.constantFrom(200, 200, 150),
  );
  const changes = fc.array(change, { minLength: 1, maxLength: 6 });
  await fc.assert(fc.asyncProperty(style, pieces, changes, assertRestylesAlike), fuzzing(120, 3));
});

Deno.test("an inline fieldset that comes to hide its content leaves it no box", async () => {
  const rules = "body:hover fieldset { display: inline; content-visibility: hidden }";
  const hoverBody = [1, State.hover, SIZE.width];
  await assertRestylesAlike(`${PLAIN}<style>${rules}</style>`, ["<fieldset><p>x"], [hoverBody]);
});

Deno.test("a block's new colour reaches the first line that an ancestor styles", async () => {
  for (const pseudo of ["first-line", "first-letter"]) {
    const rules = `html::${pseudo} { letter-spacing: 1px } body:hover { color: blue }`;
    const hoverBody = [1, State.hover, SIZE.width];
    await assertRestylesAlike(`${PLAIN}<style>${rules}</style>`, ["<body>xy"], [hoverBody]);
  }
});

async function assertStreamsAlike(head: string, body: string[]) {
  // The test drives a parser of its own, so as to render after every piece without waiting.
  const updated = new TestPage(new Promise<string>(() => {}), SIZE);
  const page = updated.document.parts;
  const parser = new HtmlParser(page.tree);
  for (const text of [head, ...body, null]) {
    if (text === null) parser.end();
    else parser.write(text);
    await page.renderer.update(null);
    updated.layout.update();
  }
  await assertSame(updated, await openPage(head + body.join(""), SIZE));
}

Deno.test("showing a page after each piece of its source equals showing it once", async () => {
  await fc.assert(
    fc.asyncProperty(style, pieces, assertStreamsAlike),
    fuzzing(120, 3),
  );
});

const shadowRule = fc.tuple(
  pick(
    ":host|:host(:hover)|:host(:last-child) b|:host-context(:checked)|:host:has(:hover)|slot|b|" +
      "::slotted(*)|::slotted(:hover)|:hover::slotted(.a)|:hover > *|:last-child|" +
      "::part(p)|:hover::part(p)|::part(p):checked|:host::before|:host::first-line",
  ),
  declaration,
).map(([selector, text]) => `${selector} { ${text} }`);
const shadowSheet = fc.array(shadowRule, { maxLength: 4 })
  .map((rules) => `<style>${rules.join("")}</style>`);
const shadowPieces = fc.array(
  fc.oneof(
    piece,
    shadowSheet,
    pick("<div>|<span class=a exportparts=p>|<p slot=n>|").map((host) =>
      `${host}<template shadowrootmode=open>`
    ),
    pick("<slot></slot>|<slot name=n>f</slot>|<slot slot=n>|</slot>|<b part=p>q|<b slot=n>r</b>"),
    pick("</template>|<slot></slot></template>|</template>s<i class=a>t</i>"),
  ),
  { minLength: 5, maxLength: 30, size: "max" },
);

Deno.test("shadow trees, too, are the same when restyled or shown piece by piece", async () => {
  const change = fc.tuple(
    fc.nat(40),
    fc.constantFrom(State.hover, State.checked),
    fc.constant(200),
  );
  const changes = fc.array(change, { minLength: 1, maxLength: 6 });
  await fc.assert(fc.asyncProperty(style, shadowPieces, assertStreamsAlike), fuzzing(120, 3));
  await fc.assert(
    fc.asyncProperty(style, shadowPieces, changes, assertRestylesAlike),
    fuzzing(120, 3),
  );
});

Deno.test("a <details> whose summary a misnested tag moves away gets one of its own", async () => {
  await assertStreamsAlike(
    PLAIN,
    "<b><details><summary></summary>|</b>|<div></div><div>x|x".split("|"),
  );
});

Deno.test("an element that the parser puts before a table restyles the table", async () => {
  await assertStreamsAlike(`${PLAIN}<style>div + table { margin-left: 9px }</style>`, [
    "<table>",
    "<div>",
  ]);
});
