import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ORDERED_TYPES, textMessage } from "../../src/html/forms/constraints.ts";
import { stepped } from "../../src/html/forms/stepping.ts";
import { ORIGIN, plainPage } from "../support/page.ts";
import { click, press } from "./support.ts";

const inputWith = (attributes: Record<string, string>) =>
  ({
    attribute: (name: string) => attributes[name] ?? null,
    keyword: (name: string) => attributes[name] ?? "",
  }) as Parameters<typeof stepped>[0];

Deno.test("a step goes to the next value that is allowed", () => {
  const cases = [
    ["number", {}, "", 1, "1"],
    ["number", { step: "0.1" }, "0.2", 1, "0.3"],
    ["number", { step: "0.1", value: "0.3" }, "0.1", -1, "0"],
    ["number", { min: "1", step: "2" }, "4", 1, "5"],
    ["number", { min: "1", step: "2" }, "4", -1, "3"],
    ["number", { min: "1", max: "8", step: "2" }, "5", 10, "7"],
    ["number", { step: "any" }, "1.25", 1, "2.25"],
    ["date", {}, "2024-02-28", 2, "2024-03-01"],
    ["date", {}, "9999-12-31", 1, "9999-12-31"],
    ["date", { max: "2001-01-01" }, "", 1, "2001-01-01"],
    ["time", {}, "23:59", 1, "00:00"],
    ["time", { step: "15" }, "10:00", 1, "10:00:15"],
    ["datetime-local", {}, "2026-01-01T00:00", -1, "2025-12-31 23:59"],
    ["month", {}, "2026-12", 1, "2027-01"],
    ["week", {}, "2026-W52", 1, "2026-W53"],
    ["week", {}, "2026-W53", 1, "2027-W01"],
  ] as const;
  for (const [type, attributes, text, steps, expected] of cases) {
    assert.equal(stepped(inputWith(attributes), type, text, steps), expected);
  }
});

Deno.test("steps give valid values, and as many back return to the start", async () => {
  const input = inputWith({});
  const types = fc.constantFrom(...ORDERED_TYPES.keys());
  const property = fc.property(types, fc.integer({ min: 1, max: 5000 }), (type, steps) => {
    const start = stepped(input, type, "", 1);
    const far = stepped(input, type, start, steps);
    assert.equal(textMessage(input, type, far, true), null);
    assert.equal(stepped(input, type, far, -steps), start);
  });
  await fc.assert(property, { seed: 5 });
});

Deno.test("the arrow keys change what a number field sends", async () => {
  const page = await plainPage("<form action=go><input id=n name=n type=number value=7></form>");
  await click(page, "n");
  for (const key of ["Up", "Up", "Down", "PageUp", "Return"]) await press(page, key);
  assert.equal(page.navigations.at(-1)?.url.href, `${ORIGIN}/go?n=18`);
});
