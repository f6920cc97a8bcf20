import type { Settings } from "../../config/mod.ts";
import { Button } from "../../fltk_like/controls/button.ts";
import { Label } from "../../fltk_like/controls/label.ts";
import { Row } from "../../fltk_like/controls/stack.ts";
import { describeError } from "../terminal.ts";
import type { BrowserWindow } from "../window/browser_window.ts";

const FACES: Record<Settings["reader_face"], string> = {
  "serif": "Serif",
  "sans-serif": "Sans",
  "monospace": "Mono",
};

const SCALES = [
  {
    option: "reader_size",
    title: "Size",
    tooltips: ["Smaller text", "Larger text"],
    steps: [10, 12, 14, 15, 16, 17, 18, 19, 20, 22, 24, 27, 30, 34, 40, 48],
  },
  {
    option: "reader_width",
    title: "Width",
    tooltips: ["Shorter lines", "Longer lines"],
    steps: [18, 22, 26, 30, 34, 38, 42, 48, 56, 66, 78, 90],
  },
] as const;

const space = (): Label => new Label("", { grow: 1 });

/** The face, size and width of an article. It shows while its window shows one. */
export class ReaderBar extends Row {
  private readonly updates: (() => void)[] = [];

  constructor(private readonly owner: BrowserWindow) {
    super([], { padding: [6, 4], gap: 22, rule: "top" });
    const faces = Object.entries(FACES).map(([face, label]) => this.faceButton(face, label));
    const groups = [faces, ...SCALES.map((scale) => this.stepper(scale))];
    this.setChildren([space(), ...groups.map((group) => new Row(group, { gap: 2 })), space()]);
    const update = (): void => {
      const isReading = owner.tab.history.current?.visit.destination.view === "reader";
      this.visible = isReading && owner.showsPanels;
      for (const each of this.updates) each();
    };
    owner.pageChanged.connect(update);
    owner.changed.connect(update);
    owner.shell.closed.connect(owner.session.settingsChanged.connect(update));
    owner.addBar(this);
    update();
  }

  private faceButton(face: string, label: string): Button {
    const button = new Button({
      label,
      small: true,
      action: () => this.choose("reader_face", face),
    });
    const { settings } = this.owner.session;
    this.updates.push(() => button.update({ checked: settings.reader_face === face }));
    return button;
  }

  private stepper({ option, title, tooltips, steps }: typeof SCALES[number]): (Button | Label)[] {
    const { settings } = this.owner.session;
    const neighbours = [
      () => steps.findLast((step) => step < settings[option]),
      () => steps.find((step) => step > settings[option]),
    ];
    const [less, more] = neighbours.map((neighbour, at) => {
      const button = new Button({
        icon: at === 0 ? "minus" : "plus",
        small: true,
        tooltip: tooltips[at],
        action: () => this.choose(option, String(neighbour())),
      });
      this.updates.push(() => button.enabled = neighbour() !== undefined);
      return button;
    });
    const value = new Label();
    this.updates.push(() => value.text = `${title} ${settings[option]}`);
    return [less, value, more];
  }

  private choose(option: "reader_face" | typeof SCALES[number]["option"], text: string): void {
    const { viewport, session } = this.owner;
    viewport.keepPlace();
    try {
      session.saveSetting(option, text);
    } catch (error) {
      this.owner.setStatus(describeError(error));
    }
  }
}
