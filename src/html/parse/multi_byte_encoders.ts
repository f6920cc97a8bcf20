// The East Asian encoders. The first import is what adds them to the second.
import "@exodus/bytes/encoding.js";
export { percentEncodeAfterEncoding } from "@exodus/bytes/whatwg.js";
