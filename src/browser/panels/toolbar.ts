import type { Settings } from "../../config/mod.ts";
import { Button } from "../../fltk_like/controls/button.ts";
import type { Control } from "../../fltk_like/controls/control.ts";
import { Column, Row, Spacer } from "../../fltk_like/controls/stack.ts";
import type { IconName } from "../../fltk_like/icons.ts";
import type { Rect } from "../../lout/geometry.ts";
import { commandTooltip, type PanelHost } from "./host.ts";
import { LocationBar } from "./location_bar.ts";

type ShowOption = Extract<keyof Settings, `show_${string}`>;

/** For each button's command: its icon, its label, and the option that shows it. */
const BUTTONS = {
  "back": ["back", "Back", "show_back"],
  "forward": ["forward", "Forward", "show_forw"],
  "reload": ["reload", "Reload", "show_reload"],
  "stop": ["stop", "Stop", "show_stop"],
  "home": ["home", "Home", "show_home"],
  "save": ["save", "Save", "show_save"],
  "bookmarks": ["bookmarks", "Bookmarks", "show_bookmarks"],
  "tools-menu": ["tools", "Tools", "show_tools"],
  "file-menu": ["menu", "", "show_filemenu"],
  "main-menu": ["menu", "", "show_filemenu"],
  "clear-url": ["clear", "", "show_clear_url"],
  "websearch": ["search", "", "show_search"],
  "help": ["help", "", "show_help"],
} as const satisfies Record<string, readonly [IconName, string, ShowOption]>;

type ButtonName = keyof typeof BUTTONS;

/** The buttons and the location bar, in one row or two. */
export class Toolbar extends Column {
  readonly location: LocationBar;
  private readonly buttons = new Map<ButtonName, Button>();
  private readonly privateMark = new Button({
    icon: "private",
    label: "Private",
    checked: true,
    tooltip: "Nothing that you do in this window is kept",
  });

  constructor(private readonly owner: PanelHost) {
    super([], { padding: [6, 4], gap: 2, rule: "bottom" });
    this.location = new LocationBar(owner);
    this.location.editingChanged.connect(() => this.showIfWanted());
    this.privateMark.visible = owner.session.config.profile.isPrivate;
    for (const name of Object.keys(BUTTONS) as ButtonName[]) {
      this.buttons.set(name, this.createButton(name));
    }
    for (const [name, direction] of [["back", -1], ["forward", 1]] as const) {
      this.button(name).menuWanted.connect(async () =>
        (await import("../menus/panel_menus.ts")).showHistoryMenu(
          owner,
          direction,
          this.anchorOf(name),
        )
      );
    }
    owner.changed.connect(() => this.update());
  }

  /** Where the menu of a button opens: below it, or at the page's corner if it is hidden. */
  anchorOf(name: ButtonName | "site-info"): Rect {
    const own = name === "site-info" ? this.location.buttons.site : this.button(name);
    const button = own.isShown || !name.endsWith("-menu") ? own : this.button("main-menu");
    return button.isShown ? button.bounds : { ...this.owner.viewport.bounds, width: 0, height: 0 };
  }

  applySettings(): void {
    const { settings } = this.owner.session;
    for (const [name, button] of this.buttons) {
      const [, label, option] = BUTTONS[name];
      button.visible = settings[option];
      button.tooltip = commandTooltip(this.owner, name);
      button.update({
        label: settings.panel_size === "medium" ? label : "",
        small: settings.small_icons,
      });
    }
    this.setChildren(this.rows(settings));
    this.showIfWanted();
  }

  /** A hidden location bar shows for as long as it is being edited. */
  private showIfWanted(): void {
    const { location, owner } = this;
    location.visible = owner.session.settings.show_url || location.isEditing;
    for (const row of this.children) {
      row.visible = row.children.some((each) => each.visible && !(each instanceof Spacer));
    }
    this.visible = (owner.showsPanels || location.isEditing) &&
      this.children.some((row) => row.visible);
  }

  private rows(settings: Settings): Row[] {
    const pick = (...names: ButtonName[]): Control[] => names.map((name) => this.button(name));
    const row = (...controls: Control[]): Row => new Row(controls, { gap: 2 });
    const moving = pick("back", "forward", "reload", "stop", "home");
    const tools = pick("save", "bookmarks", "tools-menu");
    const address = [...pick("clear-url"), this.location, ...pick("websearch")];
    const [file, help] = pick("file-menu", "help");
    const { privateMark } = this;
    if (settings.panel_size === "compact") {
      const end = [privateMark, ...pick("bookmarks", "main-menu")];
      return [new Row([...moving, this.location, ...end], { gap: 4 })];
    }
    return settings.panel_size === "tiny"
      ? [row(file, ...moving, ...address, ...tools, privateMark, help)]
      : [row(file, ...address, privateMark, help), row(...moving, new Spacer(), ...tools)];
  }

  private button(name: ButtonName): Button {
    return this.buttons.get(name)!;
  }

  private createButton(name: ButtonName): Button {
    const { owner } = this;
    return new Button({
      icon: BUTTONS[name][0],
      action({ button, shift, ctrl }) {
        const isPaste = name === "clear-url" && button === "middle";
        owner.run(isPaste ? "paste-url" : name, { elsewhere: button === "middle" || ctrl, shift });
      },
    });
  }

  private update(): void {
    const { tab, session: { settings } } = this.owner;
    this.button("back").enabled = tab.entryAt(-1) !== null;
    this.button("forward").enabled = tab.entryAt(1) !== null;
    this.button("stop").enabled = tab.isLoading;
    // In the compact row, Stop and Reload take turns in one place.
    if (settings.panel_size !== "compact" || !settings.show_reload || !settings.show_stop) return;
    this.button("stop").visible = tab.isLoading;
    this.button("reload").visible = !tab.isLoading;
  }
}
