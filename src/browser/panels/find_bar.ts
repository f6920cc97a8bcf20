import type { Find } from "../../dw/reading/find.ts";
import type { KeyInput } from "../../dw/tree/events.ts";
import { Button } from "../../fltk_like/controls/button.ts";
import { CheckBox } from "../../fltk_like/controls/check_box.ts";
import { Entry } from "../../fltk_like/controls/entry.ts";
import { Label } from "../../fltk_like/controls/label.ts";
import { Row } from "../../fltk_like/controls/stack.ts";
import { Receiver } from "../../lout/signal.ts";
import { findIn, focusMatch, wholeOf } from "../page/finding.ts";
import type { PanelHost } from "./host.ts";

/** Finds text as it is typed. */
export class FindBar extends Row {
  private readonly entry: Entry;
  private readonly matchCase: CheckBox;
  private readonly count = new Label("", { tone: "muted" });
  private readonly receiver = new Receiver();
  /** The search whose highlights are on show. */
  private find: Find | null = null;

  constructor(private readonly owner: PanelHost) {
    super([], { padding: [6, 4], gap: 4, rule: "top", visible: false });
    const { platform } = owner;
    this.entry = new Entry(platform, { placeholder: "Find in the page", small: true, grow: 1 });
    this.matchCase = new CheckBox(platform, "Match case");
    const small = true;
    this.setChildren([
      this.entry,
      this.count,
      new Button({
        icon: "chevron-up",
        small,
        tooltip: "Previous (Shift+Enter)",
        action: () => owner.run("find-previous"),
      }),
      new Button({
        icon: "chevron-down",
        small,
        tooltip: "Next (Enter)",
        action: () => owner.run("find-next"),
      }),
      this.matchCase,
      new Button({ icon: "close", small, tooltip: "Close (Esc)", action: () => this.close() }),
    ]);
    this.entry.changed.connect(() => this.searchAnew());
    this.entry.keyFilter.connect((event) => this.filterKey(event));
    this.matchCase.resource.changed.connect(() => this.searchAnew());
    owner.pageChanged.connect(() => this.forget());
    owner.escaped.connect(() => this.close());
    owner.addBar(this);
  }

  open(text?: string): void {
    this.visible = true;
    if (text !== undefined) this.entry.text = text;
    this.entry.selectAll();
    if (text !== undefined || !this.find) this.searchAnew();
  }

  /** Goes to the next match, or with a negative `steps` to an earlier one. */
  step(steps: number): void {
    if (this.entry.text === "") return this.open();
    this.visible = true;
    const { find } = this;
    if (!find) return this.searchAnew(steps < 0);
    if (steps < 0) find.previous(-steps);
    else find.next(steps);
  }

  /** False if it was not open. */
  private close(): boolean {
    if (!this.visible) return false;
    const match = this.find?.current;
    this.forget();
    this.visible = false;
    this.owner.viewport.focus();
    if (match) focusMatch(match);
    return true;
  }

  private searchAnew(backward = false): void {
    const { page } = this.owner.tab;
    if (!page || this.entry.text === "") return this.forget();
    const find = this.find ?? findIn(page);
    const caseSensitive = this.matchCase.resource.checked;
    find.search(this.entry.text, { caseSensitive, backward, wholePage: wholeOf(page) });
    if (!this.find) {
      this.find = find;
      this.receiver.listen(find.changed, () => this.showCount());
      // A frame may load later, or go to another page.
      this.receiver.listen(page.changed, () => page.isLoading || find.refresh());
    }
    this.showCount();
  }

  private forget(): void {
    this.receiver.disconnectAll();
    this.find?.clear();
    this.find = null;
    this.showCount();
  }

  private showCount(): void {
    const { find } = this;
    this.entry.hasError = find?.count === 0;
    this.count.text = !find
      ? ""
      : find.count === 0
      ? "Not found"
      : `${find.index + 1} of ${find.count}`;
  }

  private filterKey({ key, shift }: KeyInput): boolean {
    return key === "Return" && this.owner.run(shift ? "find-previous" : "find-next");
  }
}
