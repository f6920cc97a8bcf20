// What playing needs, apart from `../mod.ts` so that a page in which nothing moves never loads it.
export { Target } from "./target.ts";
export { FRAME_SECONDS, Timeline } from "./timeline.ts";
