import assert from "node:assert/strict";
import { LayoutInput } from "../../src/dw/ui/layout_input.ts";
import { selectionOf } from "../../src/dw/reading/selection.ts";
import { matchesPattern } from "../../src/html/forms/pattern.ts";
import { openPage, ORIGIN, plainPage, type TestPage } from "../support/page.ts";
import { bytes, click, press, shownText, svg, type } from "./support.ts";

const sent = (page: TestPage) => page.navigations.at(-1)?.url.href.slice(ORIGIN.length);

function postedText(page: TestPage): string {
  return page.navigations.at(-1)!.body!.parts
    .map((part) => part instanceof Uint8Array ? new TextDecoder().decode(part) : `{${part.path}}`)
    .join("");
}

Deno.test("controls have Chromium's sizes", async () => {
  const page = await openPage(
    `<!DOCTYPE html><input id=text><input id=check type=checkbox><input id=submit type=submit>
     <button id=button>x</button><select id=menu><option>a</select><textarea id=area></textarea>
     <input id=range type=range><progress id=progress></progress><input id=hidden type=hidden>`,
  );
  const sizes = Object.entries(page.boxes()).map(([id, box]) => `${id} ${box?.slice(2).join("x")}`);
  assert.deepEqual(sizes, [
    "text 177x21",
    "check 13x13",
    "submit 57x21",
    "button 23x21",
    "menu 29x19",
    "area 181x36",
    "range 129x16",
    "progress 160x16",
    "hidden undefined",
  ]);
});

Deno.test("a submission has the successful controls, in order", async () => {
  const page = await plainPage(
    `<input form=f name=early value=1><form id=f action="go?old#x"><input id=q name=q value=a>
     <input name=off disabled><fieldset disabled><legend><input name=in></legend><input name=out></fieldset>
     <input type=checkbox name=c checked><input type=checkbox name=no><input type=hidden name=_charset_>
     <input type=radio name=r value=1 checked><input type=radio name=r value=2 checked>
     <select name=s><option disabled>a<option> b  c </select>
     <select name=m multiple><option selected value=1><optgroup><option selected>2</select>
     <textarea name=t>\nx\ny</textarea><input type=range name=n max=7><input name=d dirname=dir dir=rtl>
     <input type=submit name=other><button id=go name=b value=v>Go</button></form>`,
  );
  await type(page, "q", " é&");
  await click(page, "go");
  assert.equal(
    sent(page),
    "/go?early=1&q=a+%C3%A9%26&in=&c=on&_charset_=UTF-8&r=2&s=b+c&m=1&m=2&t=x%0D%0Ay&n=4&d=&dir=rtl&b=v#x",
  );
});

Deno.test("forms and query strings use the page's encoding, or accept-charset", async () => {
  const page = await openPage(
    bytes(
      `<form><input name=q value="\xf0&#233;"><input id=a type=submit></form><a id=c href="\xf0?\xf0">x</a>
      <form accept-charset="bad, utf-8"><input name=q value=\xf0><input id=b type=submit></form>`,
    ),
    { charset: "koi8-r" },
  );
  const urls = [];
  for (const id of "abc") urls.push(sent(await click(page, id)));
  assert.deepEqual(urls, ["/?q=%F0%26%23233%3B", "/?q=%D0%9F", "/%D0%9F?%F0"]);
});

Deno.test("a button's attributes override the form's", async () => {
  const page = await plainPage(
    `<form method=post><input name=a value="1 2"><input id=plain type=submit>
     <input id=other type=submit formaction=else formenctype=text/plain formtarget=_blank></form>`,
  );
  await click(page, "plain");
  assert.deepEqual([postedText(page), page.navigations[0].body!.contentType], [
    "a=1+2",
    "application/x-www-form-urlencoded",
  ]);
  await click(page, "other");
  assert.deepEqual([sent(page), postedText(page), page.navigations[1].target], [
    "/else",
    "a=1 2\r\n",
    "blank",
  ]);
});

