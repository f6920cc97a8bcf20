// The hooks that every start sets. The code behind each is loaded when it has work to do.
import { isListed, type Profile } from "../../config/profile.ts";
import { isSameSize, type Size } from "../../lout/geometry.ts";
import type { Browser } from "../window/browser.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import { SIZE_FILE } from "./file_names.ts";
import type { TabKeeper } from "./tab_keeper.ts";

export function attachRemembering(browser: Browser): void {
  const { settings, settingsChanged } = browser.session;
  browser.consentWanted.connect(async (closing) =>
    (await import("./closing.ts")).askBeforeClosing(closing)
  );
  browser.windowAdded.connect(watchSize);
  let remembered = settings.remember;
  settingsChanged.connect(() => {
    if (remembered || settings.remember) followOption(browser, !settings.remember);
    remembered = settings.remember;
  });
}

export async function tabKeeperOf(browser: Browser): Promise<TabKeeper> {
  return (await import("./tab_keeper.ts")).TabKeeper.of(browser);
}

export async function keptWindowSize(profile: Profile): Promise<Size | undefined> {
  if (!isListed(profile.path(SIZE_FILE))) return undefined;
  return (await import("./window_size.ts")).WindowSize.of(profile).kept;
}

async function followOption(browser: Browser, hasStopped: boolean): Promise<void> {
  if (browser.session.config.profile.isPrivate) return;
  (await import("./records.ts")).Records.of(browser.session).follow();
  (await tabKeeperOf(browser)).save();
  if (hasStopped) await (await import("./clearing.ts")).offerToForget(browser);
}

function watchSize({ shell, session }: BrowserWindow): void {
  let known: Size | undefined;
  shell.frameShown.connect(() => {
    const { size, isFullScreen } = shell;
    if (isFullScreen) return;
    known ??= size;
    if (isSameSize(size, known)) return;
    known = size;
    import("./window_size.ts").then(({ WindowSize }) =>
      WindowSize.of(session.config.profile).keep(size)
    );
  });
}
