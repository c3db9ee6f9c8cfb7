// Calls to the public HTTP routes. Paths are relative, so the console also works behind a proxy's prefix.
import {tabMemory} from './memory.js';

/** A refusal, with the server's own words. The status is 0 when there was no answer at all. */
export class Problem extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }

  get passing() {
    return this.status === 0 || this.status >= 500;
  }
}

/** A query string from an object. Lists repeat their name, and empty values are left out. */
export function query(parameters = {}) {
  const given = Object.entries(parameters)
    .flatMap(([name, value]) => [value].flat().map(one => [name, one]))
    .filter(([, value]) => value !== undefined && value !== null && value !== '');
  return given.length ? `?${new URLSearchParams(given)}` : '';
}

export const graphUrl = (graph, path = '', parameters) =>
  `v1/graphs/${encodeURIComponent(graph)}${path}${query(parameters)}`;

/** Resolves to a successful response, or throws a Problem. */
export async function call(url, options = {}) {
  const token = tabMemory.get('token');
  let response;
  try {
    response = await fetch(url, {...options, headers: token ? {Authorization: `Bearer ${token}`} : {}});
  } catch {
    throw new Problem(0, 'The server did not answer.');
  }
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Problem(response.status, problem.detail ?? `The server answered with status ${response.status}.`);
  }
  return response;
}

export const send = async (method, url, body) => (await call(url, {method, body})).json();

/** A plain link cannot carry the token, so the file is fetched and then handed to the browser. */
export async function download(url) {
  const response = await call(url);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = /filename="(.*)"/.exec(response.headers.get('Content-Disposition'))?.[1] ?? 'clusters.csv';
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
