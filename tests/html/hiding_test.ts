import assert from "node:assert/strict";
import * as fc from "fast-check";
import { compile } from "../browser/filter_support.ts";
import { EASYLIST } from "../support/easylist.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { lowerLimit } from "../support/limits.ts";
import { type PageOptions, PLAIN, TestPage } from "../support/page.ts";
import { feed, shownText, until } from "./support.ts";

const test = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });

function filteredBy(list: string, source, options: PageOptions = {}) {
  const lists = { current: Promise.resolve(compile(list).rules) };
  class FilteredPage extends TestPage {
    get filterLists() {
      return lists.current;
    }
  }
  const whole = typeof source === "string" ? PLAIN + source : source;
  return Object.assign(new FilteredPage(whole, { url: "http://www.news.example/", ...options }), {
    lists,
  });
}

const shown = async (list: string, body: string, options?: PageOptions) =>
  shownText(await filteredBy(list, body, options).settle());

test("hiding rules apply by site, with their exceptions", async () => {
  const body = `<p class="ad" style="display:block !important">a<p id="Top">b<p><i>c</i>`;
  const cases = {
    "##.ad": "b c",
    "###Top": "a c",
    "###top": "a b c",
    "##.none, p > i": "a b",
    "news.example##.ad": "b c",
    "news.*##.ad": "b c",
    "other.example,ws.example##.ad": "a b c",
    "news.example,~www.news.example##.ad": "a b c",
    "~other.example##.ad": "b c",
    "~news.example##.ad": "a b c",
    "##.ad\nnews.example#@#.ad": "a b c",
    "news.example##.ad\n#@#.ad": "a b c",
    "##.ad\nnews.example###Top\n@@||news.example^$generichide": "a c",
    "##.ad\n@@$generichide,domain=news.example": "a b c",
    "##.ad\nnews.example###Top\n@@||news.example^$elemhide": "a b c",
    "##.ad\nnews.example###Top\n@@||news.example^$document": "a b c",
    "news.example##p:has(> i)": "a b",
    "news.example#?#p:-abp-has(> i)": "a b",
    "news.example##p:has-text(a)\n###Top": "a c",
  };
  for (const [list, text] of Object.entries(cases)) {
    assert.equal(await shown(list, body), text, list);
  }
});

test("frames have their own site's rules, and shadow trees the page's", async () => {
  const files = { "http://frame.example/": `<p class="ad">a<p class="own">b<p class="outer">c` };
  const page = await filteredBy(
    "##.ad\nframe.example##.own\nnews.example##.outer",
    `<iframe src="http://frame.example/"></iframe>
     <div><template shadowrootmode="open"><p class="ad">d<p>e</template></div>`,
    { files },
  ).settle();
  assert.equal(shownText(page.document.frames[0]), "c");
  assert.doesNotMatch(shownText(page), /d/);
  assert.match(shownText(page), /e/);
});

