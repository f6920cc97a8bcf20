// Apart from their code, so that a start loads that only for a file that is there.
export const TABS_FILE = "tabs.json";
export const SIZE_FILE = "window.json";
