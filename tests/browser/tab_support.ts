import assert from "node:assert/strict";
import { Engine } from "../../src/browser/page/engine.ts";
import { KeptPages } from "../../src/browser/navigation/kept_pages.ts";
import { Session } from "../../src/browser/session/session.ts";
import { Tab } from "../../src/browser/navigation/tab.ts";
import { defaultSettings, Profile } from "../../src/config/mod.ts";
import { pageText } from "../../src/dw/reading/plain_text.ts";
import { FltkPlatform } from "../../src/fltk_like/platform.ts";
import { testFonts } from "../support/fonts.ts";

export const test = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });

/** `host` can be given more tabs. */
export function openTab() {
  const session = new Session({
    profile: Object.assign(new Profile("/nonexistent"), { isPrivate: true }),
    settings: defaultSettings(),
    tomlFiles: [],
  });
  const keptPages = new KeptPages();
  const unexpected = () => assert.fail("the tab called on its window");
  const host = {
    engine: new Engine(session, new FltkPlatform(testFonts()), false),
    keptPages,
    pageArea: { width: 400, height: 300, scale: 1 },
    openOutside: unexpected,
    offerDownload: unexpected,
    reportUnsent: unexpected,
  };
  return { tab: new Tab(host, 1), keptPages, session, host };
}

export const nextChange = (tab: Tab) =>
  new Promise<void>((resolve) => tab.changed.connect(resolve));

/** Waits until the tab has loaded, and returns its text. */
export async function settled(tab: Tab) {
  while (tab.isLoading) await nextChange(tab);
  await tab.page!.document.loaded();
  return pageText(tab.page!.layout).trim();
}
