import assert from "node:assert/strict";
import { allowsFraming } from "../../src/html/policy/frame_ancestors.ts";
import { parseSrcset } from "../../src/html/dom/srcset.ts";
import { ORIGIN, plainPage } from "../support/page.ts";
import { click, shownText, svg } from "./support.ts";

const files = { "a.svg": svg(40, 20), "b.svg": svg(120, 60, "blue") };
const paths = (page: { requests: { url: URL }[] }) => page.requests.map(({ url }) => url.pathname);

Deno.test("a broken image shows its alternative text, or nothing if that is empty", async () => {
  const page = await plainPage(
    "<img id=a src=x alt=gone><img id=b src=x alt=''><img id=c src=x width=30 height=20>",
  );
  assert.equal(shownText(page), "gone");
  assert.deepEqual(["a", "b", "c"].map((id) => page.box(id)![2]), [56, 0, 30]);
});

Deno.test("srcset is split at the right commas", () => {
  assert.deepEqual(
    parseSrcset("a,b.png, c.png 2x,d.png 300w, e.png 2x 3x, f.png nope", () => 100),
    [
      { href: "a,b.png", density: 1 },
      { href: "c.png", density: 2 },
      { href: "d.png", density: 3 },
    ],
  );
});

Deno.test("srcset follows the pixel ratio, and picture the viewport", async () => {
  const dense = await plainPage("<img id=i src=a.svg srcset='b.svg 2x'>", {
    files,
    settings: { pixelRatio: 1.5 },
  });
  assert.deepEqual([paths(dense), dense.box("i")![2]], [["/b.svg"], 60]);
  const page = await plainPage(
    `<picture><source type=image/jxl srcset=no.jxl><source media="(max-width: 500px)" srcset=a.svg><img id=i src=b.svg></picture>`,
    { files },
  );
  assert.deepEqual([page.box("i")![2], (await page.resize(400)).box("i")![2]], [120, 40]);
});

Deno.test("with images off, a click loads one and a command the rest", async () => {
  const page = await plainPage("<img id=a src=a.svg alt=A><img id=b src=b.svg>", {
    files,
    settings: { loadImages: false },
  });
  assert.deepEqual(paths(page), []);
  assert.equal(page.document.contextOf(page.element("a").box).image?.isDeferred, true);
  await click(page, "a");
  assert.deepEqual([paths(page), page.box("a")![2]], [["/a.svg"], 40]);
  page.document.loadDeferredImages();
  assert.equal((await page.settle()).box("b")![2], 120);
});

Deno.test("image maps choose a link by the point", async () => {
  const page = await plainPage(
    `<img src=b.svg usemap=#m><a href=map><img src=b.svg ismap></a><map name=m><area coords=0,0,5,5>
     <area coords=20,20,0,0 href=rect><area shape=circle coords=50,10,8 href=circle>
     <area shape=poly coords="70,0 110,0 70,40" href=poly></map>`,
    { files },
  );
  for (const point of [[2, 2], [10, 10], [52, 12], [57, 17], [75, 5], [105, 35], [127, 9]]) {
    await click(page, point as [number, number]);
  }
  assert.deepEqual(page.navigations.map(({ url }) => url.href.slice(ORIGIN.length)), [
    "/rect",
    "/circle",
    "/poly",
    "/map?7,9",
  ]);
  assert.equal(page.document.interactives().length, 4);
});

Deno.test("inline SVG takes the page's colour, rules and symbols, and scales to its box", async () => {
  const page = await plainPage(
    `<style>svg { float: left; width: 20px } .b { fill: blue }</style>
     <svg id=a style="color: red" viewBox="0 0 2 1"><use href=#s /></svg>
     <svg viewBox="0 0 1 1"><rect class=b width=1 height=1 fill=red data-x='"<' /></svg>
     <svg style="display: none"><symbol id=s><rect width=2 height=1 fill=currentColor /></symbol></svg>`,
  );
  assert.deepEqual(page.box("a"), [0, 0, 20, 10]);
  assert.deepEqual([await page.colorAt(18, 8), await page.colorAt(38, 18)], ["#ff0000", "#0000ff"]);
});

Deno.test("video is a poster and a link", async () => {
  const page = await plainPage(
    "<video id=v poster=b.svg><source src=film.webm>old</video><video id=w></video>",
    { files },
  );
  assert.deepEqual([page.box("v")!.slice(2), page.box("w")!.slice(2), shownText(page)], [
    [120, 60],
    [300, 150],
    "",
  ]);
  await click(page, "v");
  assert.deepEqual([paths(page), page.navigations[0].url.pathname], [["/b.svg"], "/film.webm"]);
});

Deno.test("an object shows an image or a document, or else its children", async () => {
  const page = await plainPage(
    "<object id=a data=a.svg>1</object><object data=gone.png>2</object><object data=gone>3</object><object data=in>4</object>",
    { files: { ...files, in: "inner" } },
  );
  assert.deepEqual([page.box("a")![2], shownText(page).replaceAll(" ", "")], [40, "23inner"]);
});

