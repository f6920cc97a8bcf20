// The links and controls that can be seen now, in the page and in its frames.
import { focusedInput } from "../../dw/input/keys.ts";
import type { Layout } from "../../dw/layout.ts";
import { hitTest, toViewport } from "../../dw/paint/mod.ts";
import { isVertical } from "../../dw/style/writing_modes.ts";
import type { Box } from "../../dw/tree/box.ts";
import { NO_MODIFIERS } from "../../dw/tree/events.ts";
import { contentBoxOf, LayoutFrame } from "../../dw/ui/layout_frame.ts";
import { LayoutInput, resourceOf } from "../../dw/ui/layout_input.ts";
import { OptionMenu } from "../../fltk_like/resources/option_menu.ts";
import type { Interactive } from "../../html/mod.ts";
import { intersection, isEmpty, type Rect, translate } from "../../lout/geometry.ts";
import type { CommandTarget } from "./operations.ts";
import type { Page } from "./page.ts";

export interface VisibleItem extends Pick<Interactive, "kind" | "url"> {
  /** What shows of it, in the window. */
  readonly rect: Rect;
  readonly isOnVerticalLine: boolean;
  /** Whether it has the focus, or is where Tab would go on from. */
  readonly isCurrent: boolean;
  focus(): void;
  use(): void;
  target(): CommandTarget;
}

/** In document order, frame by frame. */
export function visibleItems(page: Page, view: { toWindow(rect: Rect): Rect }): VisibleItem[] {
  page.layout.update();
  const { focus, focusStart } = focusedInput(page.layout);
  return page.documents.flatMap((document) =>
    document.interactives().flatMap((item) => {
      const { layout } = document;
      const { box, kind, url } = item;
      const rect = shownPart(layout, box, translate(item.rect, -layout.scrollX, -layout.scrollY));
      return !rect ? [] : {
        kind,
        url,
        rect: view.toWindow(rect),
        isOnVerticalLine: isVertical(box.style.writingMode),
        isCurrent: box === (focus ?? focusStart),
        focus: () => item.focus(),
        use: () => useItem(item),
        target: () => ({ ...document.contextOf(box), linkUrl: url, pageUrl: document.url }),
      };
    })
  );
}

/** Does what a click would: follows a link, presses a button, enters a field or opens a list. */
export function useItem(item: Interactive): void {
  item.focus();
  const resource = resourceOf(item.box);
  if (resource instanceof OptionMenu) {
    resource.keyDown({ ...NO_MODIFIERS, key: "Space", text: " " });
  } else if (item.kind === "link" || item.kind === "button") item.activate();
}

/** From the viewport of `layout` to that of the page. Null if it is outside, cut off or covered. */
function shownPart(layout: Layout, box: Box, area: Rect): Rect | null {
  const rect = intersection(area, { x: 0, y: 0, ...layout.viewport });
  if (isEmpty(rect) || !isReachable(layout, box, rect)) return null;
  const { outer, outerBox: frame } = LayoutInput.of(layout);
  if (!outer || !(frame instanceof LayoutFrame) || !frame.fragment) return rect;
  const { x, y } = contentBoxOf(frame.fragment);
  return shownPart(outer.layout, frame, toViewport(outer.layout, frame, translate(rect, x, y)));
}

function isReachable(layout: Layout, target: Box, { x, y, width, height }: Rect): boolean {
  return [[0.5, 0.5], [0.1, 0.2], [0.9, 0.8], [0.1, 0.8], [0.9, 0.2]].some(([across, down]) => {
    let box = hitTest(layout, x + across * width, y + down * height)?.box ?? null;
    while (box && box !== target) box = box.outer;
    return box !== null;
  });
}
