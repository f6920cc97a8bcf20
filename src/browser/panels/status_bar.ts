import { Button } from "../../fltk_like/controls/button.ts";
import { Label } from "../../fltk_like/controls/label.ts";
import { ProgressBar } from "../../fltk_like/controls/progress.ts";
import { Row } from "../../fltk_like/controls/stack.ts";
import { UnsureEnd } from "../../net/message.ts";
import { displayLink } from "../address.ts";
import { BugMeter } from "./bug_meter.ts";
import type { PanelHost } from "./host.ts";
import { Notice } from "./notice.ts";
import { describeProgress, progressOf } from "./progress.ts";

/** The link under the pointer or the latest message; progress; the zoom; the bug meter. */
export class StatusBar extends Row {
  readonly bugMeter: BugMeter;
  private readonly message = new Label("", { grow: 1, tone: "muted" });
  private readonly keys = new Label("", { bold: true });
  private readonly amount = new Label("", { tone: "muted" });
  private readonly progress = new ProgressBar({ visible: false });
  private readonly zoom: Button;
  private readonly notice: Notice;
  private link: string | null = null;

  constructor(private readonly owner: PanelHost) {
    super([], { padding: [8, 1], gap: 8, rule: "top" });
    const action = () => owner.run("zoom-reset");
    this.zoom = new Button({ small: true, visible: false, tooltip: "Back to 100%", action });
    this.bugMeter = new BugMeter(owner);
    this.notice = new Notice(owner.viewport);
    this.setChildren([
      this.message,
      this.keys,
      this.amount,
      this.progress,
      this.zoom,
      this.bugMeter,
    ]);
    owner.changed.connect(() => this.update());
  }

  /** For a count or a sequence that is half typed. */
  showKeys(keys: string): void {
    if (keys !== this.keys.text) this.showIfHidden(keys);
    this.keys.text = keys;
  }

  showLink(url: string | null): void {
    this.link = url === null ? null : displayLink(url);
    this.update();
  }

  /** The tab has a new message, which outranks a link that the pointer merely rests on. */
  showMessage(): void {
    if (this.owner.tab.message) this.link = null;
    this.showIfHidden(this.owner.tab.message);
    this.update();
  }

  private showIfHidden(text: string): void {
    this.notice.show(this.owner.shell, this.visible ? "" : text);
  }

  private update(): void {
    const { tab, session: { settings } } = this.owner;
    const failure = tab.page?.document.failure;
    const isCut = failure && failure.name !== "AbortError" && !tab.isLoading;
    const waiting = tab.isLoading && !tab.newestPage ? "Waiting for an answer…" : "";
    this.message.text = this.link ?? (tab.message || waiting);
    const fraction = progressOf(tab);
    this.progress.visible = settings.show_progress_box && fraction !== null;
    this.progress.fraction = fraction ?? 0;
    this.amount.text = isCut
      ? (failure instanceof UnsureEnd ? "Possibly incomplete" : "Incomplete")
      : settings.show_progress_box
      ? describeProgress(tab)
      : "";
    this.amount.tone = isCut ? "danger" : "muted";
    this.amount.tooltip = isCut ? failure.message : "";
    this.zoom.visible = tab.zoom !== 1;
    this.zoom.update({ label: `${Math.round(100 * tab.zoom)}%` });
  }
}
