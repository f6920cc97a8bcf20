// What the pointer and the keyboard do to a page's elements.
import { State } from "../../css/mod.ts";
import type { Box } from "../../dw/tree/box.ts";
import { type BoxEvent, LayoutInput } from "../../dw/ui/layout_input.ts";
import type { Layout, LinkEvent } from "../../dw/layout.ts";
import { Embed } from "../../dw/ui/embed.ts";
import { contentBoxOf } from "../../dw/ui/layout_frame.ts";
import { marksOf } from "../../dw/tree/highlights.ts";
import { Widget } from "../../dw/tree/widget.ts";
import { Image } from "../../dw/image/image.ts";
import { EMPTY_RECT, type Rect } from "../../lout/geometry.ts";
import type { Receiver, Signal } from "../../lout/signal.ts";
import { flatAncestry } from "../dom/flat_tree.ts";
import { isInert } from "../dom/inertness.ts";
import { collapseSpaces } from "../dom/microsyntax.ts";
import { childElements, textContent } from "../dom/traversal.ts";
import { Element, PSEUDO, SVG } from "../dom/node.ts";
import type { StyledTree } from "../dom/styled_tree.ts";
import { BrokenImage } from "../embedded/broken_image.ts";
import { areasOf } from "../embedded/image_map.ts";
import { type Images, PageImage } from "../embedded/images.ts";
import type { Svgs } from "../embedded/svgs.ts";
import type { Region } from "../embedded/region.ts";
import type { Forms } from "../forms/forms.ts";
import type { Anchors } from "../navigation/anchors.ts";
import { focusTargetOf, isFocusable, liveElements, nextTabStop } from "./focus_order.ts";
import { selectionColorsOf } from "../render/selection_colors.ts";
import { rememberUserSize } from "../render/user_sizes.ts";
import type { FocusKeeper, Popups } from "./popups.ts";
import { ImageButton } from "../forms/buttons.ts";
import { ElementLink, type Gesture, hrefOf, type Links, PLAIN_CLICK } from "../navigation/links.ts";
import { detailsOf, setOpen } from "../dom/details.ts";

/** What the pointer and the keyboard can act on. */
export interface InputContext extends StyledTree {
  readonly layout: Layout;
  readonly receiver: Receiver;
  readonly links: Links;
  readonly anchors: Anchors;
  readonly images: Images;
  readonly svgs: Svgs;
  readonly forms: Forms;
  readonly popups: Popups;
  readonly renderer: { readonly rendered: Signal };
  readonly document: { readonly mimeType: string };
}

/** A `<title>` comes first, or nearly, and a group may have a great many children. */
const MAX_TITLE_PLACE = 32;
const FOCUS_STATES = State.focus | State.focusVisible;

/** The real element that a box belongs to, or lies in. */
export function elementOf(box: Box | null): Element | null {
  let at = box;
  while (at && !(at.source instanceof Element)) at = at.outer;
  let element = (at?.source ?? null) as Element | null;
  while (element?.namespace === PSEUDO) element = element.parentElement;
  return element;
}

export function contentRect(box: Box): Rect {
  return box instanceof Widget && box.fragment ? contentBoxOf(box.fragment) : EMPTY_RECT;
}

export function pictureOf(box: Box | null): PageImage | null {
  const source = box instanceof Image || box instanceof BrokenImage ? box.imageSource : null;
  return source instanceof PageImage ? source : null;
}

/** The parts of an image map or an inline SVG, first match first. */
export function regionsOf(page: InputContext, element: Element, box: Box): readonly Region[] {
  if (!(box instanceof Image)) return [];
  return element.tag === "img"
    ? areasOf(page.tree, element)
    : page.svgs.linksOf(element, contentRect(box));
}

/** In SVG it is a child, except at the root, where that is the document's. */
function titleOf(element: Element): string | null {
  const child = element.namespace === SVG && element.parentElement &&
    childElements(element).take(MAX_TITLE_PLACE).find(({ localName }) => localName === "title");
  return child ? collapseSpaces(textContent(child)) : element.attribute("title");
}

/** The box of an element in the top layer is not inside its ancestors'. */
function isBoxAround(outer: Box, inner: Box | null): boolean {
  while (inner && inner !== outer) inner = inner.outer;
  return inner !== null;
}

const isBackdrop = (box: Box | null): boolean =>
  box?.source instanceof Element && box.source.namespace === PSEUDO &&
  box.source.localName === "backdrop";

export class Interaction implements FocusKeeper {
  private readonly input: LayoutInput;
  /** The elements that have each of the states which spread outward. */
  private readonly holders = new Map<number, ReadonlySet<Element>>();
  focused: Element | null = null;
  private chooseFocus: (() => Element | null) | null = null;
  /** What the pointer was last over within an `<svg>`, whose elements have no boxes. */
  private pointedInDrawing: Element | null = null;
  private readonly boxlessLinks = new WeakMap<Element, ElementLink>();

