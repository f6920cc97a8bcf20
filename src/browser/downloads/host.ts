import type { Control } from "../../fltk_like/controls/control.ts";
import type { Downloads } from "../../net/downloads.ts";
import type { DialogOwner } from "../dialogs/questions.ts";
import type { Destination } from "../navigation/destination.ts";
import type { Page } from "../page/page.ts";
import type { Session } from "../session/session.ts";

/** Holds the downloads of a run, which outlive its windows. */
export interface DownloadKeeper {
  readonly session: Session;
  /** Made by the first download. */
  downloads: Downloads | null;
  /** The window that was last used. */
  readonly active: DownloadWindow | undefined;
}

/** What saving needs from the window that it was asked for in. */
export interface DownloadWindow extends DialogOwner {
  readonly browser: DownloadKeeper;
  setStatus(message: string): void;
  addBar(bar: Control): void;
  openTab(destination: Destination): unknown;
}

/** Whether a page can be saved as one file with its styles and images. */
export function canCopy({ isErrorPage, content }: Page): boolean {
  return !isErrorPage && /^(text\/html|application\/xhtml\+xml)$/.test(content.mimeType);
}
