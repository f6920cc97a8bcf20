import assert from "node:assert/strict";
import type { MenuItem } from "../../../src/dw/tree/events.ts";
import type { SelectionResource } from "../../../src/dw/ui/mod.ts";
import { drivenPage } from "../support/driven_page.ts";

const selected = (resource: SelectionResource) =>
  [...Array(resource.itemCount).keys()].filter((index) => resource.isSelected(index));

Deno.test("a button acts on a release inside it, on Space and on Enter, unless disabled", () => {
  for (const which of ["button", "complex"] as const) {
    const { [which]: button, at, click, drag, keys } = drivenPage();
    const presses: unknown[] = [];
    button.resource.activated.connect(({ button, x, y }) => presses.push([button, x, y]));
    click(at(button, 12, 10), { button: "middle" });
    drag(at(button), at(button, 5, 100));
    keys("Space", "Return");
    button.resource.enabled = false;
    click(at(button));
    button.resource.click();
    assert.deepEqual(presses, [["middle", 4, 7], ["left", 0, 0], ["left", 0, 0]]);
  }
});

Deno.test("a check button toggles on a click and on Space, and Enter asks to submit", () => {
  const { check, at, click, keys } = drivenPage();
  const events: unknown[] = [];
  check.resource.changed.connect(() => events.push(check.resource.checked));
  check.resource.activated.connect(() => events.push("submit"));
  click(at(check));
  keys("Space", "Return");
  check.resource.checked = true;
  assert.deepEqual(events, [true, false, "submit"]);
});

Deno.test("one radio button of a group is checked, and arrows move both it and the focus", () => {
  const { radio, otherRadio, at, click, keys, input } = drivenPage();
  const state = () => [radio.resource.checked, otherRadio.resource.checked];
  click(at(otherRadio));
  assert.deepEqual(state(), [false, true]);
  keys("Down");
  assert.deepEqual([...state(), input.focus === radio], [true, false, true]);
  otherRadio.resource.enabled = false;
  keys("Up");
  assert.deepEqual(state(), [true, false]);
});

Deno.test("an option menu is chosen from by keys, letters and its popup, never a disabled item", () => {
  const { menu, input, keys, type, desktop } = drivenPage();
  const { resource } = menu;
  resource.pushGroup("Unripe", false);
  resource.addItem("Elder", true, false);
  resource.popGroup();
  assert.deepEqual(selected(resource), [0]);
  input.setFocus(menu);
  keys("End", "Down");
  assert.deepEqual(selected(resource), [4]);
  type("bl");
  assert.deepEqual(selected(resource), [2]);
  keys("alt+Down");
  const items = desktop.menu as MenuItem[];
  assert.deepEqual(items.slice(4).map((item) => item.enabled), [true, false, false]);
  items[1].action!({ button: "left", shift: false });
  assert.deepEqual(selected(resource), [1]);
});

Deno.test("a list selects ranges and single items, and scrolls", () => {
  const { list, at, click, drag, keys } = drivenPage();
  const row = (index: number) => at(list, 5, 9 + 17 * index);
  drag(row(0), row(2));
  click(row(1), { ctrl: true });
  assert.deepEqual(selected(list.resource), [0, 2]);
  keys("Down", "shift+End");
  assert.deepEqual(selected(list.resource), [2, 3, 4]);
  keys("ctrl+Up", "Space");
  assert.deepEqual(selected(list.resource), [2, 4]);
  click(row(0));
  assert.deepEqual(selected(list.resource), [2]);
  assert.deepEqual([-99, -99].map((dy) => list.resource.scrollBy(0, dy)), [true, false]);
});

Deno.test("a range follows the pointer and keys, on its steps", () => {
  const { range, at, drag, keys, layout } = drivenPage();
  drag(at(range), at(range, 8 + 113 * 0.72));
  assert.equal(range.resource.value, 7);
  keys("End", "Right", "Left");
  assert.equal(range.resource.value, 9);
  const allowed = (max: number, value: number) =>
    layout.platform.resourceFactory.createRange({ min: 0, max, step: 0.1, value }).value;
  assert.deepEqual([allowed(1, 0.31), allowed(0.75, 9), allowed(-1, 5), allowed(1, NaN)], [
    0.3,
    0.7,
    0,
    0.5,
  ]);
});
