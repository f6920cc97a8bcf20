// Track lists and template areas (css-grid-2 §7).
import type { TrackBreadth, TrackList, TrackListEntry, TrackSize } from "../../dw/style/values.ts";
import type { Stream } from "../syntax/stream.ts";
import { integerFrom, positiveLengthPercentage } from "../values/numeric.ts";
import {
  all,
  constant,
  eatCustomName,
  either,
  keywords,
  map,
  type Parser,
  type Value,
} from "../values/value.ts";

const breadth: Parser<TrackBreadth> = either(
  keywords("auto", "min-content", "max-content"),
  positiveLengthPercentage,
);

const flexible: Parser<{ fr: number }> = (input) => {
  const { type, name, number } = input.next();
  return type === "dimension" && name === "fr" && number >= 0 ? constant({ fr: number }) : null;
};

const minMax: Parser<TrackSize> = (input) => {
  const min = breadth(input);
  const max = min && input.eatDelim(",") ? either(breadth, flexible)(input) : null;
  return min && max && ((context) => ({ min: min(context), max: max(context) }));
};

const fitContent = map(
  positiveLengthPercentage,
  (limit): TrackSize => ({ min: "auto", max: { fitContent: limit } }),
);
const singleBreadth = either(
  map(breadth, (size): TrackSize => ({ min: size, max: size })),
  map(flexible, (max): TrackSize => ({ min: "auto", max })),
);

export const trackSize: Parser<TrackSize> = (input) => {
  const name = input.peekFunction();
  if (name === "minmax") return input.inside(minMax);
  return name === "fit-content" ? input.inside(fitContent) : singleBreadth(input);
};

/** Whether the track size ahead has a definite length on either side. */
function isFixedSize(input: Stream): boolean {
  const parts = input.peekFunction() === "minmax" ? input.peek().children : [input.peek()];
  return parts.some((part) => positiveLengthPercentage(input.over([part])) !== null);
}

export function parseLineNames(input: Stream): string[] | null {
  if (input.peek().type !== "[") return null;
  return input.inside((contents) => contents.repeat((at) => eatCustomName(at, "span", "auto")));
}

/** What the validity of a whole list depends on. */
interface ListSummary {
  readonly isSubgrid: boolean;
  autoRepeats: number;
  allFixed: boolean;
}

function parseRepeat(input: Stream, summary: ListSummary): Value<TrackListEntry> | null {
  const auto = input.attempt(
    summary.isSubgrid ? keywords("auto-fill") : keywords("auto-fill", "auto-fit"),
  );
  if (auto) summary.autoRepeats++;
  const count = auto ?? integerFrom(1)(input);
  const entries = count && input.eatDelim(",") ? parseEntries(input, summary, false) : null;
  if (!count || !entries?.length) return null;
  return (context) => ({ kind: "repeat", count: count(context), entries: all(entries)(context) });
}

function parseEntries(
  input: Stream,
  summary: ListSummary,
  mayRepeat: boolean,
): Value<TrackListEntry>[] | null {
  const entries: Value<TrackListEntry>[] = [];
  let hasTrack = false;
  let followsNames = false;
  while (!input.atEnd) {
    const names = parseLineNames(input);
    if (names && followsNames && !summary.isSubgrid) return null;
    followsNames = names !== null;
    hasTrack ||= !names;
    let entry: Value<TrackListEntry> | null = names && constant({ kind: "names", names });
    if (!entry && mayRepeat && input.peekFunction() === "repeat") {
      entry = input.inside((contents) => parseRepeat(contents, summary));
    } else if (!entry && !summary.isSubgrid) {
      summary.allFixed &&= isFixedSize(input);
      entry = map(trackSize, (size) => ({ kind: "track", size }))(input);
    }
    if (!entry) return null;
    entries.push(entry);
  }
  return hasTrack || summary.isSubgrid ? entries : null;
}

export const trackList: Parser<TrackList> = (input) => {
  if (input.eatKeyword("none")) return constant({ subgrid: false, entries: [] });
  const summary = { isSubgrid: input.eatKeyword("subgrid"), autoRepeats: 0, allFixed: true };
  const entries = parseEntries(input, summary, true);
  if (!entries || summary.autoRepeats > (summary.allFixed ? 1 : 0)) return null;
  return (context) => ({ subgrid: summary.isSubgrid, entries: all(entries)(context) });
};

type Row = readonly (string | null)[];

function parseRow(input: Stream): Row | null {
  const text = input.eatString();
  if (text === null || /[^\w\s.\u0080-\uffff-]/.test(text)) return null;
  return text.match(/\.+|[^. \t\n]+/g)?.map((cell) => cell[0] === "." ? null : cell) ?? null;
}

function areRectangles(rows: readonly Row[]): boolean {
  const areas = new Map<
    string,
    { top: number; left: number; bottom: number; right: number; cells: number }
  >();
  rows.forEach((row, y) =>
    row.forEach((name, x) => {
      if (name === null) return;
      const { top = y, left = x, right = x, cells = 0 } = areas.get(name) ?? {};
      areas.set(name, {
        top,
        left: Math.min(left, x),
        bottom: y,
        right: Math.max(right, x),
        cells: cells + 1,
      });
    })
  );
  return [...areas.values()].every(({ top, left, bottom, right, cells }) =>
    cells === (bottom - top + 1) * (right - left + 1)
  );
}

export const templateAreas: Parser<readonly Row[]> = (input) => {
  if (input.eatKeyword("none")) return constant([]);
  const rows = input.repeat(parseRow);
  const isValid = rows.length > 0 && rows.every((row) => row.length === rows[0].length) &&
    areRectangles(rows);
  return isValid ? constant(rows) : null;
};
