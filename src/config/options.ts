// The one table of options. It drives dillorc, config.toml's [browser] table and the manual.
import {
  choice,
  color,
  flag,
  geometry,
  headerText,
  letters,
  menuActions,
  number,
  type Option,
  penalty,
  searchEngines,
  text,
  url,
  urls,
  words,
} from "./option_types.ts";
import { VERSION } from "../lout/version.ts";

const PAGES = {
  load_images: flag(true, "Fetch images without being asked."),
  load_background_images: flag(true, "Fetch the images that style sheets name."),
  load_lazily: flag(true, "Let images and frames marked lazy wait until they are near the view."),
  ignore_image_formats: words(
    [],
    "Formats never to decode, of gif, png, webp, jpeg, avif, bmp, ico and svg.",
  ),
  mark_unloaded_images: flag(false, "Draw a frame around images that were not fetched."),
  load_stylesheets: flag(true, "Fetch the style sheets that a page links to."),
  parse_embedded_css: flag(true, "Apply the CSS written within a page."),
  play_animations: flag(true, "Play transitions and animations. If NO, they show as ended."),
  reduce_motion: choice(
    ["auto", "yes", "no"],
    "Ask pages for less motion; auto does if animations are off, here or on the desktop.",
  ),
  zoom_factor: number(1, 0.1, 10, "The zoom of the first tab, and of sites without their own."),
  show_tooltip: flag(true, "Show an element's title when the pointer rests on it."),
  enterpress_forces_submit: flag(false, "Enter submits a form with several fields and no button."),
  show_extra_warnings: flag(false, "The bug meter also counts what is legal but unwise."),
};

const FONTS = {
  web_fonts: choice(
    ["all", "site", "none"],
    "Which fonts that pages bring are fetched: site means only from the page's own site.",
  ),
  font_serif: text("", "The serif face. Unset, Fontconfig chooses."),
  font_sans_serif: text("", "The sans-serif face, which the panels use too."),
  font_cursive: text("", "The cursive face."),
  font_fantasy: text("", "The fantasy face."),
  font_monospace: text("", "The monospace face."),
  font_factor: number(1, 0.1, 10, "Multiplies every font size in pages."),
  font_min_size: number(0, 0, 1000, "The smallest font size, in pixels."),
  font_max_size: number(0, 0, 10_000, "The largest font size, in pixels; 0 sets no limit."),
};

const READER = {
  reader_face: choice(["serif", "sans-serif", "monospace"], "The face of an article's text."),
  reader_size: number(19, 10, 48, "Its size, in pixels."),
  reader_width: number(34, 18, 90, "The length of its lines, in ems."),
};

const LINE_BREAKING = {
  hyphenate: flag(false, "Hyphenate all text of a known language, not only where CSS asks."),
  penalty_hyphen: penalty(1, "The cost of breaking at a hyphen, where a space costs 0."),
  penalty_hyphen_2: penalty(8, "The same, when the line before ends in a hyphen or dash."),
  penalty_em_dash_left: penalty(8, "The cost of breaking before an em dash."),
  penalty_em_dash_right: penalty(1, "The cost of breaking after an em dash."),
  penalty_em_dash_right_2: penalty(8, "The same, when the line before ends in a hyphen or dash."),
  stretchability_factor: number(
    1,
    0,
    1000,
    "The slack of a ragged line; more gives fewer hyphens.",
  ),
  limit_text_width: flag(false, "Keep paragraphs no wider than the window."),
  adjust_min_width: flag(false, "Widen a box whose CSS width would cut its content."),
  adjust_table_min_width: flag(true, "No effect: CSS never makes a table narrower than it needs."),
};

const COLORS = {
  color_scheme: choice(
    ["auto", "light", "dark"],
    "The colours of the panels, and those asked of pages; auto follows the desktop.",
  ),
  bg_color: color(0xffffffff, "The background of a page that sets none."),
  allow_white_bg: flag(true, "If NO, white backgrounds take the colour of the next option."),
  white_bg_replacement: color(0xe0e0a3ff, "What stands in for white."),
  contrast_visited_color: flag(false, "Keep visited links distinct from text and other links."),
  theme: choice(["none", "plastic", "gtk+", "gleam"], "No effect: these are FLTK's widget styles."),
  ui_fg_color: color(null, "Text and icons in the panels."),
  ui_main_bg_color: color(null, "The background of the panels."),
  ui_text_bg_color: color(null, "The background of text fields."),
  ui_selection_color: color(null, "The background of selected text and menu items."),
  ui_button_highlight_color: color(null, "A button under the pointer."),
  ui_tab_active_fg_color: color(null, "The text of the current tab."),
  ui_tab_active_bg_color: color(null, "The background of the current tab."),
  ui_tab_fg_color: color(null, "The text of the other tabs."),
  ui_tab_bg_color: color(null, "The background of the other tabs."),
};

const ADDRESSES = {
  start_page: url("about:splash", "Opens when the command line names no page."),
  home: url("about:splash", "Where the Home button leads."),
  new_tab_page: url("about:blank", "Opens in a new tab."),
  search_url: searchEngines(
    "dd DuckDuckGo https://lite.duckduckgo.com/lite/?q=%s",
    "A search engine. Repeat it for more; the first is the default.",
  ),
  save_dir: text("", "The folder offered for saving. Unset, it is your Downloads folder."),
  link_action: menuActions("An item for the link menu. Repeat it for more."),
  page_action: menuActions("An item for the page menu. Repeat it for more."),
};

