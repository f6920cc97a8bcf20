import assert from "node:assert/strict";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { TextFile, Warnings } from "../../src/config/mod.ts";
import { encodeUtf8, readAll, toByteString } from "../../src/net/bytes.ts";
import { decompressed } from "../../src/net/content_coding.ts";
import { belongsTo, parseSetCookie } from "../../src/net/cookies/cookie.ts";
import { fitsFile, formatCookie, parseCookieFile } from "../../src/net/cookies/cookie_file.ts";
import { DomainRules } from "../../src/net/domain_rules.ts";
import { suggestedFileName } from "../../src/net/file_name.ts";
import { formatFields } from "../../src/net/headers.ts";
import { Credentials, parseChallenge } from "../../src/net/http/credentials.ts";
import { framingOf, readBody } from "../../src/net/http/framing.ts";
import { readHead } from "../../src/net/http/response_head.ts";
import { sniff } from "../../src/net/sniff.ts";
import { chunkSize, fuzzing, inChunks, orRefusal, readerOf, soup } from "../support/fuzzing.ts";

const byteString = (text: string) => toByteString(encodeUtf8(text));
const fileOf = (text: string) => new TextFile("file", text, new Warnings());

async function parseResponse(text: string | Uint8Array, size: number) {
  const reader = readerOf(text, size);
  const { status, headers, fields } = await readHead(reader);
  // What was read can be written again, with no line more.
  assert.equal(formatFields(fields).split("\n").length, fields.length + 1);
  return {
    status,
    headers,
    body: toByteString(await readAll(readBody(reader, framingOf(status, headers)))),
  };
}

Deno.test("any response is read or refused alike, however it is cut up", async () => {
  const pieces = [
    "HTTP/1.1 100 Go\r\n\r\n",
    "\r\n",
    "\r\n\r\n",
    "\n",
    "\r",
    " ",
    ":",
    ",",
    "A: b\r\n",
    "Transfer-Encoding: chunked\r\n",
    "Content-Length: ",
    "3",
    "0",
    "-1",
    "f",
    ";x",
    "abc",
  ];
  await fc.assert(
    fc.asyncProperty(soup(pieces), chunkSize, async (rest, size) => {
      const text = `HTTP/1.1 200 OK\r\n${rest}`;
      assert.deepEqual(
        await orRefusal(parseResponse(text, size)),
        await orRefusal(parseResponse(text, 9999)),
      );
    }),
    fuzzing(),
  );
});

Deno.test("a chunked body is the sum of its chunks", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.string({ minLength: 1 })), chunkSize, async (chunks, size) => {
      const framed = chunks.map((chunk) => `${chunk.length.toString(16)}\r\n${chunk}\r\n`).join("");
      const { body } = await parseResponse(
        `HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n${framed}0\r\n\r\n`,
        size,
      );
      assert.equal(body, chunks.join(""));
    }),
    fuzzing(),
  );
});

Deno.test("packed bytes unpack to themselves, and damaged ones end without a crash or a hang", async () => {
  const packers = { gzip: gzipSync, deflate: deflateSync, br: brotliCompressSync };
  const coding = fc.constantFrom("gzip" as const, "deflate" as const, "br" as const);
  await fc.assert(
    fc.asyncProperty(
      coding,
      fc.uint8Array(),
      chunkSize,
      fc.nat(),
      async (coding, bytes, size, place) => {
        const packed = new Uint8Array(packers[coding](bytes));
        const unpack = async (input: Uint8Array) =>
          toByteString(await readAll(decompressed(coding, inChunks(input, size))));
        assert.equal(await unpack(packed), toByteString(bytes));
        await orRefusal(unpack(packed.subarray(0, place % packed.length)));
        await orRefusal(unpack(packed.with(place % packed.length, place >> 8)));
      },
    ),
    fuzzing(),
  );
});

