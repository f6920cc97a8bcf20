import { streamOf } from "../../../net/bytes.ts";
import { sourceDestination } from "../../actions/inspecting.ts";
import { displayUrl } from "../../address.ts";
import { requestFor } from "../../navigation/destination.ts";
import type { HistoryEntry } from "../../navigation/history.ts";
import { leaveView } from "../../navigation/history_editing.ts";
import { sourceOf } from "../../navigation/page_source.ts";
import { KeyPrompt } from "../../panels/key_prompt.ts";
import { PromptLine } from "../../panels/prompt_line.ts";
import type { BrowserWindow } from "../../window/browser_window.ts";
import { Buffer } from "./buffer.ts";
import { BufferTree, type NavDirection } from "./buffer_tree.ts";
import { filterThrough, type RunOptions, runProgram, runProgramSync } from "./programs.ts";
import { retyped } from "./retyping.ts";
import { PagerSearch } from "./search.ts";

/** An editor for a terminal gets the one that the browser was started from, if there is one. */
const EDIT = `f=$(mktemp) || exit; trap 'rm -f "$f"' EXIT; cat >"$f"
  t=/dev/tty; (: <$t) 2>/dev/null || t=/dev/null
  \${VISUAL:-\${EDITOR:-vi}} "$f" <$t >$t && cat "$f"`;

interface ExternOptions {
  readonly setenv?: boolean;
  readonly suspend?: boolean;
  readonly wait?: boolean;
}

export type PagerApi = Pager & Omit<Buffer, "window" | "entry">;

/** What the pager lacks is looked for in the current buffer. */
export function createPager(window: BrowserWindow): PagerApi {
  return new Proxy(new Pager(window), {
    get(pager, name) {
      const owner: object | null = name in pager ? pager : pager.buffer;
      const value = owner && Reflect.get(owner, name);
      return typeof value === "function"
        ? value.bind(owner)
        : value ?? (name in pager ? null : undefined);
    },
  }) as PagerApi;
}

/** Chawan's `Pager`: one window. */
class Pager {
  private readonly buffers = new WeakMap<HistoryEntry, Buffer>();
  private readonly tree: BufferTree;
  private readonly search: PagerSearch;
  private lastAlert = "";
  private peeks = 0;

  constructor(private readonly window: BrowserWindow) {
    this.tree = new BufferTree(window);
    this.search = new PagerSearch(window);
  }

  /** Null until the tab's first page shows. */
  get buffer(): Buffer | null {
    const entry = this.window.tab.history.current;
    if (entry && !this.buffers.has(entry)) this.buffers.set(entry, new Buffer(this.window, entry));
    return entry && this.buffers.get(entry)!;
  }

  get navDirection(): NavDirection {
    return this.tree.direction;
  }

  private get shown(): Buffer {
    if (!this.buffer) throw new Error("there is no page yet");
    return this.buffer;
  }

  load(url?: string | URL): void {
    const text = url?.toString();
    if (text?.endsWith("\n")) this.loadSubmit(text);
    else this.window.editLocation(text);
  }

  loadSubmit(url: string | URL): void {
    this.window.openTyped(String(url));
  }

  gotoURL(
    address: string | URL,
    options: { replace?: Buffer | null; contentType?: string | null } = {},
  ): void {
    const { tab, browser: { session } } = this.window;
    const { replace, contentType } = options;
    const url = new URL(address);
    const fetch = (signal: AbortSignal) => session.gateway.source(requestFor({ url }, signal));
    if (replace && replace !== this.buffer) this.discardBuffer(replace);
    const handling = replace === this.buffer ? "replace" : "push";
    tab.open(contentType ? retyped(session, url, fetch, contentType) : { url }, handling);
  }

  nextBuffer(n = 1): boolean {
    return this.move("next", n);
  }

  prevBuffer(n = 1): boolean {
    return this.move("prev", n);
  }

  nextSiblingBuffer(n = 1): boolean {
    return this.move("next-sibling", n);
  }

  /** As Chawan's own documentation spells it. */
  nextSiblingBufer(n = 1): boolean {
    return this.nextSiblingBuffer(n);
  }

  prevSiblingBuffer(n = 1): boolean {
    return this.move("prev-sibling", n);
  }

  parentBuffer(n = 1): boolean {
    return this.move("parent", n);
  }

  dupeBuffer(): void {
    this.window.run("duplicate-tab");
  }

  discardBuffer(buffer: Buffer | null = null, direction: NavDirection = this.navDirection): void {
    if (!this.tree.discard((buffer ?? this.shown).entry, direction)) {
      this.alert("This is the last buffer");
    }
  }

  discardTree(): void {
    const { tab } = this.window;
    for (const entry of tab.history.entries.slice(tab.history.index + 1)) tab.forget(entry);
  }

  reload(): void {
    this.window.run("reload");
  }

  quit(): void {
    this.window.browser.application.quit();
  }

  reshape(): void {
    this.window.tab.page?.applySettings();
  }

  redraw(): void {
    this.window.shell.queueArrange();
  }

