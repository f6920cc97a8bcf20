// Generated pages. The same arguments always give the same page.

const SYLLABLES = "ka lo mi ren ta su vor e ni dal po ther un is gra".split(" ");

/** `count` made-up words; `seed` picks them. */
export function words(count: number, seed: number): string {
  let state = seed * 2654435761 + 1;
  const next = (below: number): number =>
    ((state = Math.imul(state, 1664525) + 1013904223) >>> 16) % below;
  const word = (): string => many(1 + next(3), () => SYLLABLES[next(SYLLABLES.length)]);
  return Array.from({ length: count }, word).join(" ");
}

export function many(count: number, make: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => make(index)).join("");
}

export const MANUAL_SHEET = `
body { margin: 0 2em; font: 16px/1.5 sans-serif }
h2 { border-bottom: 1px solid #ccc }
a:hover { background: #fe0 }
code, pre { font-family: monospace; background: #eee }
section > ul li:first-child { font-weight: bold }
td { padding: 2px 8px; border: 1px solid #ddd }
.cards { display: flex; gap: 8px }
.cards > div { flex: 1; padding: 8px; border-radius: 6px; background: #eef }
aside { float: right; width: 12em; margin-left: 1em }
:target { display: block; width: 100%; height: 60px }`;

function section(index: number): string {
  const text = (count: number, part: number): string => words(count, index * 50 + part);
  return `<section><h2>${text(4, 0)}</h2><aside>${text(12, 1)}</aside>
${
    many(4, (p) =>
      `<p>${text(30, p + 2)} <a href="#s${p}">${text(2, p + 6)}</a> <code>${text(1, p)}</code> ${
        text(25, p + 10)
      }</p>\n`)
  }
<ul>${many(4, (item) => `<li>${text(6, item + 14)}`)}</ul><pre>${
    many(3, (line) => `${text(8, line + 18)}\n`)
  }</pre>
<table>${
    many(3, (row) => `<tr>${many(3, (cell) => `<td>${text(2, 21 + row * 3 + cell)}`)}`)
  }</table>
<div class=cards>${many(3, (card) => `<div>${text(8, card + 30)}</div>`)}</div></section>\n`;
}

/** A manual of 2.5 MB at 1,000 sections, with a field and a link at its start, middle and end. */
export function manual(sections = 1000, title = "Manual"): string {
  const place = (name: string): string =>
    `<input id=field-${name}><a id=link-${name} href="/small">a link</a>`;
  const half = sections >> 1;
  return `<!DOCTYPE html><meta charset=utf-8><title>${title}</title><link rel=stylesheet href="/manual.css">` +
    place("start") + many(half, section) + place("middle") +
    many(half - 3, (index) => section(half + index)) + place("end") + many(3, section);
}
