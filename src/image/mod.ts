// Turns the bytes of image files into something to draw. See devdoc/images.md.
export type { ImageGroup } from "./group.ts";
export type { Refetch } from "./image_file.ts";
export { type ImageFormat, sniffImageType } from "./sniff.ts";
export { ImageStore, type ImageStoreOptions } from "./store.ts";
export { StreamedImage } from "./streamed_image.ts";
