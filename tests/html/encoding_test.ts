import assert from "node:assert/strict";
import * as fc from "fast-check";
import { encodeText, loadEncoder, parseUrl } from "../../src/html/parse/encoder.ts";
import { prescan } from "../../src/html/parse/encoding.ts";
import { fuzzing, inChunks } from "../support/fuzzing.ts";
import { openPage, type PageOptions } from "../support/page.ts";
import { bytes, click, shownText } from "./support.ts";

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

const JAPANESE = "この図書館は毎週月曜日に休みます。本を借りるにはカードが必要です。";
const RUSSIAN = "Библиотека закрыта по понедельникам. Чтобы взять книгу, нужен билет.";
const UNLABELLED = [
  ["utf-8", "Zoë 日本"],
  ["shift_jis", JAPANESE],
  ["euc-jp", JAPANESE],
  ["gbk", "图书馆每个星期一不开门。借书的时候需要出示借书证。"],
  ["big5", "圖書館每個星期一不開門。借書的時候需要出示借書證。"],
  ["euc-kr", "도서관은 매주 월요일에 쉽니다. 책을 빌리려면 카드가 필요합니다."],
  ["windows-1251", RUSSIAN],
  ["koi8-u", RUSSIAN],
  ["ibm866", RUSSIAN],
  ["windows-1253", "Άνοιξε η βιβλιοθήκη. Για να δανειστείτε ένα βιβλίο χρειάζεστε κάρτα."],
  ["windows-1255", "הספרייה סגורה בימי שני. כדי לשאול ספר צריך כרטיס."],
  ["windows-1256", "المكتبة مغلقة يوم الاثنين. تحتاج إلى بطاقة لاستعارة كتاب."],
  ["windows-1250", "Biblioteka jest zamknięta w poniedziałki. Aby wypożyczyć książkę, weź kartę."],
  ["windows-1252", "La bibliothèque est fermée le lundi. Où est passée ma carte ?"],
];

async function encoded(text: string, encoding: string) {
  await loadEncoder(encoding);
  return encodeText(text, encoding);
}

Deno.test("an unlabelled page's encoding is detected, however late and in whatever chunks", async () => {
  for (const [encoding, text] of UNLABELLED) {
    assert.deepEqual(await read(await encoded(`<p>${text}`, encoding)), [text, encoding]);
  }
  const [sample, place] = [fc.constantFrom(...UNLABELLED), fc.nat(3000)];
  const size = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 2000 }));
  await fc.assert(
    fc.asyncProperty(sample, place, size, async ([encoding, text], place, size) => {
      const source = await encoded(`<!--${"ab ".repeat(place)}--><p>${text}`, encoding);
      assert.deepEqual(await read(inChunks(source, size)), [text, encoding]);
    }),
    fuzzing(40),
  );
});

Deno.test("a first guess gives way to what comes far later", async () => {
  const source = await encoded(`<p>©<!--${"x ".repeat(99_000)}--> ${RUSSIAN}`, "windows-1251");
  assert.deepEqual(await read(inChunks(source, 4096)), [`© ${RUSSIAN}`, "windows-1251"]);
});

Deno.test("Western text with few letters beyond ASCII stays Western", async () => {
  const texts = [
    "café",
    "© 2003 Acme",
    "£5",
    "5°C ± 2",
    "It’s “fine” – really…",
    "»»» next",
    "———",
    "geïnstalleerd",
    "œuvre",
    "seul « MUL » est permis",
    "full de càlcul",
    "José Müller, São Paulo",
  ];
  for (const url of ["http://a.test/", "http://a.uk/", "file:///a"]) {
    for (const text of texts) {
      const source = encodeText(text, "windows-1252");
      assert.deepEqual(await read(source, { url }), [text, "windows-1252"]);
    }
  }
});

Deno.test("the host's country settles what the bytes leave open", async () => {
  assert.equal((await read(bytes("kl\xed\xe8"), { url: "http://a.cz/" }))[0], "klíč");
  assert.equal((await read(bytes("kl\xed\xe8"), { url: "http://a.it/" }))[0], "klíè");
});

Deno.test("ASCII is windows-1252 on the web, and a stray byte does not undo UTF-8", async () => {
  assert.deepEqual(await read(bytes("a")), ["a", "windows-1252"]);
  assert.deepEqual(await read(bytes("a"), { url: "file:///a" }), ["a", "utf-8"]);
  const cut = encodeText(JAPANESE, "utf-8").slice(0, -1);
  assert.deepEqual(await read(cut), [`${JAPANESE.slice(0, -1)}\ufffd`, "utf-8"]);
  const late = bytes(`\xc3\xa9${" ".repeat(2000)}\xe9 `);
  assert.equal((await read(inChunks(late, 1500)))[1], "windows-1252");
});

