// The desktop's choice of light or dark, from the Settings interface of the XDG desktop portal.
import { type BusMessage, type BusMethod, decodeMessage, encodeCall } from "./bus_messages.ts";

/** Null where the desktop has no preference, or no portal. */
export type SchemePreference = "light" | "dark" | null;

const BUS = {
  destination: "org.freedesktop.DBus",
  path: "/org/freedesktop/DBus",
  interface: "org.freedesktop.DBus",
};
const READ: BusMethod = {
  destination: "org.freedesktop.portal.Desktop",
  path: "/org/freedesktop/portal/desktop",
  interface: "org.freedesktop.portal.Settings",
  member: "Read",
};
const [NAMESPACE, KEY] = ["org.freedesktop.appearance", "color-scheme"];
const CHANGES = `type='signal',sender='${READ.destination}',interface='${READ.interface}',` +
  `member='SettingChanged',arg0='${NAMESPACE}',arg1='${KEY}'`;
const READ_SERIAL = 3;

/** The preference now, and after each change. Throws if the bus at `path` cannot be used. */
export async function* schemePreferences(path: string): AsyncGenerator<SchemePreference> {
  const connection = await Deno.connect({ transport: "unix", path });
  try {
    // Nothing here depends on an answer, so one round trip does for all.
    const greeting = Uint8Array.from([
      ...new TextEncoder().encode("\0AUTH EXTERNAL\r\nDATA\r\nBEGIN\r\n"),
      ...encodeCall(1, { ...BUS, member: "Hello" }, []),
      ...encodeCall(2, { ...BUS, member: "AddMatch" }, [CHANGES]),
      ...encodeCall(READ_SERIAL, READ, [NAMESPACE, KEY]),
    ]);
    for (let sent = 0; sent < greeting.length;) {
      sent += await connection.write(greeting.slice(sent));
    }
    connection.unref();
    for await (const { member, replyTo, values } of messagesOn(connection)) {
      if (replyTo !== READ_SERIAL && member !== "SettingChanged") continue;
      yield values.at(-1) === 1 ? "dark" : values.at(-1) === 2 ? "light" : null;
    }
  } finally {
    connection.close();
  }
}

async function* messagesOn(connection: Deno.Conn): AsyncGenerator<BusMessage> {
  const chunk = new Uint8Array(4096);
  let unread = new Uint8Array(0);
  let isAccepted = false;
  for (let count; (count = await connection.read(chunk)) !== null;) {
    unread = Uint8Array.from([...unread, ...chunk.subarray(0, count)]);
    for (let end; !isAccepted && (end = unread.indexOf(10) + 1) > 0; unread = unread.slice(end)) {
      const line = new TextDecoder().decode(unread.subarray(0, end));
      isAccepted = line.startsWith("OK");
      if (!isAccepted && !line.startsWith("DATA")) throw new Error("the bus refused us");
    }
    for (
      let found;
      isAccepted && (found = decodeMessage(unread));
      unread = unread.slice(found[1])
    ) {
      yield found[0];
    }
  }
}
