export const VERSION = "0.1.0";

/** The build defines it as the kind of executable that it makes. */
declare const BUILT_AS: string | undefined;

export const EXECUTABLE_KIND: string = typeof BUILT_AS === "string" ? BUILT_AS : "run from source";
