import { plainPage } from "../../support/page.ts";

const LETTERS = {
  ffffff: ".",
  "000000": "#",
  ff0000: "R",
  "00ff00": "G",
  "0000ff": "B",
  ffff00: "Y",
};

/** The middles of 10 px cells as letters, a word for each row. Any other colour is "?". */
export async function cellsOf(page, columns = 4, rows = 1) {
  const pixels = await page.pixels();
  const letterAt = (column, row) =>
    LETTERS[
      pixels[(10 * row + 5) * page.view.pixelWidth + 10 * column + 5].toString(16).slice(2)
    ] ?? "?";
  return Array.from(
    { length: rows },
    (_, row) => Array.from({ length: columns }, (_, column) => letterAt(column, row)).join(""),
  ).join(" ");
}

export const inline = (content, attributes = "") =>
  `<svg width=40 height=40 style="display: block" ${attributes}>${content}</svg>`;

export const file = (content, attributes = 'width="40" height="40"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;

export const smallPage = (body, options = {}) =>
  plainPage(body, { width: 100, height: 100, ...options });

export const rowsIn = (expected) => expected.split(" ").length;
