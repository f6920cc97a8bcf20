// Popovers and dialogs, and the buttons that open and close them (HTML §6.12, §4.11.4 and §4.10.6).
import { State } from "../../css/mod.ts";
import { requestRebuild } from "../dom/flags.ts";
import { flatAncestry } from "../dom/flat_tree.ts";
import type { Element } from "../dom/node.ts";
import type { StyledTree } from "../dom/styled_tree.ts";
import type { PopupControl } from "../forms/context.ts";
import { autofocusTargetIn, firstTabStopIn } from "./focus_order.ts";

/** What can be reached in a page, and what has the focus. */
export interface FocusKeeper {
  readonly focused: Element | null;
  /** Calls `choose` once the boxes are up to date, and focuses its answer unless that is null. */
  focusLater(choose: () => Element | null): void;
  obeyInertness(): void;
}

export interface PopupContext extends StyledTree {
  readonly interaction: FocusKeeper;
}

/** A popover that shows, or an open dialog. */
interface Popup {
  readonly kind: "auto" | "hint" | "manual" | "dialog";
  /** The popover that it was opened from or lies in, and closes with. */
  readonly parent: Element | null;
  readonly focusedBefore: Element | null;
}

function popoverKindOf(element: Element): Popup["kind"] | null {
  const value = element.tag === "" ? null : element.attribute("popover")?.toLowerCase() ?? null;
  if (value === null) return null;
  return value === "" || value === "auto" ? "auto" : value === "hint" ? "hint" : "manual";
}

function closedBy(dialog: Element): string {
  const value = dialog.keyword("closedby");
  if (/^(?:any|closerequest|none)$/.test(value)) return value;
  return dialog.state & State.modal ? "closerequest" : "none";
}

const isLight = (popup: Popup | undefined): boolean =>
  popup?.kind === "auto" || popup?.kind === "hint";

export class Popups implements PopupControl {
  /** In the order in which they opened. */
  private readonly open = new Map<Element, Popup>();
  /** What the last press was in. */
  private pressed: { popover: Element | null; dialog: Element | null } | null = null;

  constructor(private readonly page: PopupContext) {}

  addOpenDialog(dialog: Element): void {
    this.open.set(dialog, { kind: "dialog", parent: null, focusedBefore: null });
  }

  invoke(button: Element): void {
    const [target, command] = this.commandOf(button) ?? [];
    if (!target) return;
    const isShowing = (target.state & State.popoverOpen) !== 0;
    if (command === "close" || command === "request-close") this.closeDialog(target);
    else if (command === "show-modal") this.showModal(target, button);
    else if (command === "toggle-popover" || command === `${isShowing ? "hide" : "show"}-popover`) {
      if (isShowing) this.close(target);
      else this.showPopover(target, button);
    }
    this.page.update();
  }

  closeDialog(dialog: Element): void {
    if (this.open.get(dialog)?.kind === "dialog") this.close(dialog);
  }

  /** Escape closes what opened last, of all that it may close. Answers whether it did. */
  dismiss(): boolean {
    const [last] =
      [...this.open].findLast(([element, popup]) =>
        popup.kind === "dialog"
          ? element.state & State.modal || closedBy(element) !== "none"
          : isLight(popup)
      ) ?? [];
    if (!last || (last.state & State.modal && closedBy(last) === "none")) return false;
    this.close(last);
    this.page.update();
    return true;
  }

  /** `target` is null over the bare canvas. */
  press(target: Element | null, isOnBackdrop: boolean): void {
    this.pressed = this.open.size > 0 ? this.popupsAt(target, isOnBackdrop) : null;
  }

  /** A press that starts and ends outside a popup is its light dismissal (§6.12.2, §4.11.5). */
  release(target: Element | null, isOnBackdrop: boolean): void {
    const { pressed } = this;
    this.pressed = null;
    if (!pressed) return;
    const { popover, dialog } = this.popupsAt(target, isOnBackdrop);
    if (popover === pressed.popover) this.hidePopoversBesides(popover, false);
    const last = [...this.open.keys()].findLast((each) => this.open.get(each)?.kind === "dialog");
    if (last && dialog === pressed.dialog && last !== dialog && closedBy(last) === "any") {
      this.close(last);
    }
    this.page.update();
  }

  private popupsAt(target: Element | null, isOnBackdrop: boolean): NonNullable<Popups["pressed"]> {
    const around = flatAncestry(target).toArray();
    const invoked = around.map((at) => this.commandOf(at)?.[0] ?? null);
    const dialog = around.find((at) => this.open.get(at)?.kind === "dialog");
    return {
      popover: this.topmostPopoverAmong([...around, ...invoked]),
      dialog: isOnBackdrop ? null : dialog ?? null,
    };
  }

