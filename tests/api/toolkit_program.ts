// A program written against release 0.1 of `./fltk_like`. It must go on working, and type-checking,
// as it is: add to it, but change nothing. It opens a window only when given `--window`.
import { strict as assert } from "node:assert";
import {
  type Canvas,
  createStyle,
  Layout,
  type Platform,
  rgba,
  type Size,
  Textblock,
} from "@mulita/mulita/dw";
import {
  Application,
  Button,
  CheckBox,
  Choice,
  Column,
  Control,
  createTheme,
  Entry,
  FltkPlatform,
  Label,
  ProgressBar,
  Row,
  Spacer,
  TabStrip,
  Viewport,
  type Window,
} from "@mulita/mulita/fltk_like";

class Swatch extends Control {
  draws = 0;

  override preferredSize(): Size {
    return { width: 30, height: 20 };
  }

  protected override draw(canvas: Canvas): void {
    this.draws++;
    canvas.fillRect(this.bounds.x, this.bounds.y, 30, 20, this.theme.accent);
  }
}

const platform: Platform = new FltkPlatform();
const theme = createTheme({ dark: true, colors: { background: rgba(1, 2, 3) } });
assert.deepEqual([theme.dark, theme.background], [true, rgba(1, 2, 3)]);

let clicks = 0;
const button = new Button({ label: "Go", tooltip: "Goes", action: () => clicks++ });
const checkBox = new CheckBox(platform, "Keep", { checked: true });
const choice = new Choice(platform, ["one", "two"], { selected: 1 });
const entry = new Entry(platform, { text: "abc", placeholder: "Name", size: 5 });
const label = new Label("before", { bold: true });
const progress = new ProgressBar({ width: 40 });
const swatch = new Swatch();
const tabs = new TabStrip({ height: 25 });
const viewport = new Viewport();
const row = new Row([button, label, new Spacer(), swatch], { gap: 2 });
const column = new Column([tabs, row, new Row([checkBox, choice, entry, progress]), viewport]);

button.clicked.emit({ button: "left", shift: false, ctrl: false });
button.enabled = false;
entry.text += "d";
label.text = "after";
progress.fraction = 0.5;
tabs.setTabs([{ title: "First" }, { title: "Second", progress: 0.5 }], 0);
assert.deepEqual(
  [clicks, button.enabled, checkBox.resource.checked, choice.selected],
  [1, false, true, 1],
);
assert.deepEqual([entry.text, label.text, progress.fraction], ["abcd", "after", 0.5]);
assert.ok(swatch.parent === row && swatch.root === column && row.children.length === 4);

const layout = new Layout(platform);
const page = new Textblock(createStyle({ display: "block", height: 1000 }));
layout.attachView(viewport);
layout.setWidget(page);
assert.ok(viewport.layout === layout && viewport.zoom === 1);

if (Deno.args.includes("--window")) {
  const application = await Application.open({ platform, theme });
  const window: Window = application.createWindow({ width: 380, height: 300, title: "Program" });
  const shown = new Promise<void>((resolve) => window.frameShown.connect(resolve));
  window.setContent(column);
  viewport.focus();
  await shown;
  assert.deepEqual([window.title, application.windows.length], ["Program", 1]);
  assert.deepEqual([swatch.bounds.x, swatch.bounds.width, tabs.bounds.height], [350, 30, 25]);
  assert.ok(swatch.draws > 0 && window.focus === viewport);
  viewport.updateNow();
  assert.deepEqual([page.fragment!.width, page.fragment!.height], [layout.viewport.width, 1000]);
  window.close();
  await application.finished;
}
console.log("done");
