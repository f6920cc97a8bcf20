import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parse } from "parse5";
import { Element, Text } from "../../src/html/dom/node.ts";
import { Tree } from "../../src/html/dom/tree.ts";
import { HtmlParser } from "../../src/html/parse/html_parser.ts";
import { fuzzing } from "../support/fuzzing.ts";

const ignore = () => {};

function parseInPieces(pieces: string[], depthLimitReached = ignore): Tree {
  const listener = {
    elementAdded: ignore,
    attributesAdded: ignore,
    elementFinished: ignore,
    styleSheetLinked: ignore,
  };
  const tree = new Tree(false, { ...listener, depthLimitReached });
  const parser = new HtmlParser(tree);
  for (const piece of pieces) parser.write(piece);
  parser.end();
  return tree;
}

function describe(node: Element | Text): string {
  if (node instanceof Text) return node.data;
  let children = "";
  let nextElement = node.firstElement;
  for (let child = node.firstChild; child; child = child.nextSibling) {
    children += describe(child);
    if (child === nextElement) nextElement = nextElement.nextElement;
    else assert.ok(child instanceof Text);
  }
  assert.ok(nextElement === null);
  return `[${node.namespace} ${node.localName} ${JSON.stringify(node.attrs)}${children}]`;
}

// deno-lint-ignore no-explicit-any
function describeReference(node: any): string {
  if (!node.tagName) return node.value ?? "";
  const children = node.childNodes.map(describeReference).join("");
  return `[${node.namespaceURI} ${node.tagName} ${JSON.stringify(node.attrs)}${children}]`;
}

const tagName = fc.constantFrom(
  ..."a b i p div DIV table tr td caption col select option pre textarea title style script svg math mi foreignObject template form input br li frameset body html head noscript plaintext x-y image nobr"
    .split(" "),
);
const attribute = fc.constantFrom(
  ...` class="a b"| class=a| ID='x'| id=y/| href="?a=1&amp;b&copy=2"| hidden| a = b| viewbox="0"| xlink:href=z| t="&#65;>"| u=|"| b=c"d|\n|/| a="1"b=2| =x| É@=é| c=| d=&lt=| e='&#x26;amp'|/ | class=z| f="`
    .split("|"),
);
const text = fc.constantFrom(
  ..."x| |\n|\r\n|\r|\ty z|&amp;|&lt|&notit;|&#x41;|&#32;|&#150;|&#0;|&|<|>|</|\0|😀|<!-- c > -->|<!x>|<?p?>|<![CDATA[a>b]]>|<!DOCTYPE html>|<!-|-->|<!-->|<!--->|--!>|<!--|-|&#13;|&#10;|&am|p;|</SCRIPT |</style/|</scripts>|<script><!--<script>"
    .split("|"),
);
const markup = fc.array(
  fc.oneof(
    text,
    fc.tuple(tagName, fc.array(attribute, { maxLength: 3 })).map(([t, a]) => `<${t}${a.join("")}>`),
    tagName.map((name) => `</${name}>`),
  ),
  { maxLength: 40, size: "max" },
).map((parts) => parts.join(""));

Deno.test("the fast path builds the tree that parse5 alone does, however the source is cut", async () => {
  await fc.assert(
    fc.property(markup, fc.array(fc.nat(400), { maxLength: 5 }), (source, cuts) => {
      const ends = [0, ...cuts.sort((a, b) => a - b), Infinity];
      const tree = parseInPieces(ends.slice(1).map((end, i) => source.slice(ends[i], end)));
      const reference = parse(source, { scriptingEnabled: false });
      assert.equal(describe(tree.root!), reference.childNodes.map(describeReference).join(""));
      assert.equal(tree.quirksMode === "full", reference.mode === "quirks");
    }),
    fuzzing(2000, 7),
  );
});

Deno.test("elements past the depth limit become siblings", () => {
  let reports = 0;
  const tree = parseInPieces(["<div>".repeat(2000)], () => void reports++);
  let depth = 0;
  let deepest = tree.root!;
  for (; deepest.lastChild instanceof Element; depth++) deepest = deepest.lastChild;
  assert.equal(depth, 512);
  assert.equal(tree.elementCount, 2003);
  assert.ok(reports > 0);
});
