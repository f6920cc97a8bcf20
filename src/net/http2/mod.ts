// All that the client needs of HTTP/2, to be loaded in one step and only when a server agrees to it.
export { converse } from "./conversation.ts";
export { Session } from "./session.ts";
export { ServerSettings } from "./settings.ts";
