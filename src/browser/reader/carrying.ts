import type { Destination } from "../navigation/destination.ts";
import type { Tab } from "../navigation/tab.ts";
import type { Page } from "../page/page.ts";
import { goToTextPlace, type TextPlace, textPlaceOf } from "../page/text_place.ts";

/**
 * Takes the reading place along whenever `tab` goes between its present page and the article that
 * `produce` makes of it. If the reader has not moved on, the other keeps its own place exactly.
 */
export function carryPlace(tab: Tab, produce: Destination["produce"]): void {
  const original = tab.history.current!.visit;
  const sideOf = (visit = tab.history.current?.visit) =>
    visit === original ? "page" : visit && visit.destination.produce === produce ? "article" : null;
  let side = sideOf();
  let page: Page | null = tab.page;
  /** Where `page` was once the place had been carried to it. */
  let arrival: TextPlace["at"] | "on its way" | null = null;

  const disconnect = tab.pageChanged.connect(() => {
    const [left, leftSide, shown] = [page, side, tab.page];
    [page, side] = [shown, sideOf()];
    const crosses = leftSide && side && side !== leftSide && arrival !== "on its way";
    const place = left && crosses ? textPlaceOf(left) : null;
    const hasMovedOn = place?.at !== arrival;
    arrival = null;
    if (shown && place && hasMovedOn) {
      arrival = "on its way";
      goToTextPlace(shown, place).then(() => {
        if (shown === page) arrival = textPlaceOf(shown)?.at ?? null;
      }, (error) => shown === page && tab.fail(error));
    }
    if (!tab.history.entries.some(({ visit }) => sideOf(visit) === "article")) disconnect();
  });
}
