// Copying in more forms than text.
import type { ImageSource } from "../../dw/graphics/image_source.ts";
import { selectionMarkup } from "../../html/reading/selection_markup.ts";
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import { encodeUtf8 } from "../../net/bytes.ts";
import { describeError } from "../terminal.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import type { CommandContext } from "../window/command.ts";

/** Some programs take HTML that does not say otherwise for Latin-1. */
const ENCODING = '<meta charset="utf-8">';

/** Counts them, so that a picture that took long does not replace a later copy. */
let copies = 0;

/** The selection as text and as HTML; without one, an image that is shown alone. */
export function copy({ window, document }: CommandContext): void {
  if (!document?.hasSelection || document.loneImage) {
    if (document?.loneImage) copyImage(window, document.loneImage);
    return;
  }
  const limit = LIMITS.clipboardBytes;
  const [text, markup] = [
    document.selectedText,
    selectionMarkup(document.selectedSpans, limit.value),
  ];
  if (!text && !markup) return;
  copies++;
  if (markup === null) {
    window.setStatus(`Copied as plain text: its HTML is over ${describeLimit(limit)}`);
  }
  const forms = markup ? { "text/html": encodeUtf8(ENCODING + markup) } : undefined;
  window.shell.writeClipboard("clipboard", text, forms);
}

/** It is not awaited, since keys would be held back meanwhile. */
export function copyImage(window: BrowserWindow, source: ImageSource): void {
  window.setStatus("Copying the image…");
  putImage(window, source).catch((error) =>
    window.setStatus(`Cannot copy the image: ${describeError(error)}`)
  );
}

async function putImage(window: BrowserWindow, source: ImageSource): Promise<void> {
  const number = ++copies;
  const { pictureAsPng, pixelSizeOf } = await import("../../fltk_like/cairo/picture_file.ts");
  const { width, height } = pixelSizeOf(source);
  const png = await pictureAsPng(source);
  if (!png) throw new Error("it is damaged, or has not all arrived");
  if (number !== copies || window.shell.isClosed) return;
  // First, so that word of a failure takes its place.
  window.setStatus(`Copied the image, ${width} × ${height}`);
  window.shell.writeClipboard("clipboard", "", { "image/png": png });
}
