// What JavaScript in Mulita's config.toml can use. The browser has a copy at about:mulita.d.ts.

/** The window in which the action began. What it lacks is looked for in `pager.buffer`. */
declare const pager: Mulita.Pager & Mulita.Buffer;
/** The location bar, the find bar or a prompt, while it has the keyboard. */
declare const line: Mulita.LineEdit | null;
/** Every command: `cmd.pageDown(2)`, `cmd["new-tab"]()`, and those of `[cmd]`. */
declare const cmd: Mulita.Commands;
/** Closes every window, without asking. */
declare function quit(): void;
/** Stops the browser's process, as Ctrl+Z in its terminal would. */
declare function suspend(): void;

declare namespace Mulita {
  interface Commands {
    readonly [name: string]: Commands & ((countOrArgument?: number | string) => unknown);
  }

  type Direction =
    | "prev"
    | "next"
    | "prev-sibling"
    | "next-sibling"
    | "parent"
    | "first-child"
    | "any";

  interface Pager {
    /** Null until the tab's first page shows. */
    readonly buffer: Buffer | null;
    /** The way of the last move among buffers. */
    readonly navDirection: Direction;
    /** Puts the text in the location bar, or goes there if it ends in a newline. */
    load(url?: string | URL): void;
    /** As if typed in the location bar. */
    loadSubmit(url: string | URL): void;
    /** Takes only a whole URL. */
    gotoURL(
      url: string | URL,
      options?: { replace?: Buffer | null; contentType?: string | null },
    ): void;
    /** These answer whether there was a buffer that way. */
    nextBuffer(n?: number): boolean;
    prevBuffer(n?: number): boolean;
    nextSiblingBuffer(n?: number): boolean;
    prevSiblingBuffer(n?: number): boolean;
    parentBuffer(n?: number): boolean;
    dupeBuffer(): void;
    /** Then shows the buffer opposite to `direction`. */
    discardBuffer(buffer?: Buffer | null, direction?: Direction): void;
    discardTree(): void;
    reload(): void;
    quit(): void;
    reshape(): void;
    redraw(): void;
    toggleSource(): void;
    /** Opens the source in `$VISUAL` or `$EDITOR`, and shows the result. */
    editSource(): void;
    saveLink(): void;
    saveSource(): void;
    searchForward(): Promise<void>;
    searchBackward(): Promise<void>;
    isearchForward(): Promise<void>;
    isearchBackward(): Promise<void>;
    searchNext(n?: number): void;
    searchPrev(n?: number): void;
    /** From 1. Without a number, it asks. */
    gotoLine(n?: number): Promise<void>;
    /** Shows the message in the status bar. */
    alert(message: unknown): void;
    lineInfo(): void;
    peek(): void;
    peekCursor(): void;
    showFullAlert(): void;
    ask(prompt: string): Promise<boolean>;
    /** Null after Esc. */
    askChar(prompt: string): Promise<string | null>;
    /** These three wait for the command. In an action's own code, the window goes on meanwhile. */
    extern(
      command: string,
      options?: { setenv?: boolean; suspend?: boolean; wait?: boolean },
    ): boolean;
    externCapture(command: string): string | null;
    externInto(command: string, input: string): boolean;
    /** The same, for a helper function that is async. The window never waits for these. */
    externAsync(
      command: string,
      options?: { setenv?: boolean; suspend?: boolean; wait?: boolean },
    ): Promise<boolean>;
    externCaptureAsync(command: string): Promise<string | null>;
    externIntoAsync(command: string, input: string): Promise<boolean>;
    externFilterSource(command: string, buffer?: Buffer | null, contentType?: string | null): void;
  }

