// Names and text whose encoding nobody states.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { fileUrl, urlFromArgument } from "../../src/browser/address.ts";
import { fromByteString } from "../../src/net/bytes.ts";
import { startSession, textOf, writeFileByBytes } from "../net/support/session.ts";
import { chunkSize, fuzzing, inChunks } from "../support/fuzzing.ts";

function linksIn(listing: string) {
  return [...listing.matchAll(/<td><a href="([^"]*)">([^<]*)/g)].slice(1)
    .map(([, address, label]) => [address, label]);
}

Deno.test("a converter reads a legacy encoding and a byte-order mark", async () => {
  using session = await startSession();
  const utf16 = [..."# Café\r\nb"].map((letter) => `${letter}\0`).join("");
  const source = fc.constantFrom(
    "# Caf\xe9\nb",
    "# Caf\xc3\xa9\nb",
    "\xef\xbb\xbf# Caf\xc3\xa9\r\nb",
    `\xff\xfe${utf16}`,
    `\xfe\xff\0${utf16.slice(0, -1)}`,
  );
  await fc.assert(
    fc.asyncProperty(source, chunkSize, async (source, size) => {
      const url = session.gateway.stream(inChunks(fromByteString(source), size), "text/gemini");
      assert.match(await session.text(url), /<h1>Café<\/h1>\n<p>b<\/p>/);
    }),
    fuzzing(40),
  );
});

Deno.test("local names that are not UTF-8 are listed, and their links open them", async () => {
  using session = await startSession();
  writeFileByBytes(`${session.home}/\xe9t\xe9/caf\xe9.html`, "Latin-1");
  writeFileByBytes(`${session.home}/\xe9t\xe9/caf\xc3\xa9.md`, "UTF-8");
  writeFileByBytes(`${session.home}/\xe9t\xe9/a \xe0 5%41.txt`, "signs");
  const home = `file://${session.home}/`;
  assert.deepEqual(linksIn(await session.text(home)), [["%E9t%E9/", "été/"]]);
  const folder = await session.content(`${home}%E9t%E9`);
  const listing = await textOf(folder);
  assert.match(listing, /Index of .*été.*7 B/s);
  const links = linksIn(listing);
  assert.deepEqual(links, [
    ["a%20%E0%205%2541.txt", "a à 5%41.txt"],
    ["caf%E9.html", "café.html"],
    ["caf%C3%A9.md", "café.md"],
  ]);
  assert.equal(await session.text(new URL(links[0][0], folder.url)), "signs");
  const page = await session.content(new URL(links[1][0], folder.url));
  assert.deepEqual([page.mimeType, await textOf(page)], ["text/html", "Latin-1"]);
  assert.match(await session.text(new URL(links[2][0], folder.url)), /<p>UTF-8/);
  assert.match(await session.failure(`${folder.url}caf%E8.html`), /file not found/);
  assert.match(await session.failure(`${folder.url}caf%E9.html%00.txt`), /cannot hold a null/);
  assert.match(await session.failure(`${folder.url}caf%E9.html/a`), /not a directory/i);
});

Deno.test("a name whose bytes Deno has lost opens, unless it could be another's", async () => {
  using session = await startSession();
  writeFileByBytes(`${session.home}/\xe9/caf\xe9.txt`, "found");
  const url = fileUrl(`${session.home}/\ufffd/caf\ufffd.txt`);
  assert.equal(await session.text(url), "found");
  assert.match(await session.failure(new URL("\ufffd", url)), /file not found/);
  writeFileByBytes(`${session.home}/\xe9/caf\xe8.txt`, "other");
  assert.match(await session.failure(url), /not UTF-8, and may be that of several files/);
  assert.equal(urlFromArgument("caf\ufffd.page", []).protocol, "file:");
});

Deno.test("file:~/ is the home folder", async () => {
  using session = await startSession({ files: { "~/a #.txt": "text" } });
  const content = await session.content("file:~/a%20%23.txt?q#top");
  assert.equal(content.url.href, `file://${session.home}/a%20%23.txt?q#top`);
  assert.match(await session.text("file:~"), />a #.txt</);
  assert.match(await session.failure("file:~/missing"), /file not found/);
});
