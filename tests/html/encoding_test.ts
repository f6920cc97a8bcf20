import assert from "node:assert/strict";
import { encodeText } from "../../src/html/parse/encoder.ts";
import { prescan } from "../../src/html/parse/encoding.ts";
import { openPage, type PageOptions } from "../support/page.ts";
import { bytes, shownText } from "./support.ts";

async function read(source: Uint8Array | AsyncIterable<Uint8Array>, options: PageOptions = {}) {
  const page = await openPage(source, options);
  return [shownText(page), page.document.encoding];
}

const SAMPLES = [
  ["windows-1252", "caf\xe9 \x80", "café €"],
  ["koi8-r", "\xf0\xd2\xc9\xd7\xc5\xd4", "Привет"],
  ["shift_jis", "\x93\xfa\x96\x7b", "日本"],
  ["gbk", "\xd6\xd0\xce\xc4", "中文"],
  ["euc-kr", "\xc7\xd1", "한"],
  ["big5", "\xa4\xa4", "中"],
  ["gb18030", "\x81\x30\x89\x38\x94\x39\xfc\x36", "ß😀"],
  ["iso-2022-jp", "a\x1b$BF|K\\\x1b(Bb", "a日本b"],
];

for (const [encoding, raw, text] of SAMPLES) {
  Deno.test(`${encoding} is read by header, by meta and by override, and written back`, async () => {
    assert.deepEqual(await read(bytes(raw), { charset: encoding }), [text, encoding]);
    assert.deepEqual(await read(bytes(`<meta charset=${encoding}>${raw}`)), [text, encoding]);
    assert.deepEqual(await read(bytes(raw), { charset: "utf-8", encoding }), [text, encoding]);
    assert.deepEqual(encodeText(text, encoding), bytes(raw));
  });
}

Deno.test("a byte-order mark beats every label, even when it comes a byte at a time", async () => {
  async function* trickle() {
    for (const byte of bytes("\xff\xfeh\0\xe9\0")) yield Uint8Array.of(byte);
  }
  assert.deepEqual(await read(trickle(), { charset: "koi8-r" }), ["hé", "utf-16le"]);
  assert.deepEqual(await read(bytes("\xfe\xff\0h"), { encoding: "gbk" }), ["h", "utf-16be"]);
});

Deno.test("the header beats a meta, and an unknown label counts for nothing", async () => {
  const source = bytes("<meta charset=koi8-r>\xe9");
  assert.deepEqual(await read(source, { charset: "latin1" }), ["é", "windows-1252"]);
  assert.deepEqual(await read(source, { charset: "nonsense" }), ["И", "koi8-r"]);
});

Deno.test("a meta past the first kilobyte makes the page be read again", async () => {
  const page = await openPage(
    bytes(`<title>\xe9</title><!--${" ".repeat(2000)}--><meta charset=koi8-r>\xe9`),
  );
  assert.deepEqual([page.document.title, shownText(page)], ["И", "И"]);
});

Deno.test("unlabelled text is windows-1252 on the web, and UTF-8 in a file if it can be", async () => {
  const url = "file:///page.html";
  assert.deepEqual(await read(bytes("\xc3\xa9")), ["Ã©", "windows-1252"]);
  assert.deepEqual(await read(bytes("\xc3\xa9"), { url }), ["é", "utf-8"]);
  async function* lateFault() {
    yield bytes(`\xc3\xa9${" ".repeat(2000)}`);
    yield bytes("\xe9");
  }
  assert.deepEqual(await read(lateFault(), { url }), ["Ã© é", "windows-1252"]);
});

Deno.test("the prescan skips comments and attributes, and distrusts UTF-16", () => {
  const scan = (text: string) => prescan(bytes(text));
  assert.equal(scan("<!-- <meta charset=gbk> --><p title='<meta charset=gbk>'>"), null);
  assert.equal(scan(`<META content="text/html; charset='gbk'" http-equiv=Content-Type>`), "gbk");
  assert.equal(scan(`<meta content="text/html; charset=gbk">`), null);
  assert.equal(scan("<meta charset=utf-16>"), "utf-8");
});

Deno.test("a character that an encoding lacks is written as a reference", () => {
  assert.deepEqual(encodeText("é😀", "koi8-r"), bytes("&#233;&#128512;"));
});
