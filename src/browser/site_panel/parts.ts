// What the views of the site panel are made of.
import type { KeyInput } from "../../dw/tree/events.ts";
import { Button, type ButtonOptions } from "../../fltk_like/controls/button.ts";
import { Choice } from "../../fltk_like/controls/choice.ts";
import type { Control } from "../../fltk_like/controls/control.ts";
import { Label, type Tone } from "../../fltk_like/controls/label.ts";
import { Column, Row } from "../../fltk_like/controls/stack.ts";
import { ROW_INSET } from "./rows.ts";

/** A list is for looking through, and each of its rows is laid out. */
const MOST_ROWS = 200;

/** A flat button that the keyboard reaches too. */
export class IconButton extends Button {
  constructor(options: ButtonOptions) {
    super({ small: true, ...options });
  }

  protected override get isTabStop(): boolean {
    return true;
  }
}

/** The arrows pass through it, or going down the panel would change a site's rule. */
export class PanelChoice extends Choice {
  override keyDown(event: KeyInput): boolean {
    const opens = event.key === "Space" || event.key === "Return";
    return opens && this.resource.keyDown({ ...event, key: "Space", text: " " });
  }
}

/** Below a hairline. */
export function section(controls: readonly Control[]): Control {
  return new Column(controls, { padding: [0, 5], rule: "top" });
}

export function paragraph(text: string, tone: Tone = "muted"): Control {
  return new Column([new Label(text, { tone, wraps: true })], { padding: [ROW_INSET, 4] });
}

export function captioned(caption: string, ...controls: Control[]): Control {
  return new Row([new Label(caption, { grow: 1 }), ...controls], {
    padding: [ROW_INSET, 2],
    gap: 4,
  });
}

/** Two lines, each cut to fit, and what acts on them. */
export function listItem(first: string, second: string, ...controls: Control[]): Control {
  const lines = [
    new Label(first, { tooltip: first }),
    new Label(second, { tone: "muted", tooltip: second }),
  ];
  return new Row([new Column(lines, { grow: 1 }), ...controls], {
    padding: [ROW_INSET, 4],
    gap: 8,
  });
}

export function listOf<Item>(items: readonly Item[], rowOf: (item: Item) => Control): Control[] {
  const more = items.length - MOST_ROWS;
  return [
    ...items.slice(0, MOST_ROWS).map(rowOf),
    ...more > 0 ? [paragraph(`And ${more} more.`)] : [],
  ];
}
