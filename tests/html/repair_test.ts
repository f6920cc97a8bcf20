import assert from "node:assert/strict";
import * as fc from "fast-check";
import { boundingRect } from "../../src/dw/paint/mod.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { PLAIN, TestPage } from "../support/page.ts";
import { svg } from "./support.ts";

const test = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });

const words = (count: number) => "word ".repeat(count);
const ARTICLE = `<div id="story" style="height:3000px">${words(200)}</div>`;
const LINKS = `<a href="/a">First part</a> <a href="/b">Second part</a>`;
const files = { "/real.svg": svg(30, 20), "/wide.svg": svg(50, 20), "/tiny.svg": svg(1, 1) };

async function switched(page: TestPage, wantsRepair: boolean) {
  Object.assign(page, { wantsRepair }).document.amendmentsChanged();
  return await page.settle();
}

const asWritten = (body: string) => new TestPage(PLAIN + body, { files }).settle();
const repaired = async (body: string) => switched(await asWritten(body), true);

function isVisible(page: TestPage, id = "x") {
  let element = page.element(id);
  if (!element.box || element.computed.box.visibility !== "visible") return false;
  while (element && element.computed.box.opacity === 1) element = element.parentElement;
  return element === null;
}

/** "gone", or what it does as the page is scrolled. */
async function fateOf(body: string) {
  const page = await repaired(body);
  const { layout } = page;
  if (!isVisible(page)) return "gone";
  const top = () => boundingRect(layout, page.element("x").box).y;
  const before = top();
  layout.setScrollPosition(0, 1000);
  return top() === before && layout.scrollY > 0 ? "scrolls" : "stays";
}

test("overlays go, bars scroll away, and the page's own fixed parts stay", async () => {
  const box = (style: string, content = "", attributes = "") =>
    `<div id="x" ${attributes} style="${style}">${content}</div>`;
  const fixed = (style: string, ...rest: string[]) => box(`position:fixed;${style}`, ...rest);
  const notice = `${words(20)}<button>Agree</button>`;
  const cases = [
    ["gone", fixed("bottom:0;left:0;right:0", notice)],
    ["gone", fixed("top:0;left:0;right:0", notice, `class="cookie-bar"`)],
    ["gone", fixed("inset:0;background:#0008")],
    ["gone", fixed("inset:0;z-index:9;pointer-events:none", notice)],
    ["gone", fixed("top:100px;left:200px;width:400px;height:400px", notice)],
    ["gone", fixed("right:9px;bottom:9px;width:50px;height:50px", "Chat")],
    ["gone", fixed("inset:0", `<div role="dialog">${words(900)}</div>`)],
    ["gone", fixed("inset:0", "<iframe></iframe>")],
    ["gone", box("position:absolute;top:0;width:100%;height:100vh;z-index:9;background:#000")],
    ["gone", box("", notice, `class="site-consent-banner"`)],
    ["gone", `<dialog id="x" open>${notice}</dialog>`],
    ["scrolls", fixed("top:0;left:0;right:0;height:50px", LINKS)],
    ["scrolls", fixed("bottom:0;left:0;right:0", `<nav>${LINKS}</nav>`)],
    ["scrolls", `<form>${fixed("bottom:0;left:0;right:0", "<button>Save</button>")}</form>`],
    ["scrolls", box("position:sticky;top:0", LINKS)],
    ["scrolls", box("", notice, `class="cookie-recipe"`)],
    ["scrolls", `<footer>${box("", notice, `class="cookie-notice"`)}</footer>`],
    ["stays", fixed("top:0;bottom:0;left:0;width:200px", LINKS)],
    ["stays", fixed("top:80px;right:0;width:200px", LINKS)],
    ["stays", fixed("inset:0;z-index:-1;background:#eee")],
    ["stays", fixed("top:0;bottom:0;left:-300px;width:300px", LINKS, `role="dialog"`)],
    ["stays", box("position:sticky;top:0;float:left;width:150px", LINKS)],
  ];
  for (const [fate, markup] of cases) assert.equal(await fateOf(markup + ARTICLE), fate, markup);
});

