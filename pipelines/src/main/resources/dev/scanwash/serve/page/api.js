// The server's routes. A refusal is thrown as a Problem.

export class Problem extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

const UNREACHABLE = "The server does not answer. What you typed is still here.";
const path = (route, id) => `api/${route}/${encodeURIComponent(id)}`;

async function ask(url, method = "GET", body = undefined, eTag = undefined) {
  const response = await fetch(url, {
    method,
    body: JSON.stringify(body),
    headers: {...(body && {"Content-Type": "application/json"}), ...(eTag && {"If-Match": eTag})},
  }).catch(() => {
    throw new Problem(0, UNREACHABLE);
  });
  const json = await response.json().catch(() => ({}));
  if (!response.ok) {
    throw new Problem(response.status, json.detail ?? json.message ?? `The server answered ${response.status}.`);
  }
  return {json, status: response.status, eTag: response.headers.get("ETag")};
}

export const list = async query => (await ask("api/scans?" + new URLSearchParams(query))).json;
export const outcome = id => ask(path("scans", id));
export const result = id => ask(path("scans", id) + "?result=true");
export const correct = (id, receipt, fields, eTag) => ask(path("corrections", id), "PUT", {receipt, fields}, eTag);
export const undo = (id, receipt, eTag) => ask(`${path("corrections", id)}?receipt=${receipt}`, "DELETE", undefined, eTag);
export const forget = (id, eTag) => ask(path("scans", id), "DELETE", undefined, eTag);
export const signIn = token => ask("api/session", "POST", {token});
export const picture = (id, page, before) => `${path("pictures", id)}?page=${page}&before=${before}`;

/** Gives the id that the server has chosen. Only XMLHttpRequest tells how much of a file has gone. */
export function upload(name, file, onProgress) {
  return new Promise((resolve, reject) => {
    const request = Object.assign(new XMLHttpRequest(), {responseType: "json"});
    request.open("POST", "api/scans?" + new URLSearchParams({name}));
    request.upload.onprogress = event => onProgress(event.loaded / event.total);
    request.onerror = () => reject(new Problem(0, "The upload broke off. The file may be too large, or the server away."));
    request.onload = () => request.status === 202
      ? resolve(request.response.id)
      : reject(new Problem(request.status, request.response?.detail ?? `The server answered ${request.status}.`));
    request.send(file);
  });
}
