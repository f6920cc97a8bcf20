// Carries the reading place between two pages that have much of their text in common.
import type { Layout } from "../../dw/layout.ts";
import { positionInStrip, positionRect } from "../../dw/reading/geometry.ts";
import { lineIndexAt, shownLines } from "../../dw/reading/lines.ts";
import { Reach } from "../../dw/reading/reach.ts";
import { type Place, TextIndex } from "../../dw/reading/text_index.ts";
import { toFlowPlane } from "../../dw/tree/flow_plane.ts";
import { countWhile } from "../../lout/bisect.ts";
import type { Page } from "./page.ts";

/** A page's text, and where in it the viewport starts. */
export interface TextPlace {
  readonly text: string;
  readonly at: number;
  /** How far below the viewport's top that line is. */
  readonly depth: number;
}

/** That of a page that is not scrolled. */
const TOP: TextPlace = { text: "", at: -1, depth: 0 };
/** What two layouts of one text may differ in. */
const UNSTABLE = /[\s\u00ad\u200b\ufffc]+/g;
const PROBE_LENGTH = 32;
const MOST_PROBES = 400;
const MOST_OCCURRENCES = 500;
const MOST_CONTEXT = 2000;
/** A short line at the top wins over a long one below it, but a side bar does not. */
const LINE_WEIGHT = 10;

const stable = (text: string): string => text.replace(UNSTABLE, "").toLowerCase();

/** The stable part of a layout's text in one string. */
class RunningText {
  readonly text: string;
  readonly index: TextIndex;
  private readonly starts: number[] = [];

  constructor(layout: Layout) {
    this.index = TextIndex.of(layout);
    const reach = new Reach();
    let length = 0;
    this.text = this.index.spans.map(({ paragraph, text, start, end }) => {
      const part = reach.shareOf(paragraph) === "none" ? "" : stable(text.slice(start, end));
      this.starts.push(length);
      length += part.length;
      return part;
    }).join("");
  }

  offsetOf({ span, offset }: Place): number {
    const { text, start } = this.index.spans[span];
    return this.starts[span] + stable(text.slice(start, offset)).length;
  }

  placeOf(at: number): Place {
    const span = countWhile(this.starts.length, (each) => this.starts[each] <= at) - 1;
    const { start, end } = this.index.spans[span];
    const isPassed = (length: number): boolean =>
      this.offsetOf({ span, offset: start + length + 1 }) <= at;
    return { span, offset: start + countWhile(end - start, isPassed) };
  }
}

/** How far the two texts agree on both sides of those offsets. */
function agreement(a: string, inA: number, b: string, inB: number): number {
  let [after, before] = [0, 0];
  while (after < MOST_CONTEXT && a[inA + after] && a[inA + after] === b[inB + after]) after++;
  while (before < MOST_CONTEXT && before < inA && a[inA - before - 1] === b[inB - before - 1]) {
    before++;
  }
  return after + before;
}

/** Where `from` has at `at` what `to` has too. Of several places, that with most alike around it. */
function bestOccurrence(from: string, at: number, to: string): number {
  const probe = from.slice(at, at + PROBE_LENGTH);
  const expected = at * to.length / from.length;
  let best = { at: -1, score: -Infinity };
  let found = -1;
  for (
    let tries = 0;
    tries < MOST_OCCURRENCES && (found = to.indexOf(probe, found + 1)) >= 0;
    tries++
  ) {
    const score = agreement(from, at, to, found) - Math.abs(found - expected) / to.length;
    if (score > best.score) best = { at: found, score };
  }
  return best.at;
}

/** The offset in `to` of the shared text that is nearest to `at` in `from`; -1 if there is none. */
export function matchingOffset(from: string, at: number, to: string): number {
  for (let probe = 0, distance = 0; probe < MOST_PROBES && distance < from.length; probe++) {
    for (const start of [at + distance, at - distance]) {
      const isWhole = start >= 0 && start + PROBE_LENGTH <= from.length;
      let found = isWhole ? bestOccurrence(from, start, to) : -1;
      if (found < 0) continue;
      // Back toward the place, as far as the texts agree.
      const step = Math.sign(at - start);
      for (let near = start; near !== at && from[near + step] === to[found + step]; near += step) {
        found += step;
      }
      return found;
    }
    distance += Math.max(PROBE_LENGTH / 4, distance >> 3);
  }
  return -1;
}

/** Null for a page without text. */
export function textPlaceOf({ layout }: Page): TextPlace | null {
  const { shownArea, writingMode, blockScroll } = layout;
  if (blockScroll <= 0) return TOP;
  // The middle of the viewport is where the main column is.
  const { x, y, width } = toFlowPlane(shownArea, writingMode);
  const below = { top: y, bottom: Infinity };
  const nearest = positionInStrip(layout, writingMode, { x: x + width / 2, y }, LINE_WEIGHT, below);
  if (!nearest) return null;
  const lines = shownLines(nearest.paragraph);
  const position = { ...nearest, offset: lines[lineIndexAt(lines, nearest.offset)].start };
  const running = new RunningText(layout);
  const [place, rect] = [running.index.placeOf(position), positionRect(layout, position)];
  return place && rect &&
    {
      text: running.text,
      at: running.offsetOf(place),
      depth: toFlowPlane(rect, writingMode).y - y,
    };
}

/** Scrolls to that text, once the page is whole. A page that lacks it stays where it is. */
export async function goToTextPlace(page: Page, place: TextPlace): Promise<void> {
  const { layout, document } = page;
  await document.parsed;
  await document.whole();
  layout.update();
  if (place === TOP) {
    layout.blockScroll = 0;
    return;
  }
  const running = new RunningText(layout);
  const at = matchingOffset(place.text, place.at, running.text);
  const rect = at >= 0 && positionRect(layout, running.index.positionOf(running.placeOf(at)));
  if (rect) layout.blockScroll = toFlowPlane(rect, layout.writingMode).y - place.depth;
}
