// What each control sends. The expected values are those that Chromium sends.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseDate, parseWeek } from "../../src/html/forms/dates.ts";
import { openPage, type TestPage } from "../support/page.ts";
import { click, press, type } from "./support.ts";

const formOf = (controls: string, attributes = "novalidate") =>
  openPage(`<!DOCTYPE html><form ${attributes}>${controls}<button id=go>Go</button></form>`);

async function entriesOf(page: TestPage): Promise<string[][]> {
  return [...(await click(page, "go")).navigations.at(-1)!.url.searchParams];
}

async function assertValues(attributes: string, expected: Record<string, string>) {
  const written = Object.keys(expected);
  const inputs = written.map((value) => `<input name=a ${attributes} value="${value}">`);
  const entries = await entriesOf(await formOf(inputs.join("")));
  assert.deepEqual(Object.fromEntries(written.map((key, at) => [key, entries[at][1]])), expected);
}

async function assertQueries(expected: Record<string, string>) {
  for (const [controls, query] of Object.entries(expected)) {
    const entries = await entriesOf(await formOf(controls));
    assert.equal(entries.map((entry) => entry.join("=")).join("&"), query, controls);
  }
}

Deno.test("text loses its newlines, and an address the ASCII spaces around it", async () => {
  await assertValues("type=text", { " a&#10;b&#13; ": " ab " });
  await assertValues("type=url", { " a:b&#10;c&#12;": "a:bc", "&#160;a:b": "\u00a0a:b" });
  await assertValues("type=email", { " a , b ": "a , b" });
  await assertValues("type=email multiple", { " a@b , c@é.fr ": "a@b,c@xn--9ca.fr" });
});

Deno.test("an email address has its domain in ASCII, where that makes it valid", () =>
  assertValues("type=email", {
    "A@BÜCHER.test": "A@xn--bcher-kva.test",
    "A@B.Test": "A@B.Test",
    "a@例え。テスト": "a@xn--r8jz45g.xn--zckzah",
    "a@bü.123": "a@xn--b-eha.123",
    "a@faß.de": "a@fass.de",
    "ä@bücher.test": "ä@bücher.test",
    "a@bü.test/x": "a@bü.test/x",
    "a@bü%41.test": "a@bü%41.test",
    "a@ü-.test": "a@ü-.test",
  }));

Deno.test("a number, date or time that is not valid is empty", async () => {
  await assertValues("type=number", { "01.50": "01.50", "+1": "", "1&#10;": "", "1e999": "" });
  await assertValues("type=date", {
    "12345-01-01": "12345-01-01",
    "0000-01-01": "",
    "1900-02-29": "",
    "275760-09-14": "",
  });
  await assertValues("type=month", { "275760-09": "275760-09", "2020-13": "" });
  await assertValues("type=week", { "0004-W53": "0004-W53", "2021-W53": "", "275760-W38": "" });
  await assertValues("type=time", { "03:04:00": "03:04:00", "24:00": "" });
  await assertValues("type=datetime-local", {
    "2020-01-02 03:04:00": "2020-01-02T03:04",
    "02020-01-02T03:00:00.000": "2020-01-02T03:00",
    "2020-01-02T03:04:10.100": "2020-01-02T03:04:10.1",
    "2020-01-02t03:04": "",
  });
});

