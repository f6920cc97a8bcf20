import type { Style } from "../../dw/style/style.ts";

/** Starts the loads now, so that "loaded" covers them. */
export function loadImages({ backgroundImage, maskImage, borderImageSource }: Style): void {
  for (const image of [...backgroundImage, ...maskImage, borderImageSource]) {
    if (image?.kind === "url") image.source();
  }
}
