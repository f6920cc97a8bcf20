import type { KeyInput } from "../../dw/tree/events.ts";
import type { Control } from "../../fltk_like/controls/control.ts";
import type { Edges, Rect } from "../../lout/geometry.ts";
import { Signal } from "../../lout/signal.ts";
import { displayUrl } from "../address.ts";
import { bookmarksChanged } from "../bookmarks/bookmarked.ts";
import { AddressButtons } from "./address_buttons.ts";
import type { PanelHost } from "./host.ts";
import { RecallingEntry } from "./recalling_entry.ts";

/** A data: URL can run to megabytes, and nobody edits one of those. */
const LONGEST_SHOWN = 16_000;
/** Between the frame and the buttons within it. */
const BUTTON_MARGIN = 3;
const LEAST_FOR_BUTTONS = 40;
/** In a narrower bar, the buttons would crowd out the host. */
const ROOMY_WIDTH = 340;

/** Shows the current tab's address, except while the user is writing another. */
export class LocationBar extends RecallingEntry {
  readonly editingChanged = new Signal();
  readonly buttons: AddressButtons;
  isEditing = false;
  private hasUserText = false;

  constructor(private readonly owner: PanelHost) {
    super(owner.platform, "address", {
      placeholder: "Type an address, or words to search for",
      grow: 1,
      selectsOnClick: true,
    });
    this.buttons = new AddressButtons(owner);
    for (const child of this.children) child.parent = this;
    this.activated.connect(({ button }) => owner.openTyped(this.text, button === "middle"));
    this.changed.connect(() => this.textEdited());
    this.keyFilter.connect((event) => this.filterKey(event));
    this.blurred.connect(() => this.setEditing(false));
    owner.shell.closed.connect(bookmarksChanged.connect(() => this.showAddress()));
    owner.changed.connect(() => this.showAddress());
    owner.pageChanged.connect(() => this.hasUserText &&= this.hasFocus);
  }

  override get children(): readonly Control[] {
    return [this.buttons.leading, this.buttons.trailing];
  }

  protected override get isSmall(): boolean {
    return this.owner.session.settings.small_icons;
  }

  protected override get insets(): Edges {
    const usual = super.insets;
    const [left, right] = this.children.map((child) => this.widthOf(child) + 2 * BUTTON_MARGIN);
    return { ...usual, left: Math.max(usual.left, left), right: Math.max(usual.right, right) };
  }

  /** The same on every page, so that the toolbar keeps its height. */
  override minimumWidth(): number {
    return super.minimumWidth() + LEAST_FOR_BUTTONS;
  }

  override place(bounds: Rect): void {
    super.place(bounds);
    if (this.buttons.isCramped !== (bounds.width < ROOMY_WIDTH)) {
      this.buttons.isCramped = !this.buttons.isCramped;
      if (this.owner.tab) this.buttons.update(this.hasUserText);
    }
    const [leading, trailing] = this.children;
    const [first, last] = this.children.map((child) => this.widthOf(child));
    // The text moves when a button comes or goes.
    if (first !== leading.bounds.width || last !== trailing.bounds.width) this.queueDraw();
    leading.place({ ...bounds, x: bounds.x + BUTTON_MARGIN, width: first });
    trailing.place({ ...bounds, x: bounds.x + bounds.width - BUTTON_MARGIN - last, width: last });
  }

  edit(text?: string): void {
    this.setEditing(true);
    if (text === undefined) return this.selectAll();
    this.text = text;
    this.hasUserText = true;
    this.buttons.update(true);
    this.focus();
  }

  /** Drops what was typed, and gives the keyboard back to the page. */
  finishEditing(): void {
    this.hasUserText = false;
    this.showAddress();
    this.owner.viewport.focus();
  }

  private widthOf(buttons: Control): number {
    return buttons.visible && this.window ? buttons.preferredSize(Infinity).width : 0;
  }

  private setEditing(isEditing: boolean): void {
    this.isEditing = isEditing;
    this.editingChanged.emit();
  }

  private showAddress(): void {
    this.buttons.update(this.hasUserText);
    const url = this.owner.tab.shownUrl;
    const text = !url || url.href === "about:blank" ? "" : displayUrl(url).slice(0, LONGEST_SHOWN);
    if (this.hasUserText || text === this.text) return;
    this.text = text;
    if (this.hasFocus) this.selectAll();
    // The host matters most, so the start stays in view.
    else this.resource.select(0, 0);
  }

  private async textEdited(): Promise<void> {
    this.hasUserText = true;
    this.buttons.update(true);
    const { completeAddress } = await import("./completion.ts");
    const { text } = this;
    const found = await completeAddress(this.owner.session, text);
    if (this.hasUserText && this.text === text) this.setCompletions(found);
  }

  private filterKey({ key, alt }: KeyInput): boolean {
    if (key === "Esc") this.finishEditing();
    else if (key === "Return" && alt) this.owner.openTyped(this.text, true);
    else return false;
    return true;
  }
}