test("a list can hide, and nothing else", async () => {
  const style = "background: url(/leak); color: red";
  const list = [
    `##p { ${style} } b`,
    `##p{} @import "/leak"; b`,
    `news.example##p:style(${style})`,
    `news.example##p {${style}}`,
    `news.example#$#p { ${style} }`,
    `news.example##+js(fetch, /leak)`,
    `news.example##b[title="`,
    `news.example##"] {} p { ${style} } b`,
    "news.example##b /*",
    `news.example##*/ {} p { ${style} } b`,
    "news.example##b:not(",
    "news.example##i",
  ].join("\n");
  const page = await filteredBy(list, "<p>a <i>b</i>").settle();
  assert.equal(shownText(page), "a");
  assert.deepEqual(page.requests, []);
  assert.deepEqual(page.document.parts.amendments.css.match(/.*(?= \{)/gm)?.filter(Boolean), [
    "[data-mulita-blocked]",
    "i",
  ]);
});

test("rules looked up by a page's names hide what a sheet of all of them does", async () => {
  const value = fc.constantFrom(
    "ad",
    "ads-1",
    "Ads-2",
    "x ads-1",
    "http",
    "https://ads.example/a",
    "https://ads.examples",
  );
  const name = fc.constantFrom("class", "id", "href", "data-ad");
  const simple = fc.oneof(
    fc.constantFrom(
      "",
      ".ad",
      ".ads-1",
      "#ads-1",
      "#Ads-2",
      "[data-ad]",
      "[HREF]",
      ":not(.ad)",
      ".\\61 d",
    ),
    fc.tuple(
      name,
      fc.constantFrom("=", "^=", "*=", "$=", "~=", "|="),
      value,
      fc.nat(22),
      fc.constantFrom("", " i"),
    )
      .map(([name, operator, value, cut, flag]) =>
        `[${name}${operator}"${value.slice(cut % 3 ? 0 : 1, 2 + cut)}"${flag}]`
      ),
  );
  const compound = fc.tuple(fc.constantFrom("", "", "a", "B"), simple).map((parts) =>
    parts.join("") || "a"
  );
  const selector = fc.oneof(
    compound,
    fc.tuple(compound, fc.constantFrom(" ", ", ", " + "), compound).map((parts) => parts.join("")),
  );
  const element = fc.tuple(fc.constantFrom("a", "b"), name, value);
  let changed = 0;
  await fc.assert(
    fc.asyncProperty(selector, fc.array(element, { minLength: 6 }), async (selector, elements) => {
      const body = elements.map(([tag, name, value], at) =>
        `<${tag} ${name}="${value}">${at} </${tag}>`
      ).join("");
      fc.pre(compile(`##${selector}`).ruleCount === 1);
      const expected = await shown("", `<style>${selector} { display: none }</style>${body}`);
      assert.equal(await shown(`##${selector}`, body), expected);
      changed += Number(expected.split(" ").length < elements.length);
    }),
    fuzzing(250),
  );
  assert.ok(changed > 50);
});

test("of EasyList, a page gets only the few rules that it could match", async () => {
  const page = await filteredBy(
    Deno.readTextFileSync(EASYLIST),
    `<div class="ad-banner-top">a</div><div id="div-gpt-ad-1">b</div><p class="story">c</p>
     <a href="https://go.admjmp.com/x">d</a>`,
  ).settle();
  assert.equal(shownText(page), "c");
  assert.ok(page.document.parts.amendments.css.split("\n").length < 60);
});

test("what arrives later is hidden too, and a change of the lists applies at once", async () => {
  const source = feed();
  const page = filteredBy("##.late\n##[data-late]", source.body, { headless: false });
  source.write(`${PLAIN}<p class="first">a</p>`);
  await until(() => (page.layout.update(), shownText(page) === "a"));
  source.write(`<p class="late">b<p data-late>c<p>d`);
  source.end();
  assert.equal(shownText(await page.settle()), "a d");
  for (const [rules, text] of [[compile("##.first").rules, "b c d"], [null, "a b c d"]]) {
    page.lists.current = rules && Promise.resolve(rules);
    page.document.amendmentsChanged();
    assert.equal(shownText(await page.settle()), text);
  }
});

test("what was blocked takes no room, even if that was before the rules were ready", async () => {
  const page = filteredBy(
    "",
    `<img src="/early" alt="a"> <picture><source srcset="/late 2x"><img alt="b" src="/c"></picture>
     <img src="/missing" alt="c">`,
  );
  page.document.collapse(new URL("http://www.news.example/early"));
  assert.equal(shownText(await page.settle()), "b c");
  page.document.collapse(new URL("http://www.news.example/late"));
  assert.equal(shownText(await page.settle()), "c");
});

test("hiding rules past the limit are left out, with a word [limit: hidingRules]", async () => {
  using _ = lowerLimit("hidingRules", 2);
  const page = await filteredBy("##.a\n##.b\n##.c", `<p class="a">a<p class="b">b<p class="c">c`)
    .settle();
  assert.equal(shownText(page), "c");
  assert.match(page.notices.join(), /limit of 2 hiding rules/);
});