  toggleSource(): void {
    const { tab, browser: { session } } = this.window;
    const { url, visit } = this.shown.entry;
    if (leaveView(tab, "source")) return;
    const other = visit.page?.content.mimeType === "text/plain"
      ? retyped(session, url, sourceOf(session, visit), "text/html")
      : sourceDestination(session, visit);
    tab.open({ ...other, view: "source" });
  }

  editSource(): void {
    this.externFilterSource(EDIT);
  }

  saveLink(): void {
    if (!this.window.run("save-link")) this.alert("There is no link at the caret");
  }

  saveSource(): void {
    this.window.run("save");
  }

  searchForward(): Promise<void> {
    return this.search.ask(this.shown, false, false);
  }

  searchBackward(): Promise<void> {
    return this.search.ask(this.shown, true, false);
  }

  isearchForward(): Promise<void> {
    return this.search.ask(this.shown, false, true);
  }

  isearchBackward(): Promise<void> {
    return this.search.ask(this.shown, true, true);
  }

  searchNext(n = 1): void {
    this.search.repeat(this.shown, n);
  }

  searchPrev(n = 1): void {
    this.search.repeat(this.shown, -n);
  }

  /** `n` counts from 1. */
  async gotoLine(n?: number): Promise<void> {
    const { shown } = this;
    const answer = n ?? await new PromptLine(this.window, { label: "Go to line" }).answer;
    if (answer === null) return;
    const line = answer === "$" ? Infinity : Number(answer);
    if (!(line >= 1)) return this.alert(`"${answer}" is not the number of a line`);
    shown.setCursorXY(0, line - 1);
  }

  alert(message: unknown): void {
    this.window.setStatus(this.lastAlert = String(message));
  }

  lineInfo(): void {
    const { cursorx, cursory, numLines } = this.shown;
    const share = Math.round(100 * (cursory + 1) / Math.max(1, numLines));
    this.alert(`Line ${cursory + 1} of ${numLines} (${share}%), column ${cursorx + 1}`);
  }

  peek(): void {
    this.alert(displayUrl(this.shown.url));
  }

  peekCursor(): void {
    const { hoverTitle, hoverLink, hoverImage } = this.shown;
    const facts = [hoverTitle, hoverLink, hoverImage].filter((text) => text !== "");
    this.peeks = facts.includes(this.lastAlert) ? this.peeks + 1 : 0;
    this.alert(facts[this.peeks % facts.length] ?? "Nothing here has a title or an address");
  }

  showFullAlert(): void {
    new PromptLine(this.window, {
      label: "Message",
      text: this.window.tab.message || this.lastAlert,
    });
  }

  async ask(prompt: string): Promise<boolean> {
    const answer = await new KeyPrompt(this.window, `${prompt} (y/n)`, /^[yn]$/i).answer;
    return answer?.toLowerCase() === "y";
  }

  askChar(prompt: string): Promise<string | null> {
    return new KeyPrompt(this.window, String(prompt)).answer;
  }

  extern(command: string, options: ExternOptions = {}): boolean {
    const succeeded = runProgramSync(command, this.runOptions(options)) !== null;
    if (options.wait) this.askForKey(succeeded);
    return succeeded;
  }

  async externAsync(command: string, options: ExternOptions = {}): Promise<boolean> {
    const succeeded = await runProgram(command, this.runOptions(options)) !== null;
    if (options.wait) await this.askForKey(succeeded);
    return succeeded;
  }

  externCapture(command: string): string | null {
    return runProgramSync(command, { ...this.runOptions(), stdout: "piped" });
  }

  externCaptureAsync(command: string): Promise<string | null> {
    return runProgram(command, { ...this.runOptions(), stdout: "piped" });
  }

  externInto(command: string, input: string): boolean {
    return runProgramSync(command, { ...this.runOptions(), input: String(input) }) !== null;
  }

  async externIntoAsync(command: string, input: string): Promise<boolean> {
    return await runProgram(command, { ...this.runOptions(), input: String(input) }) !== null;
  }

  externFilterSource(
    command: string,
    buffer: Buffer | null = null,
    contentType: string | null = null,
  ): void {
    const { tab, browser: { session } } = this.window;
    const { entry } = buffer ?? this.shown;
    const source = sourceOf(session, entry.visit);
    // Going back to the result does not run the command again.
    let output: Uint8Array | undefined;
    tab.open(retyped(session, entry.url, async (signal) => {
      const content = await source(signal);
      output ??= await filterThrough(command, content.body, entry, signal);
      return { ...content, body: streamOf([output]) };
    }, contentType));
  }

  private runOptions({ setenv = true, suspend = true }: ExternOptions = {}): RunOptions {
    const about = setenv ? this.window.tab.history.current : null;
    return { about, stdout: suspend ? "inherit" : "null" };
  }

  private askForKey(succeeded: boolean): Promise<unknown> {
    return this.askChar(`The command ${succeeded ? "has ended" : "failed"}. Press a key.`);
  }

  private move(direction: NavDirection, count: number): boolean {
    let moves = 0;
    while (moves < Math.min(count, 1000) && this.tree.move(direction)) moves++;
    return moves > 0;
  }
}
