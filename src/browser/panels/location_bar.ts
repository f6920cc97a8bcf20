import type { KeyInput } from "../../dw/tree/events.ts";
import { Signal } from "../../lout/signal.ts";
import { displayUrl } from "../address.ts";
import type { PanelHost } from "./host.ts";
import { RecallingEntry } from "./recalling_entry.ts";

/** A data: URL can run to megabytes, and nobody edits one of those. */
const LONGEST_SHOWN = 16_000;

/** Shows the current tab's address, except while the user is writing another. */
export class LocationBar extends RecallingEntry {
  readonly editingChanged = new Signal();
  isEditing = false;
  private hasUserText = false;

  constructor(private readonly owner: PanelHost) {
    super(owner.platform, "address", {
      placeholder: "Type an address, or words to search for",
      grow: 1,
      selectsOnClick: true,
      small: owner.session.settings.small_icons,
    });
    this.activated.connect(({ button }) => owner.openTyped(this.text, button === "middle"));
    this.changed.connect(() => this.textEdited());
    this.keyFilter.connect((event) => this.filterKey(event));
    this.blurred.connect(() => this.setEditing(false));
    owner.changed.connect(() => this.showAddress());
    owner.pageChanged.connect(() => this.hasUserText &&= this.hasFocus);
  }

  edit(text?: string): void {
    this.setEditing(true);
    if (text === undefined) return this.selectAll();
    this.text = text;
    this.hasUserText = true;
    this.focus();
  }

  /** Drops what was typed, and gives the keyboard back to the page. */
  finishEditing(): void {
    this.hasUserText = false;
    this.showAddress();
    this.owner.viewport.focus();
  }

  private setEditing(isEditing: boolean): void {
    this.isEditing = isEditing;
    this.editingChanged.emit();
  }

  private showAddress(): void {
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
    const { completeAddress } = await import("./completion.ts");
    if (this.hasUserText) {
      this.setCompletions(completeAddress(this.owner.session, this.text));
    }
  }

  private filterKey({ key, alt }: KeyInput): boolean {
    if (key === "Esc") this.finishEditing();
    else if (key === "Return" && alt) this.owner.openTyped(this.text, true);
    else return false;
    return true;
  }
}
