import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { parseEntry } from "../../src/dpi/filters/listing_entries.ts";
import { streamOf } from "../../src/net/bytes.ts";
import { html, serveBytes, serveHttp } from "../net/support/servers.ts";
import {
  embeddedIn,
  readUntilError,
  readUpTo,
  run,
  startSession,
  textOf,
} from "../net/support/session.ts";

function bodyOf(page: string) {
  return /<body[^>]*>\n([^]*)<\/body>/.exec(page)![1];
}

async function convert(type: string, text: string) {
  using session = await startSession();
  return bodyOf(await session.text(`data:${type},${encodeURIComponent(text)}`));
}

const MANUAL =
  '.TH DEMO 1\n.SH NAME\ndemo \\- shows <b> & more\n.SH "SEE ALSO"\n.BR ls (1),\n.I slanted\n';

Deno.test("gemtext", async () => {
  const source =
    '# A <h>\r\n\n=>  /a"b\tThe <link>\n=>bare\n* one\n* two\n> said\n```a "chart"\n\n# <raw>\n```\n=: no input\n*not a list';
  assert.equal(
    await convert("text/gemini", source),
    `<h1>A &lt;h&gt;</h1>\n<p><br></p>\n<p class="link"><a href="/a&quot;b">The &lt;link&gt;</a></p>
<p class="link"><a href="bare">bare</a></p>\n<ul>\n<li>one</li>\n<li>two</li>\n</ul>\n<blockquote>\n<p>said</p>\n</blockquote>
<pre title="a &quot;chart&quot;">\n\n# &lt;raw&gt;\n</pre>\n<p>=: no input</p>\n<p>*not a list</p>\n`,
  );
  using session = await startSession();
  assert.match(await session.text("data:text/gemini;charset=koi8-r,%CD%C9%D2"), /мир/);
});

Deno.test("Markdown", async () => {
  const page = await convert(
    "text/markdown",
    "# Two words\n\n[later] `<i>` <kbd>K</kbd> <meta http-equiv=refresh>\n\n| a |\n|---|\n| b |\n\n1. x\n\n2. y\n\n```\n<a>\n\nz\n```\n\n<style>p{}</style>\n\n[later]: /there\n",
  );
  assert.match(
    page,
    /<h1 id="two-words">[^]*<a href="\/there">later<\/a> <code>&lt;i&gt;<\/code> <kbd>K<\/kbd> &lt;meta/,
  );
  assert.match(page, /<td>b<\/td>[^]*<pre><code>&lt;a&gt;\n\nz\n<\/code><\/pre>\n&lt;style&gt;/);
  assert.equal(page.match(/<ol/g)!.length, 1);
  const emphases = (await convert("text/markdown", "*a* ".repeat(4000))).match(/<em>/g)!.length;
  assert.ok(emphases > 50 && emphases < 100, "the work on one paragraph is bounded");
  assert.match(await convert("text/markdown", "*a ".repeat(100_000)), /^<pre>\*a \*a/);
  assert.match(await convert("text/markdown", `${">".repeat(15_000)} deep`), /deep/);
});

Deno.test("ANSI colours", async () => {
  assert.equal(
    await convert(
      "text/x-ansi",
      "\x1b[1;31m<a>\n\x1b[22;38;5;196mb\x1b[48:2::1:2:3mc\x1b[m\x1b[2K\x1b]0;title\x07d\bd_\be",
    ),
    `<pre class="plain">\n<span style="font-weight:bold;color:#cd3131;">&lt;a&gt;</span>
<span style="color:rgb(255,0,0);">b</span><span style="color:rgb(255,0,0);background:rgb(1,2,3);">c</span>` +
      `<span style="font-weight:bold;">d</span><span style="text-decoration:underline;">e</span>\n</pre>\n`,
  );
});

Deno.test("URI lists and gopher menus", async () => {
  assert.equal(
    await convert("text/uri-list", "# <c>\r\nhttp://a/?b&c\r\n"),
    '<p class="faint">&lt;c&gt;</p>\n<p class="link"><a href="http://a/?b&amp;c">http://a/?b&amp;c</a></p>\n',
  );
  const menu = await convert(
    "text/gopher",
    '1Up\t/a/../b?#"\t::1\t70\r\n8Chat\t\th\t23\r\n1Bad\t/\th/x\t70\r\n.\r\niafter\t',
  );
  assert.deepEqual(menu.match(/(?<=href=")[^"]*/g), [
    "gopher://[::1]/1%2Fa%2F..%2Fb%3F%23%22",
    "telnet://h:23",
  ]);
  assert.doesNotMatch(menu, /after/);
});

Deno.test("a folder's listing sorts, and its names stay text", async () => {
  const odd = '<img src=x>\n"#?%:.txt';
  using session = await startSession({
    files: { "~/d/b10": "1", "~/d/b9": "123", [`~/d/${odd}`]: "12", "~/d/z/in": "" },
  });
  Deno.utimeSync(`${session.home}/d/b9`, 1e9, 1e9);
  const base = `file://${session.home}/d`;
  const links = async (query: string) =>
    (await session.text(base + query)).match(/(?<=<td><a href=")[^"]*/g)!;
  const escaped = encodeURIComponent(odd);
  assert.deepEqual(await links(""), ["../", "z/", escaped, "b9", "b10"]);
  assert.deepEqual(await links("/?sort=size&order=descending"), [
    "../",
    "z/",
    "b9",
    escaped,
    "b10",
  ]);
  assert.equal((await links("/?sort=modified"))[2], "b9");
  assert.doesNotMatch(await session.text(base), /<img/);
  assert.equal(await session.text(`${base}/${escaped}`), "12");
});

