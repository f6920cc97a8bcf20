// JSON and XML, indented.
import assert from "node:assert/strict";
import { decodeHTML } from "entities/decode";
import * as fc from "fast-check";
import { JsonIndenter } from "../../src/dpi/filters/data/json.ts";
import { XmlIndenter } from "../../src/dpi/filters/data/xml_indenter.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { fromByteString } from "../../src/net/bytes.ts";
import { heldBody } from "../e2e/support/site.ts";
import { readUpTo, startSession, textOf } from "../net/support/session.ts";
import { chunkSize, fuzzing, inChunks, mutated, soup } from "../support/fuzzing.ts";

/** What the page for these bytes reads, or its type if the engine gets them as they are. */
async function shown(bytes: string, type: string) {
  using session = await startSession();
  const url = session.gateway.stream(inChunks(fromByteString(bytes), 50_000), type);
  const content = await session.content(url);
  const text = await textOf(content);
  if (content.mimeType === "text/plain") return text;
  if (content.mimeType !== "text/html") return `${content.mimeType} ${text === bytes}`;
  return decodeHTML(text.split(/<body.*\n/)[1].replace(/<[^>]*>/g, "")).trimEnd();
}

/** Gives the text in pieces, and again what was not used. */
function indent(indenter, source: string, size = Infinity) {
  let [output, pending] = ["", ""];
  for (let at = 0, isEnd = false; !isEnd; at += size) {
    isEnd = at + size >= source.length;
    const tokens = indenter.scan(pending += source.slice(at, at + size), isEnd);
    let step = tokens.next();
    for (; !step.done; step = tokens.next()) output += step.value[1];
    pending = pending.slice(step.value);
  }
  return { output, problem: indenter.problem };
}

Deno.test("JSON keeps its numbers, escapes, order and repeated names", async () => {
  assert.equal(
    await shown(
      '{"2":12345678901234567890123,"1":[1.10E+2,-0,{}],"1":"<b>\\u00e9\\/\xc3\xa9"}',
      "application/ld+json",
    ),
    '{\n  "2": 12345678901234567890123,\n  "1": [\n    1.10E+2,\n    -0,\n    {}\n  ],\n' +
      '  "1": "<b>\\u00e9\\/é"\n}',
  );
  assert.equal(await shown('"\xe9"', "text/json; charset=latin1"), '"é"');
  assert.equal(await shown("\xff\xfe[\0]\0", "application/json"), "[]");
  assert.equal(await shown("", "application/json"), "");
});

Deno.test("JSON is indented as JSON.stringify does, however it is cut up", async () => {
  await fc.assert(
    fc.property(fc.jsonValue({ stringUnit: "binary" }), chunkSize, (value, size) => {
      assert.deepEqual(indent(new JsonIndenter(), JSON.stringify(value, null, "\t"), size), {
        output: JSON.stringify(value, null, 2),
        problem: null,
      });
    }),
    fuzzing(),
  );
});

Deno.test("JSON has a problem just when it does not parse, and loses nothing", async () => {
  const samples = ['{"a":[1,-2.5e3,true,null],"b":{"c":"x\\n\\u00e9"},"d":[]}'];
  const source = mutated(samples, [...'{}[],:"\\0 \n', "nul", "\\u12"], 2);
  await fc.assert(
    fc.property(source, chunkSize, (source, size) => {
      const { output, problem } = indent(new JsonIndenter(), source, size);
      assert.equal(output.replace(/\s/g, ""), source.replace(/\s/g, ""));
      if (problem !== null) assert.throws(() => JSON.parse(source));
      else if (source.trim()) assert.deepEqual(JSON.parse(output), JSON.parse(source));
    }),
    fuzzing(500),
  );
});

Deno.test("malformed JSON and XML show, with the cause", async () => {
  assert.equal(
    await shown('{"a":1,\n}  x', "application/json"),
    "Not valid JSON, at line 2 of its source: expected a name in double quotes, but found }\n" +
      '{\n  "a": 1,\n}  x',
  );
  assert.match(await shown('["a\\x"]', "application/json"), /the string "a is not closed/);
  assert.match(await shown("[1", "application/json"), /closing bracket, but found the end/);
  assert.match(
    await shown("<a>\n<b>x</a>", "text/xml"),
    /^Not well-formed XML, at line 2 of its source: unexpected close tag\n<a>\n {2}<b>x<\/a>$/,
  );
  assert.match(await shown(`[${"1,".repeat(200_000)}]`, "text/json"), /1,]\n\nNot valid JSON/);
});

Deno.test("XML is indented, and what holds only text stays as it is", async () => {
  const lines = [
    '<?xml version="1.0" encoding="KOI8-R"?>',
    '<!DOCTYPE a [<!ENTITY e "]>">]>',
    "<a z='>' b=\"&e;\">",
    "  <!-- <c> -->",
    "  <b> \xc4\xc1 &amp; <![CDATA[<i>]]></b>",
    "  <p>",
    "    mixed",
    "    <br/>",
    "  </p>",
    "</a>",
  ];
  assert.equal(
    await shown(lines.map((line) => line.trim()).join(""), "application/xslt+xml"),
    lines.join("\n").replace("\xc4\xc1", "да"),
  );
});

Deno.test("any text comes through the XML indenter whole, however it is cut up", async () => {
  const pieces = ["<a>", "</a>", "<b c='", '="', "'", "/>", "<", ">", "<!--", "-->", "<![CDATA["];
  await fc.assert(
    fc.property(
      soup([...pieces, "]]>", "<!DOCTYPE", "<?", "?>", "\n"]),
      chunkSize,
      (text, size) => {
        const { output } = indent(new XmlIndenter(), text, size);
        assert.equal(output.replace(/\s/g, ""), text.replace(/\s/g, ""));
        assert.equal(output, indent(new XmlIndenter(), text).output);
      },
    ),
    fuzzing(400),
  );
});

Deno.test("XML that has a look of its own is left to the engine", async () => {
  const xhtml = '"http://www.w3.org/1999/xhtml"';
  for (
    const source of [
      `<html xmlns=${xhtml}/>`,
      '<svg xmlns="http://www.w3.org/2000/svg"/>',
      `<a xmlns:h=${xhtml}><h:p/></a>`,
      '<?xml-stylesheet href="a.css" type="text/css"?><a/>',
    ]
  ) assert.equal(await shown(source, "text/xml"), "text/xml true");
  for (
    const source of [
      `<urlset xmlns:h=${xhtml}><h:link rel="alternate"/></urlset>`,
      '<?xml-stylesheet href="a.xsl" type="text/xsl"?><a/>',
      "<feed><hay/></feed>",
    ]
  ) assert.match(await shown(source, "text/xml"), />\n *</);
});

Deno.test("a long document is shown as it arrives", async () => {
  using session = await startSession();
  const { body, release } = heldBody(`[${"1,".repeat(140_000)}"seen",`, "2]");
  const content = await session.content(session.gateway.stream(body, "application/json"));
  const rest = await readUpTo(content, '  "seen"');
  release();
  assert.match(await textOf(rest), /2\n]$/);
});

Deno.test("deep nesting gets only so much indentation [limit: indentation]", async () => {
  for (const [open, close, type] of [["[", "]", "text/json"], ["<a>", "</a>", "text/xml"]]) {
    const source = open.repeat(140_000) + close.repeat(140_000);
    const text = await shown(source, type);
    assert.ok(text.length - source.length < 1.01 * LIMITS.indentation.value);
    assert.ok(text.replace(/\s/g, "") === source);
  }
});