Deno.test("a frame is a document with its own viewport, through which its box shows", async () => {
  const page = await plainPage(
    `<iframe id=f style="background: blue" marginwidth=0 marginheight=0
      srcdoc="<div style='width: 50vw; height: 9px; background: red'></div>"></iframe>`,
  );
  assert.deepEqual(page.box("f"), [0, 0, 304, 154]);
  assert.deepEqual([await page.colorAt(151, 5), await page.colorAt(152, 5)], [
    "#ff0000",
    "#0000ff",
  ]);
});

const link = (href: string, target = "") =>
  `<body style="margin: 0"><a href=${href} ${target} style="display: block; height: 99px">${href}</a>`;

Deno.test("links go to their own frame, a named one, the tab or a new tab; Back restores frames", async () => {
  const source =
    `<frameset cols="100,*,2*" border=0><frame src=menu><frame id=main name=main src=one><frame src=out></frameset>`;
  const options = {
    width: 400,
    files: {
      menu: link("two", "target=main"),
      one: "",
      two: link("three"),
      three: link("far", "target=_top"),
      out: link("new", "target=elsewhere"),
    },
  };
  const page = await plainPage(source, options);
  assert.deepEqual(page.box("main"), [100, 0, 100, 600]);
  const frameUrls = (of = page) => of.document.frames.map(({ url }) => url.pathname);
  await click(page, [5, 5]);
  assert.deepEqual(frameUrls(), ["/menu", "/two", "/out"]);
  const state = page.document.saveState();
  for (const x of [105, 105, 205]) await click(page, [x, 5]);
  assert.deepEqual(page.navigations.map(({ url, target }) => [url.pathname, target]), [[
    "/far",
    "self",
  ], ["/new", "blank"]]);
  assert.deepEqual(frameUrls(await plainPage(source, { ...options, state })), [
    "/menu",
    "/two",
    "/out",
  ]);
});

Deno.test("a frame cannot include itself, or multiply without end [limit: frames]", async () => {
  const self = await plainPage("<iframe src=/></iframe>");
  assert.deepEqual(self.requests, []);
  const pages = Array.from(
    { length: 12 },
    (_, i) => [`f${i}`, `<iframe src=f${i + 1}></iframe>`.repeat(2)],
  );
  const page = await plainPage("<iframe src=f0></iframe>", { files: Object.fromEntries(pages) });
  assert.equal(page.requests.length, 200);
  assert.match(page.notices.join(), /200 frames/);
});

Deno.test("a server can refuse to be framed, and a sandbox holds a frame in", async () => {
  const page = await plainPage("<iframe sandbox src=out></iframe><iframe src=no></iframe>", {
    files: {
      out: link("x", "target=_top"),
      no: { body: "secret", headers: { "x-frame-options": "DENY" } },
    },
  });
  await click(page, [9, 9]);
  assert.deepEqual(page.navigations, []);
  assert.match(page.notices[0], /sandbox that does not let it open other pages/);
  assert.match(shownText(page), /^x \S+ did not load: it may not be shown inside another page$/);
});

Deno.test("a picture's source gives its size, and HTML around an SVG its fill", async () => {
  const page = await plainPage(
    `<p style="fill: red; margin: 0"><svg width=9 height=9><rect width=9 height=9 /></svg></p>
     <picture><source srcset=a.svg width=80 height=10><img id=i width=5></picture>`,
    { files },
  );
  assert.deepEqual([await page.colorAt(4, 4), page.box("i")!.slice(2)], ["#ff0000", [80, 10]]);
});

Deno.test("frame-ancestors is matched against each page around, and beats X-Frame-Options", () => {
  const allows = (policy: string, ...ancestors: string[]) =>
    allowsFraming({
      url: new URL("https://own.test/page"),
      headers: new Map([["content-security-policy", policy], ["x-frame-options", "DENY"]]),
    }, ancestors.map((href) => new URL(href)));
  for (
    const [sources, accepted, refused] of [
      ["'self' deny.test", "https://deny.test", "https://other.test"],
      ["'self' deny.test", "https://own.test/a", "http://own.test"],
      ["*.a.test", "https://b.a.test", "https://a.test"],
      ["http://a.test", "https://a.test", "http://a.test:8080"],
      ["a.test:443 b.test:*", "https://a.test", "https://a.test:444"],
      ["https:", "https://a.test", "http://a.test"],
      ["*", "http://a.test", "file:///a"],
    ]
  ) {
    const policy = `img-src *; Frame-Ancestors ${sources}`;
    assert.deepEqual([allows(policy, accepted), allows(policy, accepted, refused)], [true, false]);
  }
  for (
    const policy of ["frame-ancestors", "frame-ancestors *, frame-ancestors 'none'", "img-src *"]
  ) {
    assert.equal(allows(policy, "https://own.test"), false);
  }
});

