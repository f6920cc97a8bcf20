import assert from "node:assert/strict";
import { SCREEN, styled, supports } from "./document.ts";

Deno.test("media queries on an 800 by 600 screen", () => {
  const { engine } = styled("");
  for (
    const query of [
      "",
      "all",
      "only SCREEN",
      "not print",
      "print, screen",
      "&bad, screen",
      "(width)",
      "(width: 50em)",
      "(min-width: 800px)",
      "(400px < width <= 800px)",
      "(600px >= height)",
      "(max-width: calc(700px + 100px))",
      "(aspect-ratio: 4 / 3)",
      "(orientation: landscape)",
      "(resolution: 96dpi)",
      "(-webkit-min-device-pixel-ratio: 1)",
      "not (monochrome)",
      "(unknown) or (color)",
      "screen and (hover) and (pointer: fine)",
      "(scripting: none)",
      "(prefers-color-scheme: light)",
    ]
  ) assert.ok(engine.matchesMedia(query), query);
  for (
    const query of [
      "print",
      "not screen",
      "(width < 800px)",
      "(min-width: 801px)",
      "(width: 800)",
      "(min-width)",
      "(unknown)",
      "not (unknown)",
      "(min-orientation: landscape)",
      "screen and (color) or (hover)",
      "(color) and (hover) or (width)",
      "screen and(color)",
      "not and",
      "(1px < width > 2px)",
      "(width < = 900px)",
      "(scripting)",
      "(prefers-reduced-motion)",
    ]
  ) assert.ok(!engine.matchesMedia(query), query);
});

Deno.test("a resize calls for restyling only if a query or a viewport unit feels it", () => {
  const page = styled("@media (max-width: 500px) { p { order: 1 } } p { top: 10vh }");
  assert.deepEqual([page.box().order, page.box().top], [0, 60]);
  assert.equal(page.engine.setMedia({ ...SCREEN, width: 700 }), false);
  assert.equal(page.engine.setMedia({ ...SCREEN, width: 500 }), true);
  assert.equal(page.box().order, 1);
  assert.equal(page.engine.setMedia({ ...SCREEN, width: 500, height: 100 }), true);
  assert.equal(page.box().top, 10);
});

Deno.test("the sizes attribute", () => {
  const { engine } = styled("");
  assert.equal(engine.sourceSize("(max-width: 100px) 1px, (min-width: 100px) 50vw, 3px"), 400);
  assert.equal(engine.sourceSize("auto, 50%, 2em"), 32);
  assert.equal(engine.sourceSize(""), 800);
});

Deno.test("@supports is truthful", () => {
  for (
    const condition of [
      "(display: grid)",
      "(--a: b)",
      "(color: var(--a))",
      "not (a: b)",
      "(a: b) or ((top: 0) and (left: 0))",
      "not unknown()",
      "(top: 0 !important)",
      "at-rule(@layer)",
      "(animation: a 1s) and (transition: top 1s allow-discrete)",
    ]
  ) assert.ok(supports(condition), condition);
  for (
    const condition of [
      "(text-combine-upright: digits 2)",
      "(animation-timeline: view())",
      "font-format(embedded-opentype)",
      "top: 0",
      "(top: 0) and (top: 0) or (top: 0)",
      "not not (top: 0)",
      "(top: 0;)",
    ]
  ) assert.ok(!supports(condition), condition);
});

Deno.test("container queries and units use the size from the last layout", () => {
  const page = styled(
    `#outer { container: page / size; --theme: dark } #inner { container-type: inline-size; font-size: 10px }
     @container (width < 11em) { p { order: 1 } #inner::before { content: "" } }
     @container page (width > 400px) { p { flex-grow: 1 } } @container (height: 300px) { p { flex-shrink: 2 } }
     @container style(--theme: dark) { p { orphans: 9 } } p { width: 50cqw; height: 10cqh }`,
    "<div id=outer><div id=inner><p id=x>",
  );
  const read = () =>
    ["order", "flexGrow", "flexShrink", "orphans", "width", "height"].map((key) => page.box()[key]);
  assert.deepEqual(read(), [0, 0, 1, 9, 400, 60]);
  page.containerSizes.set("outer", { width: 500, height: 300 }).set("inner", {
    width: 100,
    height: 5,
  });
  assert.deepEqual(page.engine.takeResizedContainers().map(({ id }) => id).sort(), [
    "inner",
    "outer",
  ]);
  assert.deepEqual(read(), [1, 1, 2, 9, 50, 30]);
  assert.notEqual(page.pseudo("before", "inner"), null);
  page.containerSizes.set("inner", { width: 100, height: 50 });
  assert.deepEqual(page.engine.takeResizedContainers(), []);
});
