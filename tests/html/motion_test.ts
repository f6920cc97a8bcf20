import assert from "node:assert/strict";
import * as fc from "fast-check";
import { State } from "../../src/css/mod.ts";
import { HeadlessView } from "../../src/fltk_like/headless.ts";
import { ancestry } from "../../src/html/dom/traversal.ts";
import { contains } from "../../src/lout/geometry.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { lowerLimit } from "../support/limits.ts";
import { plainPage } from "../support/page.ts";
import { until } from "./support.ts";

class WatchedView extends HeadlessView {
  isUnseen = false;
  damage = [];

  override queueDraw(area) {
    this.damage.push(area);
  }
}

/** A page that plays, on a clock that only `advance` moves. The test wakes the player itself. */
async function stage(css: string, body = "<div id=x></div>", options = {}) {
  const settings = { playsAnimations: true, ...options.settings };
  const source =
    `<style>div { width: 20px; height: 20px; position: relative } ${css}</style>${body}`;
  const page = await plainPage(source, { headless: false, ...options, settings });
  const view = page.view = new WatchedView(200, 200);
  page.layout.attachView(view);
  const { parts } = page.document;
  const { motion } = parts;
  let time = 1_000_000;
  performance.now = () => time;
  let renderings = 0;
  parts.renderer.rendered.connect(() => renderings++);
  async function frame() {
    for (let step = 0; step < 2; step++) {
      await until(() => !motion.isLoading);
      view.paint();
      await until(() => !motion.isLoading);
      if (motion.player) motion.player.restsUntil = 0;
      motion.player?.wake();
    }
    page.layout.update();
  }
  return {
    page,
    view,
    motion,
    frame,
    style: (id = "x") => page.element(id).computed.box,
    get renderings() {
      return renderings;
    },
    /** Whether the player means to wake by itself, once it has looked at what is in sight. */
    get isTicking() {
      time += 200;
      if (motion.player) motion.player.restsUntil = 0;
      motion.player?.wake();
      return (motion.player?.wakesAt ?? Infinity) < Infinity;
    },
    advance(seconds: number) {
      time += seconds * 1000;
      return frame();
    },
    hover(isOn = true, id = "x") {
      for (const at of ancestry(page.element(id))) parts.setState(at, State.hover, isOn);
      parts.update();
      return frame();
    },
    [Symbol.dispose]() {
      delete performance.now;
      page.document.dispose();
    },
  };
}

/** The stage, once its first frame has been drawn. */
async function playing(...args: Parameters<typeof stage>) {
  const shown = await stage(...args);
  await shown.frame();
  return shown;
}

const SLIDE = "#x { left: 0; transition: left 4s linear } #x:hover { left: 100px }";
const SPIN = "@keyframes spin { to { rotate: 1turn } } #x { animation: spin 1s linear infinite }";

Deno.test("a transition plays, ends, and loads the player only when it starts", async () => {
  using shown = await playing(SLIDE);
  assert.equal(shown.motion.player, null);
  await shown.hover();
  assert.equal(shown.style().left, 0);
  await shown.advance(1);
  assert.deepEqual(shown.page.box("x"), [25, 0, 20, 20]);
  await shown.advance(3);
  assert.equal(shown.style().left, 100);
  assert.equal(shown.isTicking, false);
});

Deno.test("a transition that is turned back takes only as long as it had come", async () => {
  using shown = await playing(SLIDE);
  await shown.hover();
  await shown.advance(1);
  await shown.hover(false);
  await shown.advance(0.5);
  assert.equal(shown.style().left, 12.5);
  await shown.advance(0.5);
  assert.equal(shown.style().left, 0);
});

