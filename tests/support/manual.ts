import assert from "node:assert/strict";

/** A page of docs/, or with "../devdoc/" before its name one of devdoc/. */
export const manualText = (name: string) =>
  Deno.readTextFileSync(new URL(`../../docs/${name}`, import.meta.url));

/** The first fenced block of a page of the manual that holds `words`. */
export function example(name: string, words: string) {
  const blocks = [...manualText(name).matchAll(/^```\w*\n([^]*?)^```/gm)].map(([, text]) => text);
  return blocks.find((text) => text.includes(words)) ??
    assert.fail(`${name} has no example of ${words}`);
}