  /** What a button asks for, and of which element. */
  private commandOf(button: Element): [target: Element, command: string] | null {
    const { tag, state } = button;
    const isButton = tag === "button" ||
      (tag === "input" && /^(?:button|submit|reset|image)$/.test(button.keyword("type")));
    if (!isButton || state & State.disabled) return null;
    const named = (attribute: string): Element | null =>
      this.page.tree.byId(button.attribute(attribute) ?? "", button);
    const commanded = tag === "button" ? named("commandfor") : null;
    if (commanded) return [commanded, button.keyword("command")];
    const popover = named("popovertarget");
    const action = button.keyword("popovertargetaction");
    return popover &&
      [popover, `${action === "show" || action === "hide" ? action : "toggle"}-popover`];
  }

  private topmostPopoverAmong(elements: readonly (Element | null)[]): Element | null {
    const wanted = new Set(elements);
    return [...this.open].findLast(([at, popup]) => isLight(popup) && wanted.has(at))?.[0] ?? null;
  }

  /** Spares `kept` and the popovers that it was opened from. */
  private hidePopoversBesides(kept: Element | null, onlyHints: boolean): void {
    const spared = new Set<Element>();
    for (let at = kept; at; at = this.open.get(at)?.parent ?? null) spared.add(at);
    for (const [element, popup] of [...this.open].reverse()) {
      const isHidden = onlyHints ? popup.kind === "hint" : isLight(popup);
      if (isHidden && !spared.has(element)) this.close(element, false);
    }
  }

  private showPopover(popover: Element, invoker: Element): void {
    const kind = popoverKindOf(popover);
    if (!kind || this.open.has(popover)) return;
    const parent = kind === "manual"
      ? null
      : this.topmostPopoverAmong([...flatAncestry(popover), ...flatAncestry(invoker)]);
    if (kind !== "manual") this.hidePopoversBesides(parent, kind === "hint");
    this.raise(popover, invoker, State.popoverOpen, kind, parent);
  }

  private showModal(dialog: Element, invoker: Element): void {
    if (dialog.tag !== "dialog" || this.open.has(dialog)) return;
    this.hidePopoversBesides(this.topmostPopoverAmong([...flatAncestry(dialog)]), false);
    this.page.interaction.obeyInertness();
    this.setOpenAttribute(dialog, true);
    this.raise(dialog, invoker, State.modal, "dialog", null);
  }

  private raise(
    element: Element,
    invoker: Element,
    state: number,
    kind: Popup["kind"],
    parent: Element | null,
  ): void {
    const { tree, interaction } = this.page;
    this.open.set(element, { kind, parent, focusedBefore: interaction.focused });
    tree.topLayer.set(element, invoker);
    this.page.setState(element, state, true);
    requestRebuild(element);
    interaction.focusLater(() =>
      autofocusTargetIn(element) ??
        (element.tag === "dialog" ? firstTabStopIn(element) ?? element : null)
    );
  }

  private close(element: Element, restoresFocus = true): void {
    const { tree, interaction } = this.page;
    const popup = this.open.get(element);
    if (!popup) return;
    const hadFocus = flatAncestry(interaction.focused).some((at) =>
      at === element || this.isOpenedFrom(at, element)
    );
    for (const other of [...this.open.keys()].filter((at) => this.isOpenedFrom(at, element))) {
      this.lower(other);
    }
    if (restoresFocus && (hadFocus || element === tree.modalDialog)) {
      interaction.focusLater(() => popup.focusedBefore);
    }
    this.lower(element);
  }

  private isOpenedFrom(popover: Element, ancestor: Element): boolean {
    let at = this.open.get(popover)?.parent;
    while (at && at !== ancestor) at = this.open.get(at)?.parent;
    return at === ancestor;
  }

  private lower(element: Element): void {
    if (this.open.get(element)?.kind === "dialog") this.setOpenAttribute(element, false);
    this.open.delete(element);
    this.page.tree.topLayer.delete(element);
    this.page.setState(element, State.popoverOpen | State.modal, false);
    requestRebuild(element);
  }

  private setOpenAttribute(dialog: Element, isOpen: boolean): void {
    const { page } = this;
    dialog.setAttribute("open", isOpen ? "" : null);
    page.restyle(page.engine.affectedByAttribute(dialog, "open"));
    page.setState(dialog, State.open, isOpen);
  }
}