Deno.test("which changes have a transition, and how it is timed", async () => {
  for (
    const [transition, change, field, expected] of [
      ["all 4s linear", "margin-left: 100px", "marginLeft", 25],
      ["margin 4s linear", "margin-left: 100px !important", "marginLeft", 25],
      ["margin-inline 4s linear", "margin-left: 100px", "marginLeft", 25],
      ["color 4s linear", "margin-left: 100px", "marginLeft", 100],
      ["all 4s linear, margin-left 0s", "margin-left: 100px", "marginLeft", 100],
      ["all 4s 2s linear", "margin-left: 100px", "marginLeft", 0],
      ["all 4s -1s linear", "margin-left: 100px", "marginLeft", 50],
      ["visibility 0s 2s", "visibility: hidden", "visibility", "visible"],
      ["all 4s linear", "width: auto", "width", "auto"],
      ["all 4s linear allow-discrete", "width: auto", "width", 20],
      ["all 4s linear", "display: none", "display", "none"],
      ["display 1.5s allow-discrete", "display: none", "display", "block"],
      ["display 0.5s allow-discrete", "display: none", "display", "none"],
      ["--v 4s linear", "--v: 100px", "marginTop", 25],
    ]
  ) {
    using shown = await playing(
      `@property --v { syntax: "<length>"; inherits: false; initial-value: 0px }
       #x { transition: ${transition}; margin-top: var(--v) } #x:hover { ${change} }`,
    );
    await shown.hover();
    await shown.advance(1);
    assert.equal(shown.style()[field], expected, `${transition}; ${change}`);
  }
});

Deno.test("children follow a moving value that they inherit, and start nothing of their own", async () => {
  using shown = await playing(
    `#x { word-spacing: 0; transition: 4s linear } #x:hover { word-spacing: 8px; padding-top: 8px }
     #y { transition: all 1s } #z { padding-top: inherit }`,
    "<div id=x><div id=y></div><div id=z></div></div>",
  );
  await shown.hover();
  for (const expected of [2, 4, 6, 8]) {
    await shown.advance(1);
    assert.deepEqual([shown.style("y").wordSpacing, shown.style("z").paddingTop], [
      expected,
      expected,
    ]);
  }
  assert.equal(shown.isTicking, false);
});

Deno.test("an element comes in from its @starting-style, at the load and when it is displayed", async () => {
  using shown = await stage(
    `#x, #y { transition: opacity 4s linear; @starting-style { opacity: 0 } }
     #y:not(:hover) { display: none }`,
    "<div id=x></div><div id=y></div>",
  );
  assert.equal(shown.style().opacity, 0);
  await shown.frame();
  await shown.advance(1);
  await shown.hover(true, "y");
  await shown.advance(1);
  assert.deepEqual([shown.style().opacity, shown.style("y").opacity], [0.5, 0.25]);
});

Deno.test("an animation opens on its first keyframe, and the player comes after the first screen", async () => {
  using shown = await stage(
    `@keyframes a { from { left: 100px } to { left: 20px } }
     #x { animation: a 4s linear forwards } #x:hover { animation-play-state: paused }`,
  );
  assert.deepEqual([shown.style().left, shown.motion.isLoading], [100, false]);
  await shown.frame();
  await shown.advance(1);
  await shown.hover();
  await shown.advance(9);
  assert.deepEqual([shown.style().left, shown.isTicking], [80, false]);
  await shown.hover(false);
  await shown.advance(1);
  assert.equal(shown.style().left, 60);
  await shown.advance(9);
  await shown.hover();
  await shown.hover(false);
  assert.deepEqual([shown.style().left, shown.isTicking], [20, false]);
});

Deno.test("an animation starts again when its element is displayed again", async () => {
  using shown = await playing(
    `@keyframes a { to { left: 100px } } #x { left: 0; animation: a 4s linear }
     #y:hover { display: none }`,
    "<div id=y><div id=x></div></div>",
  );
  await shown.advance(2);
  await shown.hover(true, "y");
  assert.equal(shown.isTicking, false);
  await shown.hover(false, "y");
  await shown.advance(1);
  assert.equal(shown.style().left, 25);
});

