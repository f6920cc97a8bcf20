import { type Config, describeWarning, type OptionName, type Settings } from "../../config/mod.ts";
import { Gateway } from "../../dpi/mod.ts";
import { FoldedSignal, Signal } from "../../lout/signal.ts";
import { type Prompter, REFUSE_ALL } from "../../net/prompter.ts";
import type { SiteSettings } from "../../net/settings.ts";
import { urlFromArgument, urlFromTyped } from "../address.ts";
import { Filters } from "../filtering/filters.ts";
import { printError } from "../terminal.ts";
import { type SiteChoice, SiteChoices } from "./site_choices.ts";
import { Visited } from "./visited.ts";

/** Settings for one URL that outrank the general ones. */
export interface SiteOverrides extends SiteSettings, SiteChoice {
  /** CSS of user origin. */
  readonly userStyle?: string;
  /** Tried in order for a page that does not name its own. */
  readonly encodings?: readonly string[];
  readonly metaRefresh?: "always" | "never" | "ask";
  /** Whether a field may take the keyboard when its page opens. */
  readonly autofocus?: boolean;
  /** False keeps the page out of the visited addresses. */
  readonly history?: boolean;
  /** False saves a file that cannot be shown in `save_dir`, without asking. */
  readonly asksWhereToSave?: boolean;
}

export type ColorScheme = "light" | "dark";

const firstAnswer = <Answer>(sofar: Answer | null, answer: Answer | null) => sofar ?? answer;

/**
 * What every page of one run shares, with or without a window. It loads no engine and no native
 * library, so the first request can be on its way before they are ready.
 */
export class Session {
  /** Later answers override earlier ones. */
  readonly siteWanted = new FoldedSignal<[url: URL], SiteOverrides>({}, (a, b) => ({ ...a, ...b }));
  /** Text from the location bar or the command line. Answer other text to use instead. */
  readonly addressTyped = new FoldedSignal<[text: string], string | null>(null, firstAnswer);
  /** A page is about to be loaded. Answer another URL to load instead. */
  readonly pageWanted = new FoldedSignal<[url: URL], URL | null>(null, firstAnswer);
  /** `settings` has these new values. */
  readonly settingsChanged = new Signal<[changes: Partial<Settings>]>();

  readonly settings: Settings;
  readonly gateway: Gateway;
  readonly visited = new Visited();
  readonly sites: SiteChoices;
  readonly filters: Filters = new Filters(this);
  /** What `color_scheme=auto` means. A run without a window does not ask the desktop. */
  desktopScheme: ColorScheme = "light";
  /** The decoded pictures, once there is an engine. */
  images: { readonly byteLength: number } | null = null;

  constructor(readonly config: Config, readonly user: Prompter = REFUSE_ALL, localOnly = false) {
    this.settings = config.settings;
    this.sites = new SiteChoices(config.profile);
    this.gateway = new Gateway({
      config,
      localOnly,
      user,
      siteSettings: (url) => this.siteWanted.emit(url),
      filterRefusal: (request) => this.filters.refusal(request),
    });
    const { warnings } = config.profile;
    for (const warning of warnings.all) this.warn(describeWarning(warning));
    warnings.added.connect((warning) => this.warn(describeWarning(warning)));
  }

  get colorScheme(): ColorScheme {
    const { color_scheme } = this.settings;
    return color_scheme === "auto" ? this.desktopScheme : color_scheme;
  }

  /** Plugins run in process groups of their own, so every way out has to end them. */
  closeOnExit(): void {
    addEventListener("unload", () => this.gateway.close());
  }

  /** Changes options for the rest of the run. */
  changeSettings(changes: Partial<Settings>): void {
    Object.assign(this.settings, changes);
    this.settingsChanged.emit(changes);
  }

  /** Changes an option for this run and later ones. `texts` are as in dillorc. Throws `BadValue`. */
  saveSetting(name: OptionName, ...texts: string[]): void {
    this.changeSettings(this.config.saved.save(name, texts));
  }

  warn(message: string): void {
    if (this.settings.show_msg) printError(message);
  }

  /** Which web fonts the page at `url` gets. */
  webFontsFor(url: URL): Settings["web_fonts"] {
    return this.siteWanted.emit(url).webFonts ??
      this.settings.web_fonts;
  }

  /** Notes a page as visited. */
  remember(url: URL, title?: string): void {
    const isPassing = /^(data|stream):|^about:blank|^dpi:.*\?/.test(url.href) ||
      url.password !== "";
    if (!isPassing && this.siteWanted.emit(url).history !== false) this.visited.add(url, title);
  }

  /** Throws `BadAddress`. */
  urlFromTyped(text: string): URL {
    return urlFromTyped(this.addressTyped.emit(text) ?? text, this.settings.search_url);
  }

  /** Throws `BadAddress`. */
  urlFromArgument(argument: string): URL {
    if (argument === "-") return this.gateway.stream(Deno.stdin.readable);
    return urlFromArgument(this.addressTyped.emit(argument) ?? argument, this.settings.search_url);
  }
}
