// Gopher, finger and Spartan.
import assert from "node:assert/strict";
import { fromByteString } from "../../src/net/bytes.ts";
import { install, serveTcp, unprivileged } from "../net/support/servers.ts";
import {
  clickedOn,
  form,
  startSession,
  temporaryFolder,
  writeFiles,
} from "../net/support/session.ts";

/** Records each request line, and answers with what `answer` makes of it. */
function serveLines(answer: (line: string, data: string) => string | Uint8Array) {
  const lines: string[] = [];
  const server = serveTcp(async (peer) => {
    const line = (await peer.reader.readLine())!;
    const data = await peer.reader.readExactly(Number(/ (\d+)$/.exec(line)?.[1] ?? 0));
    lines.push(line);
    await peer.write(answer(line, new TextDecoder().decode(data)));
  });
  return { ...server, lines };
}

Deno.test("gophernicus: menus, text, binaries, search and errors", async () => {
  using folder = temporaryFolder();
  writeFiles(folder.path, {
    "root/gophermap":
      "Welcome <b>\n0A text\t/a b.txt\n1Folder\t/sub\n7Find\t/cgi-bin/find\nhSite\tURL:http://a.test/\n",
    "root/a b.txt": "one\ntwo\n",
    "root/sub/page.gmi": "# Gemtext\n",
    "root/sub/data.bin": Uint8Array.of(0, 1, 2),
    "root/cgi-bin/find": '#!/bin/sh\nprintf "iFound $SEARCHREQUEST\\t\\tnull\\t1\\r\\n"',
  });
  const program = install(folder.path, "usr/sbin/gophernicus");
  // It expects to be started for each connection, as inetd does.
  const server = serveTcp(async (peer) => {
    const args = [
      "-h",
      "127.0.0.1",
      "-p",
      String(server.port),
      "-r",
      `${folder.path}/root`,
      "-nv",
      "-nm",
      "-ns",
    ];
    const child = new Deno.Command(program, {
      args,
      stdin: "piped",
      stdout: "piped",
      ...unprivileged(),
    }).spawn();
    await new Response(`${await peer.reader.readLine()}\r\n`).body!.pipeTo(child.stdin);
    await peer.write((await child.output()).stdout);
  });
  using _server = server;
  using session = await startSession();
  const base = `gopher://127.0.0.1:${server.port}`;

  const menu = await session.text(base);
  assert.match(menu, /Welcome &lt;b&gt;/);
  const links = [...menu.matchAll(/href="([^"]*)"/g)].map(([, address]) => address);
  assert.deepEqual(links, [
    `${base}/0/a%20b.txt`,
    `${base}/1/sub`,
    `${base}/7/cgi-bin/find`,
    "http://a.test/",
  ]);
  assert.equal(await session.text(links[0]), "one\r\ntwo\r\n");
  assert.match(await session.text(links[1]), /page.gmi/);
  assert.match(await session.text(`${base}/0/sub/page.gmi`), /<h1>Gemtext/);
  assert.equal((await session.open(`${base}/9/sub/data.bin`)).kind, "download");
  assert.match(await session.text(links[2]), /<form method="post"/);
  assert.match(
    await session.text(links[2], { ...clickedOn(links[2]), body: form("input=two+words") }),
    /Found two words/,
  );
  assert.match(await session.text(`${base}/1/missing`), /not found/);
});

Deno.test("gopher sends the selector as it is, and drops a text's last dot", async () => {
  using server = serveLines(() => "a\r\n.b\r\n.\r\n");
  using session = await startSession();
  const base = `gopher://127.0.0.1:${server.port}`;
  assert.equal(await session.text(`${base}/0a%20%F1?b`), "a\r\n.b\r\n");
  await session.text(`${base}/7find?x%20y`);
  assert.match(await session.failure(`${base}/0a%0D%0Ab`), /line break/);
  assert.deepEqual(server.lines, ["a \xf1?b", "find\tx y"]);
});

