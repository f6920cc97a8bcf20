// RSS and Atom as pages.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parse } from "parse5";
import { fromByteString } from "../../src/net/bytes.ts";
import { escapeHtml } from "../../src/net/html_text.ts";
import { heldBody, Site } from "../e2e/support/site.ts";
import { readUpTo, startSession, textOf } from "../net/support/session.ts";
import { fuzzing, soup } from "../support/fuzzing.ts";

const ATOM = 'xmlns="http://www.w3.org/2005/Atom"';
const rss = (items: string) =>
  `<rss version="2.0"><channel><title>T</title>${items}</channel></rss>`;

/** The body of the page for these bytes, served at /feeds/a. */
async function pageOf(bytes: string, type = "text/xml") {
  const answer = () => new Response(fromByteString(bytes), { headers: { "content-type": type } });
  using site = new Site({ "/feeds/a": answer });
  using session = await startSession();
  const html = await session.text(site.url("/feeds/a"));
  return html.split('<body class="feed">')[1].replaceAll(site.origin, "SITE")
    .replace(/ dir="auto"|\n/g, "");
}

function assertHas(html: string, ...parts: string[]) {
  for (const part of parts) assert.ok(html.includes(part), `${part} is not in ${html}`);
}

Deno.test("RSS 2.0 shows its entries, their fullest text and their enclosures", async () => {
  const html = await pageOf(
    `<rss version="2.0" xmlns:c="http://purl.org/rss/1.0/modules/content/"><channel>
    <image><title>Logo</title></image><title>Tom &amp;amp; Jerry</title><link>http://t.test/</link>
    <item><title>Use &lt;br> less</title><guid>http://t.test/posts/1</guid>
      <pubDate>Sat, 02 Jan 2027 23:30:00 -0800</pubDate><author>a@t.test (Ann)</author>
      <description>short</description><c:encoded><![CDATA[<h1>A</h1><img src=a.png>]]></c:encoded>
      <enclosure url="/ep%201.mp3" length="2500000" type="audio/mpeg"/></item>
    <item><description>&lt;b>bold&amp;nbsp;</description></item></channel></rss>`,
    "application/rss+xml",
  );
  assertHas(
    html,
    '<h1><a href="http://t.test/">Tom &amp; Jerry</a></h1>',
    '<h2><a href="http://t.test/posts/1">Use &lt;br&gt; less</a></h2>',
    "2 January 2027 · Ann",
    '<section><h3>A</h3><img src="http://t.test/posts/a.png" loading="lazy"></section>',
    '<a href="SITE/ep%201.mp3">ep 1.mp3</a> <span class="faint">audio/mpeg, 2.5 MB',
    "<h2>Untitled</h2><section><b>bold\xa0</b></section>",
  );
  assert.doesNotMatch(html, /problem|short/);
});

Deno.test("RSS 0.90, 0.91 and 1.0 show", async () => {
  const item = "<item><title>One</title><link>http://t.test/1</link></item>";
  const inRdf = (namespace: string) =>
    `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="${namespace}">` +
    `<channel><title>T</title></channel>${item}</r:RDF>`;
  for (
    const source of [
      inRdf("http://my.netscape.com/rdf/simple/0.9/"),
      inRdf("http://purl.org/rss/1.0/"),
      `<!DOCTYPE rss SYSTEM "rss-0.91.dtd">${rss(`<copyright>&copy;</copyright>${item}`)}`,
    ]
  ) {
    const html = await pageOf(source, "application/xml");
    assertHas(html, "<h1>T</h1>", '<h2><a href="http://t.test/1">One</a></h2></article></body>');
  }
});

