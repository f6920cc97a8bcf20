import others from "../../../assets/third_party_licenses.txt" with { type: "text" };
import own from "../../../LICENSE" with { type: "text" };
import { html, ownPage } from "./markup.ts";

export function licensesPage(): string {
  const body = html`
    <h1>Licences</h1>
    <h2>Mulita</h2>
    <pre>${own}</pre>
    <h2>What it carries</h2>
    <pre>${others}</pre>
  `;
  return ownPage("Licences", "about", body);
}
