// Chawan's local CGI: a script that is run for a request, and prints headers and a body.
import { withoutFragment } from "../../lout/urls.ts";
import { encodeUtf8, percentDecodeText, streamOf } from "../../net/bytes.ts";
import { decodeContent } from "../../net/content_coding.ts";
import { formatFields } from "../../net/headers.ts";
import { requestHeaders } from "../../net/http/request_headers.ts";
import { isEmbedded, LoadError, type Request, type Response } from "../../net/message.ts";
import type { Login } from "../../net/prompter.ts";
import { siteSettingsFor, variable } from "../../net/settings.ts";
import { Upload } from "../../net/upload.ts";
import { loginInUrl, schemeOf } from "../../net/urls.ts";
import { pathsOf } from "../external_paths.ts";
import { proxyEnvironment } from "../programs/environment.ts";
import { Program } from "../programs/program.ts";
import type { Services } from "../services.ts";
import { readCgiHead } from "./cgi_head.ts";
import { helperEnvironment } from "./helpers.ts";

export interface CgiCall {
  /** `NAME[/extra][?query]`, or an absolute path within a CGI folder. */
  readonly script: string;
  /** The script serves another scheme than cgi-bin:, and is told the parts of that URL. */
  readonly isMapped?: boolean;
  readonly arguments?: readonly string[];
  readonly environment?: Readonly<Record<string, string>>;
}

interface Script {
  readonly folder: string;
  readonly name: string;
  readonly extraPath: string;
  readonly query: string | null;
}

const CONSTANTS = {
  SERVER_SOFTWARE: "Chawan",
  SERVER_PROTOCOL: "HTTP/1.0",
  SERVER_NAME: "localhost",
  SERVER_PORT: "80",
  REMOTE_HOST: "localhost",
  REMOTE_ADDR: "127.0.0.1",
  GATEWAY_INTERFACE: "CGI/1.1",
};

export function fetchCgi(request: Request, services: Services): Promise<Response> {
  if (request.url.host !== "") throw new LoadError('a cgi-bin: address has no "//"');
  return runCgi(
    { script: withoutFragment(request.url).slice("cgi-bin:".length) },
    request,
    services,
  );
}

/** Runs it again with a login for as long as it answers 401 and the user gives one. */
export async function runCgi(
  call: CgiCall,
  request: Request,
  services: Services,
): Promise<Response> {
  const script = findScript(call.script, services);
  for (let login = loginInUrl(request.url);;) {
    const response = await runOnce(script, call, request, login, services);
    if (response.status !== 401 || isEmbedded(request)) return response;
    const question = {
      title: "Log in",
      message: `${script.name} asks you to log in.`,
      signal: request.signal,
    };
    login = await services.setup.user.login(question, login?.user ?? "");
    if (login === null) return response;
  }
}

function findScript(reference: string, { setup }: Services): Script {
  const mark = reference.indexOf("?");
  const query = mark < 0 ? null : reference.slice(mark + 1);
  const path = (mark < 0 ? reference : reference.slice(0, mark)).replace(
    /^\/(cgi-bin|\$LIB|%24LIB)\//,
    "",
  );
  const folders = pathsOf(setup, "cgi-dir");
  for (const folder of folders) {
    const prefix = [folder, encodeURI(folder)].find((form) => path.startsWith(`${form}/`));
    if (path.startsWith("/") && prefix === undefined) continue;
    const [first, ...rest] = path.slice(prefix ? prefix.length + 1 : 0).split("/");
    const name = percentDecodeText(first);
    if (!name.includes("/") && isFile(`${folder}/${name}`)) {
      return { folder, name, extraPath: rest.map((part) => `/${part}`).join(""), query };
    }
  }
  throw new LoadError(`the CGI script "${path}" was not found in ${folders.join(" or ")}`);
}

function isFile(path: string): boolean {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}

