// A window with one of every control. It runs the functions that showcase.ts sends it, line by line.
import { LayoutInput } from "../../../src/dw/ui/layout_input.ts";
import { boundingRect } from "../../../src/dw/paint/mod.ts";
import type { Box } from "../../../src/dw/tree/box.ts";
import { showDialog } from "../../../src/fltk_like/dialogs/dialog.ts";
import { chooseFiles } from "../../../src/fltk_like/dialogs/file_chooser.ts";
import { cString, openLibrary, SDL2 } from "../../../src/fltk_like/library.ts";
import { C, OFFSET, SIZE_OF } from "../../../src/fltk_like/sdl/abi.ts";
import { sdl, SYMBOLS } from "../../../src/fltk_like/sdl/binding.ts";
import * as ui from "../../../src/fltk_like/mod.ts";
import { buildSamplePage } from "./sample_page.ts";

const icon = () => ({ width: 2, height: 2, pixels: new Uint32Array(4).fill(0xff336699) });
const application = await ui.Application.open({ icon }).catch((error) => {
  console.error(`${error.name}: ${error.message}`);
  Deno.exit(1);
});
const { platform } = application;
const [width, height] = Deno.args.map(Number);
const main = application.createWindow({
  title: "Showcase",
  width,
  height,
  position: { x: 0, y: 0 },
});

/** What has happened since the test last asked. */
const log: unknown[] = [];
const note = (event: unknown) => () => void log.push(event);

const back = new ui.Button({ icon: "back", tooltip: "Go back" });
const icons = [
  "forward",
  "reload",
  "home",
  "save",
  "bookmarks",
  "tools",
  "search",
  "help",
] as const;
const others = icons.map((icon) => new ui.Button({ icon, enabled: icon !== "forward" }));
const entry = new ui.Entry(platform, { grow: 1, placeholder: "Search or enter an address" });
const toolbar = new ui.Row([back, ...others.slice(0, 3), entry, ...others.slice(3)], {
  gap: 2,
  padding: 4,
  rule: "bottom",
});
const tabs = new ui.TabStrip();
const viewport = new ui.Viewport();
const progress = new ui.ProgressBar();
const status = new ui.Row([new ui.Label("Ready", { grow: 1, tone: "muted" }), progress], {
  padding: [8, 2],
  rule: "top",
});
main.setContent(new ui.Column([tabs, toolbar, viewport, status]));
tabs.setTabs([{ title: "First tab" }, { title: "שלום עולם", progress: 0.5 }, { title: "第三" }], 0);
progress.fraction = 0.4;

const page = buildSamplePage(platform);
page.layout.attachView(viewport);
viewport.focus();

let frameCount = 0;
main.frameShown.connect(() => frameCount++);
main.keyPressed.connect((event) => log.push(event) < 0);
main.clipboardFailed.connect((message) => log.push(message));
back.clicked.connect(({ button }) => log.push(`back ${button}`));
entry.activated.connect(() => log.push(`go ${entry.text}`));
tabs.pressed.connect((index, button) => log.push(`tab ${index} ${button}`));
tabs.closeClicked.connect((index) => log.push(`close ${index}`));
tabs.newTabWanted.connect(() => log.push("new tab"));
tabs.moved.connect((from, to) => log.push(`move ${from} ${to}`));
page.layout.linkClick.connect(({ link, button }) => log.push(`link ${link.url} ${button}`) > 0);
viewport.middleClicked.connect(note("middle click"));
viewport.failed.connect((error) => log.push(`failed ${error}`));
LayoutInput.of(page.layout).menuWanted.connect(note("menu"));

const { SDL_IsTextInputActive } = openLibrary(SDL2, {
  SDL_IsTextInputActive: { parameters: [], result: "i32" },
});

/** Queues an event that Xvfb cannot cause. `words` are 32-bit members, by their offsets. */
function pushEvent(type: number, words: Record<number, number>, text = "") {
  const event = new Uint32Array(SIZE_OF.SDL_Event / 4);
  new TextEncoder().encodeInto(text, new Uint8Array(event.buffer, OFFSET.SDL_TextInputEvent.text));
  event.set([type, 0, main.native.id]);
  for (const [offset, value] of Object.entries(words)) event[Number(offset) / 4] = value;
  sdl().SDL_PushEvent(event);
  application.readEventsSoon();
}

const pushedTexts: Uint8Array[] = [];

/** sdl2-compat takes no text event from a program, so that goes to SDL3, in its own layout. */
function pushText(type: number, text: string) {
  if (!Deno.readTextFileSync("/proc/self/maps").includes("libSDL3")) {
    return pushEvent(type, {}, text);
  }
  const event = new BigUint64Array(16);
  const bytes = cString(text);
  pushedTexts.push(bytes);
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
  event.set([BigInt(type), 0n, BigInt(main.native.id), address]);
  const { SDL_PushEvent } = SYMBOLS;
  openLibrary({ ...SDL2, soname: "libSDL3.so.0" }, { SDL_PushEvent }).SDL_PushEvent(event);
  application.readEventsSoon();
}

const scope = {
  /** As an input method does. */
  compose: (text: string) => pushText(C.SDL_TEXTEDITING, text),
  commit: (text: string) => pushText(C.SDL_TEXTINPUT, text),
  touch(type: "BUTTONDOWN" | "MOTION" | "BUTTONUP", at: { x: number; y: number }) {
    const { which, button, x, y } = OFFSET.SDL_MouseButtonEvent;
    const words = {
      [which]: C.SDL_TOUCH_MOUSEID,
      [button]: C.SDL_BUTTON_LEFT,
      [x]: at.x,
      [y]: at.y,
    };
    pushEvent(C[`SDL_MOUSE${type}`], words);
  },
  ...{ application, main, back, entry, toolbar, tabs, progress, viewport, page, log, note },
  ...{ ui, showDialog, chooseFiles, buildSamplePage },
  usesInputMethod: () => SDL_IsTextInputActive() !== 0,
  frameCount: () => frameCount,
  /** Where a box of the page is in the window. */
  boundsOf(box: Box) {
    const { x, y, ...size } = boundingRect(page.layout, box)!;
    return viewport.toWindow({ x: x - page.layout.scrollX, y: y - page.layout.scrollY, ...size });
  },
  /** Resolves once all that is pending has been drawn. */
  async drawn() {
    do {
      await new Promise<void>((resolve) => {
        const disconnect = main.frameShown.connect(() => resolve(disconnect()));
        main.frames.request();
      });
    } while (viewport.layout?.needsUpdate);
  },
};
export type Scope = typeof scope;

application.finished.then(() => Deno.exit(0));
let unread = "";
for await (const text of Deno.stdin.readable.pipeThrough(new TextDecoderStream())) {
  const lines = (unread + text).split("\n");
  unread = lines.pop()!;
  for (const [source, argument] of lines.map((line) => JSON.parse(line))) {
    console.log(JSON.stringify(await new Function(`return ${source}`)()(scope, argument) ?? null));
  }
}
application.quit();