  constructor(private readonly page: InputContext) {
    const { layout, receiver } = page;
    const input = this.input = LayoutInput.of(layout);
    receiver.listen(input.hoverChanged, (box) => this.point(State.hover, box));
    receiver.listen(input.pointerMoved, (box, x, y) => this.pointWithin(box, x, y));
    receiver.listen(input.activeChanged, (box) => this.point(State.active, box));
    receiver.listen(input.focusChanged, (box, byKeyboard) => this.focus(box, byKeyboard));
    receiver.listen(input.pressed, (box) => page.popups.press(elementOf(box), isBackdrop(box)));
    receiver.listen(input.released, (box) => page.popups.release(elementOf(box), isBackdrop(box)));
    receiver.listen(input.dismissWanted, () => page.popups.dismiss());
    receiver.listen(input.clicked, (event) => this.click(event));
    receiver.listen(layout.linkClick, (event) => this.followLink(event));
    receiver.listen(input.linkWanted, (box, x, y) => this.linkAt(box, x, y));
    receiver.listen(
      input.tooltipWanted,
      (box, x, y) =>
        this.tooltip(this.drawnAt(box, x, y) ?? this.regionLinkAt(box, x, y) ?? elementOf(box)),
    );
    receiver.listen(
      input.focusTargetWanted,
      (box) => flatAncestry(elementOf(box)).map(focusTargetOf).find(Boolean)?.box ?? null,
    );
    receiver.listen(input.focusMoveWanted, (from, backwards) => this.moveFocus(from, backwards));
    receiver.listen(input.resized, ({ source }, size) => {
      if (source instanceof Element) rememberUserSize(source, size);
    });
    marksOf(layout).selectionColors = (box) => selectionColorsOf(page.engine, elementOf(box));
    receiver.listen(page.renderer.rendered, () => this.followFocus());
  }

  /** A page pays for the question only once something in it may be inert. */
  obeyInertness(): void {
    const { layout, tree } = this.page;
    layout.isInert = (box) => {
      const element = elementOf(box);
      return element !== null && isInert(tree, element);
    };
  }

  focusLater(choose: () => Element | null): void {
    this.chooseFocus = choose;
  }

  tooltip(element: Element | null): string | null {
    return flatAncestry(element).map(titleOf).find((title) => title !== null) || null;
  }

  autofocus(): void {
    const element = liveElements(this.page.tree).filter((at) => at.has("autofocus"))
      .map(focusTargetOf).find(Boolean);
    if (element && !this.input.focus) this.input.setFocus(element.box, true);
  }

  /** Does what a plain click on the element would. */
  activate(element: Element, gesture: Gesture = PLAIN_CLICK): boolean {
    for (const at of flatAncestry(element)) {
      const control = this.page.forms.controlOf(at);
      if (control) {
        this.input.setFocus(at.box, true);
        control.click();
        return true;
      }
      if (at.state & State.link) {
        this.page.links.follow(at, gesture);
        return true;
      }
      if (at.box?.link) return this.followPlainLink(at.box.link.url, gesture);
      if (this.toggle(at)) return true;
    }
    return false;
  }

  /** Gives `state` to the element and its ancestors, and takes it from all others. */
  private spread(state: number, element: Element | null): void {
    const now = new Set(flatAncestry(element));
    const label = state !== State.focusWithin && now.values().find(({ tag }) => tag === "label");
    const labelled = label && this.page.forms.labelledBy(label);
    if (labelled) now.add(labelled.element);
    for (const old of this.holders.get(state) ?? []) {
      if (!now.has(old)) this.page.setState(old, state, false);
    }
    for (const holder of now) this.page.setState(holder, state, true);
    this.holders.set(state, now);
  }

  private point(state: number, box: Box | null): void {
    const [element, inner] = [elementOf(box), this.pointedInDrawing];
    this.spread(state, flatAncestry(inner).some((it) => it === element) ? inner : element);
    this.page.update();
  }

  private pointWithin(box: Box, x: number, y: number): void {
    const inner = this.drawnAt(box, x, y);
    if (inner === this.pointedInDrawing) return;
    this.pointedInDrawing = inner;
    this.point(State.hover, box);
  }

  private drawnAt(box: Box, x: number, y: number): Element | null {
    const svg = box instanceof Image && elementOf(box);
    const content = contentRect(box);
    return svg
      ? this.page.svgs.elementAt(svg, content, { x: x - content.x, y: y - content.y })
      : null;
  }

  private focus(box: Box | null, byKeyboard: boolean): void {
    const { page } = this;
    for (let at = this.focused; at; at = at.scope?.host ?? null) {
      page.setState(at, FOCUS_STATES, false);
    }
    if (this.focused) page.forms.commit(this.focused);
    const element = this.focused = elementOf(box);
    if (element) {
      const isVisible = byKeyboard || page.forms.controlOf(element)?.resource?.takesText;
      page.setState(element, isVisible ? FOCUS_STATES : State.focus, true);
    }
    // A host has the focus while anything in its shadow tree has (HTML §4.16.3).
    for (let root = element?.scope; root; root = root.host.scope) {
      page.setState(root.host, State.focus, true);
    }
    this.spread(State.focusWithin, element);
    page.update();
  }

