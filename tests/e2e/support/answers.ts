// Routes that answer with something other than a page.

/** A browser that asks for it again has to ask the server. */
export const typed = (type: string, body: BodyInit) => () =>
  new Response(body, { headers: { "content-type": type, "cache-control": "no-cache" } });
