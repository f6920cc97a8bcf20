// A page's single-file copy: how it looks, what it holds, and what making it may fetch.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { copyPage } from "../../src/browser/downloads/page_copy.ts";
import { HeadlessView } from "../../src/fltk_like/headless.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { fromByteString } from "../../src/net/bytes.ts";
import { typed } from "../e2e/support/answers.ts";
import { html, type Routes, Site } from "../e2e/support/site.ts";
import { fuzzing, soup } from "../support/fuzzing.ts";
import { squareFont } from "../support/square_font.ts";
import { openTab, settled, test } from "./tab_support.ts";

const css = (text: string) => typed("text/css", text);
const svgOf = (content: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20">${content}</svg>`;
const square = (color: string, padding = 0) =>
  typed("image/svg+xml", svgOf(`<path d="M0 0h20v20H0" fill="${color}"/>${" ".repeat(padding)}`));

async function visit(url: string, settings = {}, site = {}) {
  const { tab, session } = openTab();
  session.siteWanted.connect(() => site);
  Object.assign(session.settings, settings);
  tab.open({ url: new URL(url) });
  const text = await settled(tab);
  const page = tab.page!;
  return {
    text,
    page,
    copy: () => copyPage(session, page, new AbortController().signal),
    async picture() {
      const view = new HeadlessView(400, 300);
      page.layout.attachView(view);
      await page.document.loaded();
      return (await view.screenshot()).toBase64();
    },
    [Symbol.dispose]() {
      tab.dispose();
      session.gateway.close();
    },
  };
}

/** Copies "/d/page", and requires that the copy looks the same and asks for nothing. */
async function copied(routes: Routes, settings = {}) {
  using site = new Site(routes);
  using original = await visit(site.url("/d/page"), settings);
  const wanted = await original.picture();
  const { text, missing } = await original.copy();
  const asked = site.log.splice(0);
  routes["/copy"] = text;
  using copy = await visit(site.url("/copy"));
  assert.equal(copy.text, original.text);
  assert.ok(await copy.picture() === wanted, "the copy looks different");
  assert.deepEqual(site.log, ["GET /copy"]);
  assert.deepEqual(missing, { lost: 0, tooLarge: 0 });
  return { text: text.replaceAll(site.origin, "SITE"), asked };
}

test("a copy has the sheets, their imports and their pictures", async () => {
  const { text, asked } = await copied({
    "/d/page": `<!DOCTYPE html><link rel=stylesheet href=/moved><link rel=stylesheet href=/text>
      <link rel=stylesheet href=/print media=print><link rel="alternate stylesheet" href=/print>
      <body><script></script><p id=a>a<p id=b>b<p style="background:url('red')">c<p id=d>
      <p style="background:url(red">e<p style='background:url("red'>f`,
    "/moved": () => new Response(null, { status: 302, headers: { location: "/css/a" } }),
    "/css/a": css(`@import "b" layer(x) (width > 1px); @import url(a);
      #a { background: URL( r\\65 d ) } #a:hover { background: url(hover) }
      .absent { background: url(absent) } p:nth-child(2) { color: blue }
      #d::before { content: "</style>url(x)" }`),
    "/css/b": typed(
      "text/css",
      fromByteString(`@charset "latin1"; #b { background: image-set("red" 1x type("image/png")) }
        #b::after { content: "\xe9 100% \\"#" }`),
    ),
    "/css/red": square("red"),
    "/css/hover": square("green"),
    "/d/red": square("orange"),
    "/text": typed("text/plain", "p { color: red !important }"),
    "/print": css("p { display: none }"),
  });
  assert.equal(text.match(/data:image\/svg/g)!.length, 6);
  assert.equal(new Set(asked).size, asked.length);
  assert.ok(!asked.includes("GET /css/absent"));
});

test("a copy has the chosen source of each image, at its density", async () => {
  const { asked } = await copied({
    "/d/page": `<!DOCTYPE html><base href=/i/><img srcset="no 9w, red 80w" sizes=160px>
      <picture><source media=print srcset=no><source srcset="blue 2x" width=50 height=9>
      <img src=no width=5></picture><img src=gone alt=Gone><input type=image src=red>
      <video poster=blue src=clip autoplay></video><object data=red type=image/svg+xml></object>
      <table background=blue><tr><td>x</table>`,
    "/i/red": square("red"),
    "/i/blue": square("blue"),
  });
  assert.deepEqual(asked.filter((line) => /no|clip|gone/.test(line)), ["GET /i/gone"]);
});

test("a copy has inline SVG with its sprites, shadow trees and what <noscript> shows", async () => {
  const use = '<svg width=20 height=20><use href="/sprites#a"/></svg>';
  const { text } = await copied({
    "/d/page": `<!DOCTYPE html><noscript><style>noscript > b { color: red }</style></noscript>
      <p id=a class=c>${use}<svg width=20 height=20><image href=/red width=9 height=9 /></svg>
      <noscript><b>plain</b></noscript><div><template shadowrootmode=closed>
      <style>:host { color: green }</style>${use}<slot></slot></template>slotted</div>`,
    "/sprites": typed(
      "image/svg+xml",
      svgOf(`<style>.c { fill: url(#g); opacity: .5 } p { color: red }</style>
        <linearGradient id="g"><stop stop-color="blue"/></linearGradient>
        <symbol id="a"><use href="#b"/></symbol><path id="b" class="c" d="M0 0h20v20"/>
        <path id="unused"/>`),
    ),
    "/red": square("red"),
  });
  assert.doesNotMatch(text, /<noscript|unused/);
});

test("a copy has the fonts that the page uses, and no others", async () => {
  const { asked } = await copied({
    "/d/page": `<!DOCTYPE html><style>@font-face { font-family: a; src: url(/gone), url(/a) }
      @font-face { font-family: b; src: url(/b) }</style><p style="font-family: a">AAA`,
    "/a": typed("application/octet-stream", squareFont("A")),
  });
  assert.deepEqual(asked, ["GET /d/page", "GET /gone", "GET /a"]);
});

test("a copy has frames within frames, each in its own mode and encoding", async () => {
  const { text } = await copied({
    "/d/page": `<!DOCTYPE html><iframe src=/set height=200></iframe>
      <iframe src=inner width=60 height=50></iframe><iframe srcdoc=&amp;lt; height=40></iframe>`,
    "/d/inner": "<!DOCTYPE html><a href=#x>&amp;amp;</a><a href=out>o</a>",
    "/set": '<frameset cols="*,*"><frame src=/quirks><frame src=/text></frameset>',
    "/quirks": typed(
      "text/html; charset=koi8-r",
      fromByteString('<p style="color: ff0000">\xc4\xc1 100% "#"<img src=/red>'),
    ),
    "/text": typed("text/plain", "<b>\n two"),
    "/red": square("red"),
  });
  assert.match(text, /href=&quot;about:srcdoc#x&quot;.*SITE\/d\/out&quot; target=&quot;_top/);
});

test("links become absolute, and selectors still see what they were", async () => {
  const { text } = await copied({
    "/d/page": `<!DOCTYPE html><style>[href^="http"]::after { content: " (away)" }</style>
      <a href=next>n</a> <a href=page#x>x</a> <a href=http://far.test>f</a><form></form>`,
  });
  assert.match(text, / href="SITE\/d\/next">n.* href="#x">x.*action="SITE\/d\/page\?"/);
});

test("a copy has no script, no refresh, no hint to fetch and no secret", async () => {
  const { text } = await copied({
    "/d/page": `<!DOCTYPE html><meta http-equiv=refresh content=999><link rel=preconnect href=/evil>
      <body onload=evil()><script>evil()</script><a href=" java\tscript:evil()" ping=/evil>a</a>
      <svg><script>evil()</script><a xlink:href="javascript:evil()" /></svg>
      <iframe src="javascript:evil()"></iframe><input type=hidden value=evil>
      <input type=PASSWORD value=evil hidden><input value=kept>`,
  });
  assert.doesNotMatch(text, /evil|refresh/);
  assert.match(text, /value="kept"/);
});

test("making a copy fetches nothing that the page's policy or the settings forbid", async () => {
  const markup = `<!DOCTYPE html><link rel=stylesheet href=/sheet><img src=/no hidden>
    <style>p:hover { background: url(/no) } p { color: red }</style><p style="margin: 5em">text`;
  const routes = { "/sheet": css("p { color: blue }"), "/no": square("red") };
  const policy = { "content-security-policy": "default-src 'none'" };
  const strict = await copied({ ...routes, "/d/page": () => html(markup, policy) });
  assert.deepEqual(strict.asked, ["GET /d/page"]);
  const off = { load_images: false, load_stylesheets: false };
  assert.deepEqual((await copied({ ...routes, "/d/page": markup }, off)).asked, ["GET /d/page"]);
});

test("what a repair has removed stays removed", async () => {
  const routes: Routes = {
    "/": `<!DOCTYPE html><p>${"Text to read. ".repeat(40)}<div class=cookie-consent
      style="position: fixed; inset: 0; background: gray">We use cookies <button>OK</button></div>`,
  };
  using site = new Site(routes);
  using unrepaired = await visit(site.url("/"));
  assert.match(unrepaired.text, /cookies/);
  using original = await visit(site.url("/"), {}, { repair: true });
  routes["/copy"] = (await original.copy()).text;
  using copy = await visit(site.url("/copy"));
  assert.match(copy.text, /Text to read\.$/);
});

test("a picture that many rules use is written once", async () => {
  const rules = Array.from({ length: 50 }, (_, at) => `p { background: url(/big) ${at}px 0 }`);
  const { text } = await copied({
    "/d/page": `<!DOCTYPE html><style>${rules.join("")}</style><p>a`,
    "/big": square("red", 30_000),
  });
  assert.ok(text.length < 50_000);
});

test("a copy stays small enough to be opened, and tells what it left out", async () => {
  const most = LIMITS.documentBytes.value;
  using site = new Site({
    "/": `<img src=/small>${"<img src=/big>".repeat(100)}`,
    "/small": square("red"),
    "/big": square("blue", most / 100),
    "/sheets": "<link rel=stylesheet href=/sheet>".repeat(20),
    "/sheet": css(`/*${" ".repeat(most / 19)}*/`),
  });
  using pictures = await visit(site.url("/"));
  const { text, missing } = await pictures.copy();
  assert.deepEqual(missing, { lost: 0, tooLarge: 1 });
  assert.equal(text.match(/data:image/g)!.length, 1);
  using sheets = await visit(site.url("/sheets"));
  await assert.rejects(sheets.copy(), /text and styles alone pass the limit/);
});

test("an <xmp> within SVG stays there in the copy", async () => {
  const routes: Routes = { "/": "<!DOCTYPE html>shown<svg><xmp>hidden" };
  using site = new Site(routes);
  using original = await visit(site.url("/"));
  routes["/copy"] = (await original.copy()).text;
  using copy = await visit(site.url("/copy"));
  assert.equal(copy.text.trim(), "shown");
});

test("whatever the markup, its copy reads the same and holds no script", async () => {
  const names = "p b pre textarea table td select option svg math style script xmp title noscript";
  const pieces = names.split(" ").flatMap((name) => [`<${name}>`, `</${name}>`]);
  const routes: Routes = {};
  using site = new Site(routes);
  await fc.assert(
    fc.asyncProperty(
      soup([...pieces, "\n", "&lt;", "<br onclick=", ">", "x "], 20),
      async (body) => {
        routes["/"] = () => html(`<!DOCTYPE html><meta charset=utf-8><body>${body}`);
        using original = await visit(site.url("/"));
        const text = routes["/copy"] = (await original.copy()).text;
        using copy = await visit(site.url("/copy"));
        // MathML shows the text of a <script> or a <style>, which the copy leaves out.
        if (!/<math>.*<s(cript|tyle)>/s.test(body)) {
          assert.equal(copy.text.replace(/\s/g, ""), original.text.replace(/\s/g, ""));
        }
        const runs = ({ localName, attrs }) =>
          localName === "script" || attrs.some(({ name }) => name.startsWith("on"));
        assert.equal(copy.page.document.parts.tree.find(runs), null, text);
      },
    ),
    fuzzing(40),
  );
});
