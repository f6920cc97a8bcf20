import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  BadAddress,
  displayLink,
  displayUrl,
  fileUrl,
  searchUrl,
  urlFromArgument,
  urlFromTyped,
} from "../../src/browser/address.ts";
import { rankAddresses } from "../../src/browser/panels/completion.ts";
import { scratchFolder } from "../config/support.ts";

const ENGINES = [
  { prefix: "dd", label: "First", url: "http://first.test/?q=%s" },
  { prefix: "w", label: "Second", url: "http://second.test/%s?a=100%%&b=%3A%z" },
];

Deno.test("typed text is a URL, a host, a path or a search", () => {
  const cases = {
    " https://a.test/b c ": "https://a.test/b%20c",
    "http://a.test/long\n  line": "http://a.test/longline",
    "a.test": "http://a.test/",
    "a.test/año nuevo?x#y": "http://a.test/a%C3%B1o%20nuevo?x#y",
    "bücher.example": "http://xn--bcher-kva.example/",
    "localhost": "http://localhost/",
    "server:8080/x": "http://server:8080/x",
    "127.0.0.1": "http://127.0.0.1/",
    "[::1]:81": "http://[::1]:81/",
    "man:ls(1)": "man:ls(1)",
    "/tmp/a b#c%.html": "file:///tmp/a%20b%23c%25.html",
    "armadillo": "http://first.test/?q=armadillo",
    "3.14": "http://first.test/?q=3.14",
    "is a.test up": "http://first.test/?q=is+a.test+up",
    "std::map": "http://first.test/?q=std%3A%3Amap",
    "error: no such file": "http://first.test/?q=error%3A+no+such+file",
    "? a.test": "http://first.test/?q=a.test",
    "W c++ & ñ": "http://second.test/c%2B%2B+%26+%C3%B1?a=100%&b=%3A",
  };
  for (const [typed, href] of Object.entries(cases)) {
    assert.equal(urlFromTyped(typed, ENGINES).href, href, typed);
  }
  assert.throws(() => urlFromTyped("http://a b/", ENGINES), BadAddress);
});

Deno.test("an argument is a file if it exists or looks like one, and is never a plain search", () => {
  using folder = scratchFolder({ "a.html": "", "odd#name": "" });
  const cases = {
    [`${folder.path}/a.html#top`]: `file://${folder.path}/a.html#top`,
    [`${folder.path}/odd#name`]: `file://${folder.path}/odd%23name`,
    "missing.html": fileUrl("missing.html").href,
    "folder/missing": fileUrl("folder/missing").href,
    "my secret notes": fileUrl("my secret notes").href,
    "a.test/page.html": "http://a.test/page.html",
    "intranet": "http://intranet/",
    "dd words": "http://first.test/?q=words",
  };
  for (const [argument, href] of Object.entries(cases)) {
    assert.equal(urlFromArgument(argument, ENGINES).href, href);
  }
});

Deno.test("a shown address has its letters and spaces, and nothing that deceives", () => {
  const cases = {
    "http://a.test/a%C3%B1o%20nuevo?q=%E6%97%A5": "http://a.test/año nuevo?q=日",
    "http://a.test/%E2%80%AEgpj.exe%C2%A0": "http://a.test/%E2%80%AEgpj.exe%C2%A0",
    "http://a.test/%20%20%20x%20": "http://a.test/%20%20%20x%20",
    "http://a.test/%2F%25%E9": "http://a.test/%2F%25%E9",
    "http://me:secret@xn--bcher-kva.example/": "http://me@xn--bcher-kva.example/",
  };
  for (const [href, shown] of Object.entries(cases)) assert.equal(displayUrl(href), shown);
});

Deno.test("typing a shown address, or searching for any words, loses nothing", async () => {
  await fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (text) => {
      const url = new URL(`http://a.test/x${encodeURIComponent(text)}?${encodeURIComponent(text)}`);
      assert.equal(urlFromTyped(displayUrl(url), ENGINES).href, url.href);
      assert.equal(searchUrl(ENGINES[0], text).searchParams.get("q"), text);
      assert.equal(
        decodeURIComponent(fileUrl(`/x${text}x`.replace(/(?<!^)\//g, "")).pathname),
        `/x${text.replaceAll("/", "")}x`,
      );
    }),
    { seed: 3 },
  );
});

Deno.test("completion wants every word, puts hosts first and lists a place once", () => {
  const places = [
    { url: "http://b.test/lwn", title: "About the weekly" },
    { url: "https://www.lwn.test/", title: "Weekly news" },
    { url: "https://www.lwn.test/", title: "Again" },
    { url: "http://c.test/a%C3%B1o", title: "" },
  ];
  const found = (typed: string) =>
    rankAddresses(places, typed).map((place) => places.indexOf(place));
  assert.deepEqual([found("LWN"), found("weekly about"), found("año"), found(" ")], [[1, 0], [0], [
    3,
  ], []]);
});

Deno.test("a link shows the host that it leads to, however long a login comes before it", () => {
  for (const login of ["bank.test", `bank.test:${"0".repeat(5000)}`, "bank.test".repeat(500)]) {
    assert.equal(displayLink(`https://${login}@evil.test/`), "https://evil.test/");
  }
});
