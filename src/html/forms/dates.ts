// Dates and times as HTML writes them (§2.3.5), read as counts of their unit since 1970.
const DAY_MS = 86_400_000;
const DAY_SECONDS = 86_400;
/** JavaScript's last date, 275760-09-13, which is Chromium's too. */
const LAST_DAY = 100_000_000;

/** Null for a day that does not exist. */
function dayOf(year: number, month: number, day: number): number | null {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const isReal = year > 0 && date.getUTCMonth() === month - 1;
  return isReal ? date.getTime() / DAY_MS : null;
}

export function parseDate(text: string): number | null {
  const match = /^(\d{4,})-(\d\d)-(\d\d)$/.exec(text);
  return match && dayOf(Number(match[1]), Number(match[2]), Number(match[3]));
}

export function parseMonth(text: string): number | null {
  if (parseDate(`${text}-01`) === null) return null;
  const [year, month] = text.split("-").map(Number);
  return (year - 1970) * 12 + month - 1;
}

export function parseWeek(text: string): number | null {
  const match = /^(\d{4,})-W(\d\d)$/.exec(text);
  // The first week of a year is the one with its fourth day, and the last has its 28 December.
  const weekOf = (day: number): number => Math.floor((day + 3) / 7);
  const fourth = match && dayOf(Number(match[1]), 1, 4);
  if (!match || fourth === null || match[2] === "00") return null;
  const week = weekOf(fourth) + Number(match[2]) - 1;
  return week <= weekOf(dayOf(Number(match[1]), 12, 28) ?? LAST_DAY) ? week : null;
}

/** In seconds since midnight. */
export function parseTime(text: string): number | null {
  const match = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d{1,3})?))?$/.exec(text);
  return match && Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0);
}

/** In seconds. */
export function parseDateAndTime(text: string): number | null {
  const parts = text.split(/[T ]/, 3);
  if (parts.length !== 2) return null;
  const [date, time] = [parseDate(parts[0]), parseTime(parts[1])];
  if (date === null || time === null || (date === LAST_DAY && time > 0)) return null;
  return date * DAY_SECONDS + time;
}

/** The shortest way to write a valid date and time (§2.3.5.5). */
export function normalizedDateAndTime(text: string): string {
  const [date, time] = text.split(/[T ]/);
  const shortTime = time.replace(/\.0+$|(?<=\.\d*[1-9])0+$/, "").replace(/^(..:..):00$/, "$1");
  return `${date.replace(/^0+(?=\d{4})/, "")}T${shortTime}`;
}