Deno.test("multipart names files by path, escapes names, and reads back in another parser", async () => {
  const page = await plainPage(
    `<form method=post enctype=multipart/form-data><input name='a"&#10;é' value=v>
     <input id=file type=file name=f multiple><input type=file name=none value=/etc/passwd><input id=go type=submit></form>`,
  );
  page.chosenFiles = [{ path: '/x/"1"\n.txt', mimeType: "text/plain" }, {
    path: "/x/ñ",
    mimeType: "",
  }];
  await click(page, "file");
  await click(page, "go");
  const { contentType } = page.navigations[0].body!;
  assert.match(contentType, /^multipart\/form-data; boundary=[A-Za-z0-9]{70}$/);
  const text = postedText(page);
  assert.ok(text.includes('name="a%22%0D%0Aé"') && text.includes('filename="%221%22%0A.txt"'));
  assert.ok(
    text.includes('name="none"; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n\r\n'),
  );
  const data = await new Response(text, { headers: { "content-type": contentType } }).formData();
  const uploads = data.getAll("f") as File[];
  assert.deepEqual([uploads[0].type, await uploads[1].text()], ["text/plain", "{/x/ñ}"]);
});

Deno.test("an image button sends the point", async () => {
  const page = await plainPage("<form><input type=image name=i src=a.svg></form>", {
    files: { "a.svg": svg(40, 20) },
  });
  assert.equal(sent(await click(page, [7, 9])), "/?i.x=7&i.y=9");
});

Deno.test("Enter submits by the first button, or alone in its form", async () => {
  const enter = async (controls: string, settings = {}) => {
    const page = await plainPage(`<form><input id=a name=a>${controls}</form>`, { settings });
    return sent(await press(await click(page, "a"), "Return"));
  };
  assert.equal(
    await enter("<input name=b><button name=go>1</button><button name=no>2</button>"),
    "/?a=&b=&go=",
  );
  assert.equal(await enter("<input type=checkbox>"), "/?a=");
  assert.ok(await enter("<button disabled></button>") === undefined);
  assert.ok(await enter("<input>") === undefined);
  assert.equal(await enter("<input>", { enterForcesSubmit: true }), "/?a=");
});

Deno.test("a form that the parser closed early still owns its controls", async () => {
  const page = await plainPage(
    "<table><form action=t><tr><td><input name=a><input id=go type=submit></table>",
  );
  assert.equal(sent(await click(page, "go")), "/t?a=");
});

Deno.test("a broken constraint stops the submission and is named", async () => {
  const cases = {
    "<input required>": /Fill in/,
    "<input type=checkbox required>": /Tick/,
    "<input type=radio name=r required><input type=radio name=r>": /Choose one/,
    "<select required><option value=''>Pick<option>a</select>": /Choose an item/,
    "<input type=email value=a.b>": /email/,
    "<input type=url value=a.b>": /URL/,
    "<input type=number value=5 max=4>": /at most 4/,
    "<input type=number value=1.5 min=0>": /steps of 1/,
    "<input type=date value=2020-01-01 min=2020-01-02>": /at least 2020-01-02/,
    "<input pattern=[0-9]+ value=1a title=Digits>": /Digits/,
    "<input required readonly><input type=number value=0.3 min=0 step=0.1><input type=week value=2020-W53>":
      null,
  };
  for (const [controls, message] of Object.entries(cases)) {
    const page = await plainPage(
      `<form>${controls}<input id=go type=submit><input id=force type=submit formnovalidate></form>`,
    );
    await click(page, "go");
    assert.equal(page.navigations.length, message ? 0 : 1, controls);
    if (message) assert.match(page.notices[0], message);
    assert.equal((await click(page, "force")).navigations.length, message ? 1 : 2);
  }
});

Deno.test("a pattern that could take for ever is not run", () => {
  const long = ["a".repeat(60) + "!"];
  for (const pattern of ["(a+)+b", "(a|a)*b", "[\\q{a|aa}]*", "[".repeat(200_000)]) {
    assert.equal(matchesPattern(pattern, long, true), true);
  }
  assert.equal(matchesPattern("[a-z]+@[a-z]+\\.(com|org)", ["someone@example.net"], true), false);
  // What the page itself filled in gets less time than what the user typed.
  assert.deepEqual([true, false].map((isEdited) => matchesPattern(".*.*b", long, isEdited)), [
    false,
    true,
  ]);
});