Deno.test("pseudo-elements move too, and one that has played itself away stays away", async () => {
  using shown = await playing(
    `@keyframes away { to { display: none; margin-top: 8px } }
     #x::before { content: "a"; animation: away 4s linear forwards }
     #x::after { content: "b"; transition: 4s linear } #x:hover::after { margin-top: 40px }`,
  );
  await shown.hover();
  await shown.advance(1);
  const { before, after } = shown.page.element("x").pseudos;
  assert.deepEqual([before.box.style.marginTop, after.box.style.marginTop], [2, 10]);
  await shown.advance(3);
  await shown.hover(false);
  assert.equal(shown.page.element("x").pseudos.before.box, null);
});

Deno.test("transforms and opacity lay nothing out, restyle no child, and repaint near the box", async () => {
  for (
    const body of [
      "<div id=x>a<p id=y>b</div>",
      "<div id=x style='display: flex'>a<p id=y>b</div>",
      "<button id=x><b id=y>a</b></button>",
    ]
  ) {
    using shown = await playing(
      "#x { transition: 4s linear } #x:hover { opacity: 0.2; transform: translate(20px) rotate(1turn) }",
      body,
    );
    const { layout } = shown.page;
    const root = layout.rootFragment;
    await shown.hover();
    const child = shown.page.element("y").computed;
    shown.view.damage = [];
    await shown.advance(1);
    await shown.advance(1);
    assert.equal(shown.page.element("x").box.style.opacity, 0.6, body);
    assert.ok(shown.page.element("y").computed === child, body);
    assert.ok(shown.view.damage.length > 0, body);
    assert.ok(shown.view.damage.every((area) => area && !contains(area, 150, 150)), body);
    await shown.advance(2);
    assert.ok(layout.rootFragment === root, body);
  }
});

Deno.test("a length with min() in it is not taken to change from frame to frame", async () => {
  using shown = await playing(`${SPIN} #x { width: min(9%, 20px) }`);
  const root = shown.page.layout.rootFragment;
  await shown.advance(0.25);
  assert.equal(shown.style().transform[0].degrees, 90);
  assert.ok(shown.page.layout.rootFragment === root);
});

Deno.test("a page scrolls as far as a moving box has gone", async () => {
  using shown = await playing("#x { transition: 4s linear } #x:hover { translate: 0 300px }");
  await shown.hover();
  await shown.advance(4);
  assert.equal(shown.page.layout.canvasArea.height, 320);
});

Deno.test("nothing ticks for an animation that cannot be seen", async () => {
  const far = "<div style='height: 900px'></div>";
  for (
    const [css, body, isSeen] of [
      ["", "<div id=x></div>", true],
      ["", `${far}<div id=x></div>`, false],
      ["#y { overflow: auto }", `<div id=y>${far}<div id=x></div></div>`, false],
      ["#y { opacity: 0 }", "<div id=y><div id=x></div></div>", false],
      ["#x { opacity: 0 }", "<div id=x></div>", false],
      ["#x { visibility: hidden }", "<div id=x><p></div>", false],
      ["#x { visibility: hidden } p { visibility: visible }", "<div id=x><p></div>", true],
      [
        "#x { opacity: 0 } @keyframes spin { 90% { opacity: 0 } to { opacity: 1 } }",
        undefined,
        true,
      ],
      ["@keyframes spin { from { translate: -900px } }", undefined, true],
      ["#x { left: 0 } @keyframes spin { from { left: -900px } }", undefined, true],
      ["@keyframes spin { from { width: 90px } }", `${far}<div id=x></div>`, false],
    ]
  ) {
    using shown = await playing(SPIN + css, body);
    assert.equal(shown.isTicking, isSeen, `${css} ${body}`);
  }
});

Deno.test("an animation keeps time out of sight, and in a view that nobody sees", async () => {
  using shown = await playing(SPIN, "<div style='height: 900px'></div><div id=x></div>");
  const { renderings } = shown;
  await shown.advance(5.25);
  assert.equal(shown.renderings, renderings);
  shown.page.layout.setScrollPosition(0, 900);
  await shown.advance(1);
  assert.equal(shown.style().transform[0].degrees, 90);
  shown.view.isUnseen = true;
  assert.equal(shown.isTicking, false);
});

