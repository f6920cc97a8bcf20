// All that trust.ts needs of OpenSSL, to be loaded in one step and only when it is needed.
export { pemOf } from "./certificate.ts";
export { Examiner } from "./examiner.ts";
export { connectProven } from "./proven_tls.ts";
export { Refusals } from "./refusal.ts";
