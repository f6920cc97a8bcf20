import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parse } from "parse5";
import { chunkSize, fuzzing, inChunks, soup } from "../support/fuzzing.ts";
import { startSession } from "../net/support/session.ts";

/** Each tries to become an element or an attribute named "forged". */
const MARKUP = [
  "<forged>",
  '" forged="',
  "' forged='",
  "</pre>",
  "</title>",
  "&",
  "<",
  "\n",
  "\r\n",
  " ",
];
const FORMATS = {
  "text/gemini": ["=> ", "=: ", "```", "#", "* ", ">", "\t"],
  "text/gopher": ["1", "i", "h", "8", "\t", "\th\t70", "URL:", ".", "/"],
  "text/markdown": [
    "# ",
    "`",
    "```",
    "*",
    "[a]",
    "(",
    ")",
    "[a]: ",
    "\n\n",
    "- ",
    "|",
    "> ",
    "<code>",
    "<a ",
    ">",
    "<!--",
    "-->",
  ],
  "text/x-ansi": ["\x1b[", "\x1b]", "38;5;", "48;2;", "1", "99999", ";", ":", "m", "\b", "_"],
  "text/x-dirlist": [
    "-rw-r--r-- 1 a b 12 Jan 1 2000 ",
    "d 0 2000-01-01T00:00:00Z ",
    "01-01-00 01:00PM <DIR> ",
    "9999999999",
    "%",
    " -> ",
  ],
  "text/uri-list": ["#", "http://a/"],
};

interface Node {
  nodeName: string;
  attrs?: { name: string }[];
  childNodes?: Node[];
}

function namesIn({ nodeName, attrs = [], childNodes = [] }: Node): string[] {
  return [nodeName, ...attrs.map(({ name }) => name), ...childNodes.flatMap(namesIn)];
}

for (const [type, pieces] of Object.entries(FORMATS)) {
  Deno.test(`${type}: any text stays text, however it arrives`, async () => {
    await fc.assert(
      fc.asyncProperty(soup([...pieces, ...pieces, ...MARKUP]), chunkSize, async (text, size) => {
        async function convert(size: number) {
          using session = await startSession({ home: "/nonexistent" });
          return await session.text(session.gateway.stream(inChunks(text, size), type));
        }
        const [cut, whole] = [await convert(size), await convert(9999)];
        for (const page of [cut, whole]) {
          assert.ok(!namesIn(parse(page) as Node).includes("forged"), page);
        }
        // Markdown's sections end where the input pauses, and any title is from the first lines.
        if (type !== "text/markdown") {
          assert.equal(cut.split("</head>")[1], whole.split("</head>")[1]);
        }
      }),
      fuzzing(),
    );
  });
}
