// Holds the manual to the code. With UPDATE_DOCS=1 it rewrites the generated tables.
import assert from "node:assert/strict";
import { bindViKeys } from "../../src/browser/chawan/vi_keys.ts";
import { Commands } from "../../src/browser/commands/mod.ts";
import { manualPage } from "../../src/browser/own_pages/manual.ts";
import { CHAPTERS } from "../../src/browser/own_pages/manual_chapters.ts";
import { REMOTE_HELP } from "../../src/browser/remote/help.ts";
import { OPTION_GROUPS } from "../../src/config/options.ts";
import { LIMITS } from "../../src/lout/limits.ts";

const DOCS = new URL("../../docs/", import.meta.url);
const code = (text: string) => text && (text === "`" ? "`` ` ``" : `\`${text}\``);

function table(head: string[], rows: string[][]) {
  const line = (cells: string[]) =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [head, head.map(() => "---"), ...rows].map(line).join("\n");
}

const [dillo, chawan] = [new Commands(), new Commands()];
bindViKeys(chawan);

const GENERATED = {
  "limits.md": table(
    ["At most", "Of"],
    Object.values(LIMITS).map(({ value, what }) => [value.toLocaleString("en-US"), what]),
  ),
  "settings.md": Object.entries(OPTION_GROUPS).map(([heading, options]) => {
    const rows = Object.entries(options).map((
      [name, { kind, shownDefault, help }],
    ) => [code(name), kind, code(shownDefault), help]);
    return `### ${heading}\n\n${table(["Option", "Value", "Default", "Meaning"], rows)}`;
  }).join("\n\n"),
  "keys.md": [...dillo.groups].map(([heading, commands]) => {
    const rows = commands.map(({ name, title }) => {
      const usual = dillo.shortcutsFor(name);
      const added = chawan.shortcutsFor(name).filter((keys) => !usual.includes(keys));
      return [title, usual.map(code).join(" "), added.map(code).join(" "), code(name)];
    });
    return `### ${heading}\n\n${table(["Does", "Keys", "With `keymap=chawan`", "Command"], rows)}`;
  }).join("\n\n"),
  "remote.md": table(
    ["Command", "Does"],
    [...REMOTE_HELP.matchAll(/^ {2}(.{14})(.*)/gm)].map((
      [, name, help],
    ) => [code(name.trim()), help[0].toUpperCase() + help.slice(1)]),
  ),
};

/** The formatter pads the columns of tables. */
const withoutPadding = (text: string) => text.replace(/-{3,}/g, "---").replace(/\s+/g, " ");

for (const [name, tables] of Object.entries(GENERATED)) {
  Deno.test(`the tables of docs/${name} are those of the code`, async () => {
    const file = new URL(name, DOCS);
    const part = /(?<=<!-- generated: \w+ -->\n).*(?=<!-- end -->)/s;
    if (Deno.env.get("UPDATE_DOCS")) {
      Deno.writeTextFileSync(
        file,
        Deno.readTextFileSync(file).replace(part, () => `\n${tables}\n\n`),
      );
      await new Deno.Command(Deno.execPath(), { args: ["fmt", file.pathname] }).output();
    }
    const written = Deno.readTextFileSync(file).match(part)![0].trim();
    assert.ok(
      withoutPadding(written) === withoutPadding(tables),
      "run this test with UPDATE_DOCS=1",
    );
  });
}

Deno.test("every page of docs/ is a chapter of the built-in manual", () => {
  const pages = [...Deno.readDirSync(DOCS)].map(({ name }) => name).filter((name) =>
    name.endsWith(".md")
  );
  const missing = pages.filter((name) => !(name.slice(0, -3) in CHAPTERS));
  assert.deepEqual(missing, [], "add these to src/browser/own_pages/manual_chapters.ts");
});

Deno.test("every link within the manual leads somewhere", () => {
  const page = manualPage();
  const ids = new Set(page.matchAll(/ id="(.*?)"/g).map(([, id]) => id));
  const links = [...page.matchAll(/href="#(.*?)"/g)].map(([, target]) => target);
  assert.ok(links.length > Object.keys(CHAPTERS).length);
  assert.deepEqual(links.filter((target) => !ids.has(target)), []);
});
