import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { decodeText, Profile } from "../../src/config/mod.ts";
import { scratchFolder, scratchProfile, warningsOf } from "./support.ts";

const TEXT = "# Año\nhome = http://example.org/é\nload_images=NO\n";

Deno.test("every encoding and line end reads like clean UTF-8", () => {
  const encoders = [
    (text: string) => Buffer.from(text),
    (text: string) => Buffer.from(`\ufeff${text}`),
    (text: string) => Buffer.from(text, "latin1"),
    (text: string) => Buffer.from(text, "utf16le"),
    (text: string) => Buffer.from(text, "utf16le").swap16(),
    (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  ];
  for (const encode of encoders) {
    for (const end of ["\n", "\r\n", "\r", "\r\r\n"]) {
      assert.equal(
        decodeText(encode(TEXT.replaceAll("\n", end))),
        TEXT,
        `${encode} ${JSON.stringify(end)}`,
      );
    }
  }
});

Deno.test("one Latin-1 line leaves the UTF-8 of the others alone", () => {
  const bytes = Buffer.concat([Buffer.from("a=é\n", "latin1"), Buffer.from("b=日本\n")]);
  assert.equal(decodeText(bytes), "a=é\nb=日本\n");
});

Deno.test("any bytes decode, to text without carriage returns", async () => {
  await fc.assert(fc.property(fc.uint8Array(), (bytes) => !decodeText(bytes).includes("\r")), {
    seed: 1,
  });
});

Deno.test("assignments are trimmed and unquoted, and a bad line names its number", () => {
  using profile = scratchProfile({
    rc: '  a = "x = y" \n\n # note\nno equals\nb c=1\n=2\nd=\n\te\t=\t"',
  });
  assert.deepEqual([...profile.read("rc")!.assignments()], [
    { line: 1, name: "a", value: "x = y" },
    { line: 7, name: "d", value: "" },
    { line: 8, name: "e", value: '"' },
  ]);
  assert.deepEqual(profile.warnings.all.map(({ line }) => line), [4, 5, 6]);
});

Deno.test("a missing file is silent, and one that cannot be read is not", () => {
  using profile = scratchProfile({ "dillorc/inner": "" });
  assert.equal(profile.read("keysrc"), null);
  assert.equal(profile.read("dillorc"), null);
  assert.deepEqual(warningsOf(profile), ["dillorc: cannot be read: it is a folder"]);
});

Deno.test("the profile follows MULITA_HOME, then XDG_CONFIG_HOME, then HOME", () => {
  const folders = (variables: Record<string, string>) => {
    const profile = Profile.fromEnvironment((name) => variables[name]);
    return [profile.directory, profile.dilloDirectory];
  };
  assert.deepEqual(folders({ HOME: "/h" }), ["/h/.config/mulita", "/h/.dillo"]);
  assert.deepEqual(folders({ HOME: "/h", XDG_CONFIG_HOME: "/x" }), ["/x/mulita", "/h/.dillo"]);
  assert.deepEqual(folders({ HOME: "/h", XDG_CONFIG_HOME: "x" }), [
    "/h/.config/mulita",
    "/h/.dillo",
  ]);
  assert.deepEqual(folders({ HOME: "/h", XDG_CONFIG_HOME: "/x", MULITA_HOME: "/m" }), ["/m", null]);
});

Deno.test("Dillo's file is read until the profile has its own, and is never written", () => {
  using home = scratchFolder({ "dillo/bm.txt": "theirs" });
  const profile = new Profile(`${home.path}/own`, `${home.path}/dillo`);
  assert.equal(profile.read("bm.txt")!.text, "theirs");
  profile.write("bm.txt", "ours");
  assert.equal(profile.read("bm.txt")!.text, "ours");
  assert.equal(Deno.readTextFileSync(`${home.path}/dillo/bm.txt`), "theirs");
  assert.equal(Deno.statSync(profile.directory).mode! & 0o777, 0o700);
  assert.equal(Deno.statSync(profile.path("bm.txt")).mode! & 0o777, 0o600);
});

Deno.test("writing through a link keeps the link", () => {
  using profile = scratchProfile({ "dotfiles/bm.txt": "old" });
  Deno.symlinkSync(profile.path("dotfiles/bm.txt"), profile.path("bm.txt"));
  profile.write("bm.txt", "new");
  assert.equal(Deno.readTextFileSync(profile.path("dotfiles/bm.txt")), "new");
  assert.ok(Deno.lstatSync(profile.path("bm.txt")).isSymlink);
});