async function runOnce(
  script: Script,
  call: CgiCall,
  request: Request,
  login: Login | null,
  services: Services,
): Promise<Response> {
  const upload = request.body && await Upload.measure(request.body);
  const environment = {
    ...CONSTANTS,
    ...scriptVariables(script),
    ...requestVariables(request, login, services),
    ...mappedVariables(call.isMapped ? request.url : null, login),
    ...proxyEnvironment(request, services),
    ...helperEnvironment(request, services),
    CONTENT_LENGTH: upload ? String(upload.length) : null,
    ...call.environment,
  };
  const { name, folder } = script;
  const command = {
    name,
    path: `${folder}/${name}`,
    arguments: call.arguments,
    folder,
    environment,
  };
  const program = new Program(command, services, request.signal);
  program.feed(upload?.chunks(request.onUpload) ?? streamOf([])).catch((error) =>
    program.watch.interrupt(error)
  );
  const head = await program.parse((output) =>
    readCgiHead(output, () => request.onStatus?.("Downloading…"))
  );
  if ("problem" in head) throw await program.lateFailure(head.problem);

  const headers = new Map(head.headers);
  if (/^(application\/octet-stream|)$/i.test(headers.get("content-type") ?? "")) {
    const fallback = headers.get("content-type") ?? "text/plain; charset=utf-8";
    headers.set("content-type", services.fileTypes.typeOf(request.url) ?? fallback);
  }
  return {
    url: request.url,
    status: head.status,
    headers,
    body: decodeContent(headers, program.output.rest()),
  };
}

type Variables = Record<string, string | null>;

function scriptVariables({ folder, name, extraPath, query }: Script): Variables {
  return {
    SCRIPT_NAME: `/cgi-bin/${name}`,
    SCRIPT_FILENAME: `${folder}/${name}`,
    PATH_INFO: percentDecodeText(extraPath).replaceAll("\0", "") || null,
    QUERY_STRING: query,
    REQUEST_URI: `/cgi-bin/${name}${extraPath}${query === null ? "" : `?${query}`}`,
  };
}

function requestVariables(request: Request, login: Login | null, { setup }: Services): Variables {
  const headers = requestHeaders(setup, request);
  if (login) {
    headers.set(
      "authorization",
      `Basic ${encodeUtf8(`${login.user}:${login.password}`).toBase64()}`,
    );
  }
  if (request.body) headers.set("content-type", request.body.contentType);
  const { profile } = setup.config;
  return {
    REQUEST_METHOD: request.body ? "POST" : "GET",
    REQUEST_HEADERS: formatFields(headers),
    CONTENT_TYPE: request.body?.contentType ?? null,
    HTTP_COOKIE: headers.get("cookie") ?? null,
    HTTP_REFERER: headers.get("referer") ?? null,
    HTTP_AUTHORIZATION: headers.get("authorization") ?? null,
    REMOTE_USER: login?.user ?? null,
    CHA_INSECURE_SSL_NO_VERIFY: siteSettingsFor(setup, request.url).skipCertificateCheck
      ? "1"
      : null,
    CHA_DIR: profile.chawanDirectory,
    CHA_DATA_DIR: profile.directory,
    CHA_BOOKMARK: profile.path("bookmark.md"),
    CHA_TMP_DIR: variable(setup, "TMPDIR") || "/tmp",
  };
}

function mappedVariables(url: URL | null, login: Login | null): Variables {
  const parts = {
    SCHEME: url && schemeOf(url),
    HOST: url?.hostname,
    PORT: url?.port,
    PATH: url?.pathname,
    QUERY: url?.search.slice(1),
    USERNAME: url && encodeURIComponent(login?.user ?? ""),
    PASSWORD: url && encodeURIComponent(login?.password ?? ""),
  };
  return Object.fromEntries(
    Object.entries(parts).map(([name, value]) => [`MAPPED_URI_${name}`, value ?? null]),
  );
}
