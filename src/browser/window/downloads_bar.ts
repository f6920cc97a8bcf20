import { Button } from "../../fltk_like/controls/button.ts";
import { Label } from "../../fltk_like/controls/label.ts";
import { ProgressBar } from "../../fltk_like/controls/progress.ts";
import { Column, Row } from "../../fltk_like/controls/stack.ts";
import { describeBytes } from "../../net/bytes.ts";
import type { Download, Downloads } from "../../net/downloads.ts";
import type { BrowserWindow } from "./browser_window.ts";

const MOST_ROWS = 5;

/** The latest downloads, below the page. */
export class DownloadsBar extends Column {
  private rows: DownloadRow[] = [];

  constructor(owner: BrowserWindow, private readonly downloads: Downloads) {
    super([], { padding: [8, 3], gap: 2, rule: "top", visible: false });
    const disconnect = downloads.changed.connect(() => this.rows.forEach((row) => row.update()));
    owner.shell.closed.connect(disconnect);
    owner.addBar(this);
  }

  show(download: Download): void {
    this.list([...this.rows.map((row) => row.download), download]);
  }

  showAll(): void {
    this.list(this.downloads.all);
  }

  /** Those that are still running are the last to lose their row. */
  private list(downloads: readonly Download[]): void {
    const isRunning = (download: Download): number => Number(download.state === "running");
    const shown = downloads.toSorted((a, b) => isRunning(a) - isRunning(b)).slice(-MOST_ROWS);
    this.rows = shown.map((download) =>
      new DownloadRow(download, () => this.list(shown.filter((other) => other !== download)))
    );
    this.setChildren(this.rows);
    this.visible = shown.length > 0;
    this.window?.queueArrange();
  }
}

class DownloadRow extends Row {
  private readonly state = new Label("", { grow: 2, tone: "muted", alignment: "right" });
  private readonly progress = new ProgressBar();
  private readonly toggle: Button;

  constructor(readonly download: Download, dismiss: () => void) {
    super([], { gap: 8 });
    const { path } = download;
    this.toggle = new Button({ small: true, kind: "raised", action: () => this.cancelOrResume() });
    this.setChildren([
      new Label(path.slice(path.lastIndexOf("/") + 1), { grow: 1, tooltip: path }),
      this.state,
      this.progress,
      this.toggle,
      new Button({ icon: "close", small: true, tooltip: "Hide this line", action: dismiss }),
    ]);
    this.update();
  }

  update(): void {
    const { state, received, total } = this.download;
    this.state.text = this.state.tooltip = describeDownload(this.download);
    this.state.tone = state === "failed" ? "danger" : "muted";
    this.progress.visible = state === "running" && total !== null;
    this.progress.fraction = total ? received / total : 0;
    this.toggle.visible = state !== "done";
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