const NETWORK = {
  http_language: headerText("", "The Accept-Language header. Unset, none is sent."),
  http_max_conns: number(6, 1, 256, "Connections to one server or proxy for parts of pages."),
  http_persistent_conns: flag(true, "Use a connection for more than one request."),
  http2: flag(true, "Offer HTTP/2 to https servers."),
  http_strict_transport_security: flag(true, "Obey sites that ask for HTTPS only (HSTS)."),
  http_https_first: flag(true, "Try HTTPS first for a host typed without a scheme."),
  http_force_https: flag(false, "Turn every http address into https."),
  http_proxy: url("", "The proxy. The variable of the same name wins."),
  http_proxyuser: text("", "The user name for the proxy; the password is asked for."),
  no_proxy: words(["localhost", "127.0.0.1"], "Hosts, domains and CIDR ranges that go direct."),
  http_referer: choice(
    ["host", "path", "none", "strict-origin-when-cross-origin"],
    "The Referer: the target's own host or path, none, or the true one, as other browsers send it.",
  ),
  http_user_agent: headerText(`Mulita/${VERSION}`, "The User-Agent header."),
};

const PRIVACY = {
  remember: flag(false, "Keep the tabs, the history and HSTS for the next start."),
  password_command: text(
    "",
    "Prints the login for $origin. Unset, pass and secret-tool are tried.",
  ),
  filter_list: urls("The address of a filter list in Adblock Plus syntax. Repeat it for more."),
};

const WINDOW = {
  geometry: geometry("780x580", "The size and place of the first window."),
  fullwindow_start: flag(false, "Start with the panels hidden."),
  panel_size: choice(
    ["compact", "medium", "small", "tiny"],
    "One row with one menu, or Dillo's: two rows with labels, two without, or all in one.",
  ),
  small_icons: flag(false, "Smaller icons in the toolbar."),
  ui_tab_height: number(30, 12, 200, "The height of the tabs, in pixels."),
  show_back: flag(true, "Show the Back button."),
  show_forw: flag(true, "Show the Forward button."),
  show_home: flag(true, "Show the Home button."),
  show_reload: flag(true, "Show the Reload button."),
  show_save: flag(true, "Show the Save button."),
  show_stop: flag(true, "Show the Stop button."),
  show_bookmarks: flag(true, "Show the Bookmarks button."),
  show_tools: flag(true, "Show the Tools button."),
  show_filemenu: flag(true, "Show the File button."),
  show_clear_url: flag(true, "Show the button that clears the location bar."),
  show_url: flag(true, "Show the location bar."),
  show_search: flag(true, "Show the Search button."),
  show_help: flag(true, "Show the Help button."),
  show_progress_box: flag(true, "Show how much of the page and its images has arrived."),
  show_ui_tooltip: flag(true, "Explain a button when the pointer rests on it."),
  show_quit_dialog: flag(true, "Ask before closing several tabs, or text that was not sent."),
  buffered_drawing: number(1, 0, 2, "No effect: every window is drawn off screen first."),
};

const POINTER = {
  scroll_step: number(100, 1, 10_000, "Pixels for each arrow key or notch of the wheel."),
  scroll_page_overlap: number(50, 0, 10_000, "Pixels that stay in view after scrolling a page."),
  scrollbar_on_left: flag(false, "Put the vertical scrollbar on the left."),
  scrollbar_page_mode: flag(false, "On the scrollbar, a left click pages down and a right one up."),
  middle_click_opens_new_tab: flag(true, "If NO, a middle click on a link opens a window."),
  middle_click_drags_page: flag(true, "If NO, a middle click opens the selected address."),
  focus_new_tab: flag(false, "Switch to a tab opened by a middle click. Shift inverts this."),
  right_click_closes_tab: flag(
    true,
    "If NO, or with Firefox's keys, the middle button does. The other opens its menu.",
  ),
  scroll_switches_tabs: flag(true, "The wheel over the tabs changes tab."),
  scroll_switches_tabs_reverse: flag(false, "Invert the direction of that."),
};

const KEYS = {
  keymap: choice(
    ["dillo", "chawan", "firefox"],
    "Dillo's keys; with Chawan's vi-like ones added; or with Firefox's in their place.",
  ),
  numeric_prefix: flag(true, "Digits typed before a key are its command's count."),
  link_hint_keys: letters("sadfjklewcmpgh", "The characters that link hints are made of."),
};

const DIAGNOSTICS = {
  show_msg: flag(true, "Print warnings on standard error."),
  trace_http: flag(false, "Print the headers of requests and responses on standard error."),
};

/** In the manual's order, under its headings. */
export const OPTION_GROUPS: Readonly<Record<string, Readonly<Record<string, Option<unknown>>>>> = {
  "Addresses and menus": ADDRESSES,
  "Privacy and logins": PRIVACY,
  "Pages": PAGES,
  "Fonts": FONTS,
  "Reader mode": READER,
  "Line breaking": LINE_BREAKING,
  "Colours": COLORS,
  "The window": WINDOW,
  "Scrolling and the pointer": POINTER,
  "Keys": KEYS,
  "Network": NETWORK,
  "Diagnostics": DIAGNOSTICS,
};

export const OPTIONS = {
  ...ADDRESSES,
  ...PRIVACY,
  ...PAGES,
  ...FONTS,
  ...READER,
  ...LINE_BREAKING,
  ...COLORS,
  ...WINDOW,
  ...POINTER,
  ...KEYS,
  ...NETWORK,
  ...DIAGNOSTICS,
};

export type OptionName = keyof typeof OPTIONS;

/** Every option's value, under its dillorc name. Menus change some while the browser runs. */
export type Settings = { -readonly [Name in OptionName]: (typeof OPTIONS)[Name]["initial"] };

export function defaultSettings(): Settings {
  const entries = Object.entries(OPTIONS).map(([name, option]) => [name, option.initial]);
  return Object.fromEntries(entries) as Settings;
}

export function isOptionName(name: string): name is OptionName {
  return Object.hasOwn(OPTIONS, name);
}