Deno.test("an animation in a frame rests while the frame is out of sight", async () => {
  const frame = `<iframe srcdoc="<style>${SPIN}</style><p id=x>a"></iframe>`;
  using shown = await playing("", `${frame}<div style='height: 900px'></div>`);
  const [{ layout, parts }] = shown.page.document.frames;
  await until(() => parts.motion.player);
  assert.equal(layout.isOnShow, true);
  shown.page.layout.setScrollPosition(0, 700);
  assert.equal(layout.isOnShow, false);
});

Deno.test("the shapes of an <svg> move, rest out of sight, and take no memory for it", async () => {
  using shown = await playing(
    `@keyframes a { to { translate: 100px } } g { animation: a 4s linear infinite }
     rect { fill: #000; transition: fill 4s linear } svg:hover rect { fill: #00c800 }`,
    "<svg id=x><g><rect width=20 height=20 /></g></svg><div style='height: 900px'></div>",
  );
  const colorAt = (x) => shown.view.paint()[10 * 200 + x] & 0xffffff;
  await shown.hover();
  await shown.advance(1);
  assert.deepEqual([24, 25, 44, 45].map(colorAt), [0xffffff, 0x003200, 0x003200, 0xffffff]);
  const { used } = shown.page.budget;
  await shown.advance(1);
  assert.deepEqual([colorAt(60), shown.page.budget.used], [0x006400, used]);
  shown.page.layout.setScrollPosition(0, 700);
  await shown.advance(4);
  assert.equal(shown.isTicking, false);
  shown.page.layout.setScrollPosition(0, 0);
  await shown.advance(0);
  await shown.advance(0.8);
  assert.deepEqual([74, 75].map(colorAt), [0xffffff, 0x00c800]);
});

Deno.test("a frame that takes several slices does not count as loading", async () => {
  using shown = await playing(SPIN, "<div id=x></div><p>");
  let time = performance.now();
  performance.now = () => time += 20;
  shown.motion.player.restsUntil = 0;
  const { document } = shown.page;
  shown.motion.player.wake();
  assert.deepEqual([document.parts.renderer.running !== null, document.isLoading], [true, false]);
});

Deno.test("a turning <svg> follows the variables that it inherits", async () => {
  using shown = await playing(
    `${SPIN} #y { --c: #000 } #y:hover { --c: #00c800 } rect { fill: var(--c) }`,
    "<div id=y><svg id=x width=20 height=20><rect width=20 height=20 /></svg></div>",
  );
  await shown.advance(0.1);
  const time = performance.now() + 100;
  performance.now = () => time;
  await shown.hover(true, "y");
  assert.equal(shown.view.paint()[10 * 200 + 10] & 0xffffff, 0x00c800);
});

Deno.test("between steps, and during a delay, the player sleeps until the next change", async () => {
  for (const [timing, least] of [["0.8s steps(2)", 0.39], ["1s 7s", 6.9]]) {
    using shown = await playing(`@keyframes a { to { opacity: 0 } } #x { animation: a ${timing} }`);
    const [{ nextChange }] = shown.motion.player.playing;
    const wait = nextChange - performance.now() / 1000;
    assert.ok(wait > least && wait < least + 0.2, `${timing}: ${wait}`);
  }
});

const ENTRANCE =
  `@keyframes a { from { left: 9px } to { left: 50px } } div { animation: a 4s forwards }
  #x { transition: top 4s; top: 0; @starting-style { top: 9px } }`;

