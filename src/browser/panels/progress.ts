// How far a tab has got, as a fraction and in words.
import { describeBytes } from "../../net/bytes.ts";
import { isOwnPage } from "../address.ts";
import type { Tab } from "../navigation/tab.ts";
import { DocumentOperations } from "../page/operations.ts";

const WAITING = 0.1;
/** The share of the bar that the page's own source fills; its images fill the rest. */
const SOURCE_SHARE = 0.6;
/** A source of unknown length counts as half done at this size. */
const USUAL_BYTES = 100_000;

/** From 0 to 1, or null when nothing is loading. */
export function progressOf(tab: Tab): number | null {
  if (!tab.isLoading) return null;
  const page = tab.newestPage;
  if (!page) return WAITING;
  const { bytes, imagesDone, imagesTotal } = page.document.progress;
  const length = Number(page.content.headers.get("content-length"));
  const source = length >= bytes && length > 0 ? bytes / length : bytes / (bytes + USUAL_BYTES);
  const images = imagesTotal === 0 ? source : imagesDone / imagesTotal;
  return WAITING + (1 - WAITING) * (SOURCE_SHARE * source + (1 - SOURCE_SHARE) * images);
}

export function describeProgress(tab: Tab): string {
  const page = tab.newestPage;
  if (!page || page.isErrorPage || isOwnPage(page.content.url)) return "";
  const { bytes, imagesDone, imagesTotal } = page.document.progress;
  const images = imagesDone < imagesTotal ? `${imagesDone} of ${imagesTotal} images, ` : "";
  const { width, height } = new DocumentOperations(page).loneImage?.size ?? {};
  return (width && height ? `${width} × ${height}, ` : images) + describeBytes(bytes);
}
