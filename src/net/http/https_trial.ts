// The first contact with a host that the user typed without a scheme.
import { NoHttps, Unreachable } from "../message.ts";
import type { Dialer } from "../socket/dialer.ts";
import { HandshakeFailure, type Server } from "../tls/handshake.ts";
import { within } from "../waiting.ts";

/** A firewall that drops what comes to port 443 would otherwise hold up the page for long. */
const PATIENCE_SECONDS = 3;

export async function trialThrough(dialer: Dialer): Promise<Server["firstContact"]> {
  const tunneler = await dialer.tunneler();
  return (contact) => tryFirstContact(contact, () => tunneler.isAsking);
}

/**
 * Throws `NoHttps` if nothing there speaks TLS, or not in time. A server that shows a certificate,
 * good or bad, or that speaks only outdated TLS, has HTTPS: its faults are thrown as they are.
 */
async function tryFirstContact<Outcome>(
  contact: Promise<Outcome>,
  isAskingUser: () => boolean,
): Promise<Outcome> {
  try {
    for (let wasAsking = false;;) {
      const outcome = await within(PATIENCE_SECONDS * 1000, contact);
      if (outcome !== null) return outcome;
      // The time that a proxy's login takes is not the server's.
      if (!wasAsking && !isAskingUser()) break;
      wasAsking = isAskingUser();
    }
  } catch (error) {
    const isAbsent = error instanceof Unreachable || error instanceof HandshakeFailure;
    throw isAbsent ? new NoHttps(error.message) : error;
  }
  // The request ends with this, and the handshake with the request.
  throw new NoHttps(`it was silent for ${PATIENCE_SECONDS} seconds`);
}