test("a notice goes even if it has more words than the page", async () => {
  const notices = [
    `style="position:fixed;bottom:0;left:0;right:0">`,
    `style="position:fixed;inset:0">We use cookies.`,
    `style="position:fixed;inset:0" class="gdpr-wall">`,
  ];
  for (const notice of notices) {
    const page = await repaired(`<p>${words(12)}</p><div id="x" ${notice}${words(60)}</div>`);
    assert.equal(isVisible(page), false, notice);
  }
});

test("a page that is all in a fixed box is no overlay", async () => {
  for (
    const content of [
      words(300),
      "<form>Name <input></form>",
      `<div role="dialog">${words(30)}</div>`,
      "<iframe></iframe>",
    ]
  ) {
    const page = await repaired(
      `<div id="x" style="position:fixed;inset:0;overflow:auto">${content}</div>
      <div id="bar" style="position:fixed;bottom:0;left:0;right:0">Sale!</div>`,
    );
    assert.deepEqual([isVisible(page), isVisible(page, "bar")], [true, false], content);
  }
});

test("a locked page scrolls again", async () => {
  const locks = [
    "html { overflow: hidden }",
    "body { overflow: hidden !important }",
    "html, body { overflow: hidden; height: 100% }",
    "body { position: fixed; width: 100% }",
    "body { position: fixed; inset: 0; overflow: hidden }",
    "#wrap { overflow: hidden; height: 100vh }",
    "#wrap { position: fixed; width: 100% }",
  ];
  const reach = ({ layout }) =>
    layout.viewportOverflowY === "hidden" ? 600 : layout.canvasArea.height;
  for (const lock of locks) {
    const page = await asWritten(`<style>${lock}</style><div id="wrap">${ARTICLE}</div>`);
    assert.equal(reach(page), 600, lock);
    assert.equal(reach(await switched(page, true)), 3000, lock);
  }
  const page = await repaired(
    `<main id="x" inert style="filter:blur(4px);pointer-events:none">${ARTICLE}`,
  );
  const { filter, pointerEvents } = page.element("x").computed.box;
  assert.deepEqual([filter, pointerEvents, page.element("x").has("inert")], [[], "auto", false]);
});

test("a page with a scroller of its own keeps its shape", async () => {
  const page = await asWritten(`<style>html, body { height: 100%; overflow: hidden }</style>
    <main style="height:100%;overflow:auto">${ARTICLE}</main>`);
  const before = page.document.elementBoxes();
  assert.deepEqual((await switched(page, true)).document.elementBoxes(), before);
});

test("content that waits for a script shows, and what is closed stays so", async () => {
  const x = (attributes: string) => `<div id="x" ${attributes}>${words(9)}</div>`;
  const cloaks = "<style>[v-cloak], [x-cloak], .ng-cloak { display: none !important }</style>";
  const cases = [
    [true, `<body style="display:none">${x("")}`],
    [true, `<html style="visibility:hidden"><body style="opacity:0">${x("")}`],
    [true, `Loading<div hidden>${x("")}${ARTICLE}</div>`],
    [true, `<div style="display:none"><main>${x('style="opacity:0"')}${ARTICLE}</main></div>`],
    [true, x('style="opacity:0;transform:translateY(40px);transition:1s"') + ARTICLE],
    [true, x('style="visibility:hidden"') + ARTICLE],
    [true, cloaks + x("v-cloak") + ARTICLE],
    [true, cloaks + x('class="a ng-cloak"') + ARTICLE],
    [true, `<img id="x" src="/real.svg" style="position:absolute;opacity:0">${ARTICLE}`],
    [
      false,
      `<div><img src="/real.svg"><img id="x" src="/real.svg" style="position:absolute;left:0;opacity:0"></div>${ARTICLE}`,
    ],
    [false, cloaks + x('x-cloak x-show="isOpen"') + ARTICLE],
    [false, x("hidden") + ARTICLE],
    [false, x('style="opacity:0;position:absolute"') + ARTICLE],
    [false, x('style="opacity:0" aria-hidden="true"') + ARTICLE],
    [false, x('style="visibility:hidden" class="sub-menu"') + ARTICLE],
    [false, x('style="visibility:hidden;height:0;overflow:hidden"') + ARTICLE],
    [false, `<nav>${x('style="visibility:hidden"')}</nav>${ARTICLE}`],
    [false, `<h1>Title <a id="x" href="#" style="visibility:hidden">¶</a></h1>${ARTICLE}`],
    [false, `<p>Short</p><div id="x" hidden>${LINKS.repeat(50)}</div>`],
    [
      false,
      `<div style="display:grid"><div style="grid-area:1/1">${words(9)}</div>${
        x('style="grid-area:1/1;opacity:0"')
      }</div>${ARTICLE}`,
    ],
  ];
  for (const [shows, body] of cases) {
    const page = await asWritten(body);
    assert.equal(isVisible(page), false, body);
    assert.equal(isVisible(await switched(page, true)), shows, body);
  }
});

