import * as fc from "fast-check";
import assert from "node:assert/strict";
import { matchingOffset } from "../../src/browser/page/text_place.ts";
import { plainPage } from "../support/page.ts";

const PROSE = `<p>${"A sentence of some length, with a comma, as articles have. ".repeat(12)}</p>`;
const articleWith = async (part: string) =>
  (await (await plainPage(`<main>${PROSE}${part}${PROSE}</main>`)).document.article())!;

Deno.test("a name that only resembles a role is no byline, and stays in the article", async () => {
  for (
    const part of [
      '<dl><dt id="sqlite3.Connection.set_authorizer">KEPT(callback)</dt><dd>Sets it.</dl>',
      '<dl><dt id="Message.add_header">KEPT</dt><dd>Adds it.</dl>',
      '<h2 id="authors">KEPT</h2>',
      '<p id="authorization">KEPT</p>',
      '<p class="authority-note">KEPT</p>',
      '<p id="setAuthor">void KEPT(String name)</p>',
      '<p class="author"><code>KEPT</code></p>',
      '<blockquote>Said. <cite class="author">KEPT</cite></blockquote>',
      '<pre>x = 1 <span class="comment"># KEPT</span></pre>',
      `<section id="comments"><h2>KEPT<a href="#comments">¶</a></h2>${PROSE}</section>`,
    ]
  ) {
    const { byline, html } = await articleWith(part);
    assert.equal(byline, "", part);
    assert.match(html, /KEPT/, part);
    assert.ok(html.includes(/ id="[^"]*"/.exec(part)?.[0] ?? "KEPT"), part);
  }
});

Deno.test("a true byline is still found, and readers' comments still go", async () => {
  for (const name of ['class="byline"', 'class="post-author"', 'id="authorName"', 'rel="author"']) {
    assert.equal(
      (await articleWith(`<p><a ${name}>Ana Ruiz (editor)</a>`)).byline,
      "Ana Ruiz (editor)",
    );
  }
  const { html } = await articleWith('<section id="comments"><h2>Comments</h2><p>GONE</section>');
  assert.doesNotMatch(html, /GONE/);
});

Deno.test("a place is found again in a text with other surroundings, though phrases repeat", async () => {
  const refrain = "thesamelongrefrainthatcomesbackagainandagain";
  const filler = (letter: string) => fc.nat(300).map((length) => letter.repeat(length));
  const article = Array.from({ length: 30 }, (_, at) => `${refrain}${at}`).join("");
  await fc.assert(
    fc.property(
      filler("<"),
      filler("["),
      filler(">"),
      fc.nat(article.length - 1),
      (a, b, c, at) => {
        assert.equal(matchingOffset(a + article + c, a.length + at, b + article), b.length + at);
        const before = "<".repeat(100) + a;
        assert.equal(matchingOffset(before + article, a.length, b + article), b.length);
      },
    ),
    { seed: 19 },
  );
  assert.equal(matchingOffset(article, 50, "other"), -1);
});