  interface Buffer {
    readonly url: URL;
    readonly title: string;
    /** The caret's column and line, from 0. */
    readonly cursorx: number;
    readonly cursory: number;
    readonly numLines: number;
    /** Each is "" if there is none at the caret. */
    readonly hoverTitle: string;
    readonly hoverLink: string;
    readonly hoverImage: string;
    setCursorXY(x: number, y: number): void;
    cursorUp(n?: number): void;
    cursorDown(n?: number): void;
    cursorLeft(n?: number): void;
    cursorRight(n?: number): void;
    cursorLineBegin(): void;
    cursorLineTextStart(): void;
    cursorLineEnd(): void;
    /** A word is letters and digits; a vi word may also be a run of symbols; a big word ends only at a blank. */
    cursorNextWord(n?: number): void;
    cursorNextViWord(n?: number): void;
    cursorNextBigWord(n?: number): void;
    cursorPrevWord(n?: number): void;
    cursorPrevViWord(n?: number): void;
    cursorPrevBigWord(n?: number): void;
    cursorWordEnd(n?: number): void;
    cursorViWordEnd(n?: number): void;
    cursorBigWordEnd(n?: number): void;
    cursorWordBegin(n?: number): void;
    cursorViWordBegin(n?: number): void;
    cursorBigWordBegin(n?: number): void;
    cursorNextLink(n?: number): void;
    cursorPrevLink(n?: number): void;
    cursorNthLink(n?: number): void;
    cursorRevNthLink(n?: number): void;
    cursorNextParagraph(n?: number): void;
    cursorPrevParagraph(n?: number): void;
    cursorFirstLine(): void;
    cursorLastLine(): void;
    cursorTop(): void;
    cursorMiddle(): void;
    cursorBottom(): void;
    cursorLeftEdge(): void;
    cursorMiddleColumn(): void;
    cursorRightEdge(): void;
    click(): void;
    /** While it is on, the caret's moves extend the selection. */
    cursorToggleSelection(): void;
    getSelectionText(): string;
    copySelection(): void;
    scrollUp(n?: number): void;
    scrollDown(n?: number): void;
    scrollLeft(n?: number): void;
    scrollRight(n?: number): void;
    pageUp(n?: number): void;
    pageDown(n?: number): void;
    pageLeft(n?: number): void;
    pageRight(n?: number): void;
    halfPageUp(n?: number): void;
    halfPageDown(n?: number): void;
    halfPageLeft(n?: number): void;
    halfPageRight(n?: number): void;
    /** Puts line `n` (from 1), or the caret's, at the top: vi's zt. "Begin" goes to its first text. */
    lowerPage(n?: number): void;
    lowerPageBegin(n?: number): void;
    /** In the middle: zz. */
    centerLine(n?: number): void;
    centerLineBegin(n?: number): void;
    /** At the bottom: zb. */
    raisePage(n?: number): void;
    raisePageBegin(n?: number): void;
    /** z+ and z^. */
    nextPageBegin(n?: number): void;
    previousPageBegin(n?: number): void;
    centerColumn(): void;
    /** False if it replaced a mark of that name. */
    setMark(id: string, x?: number, y?: number): boolean;
    clearMark(id: string): boolean;
    getMarkPos(id: string): [x: number, y: number] | null;
    gotoMark(id: string): boolean;
    gotoMarkY(id: string): boolean;
    findNextMark(x?: number, y?: number): string | null;
    findPrevMark(x?: number, y?: number): string | null;
    /** Makes links of the addresses in the text. */
    markURL(): void;
  }

  interface LineEdit {
    readonly text: string;
    submit(): void;
    cancel(): void;
    backspace(): void;
    delete(): void;
    /** Deletes all before the cursor; `kill` deletes all after it. */
    clear(): void;
    kill(): void;
    clearWord(): void;
    killWord(): void;
    backward(): void;
    forward(): void;
    prevWord(): void;
    nextWord(): void;
    begin(): void;
    end(): void;
    prevHist(): void;
    nextHist(): void;
    /** The next key passes by the bindings of `[line]`. */
    escape(): void;
  }
}