Deno.test("a sandboxed frame can take only itself elsewhere", async () => {
  for (const [attributes, isAllowed] of [["", true], ["target=b", false], ["download", false]]) {
    const page = await plainPage(
      "<iframe sandbox=allow-popups src=out></iframe><iframe name=b></iframe>",
      { files: { out: link("x", attributes), x: "arrived" } },
    );
    await click(page, [9, 9]);
    assert.equal(shownText(page).includes("arrived"), isAllowed);
    assert.deepEqual([page.notices.length, page.navigations], [isAllowed ? 0 : 1, []]);
  }
});

Deno.test("only the first few images of a picture use its sources [limit: pictureImages]", async () => {
  const page = await plainPage(
    "<picture><source srcset=b.svg><img><img><img><img id=a src=a.svg><img id=b src=a.svg>",
    { files },
  );
  assert.deepEqual([page.box("a")![2], page.box("b")![2]], [120, 40]);
});

Deno.test("the links of an inline SVG are where it draws them", async () => {
  const page = await plainPage(
    `<svg width=400 height=100 viewBox="10 0 100 50" style="display: block; border: 5px solid">
     <a href=rect><rect x=10 width=10% height=10 /></a>
     <g transform="translate(40) scale(2)"><a xlink:href=circle><circle cy=5 r=5 /></a></g>
     <a href=path><path d="m60 0h20l-20 20z m25 0v9H99V0" /></a>
     <a href=turned transform="rotate(90 20 30)"><polygon points="20,30 40,30 40,35 20,35" /></a>
     <svg x=30 y=30 width=20 height=20 viewBox="0 0 1 1"><a href=inner><rect width=1 height=1 /></a></svg>
     <a href=text><text x=100 y=45 font-size=10 text-anchor=end>XXX</text></a>
     <a href=gone display=none><rect width=999 height=999 /></a></svg>`,
  );
  const points = [[2, 2], [20, 2], [30, 17], [22, 19], [52, 2], [68, 18], [80, 5], [7, 45], [
    25,
    35,
  ]];
  const found = [];
  for (const [x, y] of [...points, [65, 42], [55, 42]]) {
    const [left, top] = [105 + 2 * x, 5 + 2 * y];
    const link = (await click(page, [left, top])).navigations.pop()?.url.pathname.slice(1);
    assert.equal(await page.colorAt(left, top), link ? "#000000" : "#ffffff", `${[x, y]}`);
    found.push(link ?? "-");
  }
  assert.equal(found.join(" "), "rect - circle - path - path turned inner text -");
  assert.equal(page.document.interactives().length, 6);
});

Deno.test("an SVG rectangle takes its size from a style sheet", async () => {
  const page = await plainPage(`<svg><rect width=1 style="width: 2em; height: 9px" /></svg>`);
  assert.deepEqual([await page.colorAt(18, 4), await page.colorAt(22, 4)], ["#000000", "#ffffff"]);
});

Deno.test("sizes=auto sizes an image without its picture", async () => {
  const sizes = {
    "sizes=auto": [300, 150],
    "sizes='AUTO, 100px' loading=lazy style='width: 190px'": [190, 150],
    "sizes=auto loading=lazy width=200 height=50 style='width: 100px; height: auto'": [100, 25],
    "sizes='50px, auto' loading=lazy": [50, 25],
    "sizes=50px style='contain: size; width: 100px'": [100, 0],
  };
  for (const [attributes, size] of Object.entries(sizes)) {
    const page = await plainPage(`<img id=a srcset="a.svg 20w" ${attributes}>`, {
      files: { "a.svg": svg(20, 10) },
    });
    assert.deepEqual(page.box("a")!.slice(2), size, attributes);
  }
});

Deno.test("with sizes=auto, a lazy image's own width chooses its source", async () => {
  const page = await plainPage(
    `<img loading=lazy sizes="auto, 100vw" srcset="s.svg 100w, m.svg 200w, l.svg 800w"
      style="width: 10%">`,
    { files: { "s.svg": svg(2, 1, "blue"), "m.svg": svg(2, 1, "lime"), "l.svg": svg(2, 1) } },
  );
  const loaded = () => page.requests.map(({ url }) => url.pathname);
  assert.deepEqual([loaded(), await page.colorAt(40, 75)], [["/s.svg"], "#0000ff"]);
  await (await page.resize(1500)).resize(800);
  assert.deepEqual([loaded(), await page.colorAt(40, 75)], [["/s.svg", "/m.svg"], "#00ff00"]);
});

Deno.test("alternative text stays in one block, but for an inline image button's", async () => {
  const heightWith = async (tag: string) => {
    const image = `<${tag} alt="bb bb bb" style="display: inline; font: inherit">`;
    return (await plainPage(`<div id=a style="width: 100px">aaaa ${image} c</div>`)).box("a")![3];
  };
  assert.deepEqual([await heightWith("img"), await heightWith("input type=image")], [36, 20]);
});
