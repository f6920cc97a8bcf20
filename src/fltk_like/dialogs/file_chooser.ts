import { Button } from "../controls/button.ts";
import { CheckBox } from "../controls/check_box.ts";
import { Entry } from "../controls/entry.ts";
import { Label } from "../controls/label.ts";
import { Row } from "../controls/stack.ts";
import type { Window } from "../window.ts";
import { showDialog } from "./dialog.ts";
import { FileList } from "./file_list.ts";
import { entryPath, type FolderEntry, homeFolder, kindOf } from "./folders.ts";
import { readFolder, resolvePath } from "./folders.ts";
import { dialogButton, Sheet } from "./sheet.ts";

export interface FileChooserOptions {
  readonly mode: "open" | "multiple" | "save";
  readonly title?: string;
  /** Where to start; the home folder if this one cannot be read. */
  readonly folder?: string;
  /** The name that is proposed for saving. */
  readonly name?: string;
  readonly option?: ChooserOption;
  readonly signal?: AbortSignal;
}

/** A check box below the name. */
export interface ChooserOption {
  readonly label: string;
  /** Answers the name that goes with the new state. */
  toggled(checked: boolean, name: string): string;
}

const TITLES = { open: "Open a file", multiple: "Choose files", save: "Save as" };
const WIDTH = 560;

class FileChooser {
  private result: string[] | null = null;
  private folder = "/";
  private entries: readonly FolderEntry[] = [];
  /** Each step reads the disk, and the next must see its outcome. */
  private steps = Promise.resolve();
  private readonly place = new Label("", { grow: 1 });
  private readonly problem = new Label("", { tone: "danger", wraps: true, visible: false });
  private readonly list: FileList;
  private readonly name: Entry;
  private readonly hidden: CheckBox;
  private readonly sheet: Sheet;

  constructor(private readonly window: Window, private readonly options: FileChooserOptions) {
    const { platform } = this.window.application;
    const { mode, title = TITLES[mode] } = options;
    const accept = (): void => this.queue(() => this.accept());
    const goTo = (path: string) => (): void =>
      this.queue(() => this.enter(resolvePath(this.folder, path)));
    this.list = new FileList(mode === "multiple");
    this.name = new Entry(platform, { text: options.name, placeholder: "File name or path" });
    this.hidden = new CheckBox(platform, "Hidden files");
    const up = new Button({ icon: "up", tooltip: "Parent folder", action: goTo("..") });
    const home = new Button({ icon: "home", tooltip: "Home folder", action: goTo("~") });
    this.sheet = new Sheet({
      title,
      body: [
        new Row([up, home, this.place, this.hidden], { gap: 4 }),
        this.list,
        this.name,
        ...options.option ? [this.optionRow(options.option)] : [],
        this.problem,
      ],
      buttons: [
        dialogButton("Cancel", false, () => this.sheet.close()),
        dialogButton(mode === "save" ? "Save" : "Open", true, accept),
      ],
      width: WIDTH,
      accept,
    });
    this.list.opened.connect(accept);
    this.list.selectionChanged.connect(() => this.showSelection());
    this.name.activated.connect(accept);
    this.name.changed.connect(() => this.list.clearSelection());
    this.name.keyFilter.connect(({ key }) => {
      if (key === "Down") this.list.focus();
      return key === "Down";
    });
    this.hidden.resource.changed.connect(() => this.showEntries());
  }

  async run(): Promise<string[] | null> {
    this.queue(async () => {
      await this.enter(resolvePath(homeFolder(), this.options.folder ?? ".")) ||
        await this.enter(homeFolder()) || await this.enter("/");
    });
    const closed = this.sheet.run(this.window, this.name, this.options.signal);
    this.selectStem();
    await closed;
    return this.result;
  }

  private optionRow({ label, toggled }: ChooserOption): Row {
    const box = new CheckBox(this.window.application.platform, label);
    box.resource.changed.connect(() => {
      this.list.clearSelection();
      this.name.text = toggled(box.resource.checked, this.name.text);
    });
    return new Row([box]);
  }

  /** A name that is typed over the proposed one keeps its extension. */
  private selectStem(): void {
    const { resource, text } = this.name;
    const extension = text.search(/(?<=.)(\.tar)?\.\w+$/);
    resource.select(extension < 0 ? text.length : extension, 0);
  }

  private queue(step: () => Promise<unknown>): void {
    this.steps = this.steps.then(async () => void await step());
  }

  private async enter(folder: string): Promise<boolean> {
    try {
      this.entries = await readFolder(folder);
    } catch (error) {
      const reason = error instanceof Error ? error.message.replace(/ \(os error.*/s, "") : error;
      this.complain(`Cannot open ${folder}: ${reason}.`);
      return false;
    }
    this.place.text = this.place.tooltip = this.folder = folder;
    this.complain("");
    this.showEntries();
    return true;
  }

  private showEntries(): void {
    const { checked } = this.hidden.resource;
    this.list.setEntries(this.entries.filter(({ name }) => checked || !name.startsWith(".")));
  }

  private showSelection(): void {
    const files = this.list.selection.filter((entry) => !entry.isFolder);
    if (files.length === 1) this.name.text = files[0].name;
    else if (this.options.mode !== "save") this.name.text = "";
  }

  private complain(text: string): void {
    this.problem.text = text;
    this.problem.visible = text !== "";
  }

  private async accept(): Promise<void> {
    const { folder, list: { selection }, name: { text } } = this;
    const files = selection.filter((entry) => !entry.isFolder);
    if (files.length > 1) return this.finish(files.map(({ name }) => entryPath(folder, name)));
    const picked = files[0] ?? selection[0];
    if (!picked && text === "") return;
    const path = picked ? entryPath(folder, picked.name) : resolvePath(folder, text);
    const kind = await kindOf(path);
    if (kind === "folder") {
      const isEntered = await this.enter(path);
      if (isEntered && !picked) this.name.text = this.options.name ?? "";
      if (!picked) this.selectStem();
    } else if (this.options.mode === "save") await this.save(path, kind === "file");
    else if (kind === "file") this.finish([path]);
    else this.complain(`There is no file ${path}.`);
  }

  private async save(path: string, exists: boolean): Promise<void> {
    const parent = resolvePath(path, "..");
    if (await kindOf(parent) !== "folder") return this.complain(`There is no folder ${parent}.`);
    const answer = exists && await showDialog(this.window, {
      title: "Replace the file?",
      message: `${path} exists already.`,
      buttons: ["Cancel", "Replace"],
      defaultButton: 0,
      signal: this.options.signal,
    });
    if (!exists || (answer && answer.button === 1)) this.finish([path]);
  }

  private finish(paths: string[]): void {
    this.result = paths;
    this.sheet.close();
  }
}

/** Resolves to absolute paths, or to null if the user gave up. It asks before replacing a file. */
export function chooseFiles(window: Window, options: FileChooserOptions): Promise<string[] | null> {
  return new FileChooser(window, options).run();
}
