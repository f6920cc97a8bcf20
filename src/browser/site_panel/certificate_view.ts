import type { Control } from "../../fltk_like/controls/control.ts";
import { Label } from "../../fltk_like/controls/label.ts";
import { Column } from "../../fltk_like/controls/stack.ts";
import type { Dialer } from "../../net/socket/dialer.ts";
import { certificateFields, explain } from "../../net/tls/certificate_text.ts";
import { endpointOf } from "../../net/urls.ts";
import { describeError, sentence } from "../terminal.ts";
import { paragraph } from "./parts.ts";
import { ROW_INSET } from "./rows.ts";

/** The TLS that pages come by does not show a certificate, so the server is asked for it. */
export function certificateView(dialer: Dialer, url: URL, signal: AbortSignal): Control {
  const view = new Column([paragraph(`Asking ${url.host} for its certificate…`)]);
  describe(dialer, url, signal)
    .catch((error) => [paragraph(sentence(describeError(error)), "danger")])
    .then((controls) => view.setChildren(controls));
  return view;
}

async function describe(dialer: Dialer, url: URL, signal: AbortSignal): Promise<Control[]> {
  const endpoint = endpointOf(url, 443);
  const request = { url, purpose: "navigation", initiator: null, signal } as const;
  const server = { endpoint, request, open: () => dialer.open(endpoint, request) };
  const { certificate, findings } = await (await dialer.trust()).inspect(server);
  const fault = findings.fault && explain(findings, certificate, endpoint.host, "").join(". ");
  return [
    ...fault ? [paragraph(`It ${fault}`, "danger")] : [],
    ...certificateFields(certificate).map(([name, value]) =>
      new Column([new Label(name, { tone: "muted" }), new Label(value, { wraps: true })], {
        padding: [ROW_INSET, 4],
      })
    ),
    paragraph("As the server showed it just now, on a new connection."),
  ];
}