Deno.test("dates and weeks agree with Temporal's calendar", async () => {
  const epoch = Temporal.PlainDate.from("1970-01-01");
  await fc.assert(
    fc.property(fc.integer({ min: -719_000, max: 5_000_000 }), (days) => {
      const { year, month, day, yearOfWeek, weekOfYear } = epoch.add({ days });
      const pad = (number, length = 2) => String(number).padStart(length, "0");
      assert.equal(parseDate(`${pad(year, 4)}-${pad(month)}-${pad(day)}`), days);
      assert.equal(
        parseWeek(`${pad(yearOfWeek, 4)}-W${pad(weekOfYear)}`),
        Math.floor((days + 3) / 7),
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("any colour of CSS is sent as #rrggbb", () =>
  assertValues("type=color", {
    "RED": "#ff0000",
    "#F008": "#ff0000",
    "hsl(120 100% 25%)": "#008000",
    "oklch(0.6 0.2 30)": "#de3e2d",
    "currentcolor": "#000000",
    "ff0000": "#000000",
  }));

Deno.test("a slider's steps count from its minimum, or else from its value", async () => {
  await assertValues("type=range step=10", { "5": "5", "105": "95", "-5": "5", "x": "50" });
  await assertValues("type=range min=0 max=1 step=0.1", { "0.35": "0.4", "0.3": "0.3", "2": "1" });
  await assertValues("type=range min=-0.3 step=0.1", { "0": "0" });
  await assertValues("type=range step=200", { "150": "100" });
});

Deno.test("what is typed is sanitised too, and what is no value is named or left out", async () => {
  const controls = "<input id=n name=n type=number><input id=e name=e type=email>";
  const fill = async (page: TestPage) => type(await type(page, "n", "x"), "e", "a@é.fr");
  const sent = await entriesOf(await fill(await formOf(controls)));
  assert.deepEqual(sent, [["n", ""], ["e", "a@xn--9ca.fr"]]);
  const checked = await click(await fill(await formOf(controls, "")), "go");
  assert.deepEqual([checked.navigations, checked.notices], [[], ["Enter a number."]]);
});

Deno.test("dirname tells the direction of text, and of nothing else", () =>
  assertQueries({
    "<p dir=rtl><input type=hidden name=a dirname=d>": "a=&d=rtl",
    "<p dir=rtl><input type=tel name=a dirname=d>": "a=&d=ltr",
    "<p dir=auto>א<input type=tel name=a dirname=d>": "a=&d=ltr",
    "<input type=tel dir=rtl name=a dirname=d>": "a=&d=rtl",
    "<input type=number name=a dirname=d><input type=checkbox checked name=b dirname=d>": "a=&b=on",
    "<input dir=auto name=a dirname=d value='1 א'>": "a=1 א&d=rtl",
    "<input dir=auto name=a dirname=d value='؟a'>": "a=؟a&d=rtl",
    "<textarea dir=auto name=a dirname=d>א a</textarea>": "a=א a&d=rtl",
    "<input type=submit dir=rtl name=a dirname=d>": "d=rtl",
  }));

Deno.test("a field with dir=auto turns round as its text changes", async () => {
  const page = await formOf("<input id=a name=a dir=auto dirname=d><input id=reset type=reset>");
  const direction =
    async () => [(await entriesOf(page))[1][1], page.element("a").box!.style.direction];
  await type(page, "a", "א");
  assert.deepEqual(await direction(), ["rtl", "rtl"]);
  await press(await press(await click(page, "a"), "End"), "Backspace");
  assert.deepEqual(await direction(), ["ltr", "ltr"]);
  await click(await type(page, "a", "א"), "reset");
  assert.deepEqual(await direction(), ["ltr", "ltr"]);
});

Deno.test("a text area that wraps hard sends the breaks that a paragraph would have", () => {
  const area = (wrap: string, text: string, style = "") =>
    `<textarea name=a cols=12 wrap=${wrap} style="overflow: hidden; ${style}">${text}</textarea>`;
  return assertQueries({
    [area("physical", "alpha beta gamma")]: "a=alpha beta \r\ngamma",
    [area("virtual", "alpha beta gamma")]: "a=alpha beta gamma",
    [area("hard", "aaaaaaaa -1234567890")]: "a=aaaaaaaa \r\n-1234567890",
    [area("hard", "aaaaaaaaaa—bbbb")]: "a=aaaaaaaaaa—\r\nbbbb",
    [area("hard", "aaaaaaaaaa&shy;bbbb")]: "a=aaaaaaaaaa\u00ad\r\nbbbb",
    [area("hard", "alpha beta gamma", "word-break: break-all")]: "a=alpha beta g\r\namma",
    [area("hard", "alpha beta", "text-indent: 50px")]: "a=alpha \r\nbeta",
    [area("hard", "alpha beta gamma", "text-transform: uppercase")]: "a=alpha beta \r\ngamma",
  });
});

Deno.test("entries follow the tree, and a datalist's are sent", () =>
  assertQueries({
    "<table><tr><td><input name=a></td></tr><input name=b></table>": "b=&a=",
    "<datalist><input name=a></datalist>": "a=",
  }));

Deno.test("which constraints bind", async () => {
  const isSent = {
    "<datalist><input required></datalist>": true,
    "<input type=radio name=r required disabled><input type=radio name=r>": false,
    "<select required readonly></select>": false,
    "<input type=email value=a@b->": false,
    "<input type=email value=a@é.fr pattern=.*xn--.*>": true,
    "<input type=date value=2020-01-03 min=2020-01-01 step=1.5>": true,
  };
  for (const [controls, expected] of Object.entries(isSent)) {
    const page = await click(await formOf(controls, ""), "go");
    assert.equal(page.navigations.length === 1, expected, controls);
  }
});
