import assert from "node:assert/strict";
import * as fc from "fast-check";
import { TextFile, Warnings } from "../../src/config/mod.ts";
import { splitWords } from "../../src/dpi/chawan/browsecap.ts";
import { readCgiHead } from "../../src/dpi/chawan/cgi_head.ts";
import { parseMailcap } from "../../src/dpi/chawan/mailcap_file.ts";
import { converse } from "../../src/dpi/dillo/conversation.ts";
import { formatTag, readTag } from "../../src/dpi/dillo/tags.ts";
import { fillCommand } from "../../src/dpi/programs/template.ts";
import { readReply } from "../../src/dpi/protocols/ftp_session.ts";
import { failureOf, parseGeminiHeader } from "../../src/dpi/protocols/gemini_status.ts";
import { parseRules, ruleMatches } from "../../src/dpi/rules/syntax.ts";
import { readAll, toByteString } from "../../src/net/bytes.ts";
import { REFUSE_ALL } from "../../src/net/prompter.ts";
import { chunkSize, fuzzing, orRefusal, readerOf, soup } from "../support/fuzzing.ts";
import { run } from "../net/support/session.ts";

/** For a parser of a stream: the same result or refusal, however the bytes are cut up. */
async function checkAnyCutting(
  text: fc.Arbitrary<string>,
  parse: (reader: ReturnType<typeof readerOf>) => Promise<unknown>,
) {
  await fc.assert(
    fc.asyncProperty(text, chunkSize, async (text, size) => {
      assert.deepEqual(
        await orRefusal(parse(readerOf(text, size))),
        await orRefusal(parse(readerOf(text, 9999))),
      );
    }),
    fuzzing(),
  );
}

Deno.test("a tag's values come back as they were written", async () => {
  const value = soup(["'", " ", ">", "<", "='", "a", "<cmd='"], 12);
  await fc.assert(
    fc.asyncProperty(value, value, chunkSize, async (title, msg, size) => {
      const attributes = { cmd: "dialog", title, msg };
      // The format itself has no way to end a value with these.
      fc.pre(!/ '>/.test(new TextDecoder().decode(formatTag(attributes)).slice(0, -1)));
      assert.deepEqual(
        await readTag(readerOf(formatTag(attributes), size)),
        new Map(Object.entries(attributes)),
      );
    }),
    fuzzing(),
  );
});

Deno.test("whatever a plugin prints gives a page or a refusal", async () => {
  const pieces = [
    "<cmd='start_send_page' '>",
    "<cmd='dialog' ",
    "<cmd='",
    "alt1='",
    "' ",
    "'>",
    "'",
    "\n",
    "\r\n",
    "HTTP/1.1 302 x",
    "Content-Length: 2",
    "A: b",
  ];
  const request = {
    url: new URL("x:y"),
    purpose: "navigation",
    initiator: null,
    signal: new AbortController().signal,
  } as const;
  await checkAnyCutting(soup(pieces), async (reader) => {
    const { status, headers, body } = await converse(
      { reader, write: () => Promise.resolve() },
      "key",
      request,
      REFUSE_ALL,
    );
    return [status, headers, toByteString(await readAll(body))];
  });
});

Deno.test("whatever a CGI script prints gives headers or a problem", async () => {
  const pieces = [
    "Status: ",
    "404",
    "0",
    "Cha-Control: ",
    "Connected",
    "ControlDone",
    "ConnectionError ",
    "5",
    "HTTP/1.0 200",
    "A: b",
    "\n",
    "\r\n",
    " ",
  ];
  await checkAnyCutting(soup(pieces), async (reader) => {
    const head = await readCgiHead(reader, () => {});
    assert.ok("problem" in head || (head.status >= 100 && head.status <= 999));
    return head;
  });
});

Deno.test("whatever an FTP or Gemini server says gives a reply or a refusal", async () => {
  await checkAnyCutting(
    soup(["220", "550", "-", " ", "\r\n", "\n", "x"]),
    (reader) => readReply({ reader }),
  );
  await checkAnyCutting(soup(["4", "5", "6", "1", "9", " ", "\r\n", "x"], 6), async (reader) => {
    const header = parseGeminiHeader(await reader.readLine());
    if (header.status >= 40) assert.doesNotMatch(failureOf(header).message, /^undefined/);
    return header;
  });
});

Deno.test("each line of rules is a rule or a warning", async () => {
  const pieces = [
    "\nmatch ",
    "host ",
    "url ",
    "content ",
    '".*" ',
    '"a(" ',
    '"',
    "\\",
    "block ",
    "filter ",
    "header ",
    '"A: b" ',
    "response ",
    "type ",
    "#",
  ];
  await fc.assert(
    fc.property(soup(pieces), (text) => {
      const warnings = new Warnings();
      const file = new TextFile("rules", text, warnings);
      const rules = parseRules(file);
      assert.equal(rules.length + warnings.all.length, [...file.lines()].length);
      for (const { message } of warnings.all) {
        assert.doesNotMatch(message, /Cannot read|is not a function/);
      }
      for (const rule of rules) {
        ruleMatches(rule, new URL("http://a/"), "a/b");
      }
    }),
    fuzzing(),
  );
});

Deno.test("any mailcap or browsecap can be read", async () => {
  const pieces = [
    "\na/b; ",
    "*",
    ";",
    "\\",
    "\\\n",
    "cat ",
    "%s",
    "%{",
    "}",
    "x-match=",
    "(",
    "test=",
    "'",
    '"',
    "$",
    "#",
  ];
  await fc.assert(
    fc.asyncProperty(soup(pieces), async (text) => {
      const warnings = new Warnings();
      for (const { key, command } of parseMailcap(new TextFile("mailcap", text, warnings))) {
        assert.match(key, /^[^/]+\/[^/]+$/);
        assert.ok(!fillCommand(command, () => "\u{10fffd}value").text.includes("\u{10fffd}value"));
        await orRefusal(Promise.try(() => splitWords(command)));
      }
      for (const { message } of warnings.all) {
        assert.match(message, /^expected|not a regular expression/);
      }
    }),
    fuzzing(),
  );
});

Deno.test("a value reaches a real shell's program as one word, under every quoting", async () => {
  const template =
    `printf '%%s\\0' %s '%s' "%s" "$(printf %%s. %s)" "\`printf %%s. '%s'\`" "'%s'" '"'%s`;
  // Harmless even if they were run.
  const value = soup([
    "'",
    '"',
    "$(echo x)",
    "`echo x`",
    "$HOME",
    ";",
    "\\",
    " ",
    "\n",
    "*",
    "-n",
    "%s",
  ], 8).map((text) => text.replaceAll("\0", ""));
  await fc.assert(
    fc.asyncProperty(value, async (word) => {
      const { text, environment } = fillCommand(template, () => word);
      const words = (await run("/bin/sh", ["-c", text], { env: environment })).split("\0");
      assert.deepEqual(words.slice(1), [
        word,
        word,
        `${word}.`,
        `${word}.`,
        `'${word}'`,
        `"${word}`,
        "",
      ]);
    }),
    fuzzing(20),
  );
});
