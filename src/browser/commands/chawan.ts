// Chawan's named commands. Most are the member of its API that has their name.
import type { LineEdit } from "../chawan/api/line_edit.ts";
import type { PagerApi } from "../chawan/api/pager.ts";
import { withScripting } from "../chawan/with_scripting.ts";
import { type BrowserCommand, hasSelection } from "../window/command.ts";

type Act = (pager: PagerApi, count?: number) => unknown;
type CountedMember = {
  [Name in keyof PagerApi]: PagerApi[Name] extends (count?: number) => unknown ? Name : never;
}[keyof PagerApi];

function scripted(name: string, title: string, act: Act): BrowserCommand {
  return {
    name,
    title,
    run: (context) => withScripting(context, ({ pager }) => act(pager, context.count)),
  };
}

function members(titles: Partial<Record<CountedMember, string>>): BrowserCommand[] {
  return Object.entries(titles).map(([name, title]) =>
    scripted(name, title, (pager, count) => pager[name as CountedMember](count))
  );
}

async function setMark(pager: PagerApi): Promise<void> {
  const id = await pager.askChar("Mark as");
  if (id !== null) pager.setMark(id);
}

async function goToMark(pager: PagerApi, how: "gotoMark" | "gotoMarkY"): Promise<void> {
  const id = await pager.askChar("Go to mark");
  if (id !== null && !pager[how](id)) pager.alert(`There is no mark "${id}"`);
}

export const CARET_COMMANDS: readonly BrowserCommand[] = [
  ...members({
    cursorLeft: "Back a character",
    cursorRight: "On a character",
    cursorUp: "Up a line",
    cursorDown: "Down a line",
    cursorLineBegin: "To the start of the line",
    cursorLineTextStart: "To the first text of the line",
    cursorLineEnd: "To the end of the line",
    cursorNextWord: "To the next word",
    cursorNextViWord: "To the next word or run of symbols",
    cursorNextBigWord: "To after the next blank",
    cursorPrevWord: "To the end of the previous word",
    cursorPrevViWord: "To the end of the previous word or run of symbols",
    cursorPrevBigWord: "To before the previous blank",
    cursorWordBegin: "To the start of the word",
    cursorViWordBegin: "To the start of the word or run of symbols",
    cursorBigWordBegin: "To the start of the text between blanks",
    cursorWordEnd: "To the end of the word",
    cursorViWordEnd: "To the end of the word or run of symbols",
    cursorBigWordEnd: "To the end of the text between blanks",
    cursorNextLink: "To the next link or control",
    cursorPrevLink: "To the previous link or control",
    cursorNthLink: "To the nth link",
    cursorRevNthLink: "To the nth link from the end",
    cursorNextParagraph: "To the next paragraph",
    cursorPrevParagraph: "To the previous paragraph",
    cursorFirstLine: "To the first line",
    cursorLastLine: "To the last line",
    cursorTop: "To the top of the screen",
    cursorMiddle: "To the middle of the screen",
    cursorBottom: "To the bottom of the screen",
    cursorLeftEdge: "To the left of the screen",
    cursorMiddleColumn: "To the middle column",
    cursorRightEdge: "To the right of the screen",
    gotoLine: "To a line by its number",
    click: "Click at the caret",
    cursorToggleSelection: "Start or end a selection",
    lineInfo: "Show the caret's line and column",
    peek: "Show the page's address",
    peekCursor: "Show the title or address at the caret",
  }),
  scripted("gotoLineOrStart", "To line n, or the first", (pager, n = 1) => pager.gotoLine(n)),
  scripted("gotoLineOrEnd", "To line n, or the last", (pager, n = Infinity) => pager.gotoLine(n)),
  scripted("mark", "Set a mark", setMark),
  scripted(
    "gotoMark",
    "To a mark",
    (pager) => goToMark(pager, "gotoMark"),
  ),
  scripted(
    "gotoMarkY",
    "To a mark's line",
    (pager) => goToMark(pager, "gotoMarkY"),
  ),
  {
    ...scripted(
      "copySelection",
      "Copy the selection, and end it",
      (pager) => pager.copySelection(),
    ),
    isEnabled: hasSelection,
  },
];