Deno.test("without a window, or with animations off, everything has ended", async () => {
  for (const options of [{ headless: true }, { settings: { playsAnimations: false } }]) {
    using shown = await playing(ENTRANCE, undefined, options);
    assert.deepEqual([shown.page.box("x"), shown.motion.player], [[50, 0, 20, 20], null]);
  }
  using shown = await playing(ENTRANCE);
  shown.page.settings = { ...shown.page.settings, playsAnimations: false };
  shown.page.document.settingsChanged();
  assert.deepEqual([shown.page.box("x"), shown.isTicking], [[50, 0, 20, 20], false]);
});

Deno.test("a page is told that the user wants less motion", async () => {
  for (const reducesMotion of [false, true]) {
    const css = `${SPIN} @media (prefers-reduced-motion) { #x { animation: none } }`;
    using shown = await playing(css, undefined, { settings: { reducesMotion } });
    assert.equal(shown.isTicking, !reducesMotion);
  }
});

Deno.test("past so many moving elements, the rest show as ended [limit: movingElements]", async () => {
  using _ = lowerLimit("movingElements", 2);
  using shown = await playing(ENTRANCE, "<div id=a></div><div id=b></div><div id=c></div>");
  assert.deepEqual(["a", "b", "c"].map((id) => shown.style(id).left), [9, 9, 50]);
  assert.match(shown.page.notices[0], /playing at once/);
});

Deno.test("frames repaint all that changes, and end where a page without motion is", async () => {
  const pick = (text: string) => fc.constantFrom(...text.split("|"));
  const change = pick(
    "translate: 70px 50px|rotate: 60deg|scale: 3|opacity: 0.3|color: red|background: lime|" +
      "box-shadow: 40px 40px 4px red|filter: blur(5px)|margin: 9px|outline: 30px solid|" +
      "font-size: 20px|visibility: hidden|text-shadow: 50px 50px|transform: rotateY(50deg)",
  );
  const subject = pick("#x|#y|#z|#x *|#y::before");
  const rule = fc.oneof(
    fc.tuple(subject, change).map(([who, what]) => `body:hover ${who} { ${what} }`),
    fc.tuple(
      subject,
      pick(
        "display: inline|display: flex|display: table|display: inline-block|position: absolute|" +
          "position: fixed|position: static|overflow: auto|float: right|columns: 2|perspective: 90px",
      ),
    ).map(([who, what]) => `${who} { ${what} }`),
  );
  const body = "<div id=x>a <div id=y>b <div id=z>c</div> d</div></div>";
  await fc.assert(
    fc.asyncProperty(fc.array(rule, { minLength: 3, maxLength: 8 }), async (rules) => {
      const css = `*, ::before { transition: 1s } #y::before { content: "e" } ${rules.join(" ")}`;
      let ended;
      {
        using still = await playing(css, body, { headless: true });
        await still.hover();
        ended = still.view.paint().slice();
      }
      using shown = await playing(css, body);
      for (
        const step of [
          () => shown.hover(),
          ...[0.3, 0.3, 0.5].map((s) => () => shown.advance(s)),
        ]
      ) {
        const before = shown.view.paint().slice();
        shown.view.damage = [];
        await step();
        const isRepainted = (at) =>
          shown.view.damage.some((area) => !area || contains(area, at % 200, Math.floor(at / 200)));
        const missed = shown.view.paint().findIndex((now, at) =>
          now !== before[at] && !isRepainted(at)
        );
        assert.equal(missed, -1);
      }
      assert.equal(shown.view.paint().findIndex((pixel, at) => pixel !== ended[at]), -1);
    }),
    fuzzing(40),
  );
});

Deno.test("costly frames wait while the page scrolls, and cheap ones do not", async () => {
  for (const [milliseconds, waits] of [[0.1, false], [5, true]]) {
    using shown = await playing(SPIN, "<div id=x></div><div style='height:2000px'></div>");
    await shown.advance(0.1);
    const { layout } = shown.page, { player } = shown.motion;
    player.addCost(milliseconds / 1000);
    layout.setScrollPosition(0, 5);
    assert.equal(player.restsUntil > performance.now() / 1000 + 0.1, waits);
  }
});
