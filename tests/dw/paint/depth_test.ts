import assert from "node:assert/strict";
import * as fc from "fast-check";
import { boundingRect, hitTest } from "../../../src/dw/paint/mod.ts";
import { compose, invertProjection, projectPoint } from "../../../src/dw/paint/projection.ts";
import { fuzzing } from "../../support/fuzzing.ts";
import { box, paint, pictureTests } from "./support.ts";

const SPACE = "transform-style:preserve-3d";
const face = (color, css) => box(2, color, `position:absolute;${css}`);
const card = (css) =>
  box(
    2,
    "none",
    `${SPACE};${css}`,
    face("red", "backface-visibility:hidden") +
      face("blue", "backface-visibility:hidden;transform:rotateY(180deg)"),
  );

pictureTests({
  "a card shows its front": [card(""), "rr."],
  "a turned card shows its back": [card("transform:rotateY(180deg)"), "bb."],
  "a flat card shows its front mirrored": [
    card("transform:rotateY(180deg);overflow:hidden"),
    "rr.",
  ],
  "the nearer plane covers the other, whatever the tree says": [
    box(2, "none", SPACE, face("red", "translate:0 0 1px") + face("blue", "translate:1px 0")),
    "rrb",
  ],
  "without a 3D context the tree decides": [
    box(2, "none", "", face("red", "translate:0 0 1px") + face("blue", "translate:1px 0")),
    "rbb",
  ],
  "a child can go behind its parent": [
    box(1, "lime", SPACE, face("red", "translate:0 0 -1px")),
    "gr.",
  ],
  "a child undoes the turn that puts its parent on edge": [
    box(2, "red", `${SPACE};transform:rotateY(90deg)`, face("blue", "transform:rotateY(-90deg)")),
    "bb.",
  ],
  "perspective enlarges what is near": [
    box(
      4,
      "none",
      "perspective:2px;perspective-origin:0 0",
      box(1, "red", "transform-origin:0 0;translate:1px 0 1px"),
    ),
    "..rr. ..rr. .....",
  ],
  "perspective does not reach a grandchild": [
    box(4, "none", "perspective:2px", box(4, "none", "", face("red", "translate:0 0 1px"))),
    "rr. ...",
  ],
  "what is behind the viewer does not show": [
    box(2, "none", "perspective:2px", face("red", "translate:0 0 3px")),
    "...",
  ],
  "perspective brings into view what lies outside it": [
    box(
      4,
      "none",
      "perspective:1px;perspective-origin:0 0",
      box(100, "red", "height:100px;translate:100px 0 -99px"),
    ),
    ".r. ...",
  ],
});

Deno.test("a tilted box is drawn, hit and measured as the same trapezium", async () => {
  // Its right edge is half as far again as the screen: 2/3 of the way out, and 2/3 as high.
  const { layout, boxOf, picture } = await paint(
    `<div id=a style="width:60px;height:60px;background:red;transform-origin:0 0;
      transform:perspective(60px) rotateY(30deg)"></div>`,
    70,
    70,
  );
  const { width, height } = boundingRect(layout, boxOf("a"));
  assert.deepEqual([width.toFixed(2), height], [(20 * Math.sqrt(3)).toFixed(2), 60]);
  const rows = picture.split(" ");
  for (const [x, y, isInside] of [[2, 56, true], [32, 39, true], [32, 44, false], [37, 2, false]]) {
    assert.equal(rows[y][x], isInside ? "r" : ".");
    assert.equal(hitTest(layout, x, y)?.box === boxOf("a"), isInside);
  }
});

Deno.test("a scroller reaches as far as perspective shows its content", async () => {
  const { boxOf, layout } = await paint(
    `<div style="height:10px;perspective:1px;perspective-origin:0 0">
      <div id=a style="height:10px;transform-origin:0 0;transform:translateZ(-1px) scale(2)">`,
    10,
    10,
  );
  assert.deepEqual(boundingRect(layout, boxOf("a")), { x: 0, y: 0, width: 10, height: 10 });
  assert.deepEqual([layout.canvasArea.width, layout.canvasArea.height], [10, 10]);
});

Deno.test("a projection's inverse undoes it", async () => {
  const entry = fc.integer({ min: -9, max: 9 });
  await fc.assert(
    fc.property(
      fc.array(entry, { minLength: 9, maxLength: 9 }),
      entry,
      entry,
      (projection, x, y) => {
        const inverse = invertProjection(projection);
        fc.pre(inverse !== null);
        const back = projectPoint(compose(inverse, projection), x, y);
        assert.ok(Math.hypot(back.x - x, back.y - y) < 1e-6);
      },
    ),
    fuzzing(200),
  );
});
