import assert from "node:assert/strict";
import * as fc from "fast-check";
import { finish, StyleSheet } from "../../src/css/mod.ts";
import { DeclarationBlock } from "../../src/css/sheet/declaration_block.ts";
import { plainDeclarations } from "../../src/css/sheet/plain_declarations.ts";
import { mayMatch, selectorStart } from "../../src/css/sheet/plain_rules.ts";
import { fuzzing, mutated } from "../support/fuzzing.ts";
import { openPage } from "../support/page.ts";

const LONG = `/*${" ".repeat(5000)}*/`;
const rulesOf = (text) => finish(StyleSheet.parse(text, { url: "http://a.test/" })).rules;

/** Each style rule, with whether it would be parsed for a document that has only the name "a". */
function flattened(rules) {
  return rules.flatMap((rule) => {
    if (rule.kind === "style") return [{ rule, isWanted: true }];
    if (rule.kind !== "waiting") {
      return flattened(typeof rule.rules === "function" ? finish(rule.rules()) : rule.rules ?? []);
    }
    return rule.ends.map((_, index) => ({
      rule: rule.ruleAt(index),
      isWanted: mayMatch(rule.text, selectorStart(rule, index), new Set(["a"])),
    })).filter(({ rule }) => rule);
  });
}

function needsAnotherName({ subject }) {
  for (let at = subject; at; at = at.left) {
    if ([at.id ?? "a", ...at.classes ?? []].some((name) => name !== "a")) return true;
  }
  return false;
}

const SAMPLE = String.raw`.a,.b>i{color:red} /* } */ #a .\61 {top:0;content:"}"}
  .b:not(.c,[x=".a,"]){background:url(a;b/c) url("d)")}@media print{.a.b{x:f(g(1))}.a{top:1px}}
  .x\:y,.\62 a{grid:[a] 1px}i[x='{']{--v:{a:b}}.b{.a{top:2px}}:is(.b) .a{left:0/**/}`;
const PIECES = [..."{}()[]\"'\\/*,;.#@:\n\0a", "url(", "/*", "*/", "-->", "<!--", "\\61", ":is("];

Deno.test("a long sheet has the rules of a short one, and waits only with those that cannot match", async () => {
  let waited = 0;
  await fc.assert(
    fc.property(mutated([SAMPLE], PIECES, 5), (text) => {
      const [short, long] = [`i{top:0}${text}`, `i{top:0}${LONG}${text}`]
        .map((sheet) => flattened(rulesOf(sheet)));
      const described = (found) =>
        found.map(({ rule }) => [rule.selectors, rule.block.declarations.length])
          .filter(([, count]) => count > 0)
          .map(([selectors, count]) => [selectors.map(({ specificity }) => specificity), count]);
      assert.deepEqual(described(long), described(short));
      for (const { rule } of long.filter(({ isWanted }) => !isWanted)) {
        waited++;
        assert.ok(rule.selectors.every(needsAnotherName));
      }
    }),
    fuzzing(800),
  );
  assert.ok(waited > 500);
});

Deno.test("only the rules that a page can use are parsed", async () => {
  const rules = Array.from({ length: 2000 }, (_, n) => `.c${n}{height:${n}px}`).join("");
  const page = await openPage(`<!DOCTYPE html><style>${rules}</style><div id=t class=c77></div>`);
  assert.equal(page.box("t")[3], 77);
  assert.ok(page.budget.used < 400_000, `${page.budget.used}`);
});

Deno.test("a block's plain declarations are those that the tokenizer finds", async () => {
  const sample = `--a: 1px f(2) ;color:red;--b:var(--a,[x]);top : 0 !important;--c:;--d:inherit;
    /* ; */background:url(a;b) , url("c;");--e:attr(x);--f:"a;b";margin:var(--a);--g:var(a)`;
  const source = { url: "http://a.test/", quirks: false };
  const spelt = (components) =>
    components.map(({ type, text, children }) => [type, text, spelt(children)]);
  const described = (declarations) =>
    declarations.map(({ property, value, isImportant }) => [
      property.name ?? property,
      value?.components ? spelt(value.components) : typeof value === "function" || value,
      isImportant,
    ]);
  let plain = 0;
  await fc.assert(
    fc.property(mutated([sample], [...PIECES, "!", "var(", "--", " "], 3), (text) => {
      const found = plainDeclarations(text, source);
      if (!found) return;
      plain++;
      // An empty declaration at the start is one that only the tokenizer's path takes.
      const expected = new DeclarationBlock(`;${text}`, source).declarations;
      assert.deepEqual(described(found), described(expected));
    }),
    fuzzing(800),
  );
  assert.ok(plain > 100);
});
