// Brings keys to the focused box of a Layout, looking through frames.
import { Embed } from "../ui/embed.ts";
import { innerLayoutOf, LayoutInput, resourceOf } from "../ui/layout_input.ts";
import type { KeyInput } from "../tree/events.ts";
import { click, linkBoxAround, requestMenu } from "./target.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import type { Resource } from "../tree/resource.ts";

/** That of the innermost frame that has the focus. */
export function focusedInput(layout: LayoutBase): LayoutInput {
  const input = LayoutInput.of(layout);
  const inner = input.focus && innerLayoutOf(input.focus);
  return inner ? focusedInput(inner) : input;
}

export function focusedResource(layout: LayoutBase): Resource | null {
  const { focus } = focusedInput(layout);
  const resource = focus && resourceOf(focus);
  return resource?.enabled ? resource : null;
}

/** Goes to the next stop for Tab. Past the last, it drops the focus and answers false. */
export function moveFocus(layout: LayoutBase, backwards: boolean): boolean {
  const input = LayoutInput.of(layout);
  const passedFrames = new Set<LayoutBase>();
  for (;;) {
    const inner = input.focus && innerLayoutOf(input.focus);
    if (inner && passedFrames.has(inner)) break;
    if (inner && moveFocus(inner, backwards)) return true;
    if (inner) passedFrames.add(inner);
    if (!input.focusMoveWanted.emit(input.focus ?? input.focusStart, backwards)) break;
    if (!input.focus || !innerLayoutOf(input.focus)) return true;
  }
  input.focusStart = null;
  input.setFocus(null);
  return false;
}

/** Answers whether the page used the key. */
export function routeKey(root: LayoutBase, event: KeyInput): boolean {
  const { key, shift, ctrl, alt } = event;
  if (key === "Tab" && !ctrl && !alt) return moveFocus(root, shift);
  const input = focusedInput(root);
  const { layout, focus: box } = input;
  const resource = focusedResource(root);
  if (resource && box instanceof Embed && box.keyDown(event)) return true;
  const link = linkBoxAround(box)?.link ?? null;
  if (key === "Menu" || (key === "F10" && shift)) {
    requestMenu(layout, box, link);
    return true;
  }
  for (let at = key === "Esc" ? input : null; at; at = at.outer) {
    if (at.dismissWanted.emit()) return true;
  }
  if (key === "Esc" && resource) {
    input.focusStart = box;
    input.setFocus(null);
    return true;
  }
  // On a link, Space scrolls.
  if (!box || resource || alt || (key !== "Return" && (key !== "Space" || link))) return false;
  return click(layout, { box, x: 0, y: 0, link, button: "left", shift, ctrl });
}