  /** Keeps the focus on its element when that gets a new box, and drops it when it gets none. */
  private followFocus(): void {
    const { chooseFocus } = this;
    this.chooseFocus = null;
    // Moving the focus restyles, which must wait for this rendering to end.
    if (chooseFocus) queueMicrotask(() => this.moveFocusTo(chooseFocus()));
    const box = this.focused?.box;
    if (box === undefined || box === this.input.focus) return;
    if (box) this.input.replaceFocus(box);
    else queueMicrotask(() => this.focused?.box || this.input.setFocus(null));
  }

  /** The ring shows if it did where the focus was. */
  private moveFocusTo(element: Element | null): void {
    if (!element?.box || isInert(this.page.tree, element)) return;
    this.input.setFocus(element.box, ((this.focused?.state ?? 0) & State.focusVisible) !== 0);
  }

  private moveFocus(from: Box | null, backwards: boolean): boolean {
    const start = elementOf(from) ?? (backwards ? null : this.page.anchors.target);
    const next = nextTabStop(this.page.tree, this.page.forms, start, backwards);
    if (next) this.input.setFocus(next.box, true);
    return next !== null;
  }

  private click(event: BoxEvent): boolean {
    const { page } = this;
    const element = elementOf(event.box);
    if (!element || event.button === "right") return false;
    const picture = pictureOf(event.box);
    const control = page.forms.controlOf(element);
    if (control instanceof ImageButton) {
      const { x, y } = contentRect(event.box);
      control.press(event, Math.max(0, event.x - x), Math.max(0, event.y - y));
      return true;
    }
    if (event.button !== "left") return false;
    if (control) {
      // A control that the page draws has no Embed to take the click.
      if (!(element.box instanceof Embed)) control.click();
      return !(element.box instanceof Embed);
    }
    if (picture?.state === "deferred") {
      page.images.load(picture);
      return true;
    }
    for (const at of flatAncestry(element)) {
      if (at.state & State.link) return false;
      if (this.toggle(at)) return true;
    }
    return false;
  }

  /** Acts on a summary, a label, or the image that is a whole page. */
  private toggle(element: Element): boolean {
    const { page } = this;
    const details = detailsOf(element);
    const control = element.tag === "label" ? page.forms.labelledBy(element) : undefined;
    if (details) setOpen(page, details, !details.has("open"));
    else if (control) {
      if (isFocusable(control.element)) this.input.setFocus(control.element.box);
      control.click();
    } else if (element.tag === "img" && page.document.mimeType.startsWith("image/")) {
      element.setAttribute("data-full-size", element.has("data-full-size") ? null : "");
      page.restyle([element]);
    } else return false;
    page.update();
    return true;
  }

  private followLink(event: LinkEvent): boolean {
    const { link, box, button } = event;
    if (button === "right") return false;
    if (!(link instanceof ElementLink)) return this.followPlainLink(link.url, event);
    const isServerMap = link.element.tag === "a" && box instanceof Image &&
      elementOf(box)?.has("ismap");
    const origin = contentRect(box);
    const point = [event.x - origin.x, event.y - origin.y].map((at) => Math.max(0, Math.round(at)));
    this.page.links.follow(link.element, event, isServerMap ? `?${point.join()}` : "");
    return true;
  }

  private followPlainLink(url: string, gesture: Gesture): boolean {
    this.page.links.navigate({ url: new URL(url), cause: "link", target: "_top", gesture });
    return true;
  }

  private regionLinkAt(box: Box, x: number, y: number): Element | null {
    const element = box instanceof Image && elementOf(box);
    if (!element) return null;
    const content = contentRect(box);
    const point = { x: x - content.x, y: y - content.y };
    const anchor = element.tag === "img"
      ? areasOf(this.page.tree, element).find((area) => area.contains(point.x, point.y))?.anchor
      : this.page.svgs.linkAt(element, content, point);
    return anchor && hrefOf(anchor) !== null ? anchor : null;
  }

  /** The links that have no box: those within a picture, and those with `display: contents`. */
  private linkAt(box: Box, x: number, y: number): ElementLink | null {
    const inPicture = this.regionLinkAt(box, x, y);
    const anchor = inPicture ??
      flatAncestry(elementOf(box)).find(({ state }) => state & State.link);
    if (!anchor || (anchor.box && !inPicture && isBoxAround(anchor.box, box))) return null;
    const link = this.boxlessLinks.get(anchor) ?? new ElementLink(this.page.links, anchor);
    this.boxlessLinks.set(anchor, link);
    return link;
  }
}
