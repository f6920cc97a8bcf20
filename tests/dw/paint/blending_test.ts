import assert from "node:assert/strict";
import { box, paint, pictureTests } from "./support.ts";

const over = (width, color, css) => box(width, color, `position:absolute;top:0;${css}`);
const stripe = (from, width) => `linear-gradient(black,black) ${from}px 0/${width}px 1px no-repeat`;
const masked = (operator) => box(4, "red", `mask:${stripe(0, 2)} ${operator},${stripe(1, 2)}`);

pictureTests({
  "a box blends with what is behind it": [
    box(1, "red") + over(2, "lime", "mix-blend-mode:screen"),
    "yg.",
  ],
  "it blends only within its stacking context": [
    box(2, "red") +
    over(2, "none", "isolation:isolate").replace(
      "><",
      `>${box(2, "lime", "mix-blend-mode:screen")}<`,
    ),
    "gg.",
  ],
  "it blends with the root's background": [
    "<html style='background:red'>" + box(1, "yellow", "mix-blend-mode:difference"),
    "gr",
  ],
  "background layers blend with each other, and not with the page": [
    box(3, "blue") +
    over(
      2,
      "linear-gradient(lime,lime),linear-gradient(red,red) 0/1px no-repeat",
      "background-blend-mode:screen",
    ),
    "ygb",
  ],
  "mask layers add": [masked("add"), "rrr."],
  "mask layers subtract": [masked("subtract"), "r..."],
  "mask layers intersect": [masked("intersect"), ".r.."],
  "mask layers exclude": [masked("exclude"), "r.r."],
  "a backdrop filter changes what is behind the box": [
    box(2, "blue") + over(2, "none", "left:1px;backdrop-filter:invert()"),
    "byk.",
  ],
  "it leaves what comes later": [
    over(2, "none", "backdrop-filter:invert()") + over(1, "blue", ""),
    "bk.",
  ],
  "it follows the box's transform": [
    box(2, "blue") + over(1, "none", "translate:1px;backdrop-filter:invert()"),
    "by.",
  ],
  "it sees no further out than a group with opacity": [
    box(2, "blue") + box(2, "none", "opacity:.999", over(2, "none", "backdrop-filter:invert()")),
    "bb.",
  ],
});

Deno.test("a blurred backdrop takes in nothing from beyond the box", async () => {
  const { picture } = await paint(
    box(10, "red", "height:9px") +
      over(10, "none", "left:10px;height:9px;backdrop-filter:blur(2px)") +
      over(10, "none", "left:5px;top:6px;height:3px;backdrop-filter:blur(1px)"),
    20,
    9,
  );
  const rows = picture.split(" ");
  assert.equal(rows[2], "rrrrrrrrrr..........");
  assert.match(rows[7], /^r{6,}\?{2,}\.{6,}$/);
});