Deno.test("labels act on their control, and states follow the value", async () => {
  const page = await plainPage(
    `<style>:checked + p::after { content: "on" } form:invalid::after { content: "bad" }
      :placeholder-shown + p::after { content: "empty" }</style>
     <form><label id=l for=c>L</label><input id=c type=checkbox hidden><p></p>
     <input id=t required placeholder=x><p></p><input id=reset type=reset></form>`,
  );
  assert.equal(shownText(page), "L empty bad");
  await type(await click(page, "l"), "t", "a");
  assert.equal(shownText(page), "L on");
  assert.equal(shownText(await click(page, "reset")), "L empty bad");
});

Deno.test("what was typed and chosen comes back from a saved state", async () => {
  const source =
    `<form><input id=t name=t><input type=radio name=r value=1 checked><input id=r type=radio name=r value=2>
    <select id=s name=s size=2><option selected>a<option>b</select><textarea id=x name=x>old</textarea>
    <input id=go type=submit></form><details><summary id=d>S</summary>open</details>`;
  const page = await plainPage(source);
  await type(await type(page, "t", "new"), "x", "er");
  for (const id of ["r", "d", "s"]) await click(page, id);
  await press(page, "End");
  const again = await plainPage(source, { state: page.document.saveState() });
  assert.equal(sent(await click(again, "go")), "/?t=new&r=2&s=b&x=older");
  assert.match(shownText(again), /open/);
});

Deno.test("the form's menu can show hidden inputs", async () => {
  const page = await plainPage("<form><input id=h type=hidden name=a value=1><input id=t></form>");
  const { form } = page.document.contextOf(page.element("t").box);
  form!.showsHidden = true;
  assert.notEqual(page.box("h"), null);
  form!.submit();
  assert.equal(sent(page), "/?a=1");
});

Deno.test("a check box that the page draws still toggles, and autofocus waits to be asked", async () => {
  const page = await plainPage(
    `<style>#c { appearance: none; width: 20px; height: 20px } #c::before { content: "-" }
     #c:checked::before { content: "+" }</style><input id=c type=checkbox><input id=t autofocus>`,
  );
  assert.equal(LayoutInput.of(page.layout).focus, null);
  page.document.autofocus();
  assert.equal(LayoutInput.of(page.layout).focus, page.element("t").box);
  assert.equal(shownText(await click(page, "c")), "+");
  assert.equal(shownText(await press(page, "Space")), "-");
});

Deno.test("an option that is not displayed is left out, unless it is the selected one", async () => {
  const page = await plainPage(
    `<style>.no { display: none }</style><form><select id=s name=s><option hidden value="">Choose
     <option class=no>a<optgroup class=no><option>b</optgroup><option>c</select><button id=go>`,
  );
  const control = page.document.parts.forms.controlOf(page.element("s"))!;
  assert.equal(control.resource.itemCount, 2);
  await click(page, "go");
  control.resource.setSelected(1, true);
  await click(page, "go");
  control.reset();
  await click(page, "go");
  assert.deepEqual(page.navigations.map(({ url }) => url.search), ["?s=", "?s=c", "?s="]);
});

Deno.test("a disabled fieldset spares only what is in its first legend", async () => {
  const page = await plainPage(
    `<form><fieldset disabled><input name=a><legend><input name=b></legend>
     <legend><input name=c></legend></fieldset><button id=go>`,
  );
  assert.equal((await click(page, "go")).navigations[0].url.search, "?b=");
});

Deno.test("a click in a field drops the page's selection", async () => {
  const page = await plainPage("<p>words</p><input id=field>");
  selectionOf(page.layout).selectAll();
  await click(page, "field");
  assert.ok(selectionOf(page.layout).isEmpty);
});