Deno.test("the listings of Unix and Windows servers are understood", () => {
  const now = Date.UTC(2026, 1, 1);
  const cases = {
    "drwxr-xr-x+  2 ana staff 4096 Jan  5 10:30 two  words": [
      "two  words",
      "folder",
      4096,
      Date.UTC(2026, 0, 5, 10, 30),
    ],
    "-rw-r--r-- 1 0 12 Dec 31 23:59 last year": [
      "last year",
      "file",
      12,
      Date.UTC(2025, 11, 31, 23, 59),
    ],
    "lrwxrwxrwx 1 a b 3 Mar 1  1999 link -> target": ["link", "link", 3, Date.UTC(1999, 2, 1)],
    "04-27-00  12:09PM       <DIR>          My Files": [
      "My Files",
      "folder",
      0,
      Date.UTC(2000, 3, 27, 12, 9),
    ],
  };
  for (const [line, expected] of Object.entries(cases)) {
    assert.deepEqual(Object.values(parseEntry(line, now)!), expected);
  }
  assert.equal(parseEntry("total 12"), null);
});

Deno.test("a manual page looks the same whichever protocol brings it, packed or not", async () => {
  using server = serveHttp(() =>
    new Response(MANUAL, { headers: { "content-type": "text/troff" } })
  );
  using folder = await startSession({
    files: { "~/man/man1/demo.1.gz": gzipSync(MANUAL), "~/demo.1": MANUAL, "~/packed.1": MANUAL },
  });
  await run("xz", [`${folder.home}/packed.1`]);
  using session = await startSession({ environment: { MANPATH: `${folder.home}/man` } });
  const page = await session.text("man:demo");
  assert.match(page, /<title>DEMO\(1\)<[^]*<h2 id="NAME">[^]*shows &lt;b&gt; &amp; more/);
  assert.deepEqual(page.match(/<a href.*?<\/a>/g), [
    '<a href="man:ls(1)"><span style="font-weight:bold;">ls</span>(1)</a>',
  ]);
  const { home } = folder;
  for (
    const url of [
      "man:demo(1)",
      `man-l:${home}/demo.1`,
      `file://${home}/man/man1/demo.1.gz`,
      `file://${home}/packed.1.xz`,
      server.url,
    ]
  ) {
    assert.equal(await session.text(url), page, url);
  }
  assert.equal(await session.text(server.url, embeddedIn("http://remote.test/", "frame")), MANUAL);

  await run("mandb", ["-q", `${home}/man`]);
  assert.match(
    await session.text("man-k:shows"),
    /<a href="man:demo\(1\)">demo\(1\)<\/a><\/td><td>shows &lt;b&gt;/,
  );
  assert.match(await session.text("man-k:--version"), /Nothing was found/);
  for (const name of ["demo(5)", "--version", `${home.slice(1)}/demo.1`]) {
    assert.match(await session.failure(`man:${name}`), /no manual page/);
  }
});

Deno.test("a name that only looks like a manual page's is not taken for one", async () => {
  using session = await startSession({
    files: { "~/syslog.1": "a log", "~/data-1.2.gz": gzipSync("data") },
  });
  assert.equal(await session.text(`file://${session.home}/syslog.1`), "a log");
  assert.equal((await session.open(`file://${session.home}/data-1.2.gz`)).kind, "download");
});

Deno.test("the extension and mime.types choose a local file's type", async () => {
  using session = await startSession({
    files: {
      "~/.mime.types": "# mine\ntext/gemini note TXT\ntext/html note",
      "~/a.note": "# A",
      "~/a.txt": "# A",
      "~/a.MD": "# A",
    },
  });
  for (const name of ["a.note", "a.txt", "a.MD"]) {
    assert.match(await session.text(`file://${session.home}/${name}`), /<h1/);
  }
  using server = serveHttp((_, { pathname }) =>
    pathname === "/page.md"
      ? html("# A")
      : new Response("# A", { headers: { "content-type": "application/octet-stream" } })
  );
  assert.match(await session.text(`${server.url}/a.gmi`), /<h1/);
  assert.equal(await session.text(`${server.url}/page.md`), "# A");
  assert.equal((await session.open(`${server.url}/a.html`)).kind, "download");
});

Deno.test("a stream is sniffed, converted as it arrives, and can be read again", async () => {
  for (
    const [type, first] of [[null, "<p>first\n"], ["text/gemini", "first\n"], [
      "text/markdown",
      "first\n\n",
    ]]
  ) {
    using session = await startSession();
    const gate = Promise.withResolvers<void>();
    const url = session.gateway.stream(
      (async function* () {
        yield new TextEncoder().encode(first!);
        await gate.promise;
        yield new TextEncoder().encode("last");
      })(),
      type,
    );
    const content = await session.content(url);
    assert.equal(content.mimeType, "text/html");
    const rest = await readUpTo(content, "<p>first");
    gate.resolve();
    assert.match(await textOf(rest), /last/);
    assert.equal(await textOf(await session.gateway.source(session.request(url))), `${first}last`);
  }
});

Deno.test("a program's colours show when it is piped in", async () => {
  using session = await startSession();
  for (const text of ["\x1b[1mN\x1b[0m", "N\bN"]) {
    const url = session.gateway.stream(streamOf([new TextEncoder().encode(text)]));
    assert.match(await session.text(url), /bold;">N</);
  }
});

Deno.test("what arrived of a cut document is converted", async () => {
  using server = serveBytes(
    "HTTP/1.1 200 OK\r\nContent-Type: text/markdown\r\nContent-Length: 99\r\n\r\n*half*",
  );
  using session = await startSession();
  const { text, error } = await readUntilError(await session.content(server.url));
  assert.match(text, /<em>half/);
  assert.match(error!.message, /incomplete/);
});
