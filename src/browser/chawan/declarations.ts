import text from "../../../docs/mulita.d.ts" with { type: "text" };

export const DECLARATIONS: string = text;
