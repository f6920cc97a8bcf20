/** Every hard limit, each well above what real pages need. The manual's table is made from this. */
export interface Limit {
  readonly value: number;
  /** What is counted, for messages and the manual: "levels of nested elements". */
  readonly what: string;
}

export const LIMITS = {
  // Documents
  elementDepth: { value: 512, what: "levels of nested elements" },

  // Style sheets
  importDepth: { value: 16, what: "levels of @import" },

  // Layout
  columnCount: { value: 1000, what: "columns of text in one box" },

  // Tables and grids
  columnSpan: { value: 1000, what: "columns spanned by one table cell" },
  rowSpan: { value: 65_534, what: "rows spanned by one table cell" },
  tableColumns: { value: 10_000, what: "columns in one table" },
  gridLines: { value: 10_000, what: "grid tracks on either side of the first line" },

  // Images
  imagePixels: { value: 64_000_000, what: "pixels in one image" },

  // Network
  redirects: { value: 20, what: "redirects in a row" },

  // Settings and the window
  settingsFileBytes: { value: 16_000_000, what: "bytes in one settings file" },
  tomlErrors: { value: 100, what: "bad lines in one TOML file" },
  historyEntries: { value: 200, what: "pages in one tab's history (the oldest are dropped)" },
  keptPages: { value: 6, what: "pages kept laid out for Back and Forward" },
  keptPageBytes: { value: 6_000_000, what: "bytes of source in the pages kept laid out" },
  closedTabs: { value: 25, what: "closed tabs that can be reopened" },
  visitedPages: { value: 10_000, what: "addresses remembered as visited" },
} as const satisfies Record<string, Limit>;

export function describeLimit({ value, what }: Limit): string {
  return `the limit of ${value.toLocaleString("en-US")} ${what}`;
}
