import { type BrowserCommand, hasPage, hasSelection } from "../window/command.ts";

const ZOOM_STEP = 0.1;
const LONGEST_QUERY = 1000;

export const READING_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "find",
    title: "Find text…",
    keys: ["Ctrl+f"],
    run: async ({ window, argument }) => (await window.findBar()).open(argument),
  },
  {
    name: "find-next",
    title: "Next match",
    keys: ["F3", "Ctrl+g"],
    run: async ({ window, count = 1 }) => (await window.findBar()).step(count),
  },
  {
    name: "find-previous",
    title: "Previous match",
    keys: ["Shift+F3", "Ctrl+G"],
    run: async ({ window, count = 1 }) => (await window.findBar()).step(-count),
  },
  {
    name: "copy",
    title: "Copy",
    keys: ["Ctrl+c", "Ctrl+Insert"],
    run: async (context) => (await import("../actions/copying.ts")).copy(context),
  },
  {
    name: "open-selection",
    title: "Search for the selection, or go to it",
    isEnabled: hasSelection,
    run({ window, browser, document }) {
      const text = document!.selectedText.replace(/\s+/g, " ").trim();
      const url = browser.session.urlFromTyped(text.slice(0, LONGEST_QUERY));
      // A page can hide text within a selection, so this leads only where its links could.
      window.openTab({ url, initiator: window.tab.url, userActivated: true, noReferrer: true });
    },
  },
  {
    name: "select-all",
    title: "Select all",
    keys: ["Ctrl+a"],
    run: ({ document }) => document?.selectAll(),
  },
  {
    name: "zoom-in",
    title: "Zoom in",
    keys: ["Ctrl++", "Ctrl+=", "Ctrl+Shift+="],
    run: ({ window, tab, count = 1 }) => window.setZoom(tab.zoom + count * ZOOM_STEP),
  },
  {
    name: "zoom-out",
    title: "Zoom out",
    keys: ["Ctrl+-"],
    run: ({ window, tab, count = 1 }) => window.setZoom(tab.zoom - count * ZOOM_STEP),
  },
  {
    name: "zoom-reset",
    title: "Actual size",
    keys: ["Ctrl+0"],
    run: ({ window }) => window.setZoom(1),
  },
  {
    name: "headings",
    title: "Jump to a heading",
    keys: ["Alt+h"],
    isEnabled: hasPage,
    run: async (context) => (await import("../actions/choices.ts")).jumpToHeading(context),
  },
  {
    name: "reader-mode",
    title: "Reader mode",
    keys: ["Alt+r", "F9"],
    isEnabled: hasPage,
    isChecked: ({ tab }) => tab.history.current?.visit.destination.view === "reader",
    run: async (context) => (await import("../reader/reader.ts")).toggleReader(context),
  },
  {
    name: "hide-panels",
    title: "Hide or show the panels",
    keys: ["Esc"],
    run: ({ window }) => window.escape(),
  },
];
