export const VERSION = "0.1.0";

/** The build replaces this text with the kind of executable that it makes. */
export const EXECUTABLE_KIND: string = "run from source";
