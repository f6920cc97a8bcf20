// How about:settings speaks of an option, beyond what the table says.
import type { OptionName } from "../../config/mod.ts";
import { OPTIONS } from "../../config/options.ts";
import { type NetSetup, variable } from "../../net/settings.ts";

/** For the parts of names that are no plain words. */
const WORDS: Readonly<Record<string, string>> = {
  bg: "background",
  color: "colour",
  conns: "connections",
  css: "CSS",
  dir: "folder",
  enterpress: "Enter",
  fg: "text",
  filemenu: "file menu",
  forw: "forward",
  fullwindow: "full window",
  http: "HTTP",
  http2: "HTTP/2",
  https: "HTTPS",
  max: "maximum",
  min: "minimum",
  msg: "messages",
  proxyuser: "proxy user",
  ui: "panel",
  url: "address",
};

const AT_NEXT_START = "Applies at the next start.";

/** The options that cannot take effect at once. */
const DELAYS: Partial<Record<OptionName, string>> = {
  start_page: AT_NEXT_START,
  geometry: AT_NEXT_START,
  fullwindow_start: AT_NEXT_START,
  ignore_image_formats: "Applies to images that are loaded from now on.",
};

const NOT_IN_COMPACT = ["show_save", "show_tools", "show_clear_url", "show_search", "show_help"];

const OVERRIDING_VARIABLES: Partial<Record<OptionName, readonly string[]>> = {
  http_proxy: ["http_proxy", "https_proxy", "HTTPS_PROXY"],
  no_proxy: ["no_proxy", "NO_PROXY"],
};

export function titleOf(name: OptionName): string {
  const words = name.replace(/^http_(?=.*https)/, "").split("_");
  const title = words.map((word) => WORDS[word] ?? word).join(" ");
  return title[0].toUpperCase() + title.slice(1);
}

/** The table's help is written for dillorc. */
export function helpOf(name: OptionName): string {
  return OPTIONS[name].help.replace("If NO,", "If off,")
    .replace("Repeat it for more", "One on each line");
}

/** Why a change may not show, or null. */
export function caveatOf(name: OptionName, setup: NetSetup): string | null {
  const winner = OVERRIDING_VARIABLES[name]?.find((each) => variable(setup, each) !== "");
  if (winner) return `The variable ${winner} is set, and wins.`;
  if (NOT_IN_COMPACT.includes(name) && setup.config.settings.panel_size === "compact") {
    return "The compact panel has no such button.";
  }
  if (/^ui_.*_color$/.test(name)) return "Applies in light mode.";
  return DELAYS[name] ?? null;
}
