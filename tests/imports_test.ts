import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

const SOURCE = join(import.meta.dirname, "../src");
const ENGINE = ["lout", "dw"];
const MAY_IMPORT = {
  lout: [],
  dw: ["lout"],
  fltk_like: ENGINE,
  css: ENGINE,
  image: ENGINE,
  html: [...ENGINE, "css"],
  config: ["lout"],
  net: ["lout", "config"],
  dpi: ["lout", "config", "net"],
  browser: [...ENGINE, "fltk_like", "css", "image", "html", "config", "net", "dpi"],
};

const read = (file) => readFileSync(join(SOURCE, file), "utf8");

function importsOf(file) {
  return [...read(file).matchAll(/(?:\bfrom |\bimport\(?\s*)"(\.[^"]+\.ts)"(?! with \{)/g)]
    .map(([, target]) => relative(SOURCE, join(SOURCE, dirname(file), target)));
}

const files = readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith(".ts"));
const folderOf = (file) => file.split("/")[0];

Deno.test("imports run one way", () => {
  assert.deepEqual([...new Set(files.map(folderOf))].sort(), Object.keys(MAY_IMPORT).sort());
  const crossings = files.flatMap((file) => importsOf(file).map((target) => [file, target]))
    .filter(([file, target]) => folderOf(file) !== folderOf(target));
  assert.ok(crossings.length > 100);
  const wrong = crossings.filter(([from, to]) =>
    !MAY_IMPORT[folderOf(from)].includes(folderOf(to))
  );
  assert.deepEqual(wrong, []);
});

/** A cycle among the subfolders of `top`, or null. Each file beside them counts as one. */
function cycleIn(top) {
  const partOf = (file) => file.split("/")[1];
  const imported = new Map();
  for (const file of files.filter((file) => folderOf(file) === top)) {
    const parts = importsOf(file).filter((target) => folderOf(target) === top).map(partOf);
    const others = parts.filter((part) => part !== partOf(file));
    imported.set(partOf(file), new Set([...imported.get(partOf(file)) ?? [], ...others]));
  }
  assert.ok(imported.size > 5);
  const cleared = new Set();
  const search = (part, path) => {
    if (path.includes(part)) return [...path.slice(path.indexOf(part)), part];
    for (const next of cleared.has(part) ? [] : imported.get(part)) {
      const cycle = search(next, [...path, part]);
      if (cycle) return cycle;
    }
    cleared.add(part);
    return null;
  };
  return imported.keys().map((part) => search(part, [])).find(Boolean) ?? null;
}

for (const top of ["browser", "dw", "css", "html"]) {
  Deno.test(`imports within ${top} run one way`, () => assert.equal(cycleIn(top), null));
}

Deno.test("commands reach a layout only through a document's operations", () => {
  const commands = files.filter((file) =>
    /^browser\/(actions|chawan|commands|keyboard|menus|panels|reader|remote)\//.test(file)
  );
  assert.ok(commands.length > 50);
  const code = (file) => read(file).replace(/\/\/.*|\/\*[^]*?\*\/|".*?"/g, "");
  assert.deepEqual(commands.filter((file) => /\blayout\b|Layout\b/.test(code(file))), []);
});

Deno.test("native libraries are opened in fltk_like alone", () => {
  // Only the C library can hand a plugin a listening socket, or take a name that is not UTF-8.
  // TLS belongs to the network, which imports no toolkit.
  // The confined decoder is another process.
  const exceptions = [
    "image/confined/libraries.ts",
    "image/confined/seccomp.ts",
    "image/confined/serve.ts",
    "dpi/dillo/listening_socket.ts",
    "dpi/protocols/raw_paths.ts",
    "net/tls/openssl.ts",
  ];
  const openers = files.filter((file) =>
    !exceptions.includes(file) && read(file).includes("Deno.dlopen")
  );
  assert.deepEqual([...new Set(openers.map(folderOf))], ["fltk_like"]);
});

Deno.test("a TLS connection is to be had from trust.ts alone", () => {
  const usersOf = (pattern) => files.filter((file) => pattern.test(read(file))).sort();
  assert.deepEqual(usersOf(/node:(tls|https|http2)|Deno\.(start|connect)Tls|[^.\w]fetch\("/), [
    "net/tls/checked_tls.ts",
  ]);
  assert.deepEqual(usersOf(/new OpenSslStream/), ["net/tls/proven_tls.ts"]);
  assert.deepEqual(usersOf(/(?<!function )connect(Checked|Proven)\(/), ["net/tls/trust.ts"]);
});
