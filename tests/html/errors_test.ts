import assert from "node:assert/strict";
import { findErrors } from "../../src/html/errors/checker.ts";

async function errors(body: string, extra = false): Promise<string[]> {
  const found = await findErrors(`<!DOCTYPE html>${body}`, extra, () => false);
  assert.ok(found.every(({ hint }) => hint.length > 0));
  return found.map(({ line, message }) => `${line}: ${message}`);
}

Deno.test("valid HTML has no errors, whichever tags it leaves out", async () => {
  const page =
    `<html><head><title>a<b</title><script>if (a<b) "</p>"</script><body><p>a<p>b<ul><li>c
    <ul><li><p>d</ul><li>e</ul><dl><dt>f<dd>g</dl><table><tr><td><p>h<td><table><tr><th>i</table>
    <tr><td>j</tbody></table><select><optgroup label=k><option>l<option>m</select><br/><my-tag></my-tag>
    <svg><path/><title>n</title><![CDATA[o]]></svg><time>1</time><section><mark>&amp;</mark></section></html>`;
  assert.deepEqual(await errors(page), []);
});

Deno.test("each mistake is listed with its line", async () => {
  const page =
    "<div><b>a\n</div></i>\n<p id=x id=y><br id=x>&copy 1\n<li><foo></foo><table>z</table><span/>";
  assert.deepEqual(await errors(page), [
    "2: <b> from line 1 is still open at </div>.",
    "2: </i> closes nothing.",
    "3: Duplicate attribute.",
    '3: The id "x" is used on line 3 too.',
    "3: Missing semicolon after character reference.",
    "4: <li> is not directly inside <ul>.",
    "4: <foo> is not an HTML element.",
    "4: There is text directly inside <table>.",
    "4: <span/> does not close itself.",
    "4: <span> from line 4 is still open at the end of the page.",
  ]);
  assert.equal((await findErrors("<p>", false, () => false))[0].message, "There is no doctype.");
});

Deno.test("unwise markup is listed only on request, and the list has a limit [limit: pageErrors]", async () => {
  const page = "<center><img src=a></center>";
  assert.deepEqual(await errors(page), []);
  assert.deepEqual(await errors(page, true), ["1: <center> is obsolete.", "1: <img> has no alt."]);
  assert.equal((await errors("</b>".repeat(5000))).length, 1000);
});
