export { Embed } from "./embed.ts";
export { faceStyle } from "./face_style.ts";
export { LayoutFrame } from "./layout_frame.ts";
export type * from "../tree/resource.ts";
