// What lies under the pointer, looking through frames.
import type { Point } from "../../lout/geometry.ts";
import { fromViewport, type Hit, hitTest } from "../paint/mod.ts";
import type { Box, Link } from "../tree/box.ts";
import { type BoxEvent, LayoutInput } from "../ui/layout_input.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { Embed } from "../ui/embed.ts";
import { contentBoxOf, LayoutFrame } from "../ui/layout_frame.ts";

/** A point in the viewport of the innermost layout there. */
export interface Target extends Point {
  readonly layout: LayoutBase;
  readonly hit: Hit | null;
  /** The frame around, as a target in its own layout. */
  readonly outer: Target | null;
}

export function targetAt(layout: LayoutBase, { x, y }: Point, outer: Target | null = null): Target {
  const hit = layout.rootFragment && hitTest(layout, x, y);
  const target = { layout, x, y, hit, outer };
  const frame = hit?.box;
  if (!hit || !(frame instanceof LayoutFrame) || !frame.innerLayout || !frame.fragment) {
    return target;
  }
  if (frame.scrollbarAt(hit)) return target;
  const content = contentBoxOf(frame.fragment);
  frame.lendShell();
  return targetAt(frame.innerLayout, { x: hit.x - content.x, y: hit.y - content.y }, target);
}

/** A point of the outermost viewport, in that of `layout`. */
export function pointWithin(layout: LayoutBase, point: Point): Point {
  const { outer, outerBox: frame } = LayoutInput.of(layout);
  if (!outer || !(frame instanceof LayoutFrame) || !frame.fragment) return point;
  const around = pointWithin(outer.layout, point);
  const { x, y } = fromViewport(outer.layout, frame, around.x, around.y);
  const content = contentBoxOf(frame.fragment);
  return { x: x - content.x, y: y - content.y };
}

function closest(box: Box | null | undefined, matches: (box: Box) => boolean): Box | null {
  while (box && !matches(box)) box = box.outer;
  return box ?? null;
}

export const linkBoxAround = (box: Box | null | undefined): Box | null =>
  closest(box, (each) => each.link !== null);

export const embedAround = (box: Box | null | undefined): Embed | null =>
  closest(box, (each) => each instanceof Embed) as Embed | null;

export function linkAt({ layout, hit }: Target): Link | null {
  if (!hit) return null;
  return LayoutInput.of(layout).linkWanted.emit(hit.box, hit.x, hit.y) ??
    linkBoxAround(hit.box)?.link ?? null;
}

/** Offers a click to the layout's owner, and then to its link. Answers whether either used it. */
export function click(layout: LayoutBase, event: BoxEvent): boolean {
  if (LayoutInput.of(layout).clicked.emit(event)) return true;
  if (event.link) layout.linkClick.emit({ ...event, link: event.link });
  return event.link !== null;
}

export function requestMenu(layout: LayoutBase, box: Box | null, link: Link | null): void {
  let input = LayoutInput.of(layout);
  while (input.outer) input = input.outer;
  input.menuWanted.emit({ layout, box, link });
}