test("pictures get the addresses that wait in their attributes", async () => {
  const cases = [
    [30, `<img id="x" data-src="/real.svg">`],
    [30, `<img id="x" src="/tiny.svg" data-fallback-src="/wide.svg" data-lazy-src="/real.svg">`],
    [30, `<img id="x" srcset="data:,a" data-original="/real.svg">`],
    [50, `<img id="x" data-srcset="/real.svg 2x, /wide.svg 1x">`],
    [50, `<picture><source data-srcset="/wide.svg"><img id="x" src="/tiny.svg"></picture>`],
    [1, `<img id="x" src="/tiny.svg" data-lazy="true">`],
    [
      1,
      `<img id="x" src="/tiny.svg" data-src="/real.svg"><noscript><img src="/real.svg"></noscript>`,
    ],
  ];
  for (const [width, body] of cases) assert.equal((await repaired(body)).box("x")[2], width, body);
  const page = await repaired(
    `<div data-bg="url('/real.svg')">a</div><div data-src="/wide.svg"></div>
    <p data-background-image="data:,\\'); } p { background: url(/leak) ">b</p>
    <div data-bg="#fff">c</div><iframe data-src="/frame.html"></iframe>`,
  );
  const paths = page.requests.filter(({ url }) => url.protocol !== "data:").map(({ url }) =>
    url.pathname
  );
  assert.deepEqual(paths, ["/real.svg", "/wide.svg"]);
});

test("a page is repaired before it is first shown", async () => {
  class RepairedPage extends TestPage {
    get wantsRepair() {
      return true;
    }
  }
  const banner = `<div id="x" style="position:fixed;inset:0;background:red"></div>`;
  const page = new RepairedPage(PLAIN + banner + ARTICLE, { headless: false });
  const shown = await new Promise((resolve) =>
    page.document.becameVisible.connect(() => resolve(isVisible(page)))
  );
  assert.equal(shown, false);
});

test("a repair is made anew for a window of another width", async () => {
  const page = await repaired(`<style>
    #x { position: fixed; bottom: 0; left: 0; right: 0 }
    @media (min-width: 1000px) { #x { top: 0; width: 200px } }
  </style><div id="x">${LINKS}</div>${ARTICLE}`);
  assert.equal(isVisible(page), false);
  assert.equal(isVisible(await page.resize(1200)), true);
});

test("switching it off brings back the page as it was written", async () => {
  const style = fc.subarray([
    "position:fixed",
    "position:sticky",
    "bottom:0",
    "inset:0",
    "opacity:0",
    "display:none",
    "overflow:hidden",
    "height:50px",
  ]);
  const attribute = fc.constantFrom(
    "",
    "v-cloak",
    `class="ng-cloak"`,
    `role="dialog"`,
    "inert",
    `data-src="/real.svg"`,
    `data-bg="/wide.svg"`,
  );
  const tag = fc.tuple(
    fc.constantFrom("div", "main", "nav", "img", "body"),
    attribute,
    style,
    fc.nat(30),
    fc.boolean(),
  )
    .map(([tag, attribute, style, count, ends]) =>
      `<${tag} ${attribute} style="${style.join(";")}">${words(count)}${ends ? `</${tag}>` : ""}`
    );
  let changed = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(tag, { minLength: 3 }), async (tags) => {
      const page = await asWritten(
        `<style>[v-cloak], .ng-cloak { display: none }</style>${tags.join("")}`,
      );
      const before = page.document.elementBoxes();
      changed += Number(
        JSON.stringify((await switched(page, true)).document.elementBoxes()) !==
          JSON.stringify(before),
      );
      assert.deepEqual((await switched(page, false)).document.elementBoxes(), before);
    }),
    fuzzing(80),
  );
  assert.ok(changed > 20);
});