Deno.test("sniffing loses no byte, and does not depend on how they come", async () => {
  const body = soup(["<html>", " ", "\0", "GIF89a", "%PDF-", "<?xml"]);
  const type = soup(["text/plain", "image/png", "*/*", ";", ",", '"', "charset=", " "], 4);
  await fc.assert(
    fc.asyncProperty(body, type, chunkSize, async (text, type, size) => {
      const response = {
        url: new URL("x:"),
        status: 200,
        headers: new Map([["content-type", type]]),
      };
      const [cut, whole] = await Promise.all(
        [size, 9999].map((size) => sniff({ ...response, body: inChunks(text, size) })),
      );
      assert.equal(cut.mimeType, whole.mimeType);
      assert.equal(toByteString(await readAll(cut.body)), byteString(text));
    }),
    fuzzing(),
  );
});

Deno.test("a suggested name is always one visible file's", async () => {
  const header = soup([
    "attachment; filename=",
    "; filename*=UTF-8''",
    '"',
    "\\",
    "/",
    ".",
    "%2F",
    "%00",
    "%E2%80%AE",
    "ñ".repeat(99),
    " ",
  ]);
  await fc.assert(
    fc.property(header, (value) => {
      const name = suggestedFileName({
        url: new URL("http://a/"),
        headers: new Map([["content-disposition", byteString(value)]]),
      });
      assert.match(name, /^[^./\\\p{Cc}][^/\\\p{Cc}]*$/u);
      assert.ok(encodeUtf8(name).length < 240);
    }),
    fuzzing(),
  );
});

Deno.test("any challenge that is taken up can be answered", async () => {
  const header = soup([
    "Digest nonce=n,",
    "Basic ",
    ",",
    " ",
    "realm=",
    "qop=",
    "auth",
    "algorithm=",
    "SHA-256",
    "-sess",
    '"',
    "\\",
  ]);
  await fc.assert(
    fc.asyncProperty(header, fc.string(), async (value, user) => {
      const challenge = parseChallenge(byteString(value));
      const answer = await new Credentials({ user, password: "p" }, challenge).header("GET", "/");
      assert.match(
        answer,
        challenge?.scheme === "digest"
          ? /^Digest .*response="[\da-f]{32,64}"/s
          : /^Basic [\w+/=]+$/,
      );
    }),
    fuzzing(),
  );
});

Deno.test("a cookie never reaches another site, and survives its file", async () => {
  const line = soup([
    "a=b",
    "=",
    ";",
    "; Domain=",
    "a.co.uk",
    "co.uk",
    "b.co.uk",
    ".",
    "; Path=/",
    "; Secure",
    "; SameSite=Strict",
    "\t",
    " ",
    "#",
    "ñ",
  ], 10);
  await fc.assert(
    fc.property(line, (text) => {
      const cookie = parseSetCookie(
        byteString(`${text}; Max-Age=60`),
        new URL("https://www.a.co.uk/"),
        2e12,
      );
      if (cookie === null) return;
      assert.ok(!belongsTo({ ...cookie, path: "/" }, new URL("https://b.co.uk/")));
      if (fitsFile(cookie)) {
        assert.deepEqual(parseCookieFile(fileOf(formatCookie(cookie))), [cookie]);
      }
    }),
    fuzzing(),
  );
});

Deno.test("any cookies.txt and any domainrc can be read", async () => {
  const text = soup([
    "a.org\tTRUE\t/\tFALSE\t",
    "99",
    "\t",
    "\n",
    "default ",
    "deny",
    "*",
    ".a.org",
    " ",
    "# SameSite=strict\n",
  ]);
  await fc.assert(
    fc.property(text, (text) => {
      for (const cookie of parseCookieFile(fileOf(text))) {
        assert.ok(Number.isFinite(cookie.expires) && cookie.path.startsWith("/"));
      }
      assert.ok(new DomainRules(fileOf(text)).allows("www.a.org", "img.a.org"));
    }),
    fuzzing(),
  );
});
