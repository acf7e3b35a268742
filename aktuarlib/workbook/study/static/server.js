// The routes of server.py.
import { jupyter } from "./jupyter.js";

const { PageConfig, URLExt } = jupyter.coreutils;
const { ServerConnection } = jupyter.services;

export const OFFLINE =
  "Das Arbeitsheft antwortet nicht mehr; starten Sie es neu, falls sein Fenster geschlossen wurde.";
export const settings = ServerConnection.makeSettings();
export const remembered = JSON.parse(PageConfig.getOption("aktuarlib"));

export const address = (prefix, path) => URLExt.join(settings.baseUrl, prefix, URLExt.encodeParts(path));

// A failure's message is a sentence for the learner. "keepalive" lets a request outlive the page.
async function request(method, url, body) {
  const init = { method, keepalive: method !== "GET", body: body && JSON.stringify(body) };
  const response = await ServerConnection.makeRequest(url, init, settings).catch(() => null);
  const result = await response?.json().catch(() => null);
  if (response?.ok) return result;
  const crashed = response?.status >= 500 && "Das Arbeitsheft konnte das nicht ausführen; starten Sie es bitte neu.";
  throw new Error(result?.sentence || crashed || OFFLINE);
}

const quietly = (...what) => request(...what).catch(() => null);

export const contents = () => request("GET", address("aktuarlib", "contents"));
export const chapter = path => request("GET", address("aktuarlib/chapter", path));
export const reset = path => request("POST", address("aktuarlib/reset", path));
export const takeKernel = (path, shipped) => request("POST", address("aktuarlib/kernel", path), { shipped });
export const prepareKernel = () => quietly("POST", address("aktuarlib", "prepare"));
export const endKernel = id => quietly("DELETE", address("api/kernels", id));
export const remember = changes => quietly("POST", address("aktuarlib", "state"), changes);
export const shutDown = () => quietly("POST", address("api", "shutdown"));
