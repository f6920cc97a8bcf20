export const HEAVY_PAGES = [];
export const heavyAnswer = () => () => "";
