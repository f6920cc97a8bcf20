import { baseName } from "../../lout/paths.ts";
import { Button } from "../../fltk_like/controls/button.ts";
import { Label } from "../../fltk_like/controls/label.ts";
import { ProgressBar } from "../../fltk_like/controls/progress.ts";
import { Column, Row } from "../../fltk_like/controls/stack.ts";
import { clamp } from "../../lout/geometry.ts";
import { describeBytes } from "../../net/bytes.ts";
import type { Download, Downloads } from "../../net/downloads.ts";
import type { DownloadWindow } from "./host.ts";
import { canOpen, openFile, showInFolder } from "./opening.ts";

const MOST_ROWS = 5;

const smallButton = (label: string, action: () => unknown, tooltip?: string): Button =>
  new Button({ label, tooltip, small: true, kind: "raised", action });

/** The downloads, below the page, a few at a time. */
export class DownloadsBar extends Column {
  private listed: readonly Download[] = [];
  /** The place in `listed` of the top row. */
  private first = 0;
  private rows: DownloadRow[] = [];
  private readonly summary = new Label("", { grow: 1, tone: "muted" });
  private readonly earlier = this.turnButton("Earlier", -MOST_ROWS);
  private readonly later = this.turnButton("Later", MOST_ROWS);
  private readonly footer = new Row([this.summary, this.earlier, this.later], { gap: 8 });

  constructor(private readonly owner: DownloadWindow, private readonly downloads: Downloads) {
    super([], { padding: [8, 3], gap: 2, rule: "top", visible: false });
    const { closed } = owner.shell;
    closed.connect(downloads.changed.connect(() => this.update()));
    closed.connect(
      downloads.forgot.connect(() =>
        this.list(this.listed.filter((each) => downloads.all.includes(each)), 0)
      ),
    );
    owner.addBar(this);
  }

  /** Brings its row into sight. */
  show(download: Download): void {
    const wanted = new Set([...this.listed, download]);
    const listed = this.downloads.all.filter((each) => wanted.has(each));
    const at = listed.indexOf(download);
    this.list(listed, clamp(this.first, at + 1 - MOST_ROWS, at));
  }

  showAll(): void {
    this.list(this.downloads.all, Infinity);
  }

  private turnButton(label: string, step: number): Button {
    return smallButton(label, () => this.list(this.listed, this.first + step));
  }

  private list(downloads: readonly Download[], first: number): void {
    const last = Math.max(0, downloads.length - MOST_ROWS);
    [this.listed, this.first] = [downloads, clamp(first, 0, last)];
    this.rows = downloads.slice(this.first, this.first + MOST_ROWS).map((download) =>
      new DownloadRow(
        this.owner,
        download,
        () => this.list(downloads.filter((other) => other !== download), this.first),
      )
    );
    this.earlier.enabled = this.first > 0;
    this.later.enabled = this.first < last;
    this.setChildren(last > 0 ? [...this.rows, this.footer] : this.rows);
    this.visible = downloads.length > 0;
    this.update();
    this.window?.queueArrange();
  }

  private update(): void {
    const { listed, first, rows } = this;
    for (const row of rows) row.update();
    const counts = ["running", "failed"].flatMap((wanted) => {
      const { length } = listed.filter(({ state }) => state === wanted);
      return length > 0 ? `${length} ${wanted}` : [];
    });
    const range = `${first + 1} to ${first + rows.length} of ${listed.length} downloads`;
    this.summary.text = [range, ...counts].join(", ");
  }
}

class DownloadRow extends Row {
  private readonly state = new Label("", { grow: 2, tone: "muted", alignment: "right" });
  private readonly progress = new ProgressBar();
  private readonly discard: Button;
  private readonly toggle: Button;
  private readonly open: Button;
  private readonly reveal: Button;

  constructor(owner: DownloadWindow, readonly download: Download, dismiss: () => void) {
    super([], { gap: 8 });
    const { path } = download;
    this.toggle = smallButton("", () => this.cancelOrResume());
    this.discard = smallButton("Delete", () => download.cancel(), "Delete the partial file");
    this.open = smallButton("Open", () => openFile(owner, path));
    this.reveal = smallButton("Show in folder", () => showInFolder(owner, path));
    this.setChildren([
      new Label(baseName(path), { grow: 1, tooltip: path }),
      this.state,
      this.progress,
      this.discard,
      this.toggle,
      this.open,
      this.reveal,
      new Button({ icon: "close", small: true, tooltip: "Hide this line", action: dismiss }),
    ]);
  }

  update(): void {
    const { state, received, total, canResume, path } = this.download;
    this.state.text = this.state.tooltip = describeDownload(this.download);
    this.state.tone = state === "failed" ? "danger" : "muted";
    this.progress.visible = state === "running" && total !== null;
    this.progress.fraction = total ? received / total : 0;
    this.discard.visible = state === "failed" && received > 0;
    this.open.visible = state === "done" && canOpen(path);
    this.reveal.visible = state === "done";
    this.toggle.visible = state !== "done";
    this.toggle.enabled = state === "running" || canResume;
    this.toggle.update({ label: state === "running" ? "Cancel" : "Resume" });
  }

  private cancelOrResume(): void {
    if (this.download.state === "running") this.download.cancel();
    else this.download.resume();
  }
}

function describeDownload(
  { state, received, total, bytesPerSecond, error, path }: Download,
): string {
  const amount = describeBytes(received) + (total === null ? "" : ` of ${describeBytes(total)}`);
  switch (state) {
    case "running":
      return `${amount}, ${describeBytes(bytesPerSecond)}/s`;
    case "done":
      return `Saved ${describeBytes(received)} in ${path.slice(0, path.lastIndexOf("/")) || "/"}`;
    case "cancelled":
      return "Cancelled";
    case "failed":
      return `Failed after ${amount}: ${error}`;
  }
}