export const PAGER_COMMANDS: readonly BrowserCommand[] = [
  ...members({
    scrollDown: "Scroll down a line",
    scrollUp: "Scroll up a line",
    scrollLeft: "Scroll left a column",
    scrollRight: "Scroll right a column",
    halfPageDown: "Scroll down half a screen",
    halfPageUp: "Scroll up half a screen",
    halfPageLeft: "Scroll left half a screen",
    halfPageRight: "Scroll right half a screen",
    pageDown: "Scroll down a screen",
    pageUp: "Scroll up a screen",
    pageLeft: "Scroll left a screen",
    pageRight: "Scroll right a screen",
    lowerPage: "Put the caret's line at the top",
    lowerPageBegin: "The same, and go to its first text",
    centerLine: "Put the caret's line in the middle",
    centerLineBegin: "The same, and go to its first text",
    raisePage: "Put the caret's line at the bottom",
    raisePageBegin: "The same, and go to its first text",
    nextPageBegin: "Put the line after the screen at the top",
    previousPageBegin: "Put the line before the screen at the bottom",
    centerColumn: "Put the caret's column in the middle",
    searchForward: "Search forwards",
    searchBackward: "Search backwards",
    isearchForward: "Search forwards as you type",
    isearchBackward: "Search backwards as you type",
    searchNext: "Repeat the search",
    searchPrev: "Repeat it the other way",
    nextBuffer: "Next buffer",
    prevBuffer: "Previous buffer",
    nextSiblingBuffer: "Next sibling buffer",
    prevSiblingBuffer: "Previous sibling buffer",
    parentBuffer: "Parent buffer",
    discardTree: "Discard the buffers after this one",
    toggleSource: "Show the source, or the page again",
    editSource: "Edit the source, and show the result",
    markURL: "Make links of the addresses in the text",
    reshape: "Lay the page out again",
    redraw: "Draw the window again",
    showFullAlert: "Show the whole of the last message",
  }),
  scripted("discardBuffer", "Discard this buffer", (pager) => pager.discardBuffer()),
  {
    name: "suspend",
    title: "Stop the process, as Ctrl+Z does",
    run: () => Deno.kill(Deno.pid, "SIGTSTP"),
  },
];

const LINE_TITLES: Record<Exclude<keyof LineEdit, "text">, string> = {
  submit: "Accept the line",
  cancel: "Give it up",
  backspace: "Delete the character before",
  delete: "Delete the character after",
  clear: "Delete all before",
  kill: "Delete all after",
  clearWord: "Delete the word before",
  killWord: "Delete the word after",
  backward: "Back a character",
  forward: "On a character",
  prevWord: "Back a word",
  nextWord: "On a word",
  begin: "To the start",
  end: "To the end",
  prevHist: "The line entered before",
  nextHist: "The line entered after",
  escape: "Take the next key as it is",
};

export const LINE_COMMANDS: readonly BrowserCommand[] = Object.entries(LINE_TITLES).map((
  [name, title],
) => ({
  name: `line.${name}`,
  title,
  run: (context) =>
    withScripting(context, ({ line }) => line?.[name as keyof typeof LINE_TITLES]()),
}));

/** Chawan's names for commands that have one already. */
export const ALIASES: Readonly<Record<string, string>> = {
  addBookmark: "bookmark-page",
  cancel: "stop",
  copyCursorImage: "copy-image",
  copyCursorLink: "copy-link",
  copyURL: "copy-url",
  dupeBuffer: "duplicate-tab",
  enterCommand: "command-prompt",
  gotoClipboardURL: "paste-url",
  load: "goto",
  openBookmarks: "bookmarks",
  quit: "close-all",
  reloadBuffer: "reload",
  saveImage: "save-image",
  saveLink: "save-link",
  saveSource: "save",
  sourceEdit: "editSource",
  toggleImages: "toggle-images",
  toggleLinkHints: "link-hints",
  viewImage: "view-image",
};
