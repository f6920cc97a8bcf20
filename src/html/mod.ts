export { canShow, type DocumentOptions, HtmlDocument } from "./document.ts";
export * from "./host.ts";
export type * from "./page_info.ts";
