import assert from "node:assert/strict";
import type { MenuItem } from "../../../src/dw/tree/events.ts";
import { Embed, type EntryResource, type ResourceFactory } from "../../../src/dw/ui/mod.ts";
import { drivenPage } from "../support/driven_page.ts";
import { controlStyle, FIELD } from "../support/sample_page.ts";

/** A page that holds just one entry, 100 px wide. */
function pageWith(create: (factory: ResourceFactory) => EntryResource) {
  const page = drivenPage();
  const field = create(page.layout.platform.resourceFactory);
  const style = controlStyle({ ...FIELD, display: "block", width: 100, boxSizing: "border-box" });
  const embed = new Embed(style, field);
  page.layout.setWidget(embed);
  page.view.paint();
  return { ...page, field };
}

Deno.test("keys and arrows step a spin entry, unless it is read-only", () => {
  const { field, click, keys } = pageWith((factory) =>
    factory.createSpinEntry({ size: 5, isTight: false }, (text, steps) => `${+text + steps}`)
  );
  const seen: string[] = [];
  field.changed.connect(() => seen.push(field.text));
  click({ x: 20, y: 10 });
  keys("Up", "PageUp", "Down", "ctrl+z");
  click({ x: 90, y: 5 });
  click({ x: 90, y: 15 });
  field.editable = false;
  assert.equal(keys("Up"), false);
  click({ x: 90, y: 5 });
  assert.deepEqual(seen, ["1", "11", "10", "11", "12", "11"]);
});

Deno.test("Down lists the suggestions that fit, and the arrow all of them", () => {
  const suggestions = [{ text: "Apple", label: "" }, { text: "P", label: "pear" }];
  const { field, click, keys, type, desktop } = pageWith((factory) =>
    factory.createSuggestingEntry(10, () => suggestions)
  );
  const items = () => desktop.menu as MenuItem[];
  click({ x: 20, y: 10 });
  type("EA");
  keys("Down");
  assert.deepEqual(items().map(({ label }) => label), ["P"]);
  click({ x: 90, y: 10 });
  assert.deepEqual(items().map(({ label }) => label), ["Apple", "P"]);
  items()[0].action!({ button: "left", shift: false });
  assert.equal(field.text, "Apple");
  type("?");
  assert.equal(keys("Down"), false);
});

Deno.test("a colour entry shows its colour, and its text while it is edited", () => {
  const { field, click, view } = pageWith((factory) => factory.createColorEntry());
  const painted = () => view.paint().filter((pixel) => pixel === 0xff12ab34).length;
  field.text = "#12AB34";
  const idle = painted();
  click({ x: 20, y: 10 });
  assert.ok(idle > 400 && painted() > 0 && painted() < idle, `${idle}, ${painted()}`);
  field.text = "#12AB3";
  assert.equal(painted(), 0);
});
