export {
  canShow,
  type DocumentHost,
  type DocumentOptions,
  HtmlDocument,
} from "./document/document.ts";
export type * from "./host.ts";
export type * from "./page_info.ts";