Deno.test("Atom's text, HTML and XHTML are each read as such, against xml:base", async () => {
  assertHas(
    await pageOf(`<feed ${ATOM} xml:base="/blog/"><entry xml:base="2027/">
      <title>a &lt;b>c&lt;/b></title><link rel="self" href="no"/><link href="one"/>
      <updated>2027-01-02T01:00:00Z</updated><author><name>Ann</name><uri>u</uri></author>
      <content type="xhtml"><x:div xmlns:x="http://www.w3.org/1999/xhtml"><x:b/>&lt;i><x:br/><x:a
        href="two?a&amp;b">2</x:a></x:div></content></entry>
      <entry><title type="html">&lt;b>B&lt;/b></title><summary>1 &lt; 2</summary>
      <link rel="enclosure" href="a.pdf"/></entry><title>Late</title></feed>`),
    "Atom feed</p><h1>Late</h1>",
    '<h2><a href="SITE/blog/2027/one">a &lt;b&gt;c&lt;/b&gt;</a></h2>',
    "2 January 2027 · Ann</p>",
    '<div><b></b>&lt;i&gt;<br><a href="SITE/blog/2027/two?a&amp;b">2</a></div>',
    "<h2>B</h2><section>1 &lt; 2</section>",
    '<a href="SITE/blog/a.pdf">',
  );
});

Deno.test("a feed is read in its encoding, declared or not", async () => {
  const source = rss("<item><title>Un caf\xe9 tr\xe8s serr\xe9</title></item>");
  const utf16 = [...source].map((letter) => `${letter}\0`).join("");
  for (
    const [bytes, type] of [
      [`<?xml version="1.0" encoding="ISO-8859-1"?>${source}`],
      [`<?xml version="1.0" encoding="KOI8-R"?>${source}`, "text/xml; charset=latin1"],
      [`<?xml version="1.0" encoding="UTF-8"?>${source}`],
      [`\xff\xfe${utf16}`, "text/xml; charset=utf-8"],
    ]
  ) assertHas(await pageOf(bytes, type), "Un café très serré");
});

Deno.test("a malformed feed shows all that it has, and the cause", async () => {
  assertHas(
    await pageOf(
      "<rss><channel><title>R & D</title>\n<item><description>a<br>b</description></item>" +
        "<item><title>Cut sho",
    ),
    "<h1>R &amp; D</h1>",
    "<section>a<br>b</section>",
    "<h2>Cut sho</h2>",
    "Not well-formed XML, at line 2",
  );
  assertHas(await pageOf(rss("")), "This feed has no entries");
});

Deno.test("an entry shows before the feed has ended", async () => {
  using session = await startSession();
  const first = `<rss><channel><title>T</title><item><title>Early</title></item>`;
  const { body, release } = heldBody(first + "<a/>".repeat(70_000), "</channel></rss>");
  const content = await session.content(session.gateway.stream(body, "text/xml"));
  const rest = await readUpTo(content, "Early");
  release();
  assert.doesNotMatch(await textOf(rest), /problem/);
});

Deno.test("no HTML in an entry runs, styles, reaches a plugin or leaves its place", async () => {
  const pieces = [
    ..."script style iframe form table td svg article section div li a plaintext base meta".split(
      " ",
    )
      .flatMap((name) => [`<${name}>`, `</${name}>`, `<${name} `]),
    ...["<img ", 'src="cgi-bin:x" ', "href=javascript:x ", "href=&#106;avascript:x ", "onload=x "],
    ...["src=file:///x ", "href=//ok.test ", 'style="x" ', ">", '"', "<!--", "<![CDATA["],
  ];
  using session = await startSession();
  await fc.assert(
    fc.asyncProperty(soup(pieces), async (html) => {
      const item = `<item><link>http://t.test/</link><description>${
        escapeHtml(html)
      }</description>`;
      const source = new Blob([rss(`${item}</item><item><title>Next</title></item>`)]).stream();
      const body = parse(await session.text(session.gateway.stream(source, "text/xml")))
        .childNodes[1].childNodes.at(-1);
      const check = ({ tagName = "", attrs = [], childNodes = [] }) => {
        assert.doesNotMatch(tagName, /script|style|iframe|form|svg|plaintext|base|meta/);
        for (const { name, value } of attrs) {
          assert.doesNotMatch(name, /^on|style/);
          if (/href|src/.test(name)) assert.match(value, /^http:/);
        }
        childNodes.forEach(check);
      };
      check(body);
      const parts = body.childNodes.flatMap(({ tagName }) => tagName ?? []);
      assert.deepEqual(parts.slice(0, 3), ["header", "article", "article"]);
    }),
    fuzzing(200),
  );
});
