import assert from "node:assert/strict";
import * as fc from "fast-check";
import type { FragmentItem } from "../../../src/dw/tree/fragment_items.ts";
import { type Attrs, block, br, inlineBlock, type Node, Page, page, span, wbr } from "./build.ts";

const RUNS = { seed: 1, numRuns: 150 };
const text = (units: string) => fc.string({ unit: fc.constantFrom(...units), maxLength: 12 });
const optional = (fields: Record<string, unknown[]>) =>
  fc.record(
    Object.fromEntries(
      Object.entries(fields).map(([name, all]) => [name, fc.constantFrom(...all)]),
    ),
    { requiredKeys: [] },
  ) as fc.Arbitrary<Attrs>;

const plainAttrs = optional({
  fontSize: [7, 20],
  lineHeight: [0, 13, { factor: 1.3 }],
  letterSpacing: [0.3],
  paddingLeft: [3],
  marginRight: [4],
  borderTopWidth: [2],
  textAlign: ["center", "right", "justify"],
  fontFamily: [[{ name: "serif", generic: true }]],
});
const wildAttrs = fc.tuple(
  plainAttrs,
  optional({
    whiteSpaceCollapse: ["collapse", "preserve", "preserve-breaks", "break-spaces"],
    textWrapMode: ["wrap", "nowrap"],
    overflowWrap: ["normal", "anywhere"],
    wordBreak: ["normal", "break-all"],
    direction: ["ltr", "rtl"],
    unicodeBidi: ["embed", "isolate", "plaintext"],
    verticalAlign: ["top", "middle", 5],
    boxDecorationBreak: ["slice", "clone"],
    textIndent: [0, 15],
  }),
).map(([plain, wild]) => ({ ...plain, ...wild }));

function nodes(
  attrs: fc.Arbitrary<Attrs>,
  leaf: fc.Arbitrary<Node>,
  depth = 2,
): fc.Arbitrary<Node[]> {
  if (depth === 0) return fc.array(leaf, { maxLength: 3 });
  const box = fc.tuple(attrs, nodes(attrs, leaf, depth - 1)).map(([own, inner]) =>
    span(own, ...inner)
  );
  return fc.array(fc.oneof(leaf, box), { maxLength: 4 });
}

const inFlowLeaf = fc.oneof(
  { arbitrary: text("abAV  -\n\t\u00adא\u3000"), weight: 4 },
  fc.constantFrom(br(), wbr, inlineBlock({}, "a b")),
);
const wildLeaf = fc.oneof(
  { arbitrary: inFlowLeaf, weight: 5 },
  fc.constantFrom(
    block({ float: "left", width: 20, height: 15 }),
    block({ float: "right" }, "a"),
    block({}, "b"),
  ),
);

function geometry(items: readonly FragmentItem[]): unknown[] {
  return items.map((item) => {
    const box = item.kind === "box" ? item.fragment : item;
    const numbers = [item.x + 0, item.y + 0, box.width + 0, box.height + 0];
    assert.ok(numbers.every(Number.isFinite));
    return [item.kind, ...numbers, "children" in box ? geometry(box.children) : []];
  });
}
const geometryOf = ({ root }: Page) => geometry(root.fragment!.children);

Deno.test("the short way for one line gives what the general way gives", async () => {
  const content = nodes(plainAttrs, text("abAV "));
  await fc.assert(
    fc.property(plainAttrs, content, fc.boolean(), (attrs, children, quirks) => {
      const layOut = (...last: Node[]) =>
        geometryOf(
          new Page({ ...attrs, width: 5000 }, [span({}), ...children, "z", ...last], { quirks }),
        );
      assert.deepEqual(layOut(), layOut(wbr));
    }),
    RUNS,
  );
});

Deno.test("the short way gives the same for vertical text", async () => {
  const attrs = optional({
    fontSize: [7, 20],
    letterSpacing: [0.3],
    textOrientation: ["mixed", "upright", "sideways"],
    textCombineUpright: ["none", "all"],
  });
  await fc.assert(
    fc.property(attrs, nodes(attrs, text("a1 一")), (own, children) => {
      const measure = (...last: Node[]) => {
        const size = { width: 5000, height: 5000 };
        const laidOut = page(
          { ...own, ...size, writingMode: "vertical-rl" },
          ...children,
          "z",
          ...last,
        );
        return geometryOf(laidOut);
      };
      assert.deepEqual(measure(), measure(wbr));
    }),
    RUNS,
  );
});

Deno.test("laying out after a resize equals laying out afresh", async () => {
  await fc.assert(
    fc.property(wildAttrs, nodes(wildAttrs, wildLeaf), (attrs, children) => {
      const resized = page(attrs, ...children);
      const before = geometryOf(resized);
      for (const width of [35, 200]) {
        resized.layout.setViewportSize(width, 50);
        resized.root.getExtremes();
        resized.layout.update();
      }
      assert.deepEqual(geometryOf(resized), before);
    }),
    RUNS,
  );
});

Deno.test("no line wraps at the max-content width", async () => {
  await fc.assert(
    fc.property(wildAttrs, nodes(wildAttrs, inFlowLeaf), (attrs, children) => {
      const heightAt = (width: Attrs["width"]) => page({ ...attrs, width }, ...children).height;
      assert.equal(heightAt("max-content"), heightAt(100_000));
    }),
    RUNS,
  );
});

Deno.test("every letter is shown once, at any width", async () => {
  await fc.assert(
    fc.property(wildAttrs, nodes(wildAttrs, wildLeaf), fc.nat(80), (attrs, children, width) => {
      const { root } = page({ ...attrs, width }, ...children);
      for (const paragraph of root.children) {
        if (!("text" in paragraph)) continue;
        const letters = [...paragraph.text as string];
        const strike = (item: FragmentItem) => {
          if (item.kind === "inline") item.children.forEach(strike);
          if (item.kind !== "text") return;
          assert.ok(!letters.slice(item.start, item.end).includes(""));
          letters.fill("", item.start, item.end);
        };
        paragraph.fragment!.children.forEach(strike);
        assert.match(letters.join(""), /^[ \n\ufffc]*$/);
      }
    }),
    RUNS,
  );
});

Deno.test("plain prose breaks at the last space that fits", async () => {
  const words = fc.array(fc.integer({ min: 1, max: 9 }).map((length) => "a".repeat(length)), {
    minLength: 1,
    maxLength: 30,
    size: "max",
  });
  await fc.assert(
    fc.property(words, fc.nat(40), (words, columns) => {
      const expected: string[] = [];
      for (const word of words) {
        const joined = `${expected.at(-1)} ${word}`;
        if (expected.length > 0 && joined.length <= columns) expected[expected.length - 1] = joined;
        else expected.push(word);
      }
      assert.deepEqual(page({ width: columns * 10 }, words.join(" ")).rows, expected);
    }),
    RUNS,
  );
});

Deno.test("the short way to the intrinsic widths gives what the general way gives", async () => {
  const attrs = optional({ fontSize: [7, 20], textWrapMode: ["nowrap"], paddingLeft: [3] });
  await fc.assert(
    fc.property(nodes(attrs, text("abAV  -.,")), (children) => {
      const measure = (...last: Node[]) => page({}, ...children, "z", ...last).root.getExtremes();
      assert.deepEqual(measure(), measure(wbr));
    }),
    RUNS,
  );
});