Deno.test("gopher undoubles a leading dot in a text, in whatever chunks it comes", async () => {
  using server = serveTcp(async (peer) => {
    const size = Number(await peer.reader.readLine());
    const text = "..a\r\n..\r\n...\nb..\r\n.\r\n..c\r\n.\r\n";
    for (let at = 0; at < text.length; at += size) {
      await peer.write(text.slice(at, at + size));
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  });
  using session = await startSession();
  for (const size of [1, 2, 3, 99]) {
    assert.equal(
      await session.text(`gopher://127.0.0.1:${server.port}/0${size}`),
      ".a\r\n.\r\n..\nb..\r\n.\r\n.c\r\n",
    );
  }
});

Deno.test("a gopher menu in a legacy encoding is read, and its selectors go back as they came", async () => {
  const menus: Record<string, string> = {
    latin: "0Caf\xe9\t/caf\xe9\xa0\tHOST\r\n0Ni\xc3\xb1o\t/\xc3\xb1\tHOST\r\n",
    russian: "0\xcd\xee\xe2\xee\xf1\xf2\xe8 \xe8 \xf1\xf2\xe0\xf2\xfc\xe8\t\xff\tHOST\r\n",
  };
  using server = serveLines((line) =>
    fromByteString((menus[line] ?? "").replaceAll("HOST", `127.0.0.1\t${server.port}`))
  );
  using session = await startSession();
  const labels = [];
  for (const name in menus) {
    const menu = await session.text(`gopher://127.0.0.1:${server.port}/1${name}`);
    for (const [, address, label] of menu.matchAll(/href="([^"]*)">([^<]*)/g)) {
      labels.push(label);
      assert.equal((await session.content(address)).charset, null);
    }
  }
  assert.deepEqual(labels, ["Café", "Niño", "Новости и статьи"]);
  assert.deepEqual(server.lines, ["latin", "/caf\xe9\xa0", "/\xc3\xb1", "russian", "\xff"]);
});

Deno.test("in Spartan's and Gemini's types, a comma does not hide the charset", async () => {
  using server = serveLines((_, type) => fromByteString(`2 ${type}\r\ncaf\xe9 `));
  using session = await startSession();
  const cases = {
    "text/gemini; lang=en,fr; charset=ISO-8859-1": "café",
    'text/gemini;lang="en,fr";CHARSET="latin1"': "café",
    "text/gemini; charset=latin1; lang=en,text/plain": "café",
    "; charset=latin1": "café",
    "text/gemini; lang=en,fr": "caf\ufffd",
    "text/gemini; x-charset=latin1; charset=": "caf\ufffd",
  };
  for (const [type, text] of Object.entries(cases)) {
    const page = await session.text(
      `spartan://127.0.0.1:${server.port}/?${encodeURIComponent(type)}`,
    );
    assert.ok(page.includes(`<p>${text}</p>`), type);
  }
});

Deno.test("finger takes the user from either place in the address", async () => {
  using server = serveLines((line) => `<b>Plan of ${line}`);
  using session = await startSession();
  const host = `127.0.0.1:${server.port}`;
  for (const url of [`finger://ana@${host}`, `finger://${host}/ana`, `finger:ana@${host}`]) {
    assert.equal((await session.content(url)).mimeType, "text/plain");
  }
  assert.equal(await session.text(`finger://${host}`), "<b>Plan of ");
  await session.text(`finger://${host}/w/ana`);
  assert.deepEqual(server.lines, ["ana", "ana", "ana", "", "/W ana"]);
});

Deno.test("Spartan: input lines, redirects and errors", async () => {
  using server = serveLines((line, data) =>
    ({
      "/": "2 text/gemini\r\n=: /sign Your <name>\n",
      "/sign": `2 text/plain\r\nsigned ${data}`,
      "/old": "3 /sign\r\n",
      "/bad": "4 No such thing\r\n",
    })[line.split(" ")[1]] ?? "rubbish\r\n"
  );
  using session = await startSession();
  const base = `spartan://127.0.0.1:${server.port}`;
  assert.match(
    await session.text(base),
    /<form method="post" action="\/sign"><label>Your &lt;name&gt;/,
  );
  assert.equal(
    await session.text(`${base}/sign`, { ...clickedOn(base), body: form("input=%C3%B1+x") }),
    "signed ñ x",
  );
  assert.equal(server.lines[1], "127.0.0.1 /sign 4");
  assert.equal(await session.text(`${base}/sign?a%20b`), "signed a b");
  assert.equal((await session.content(`${base}/old`)).url.href, `${base}/sign`);
  assert.match(await session.failure(`${base}/bad`), /status 4\): No such thing/);
  assert.match(await session.failure(`${base}/other`), /not Spartan/);
});