Deno.test("ISO-2022-JP is detected in plain text, and not in HTML", async () => {
  const source = await encoded(`${"a".repeat(1100)}日本`, "iso-2022-jp");
  const [text, encoding] = await read(inChunks(source, 1), { type: "text/plain" });
  assert.deepEqual([text.slice(-3), encoding], ["a日本", "iso-2022-jp"]);
  assert.equal((await read(source))[1], "windows-1252");
});

Deno.test("a frame inherits an encoding that was named, and guesses otherwise", async () => {
  const files = { inner: await encoded(JAPANESE, "shift_jis") };
  assert.equal((await read(bytes("<iframe src=inner></iframe>"), { files }))[0], JAPANESE);
  const named = { charset: "koi8-r", files: { inner: bytes("\xe9") } };
  assert.equal((await read(bytes("<iframe src=inner></iframe>"), named))[0], "И");
});

Deno.test("XML is UTF-8 unless it says otherwise", async () => {
  const type = "application/xml";
  assert.deepEqual(await read(bytes("<a>\xe9 </a>"), { type }), ["<a>\ufffd </a>", "utf-8"]);
  const declared = bytes("<?xml version='1.0' encoding='koi8-r'?><a>\xe9</a>");
  assert.match((await read(declared, { type }))[0], /И/);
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

Deno.test("the encoders keep to the special cases of the Encoding Standard", async () => {
  const cases = [
    ["big5", "十卅═", "\xa4\x51\xa4\xca\xf9\xf9"],
    ["gbk", "€\ue5e5😀", "\x80&#58853;&#128512;"],
    ["gb18030", "€\ue7c7\ue78d", "\xa2\xe3\x81\x35\xf4\x37\xa6\xd9"],
    ["shift_jis", "¥‾−ｱ\x80\ue000", "\x5c\x7e\x81\x7c\xb1\x80&#57344;"],
    ["euc-jp", "ｱ丂", "\x8e\xb1&#19970;"],
    ["iso-2022-jp", "¥a\\ﾞ\x1b", "\x1b(J\\a\x1b(B\\\x1b$B!+\x1b(B&#65533;"],
    ["x-user-defined", "\uf780é", "\x80&#233;"],
    ["windows-1253", "%\ud800", "%&#65533;"],
  ];
  for (const [encoding, text, raw] of cases) {
    assert.deepEqual(await encoded(text, encoding), bytes(raw), encoding);
  }
});

Deno.test("every character that an encoder writes is read back as itself", async () => {
  const encodings = ["big5", "euc-kr", "gb18030", "iso-8859-7", "windows-874", "macintosh"];
  const character = fc.integer({ min: 0x80, max: 0xd7ff }).map((code) => String.fromCharCode(code));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...encodings), fc.array(character), async (encoding, all) => {
      const text = new TextDecoder(encoding).decode(await encoded(all.join(""), encoding));
      assert.equal(text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)), all.join(""));
    }),
    fuzzing(),
  );
});

Deno.test("only the query of a web or file address is in the page's encoding", async () => {
  await loadEncoder("big5");
  const parse = (href: string, encoding = "big5") => parseUrl(href, "http://a/", encoding)!.href;
  assert.equal(parse("十?十 é\n%41#十 "), "http://a/%E5%8D%81?%A4Q%20%26%23233%3B%41#%E5%8D%81");
  assert.equal(parse("gemini://a/?十"), "gemini://a/?%E5%8D%81");
  assert.equal(parse("?十", "utf-16le"), "http://a/?%E5%8D%81");
  assert.equal(parse("?あ", "iso-2022-jp"), "http://a/?%1B$B$%22%1B(B");
});

Deno.test("a field's name in ISO-2022-JP cannot close its quotation marks", async () => {
  const page = await openPage(
    `<form method=post enctype=multipart/form-data accept-charset=iso-2022-jp>
     <input name=あ><input id=go type=submit></form>`,
  );
  const [part] = (await click(page, "go")).navigations[0].body!.parts;
  assert.ok(new TextDecoder().decode(part as Uint8Array).includes('name="\x1b$B$%22\x1b(B"\r\n'));
});
