// Everything that chooses what is shown lives after the '#', so any view can be shared. Item ids travel as
// parameters, where "." and "/" mean nothing.
import {query} from './api.js';
import {redraw} from './live.js';

export function address() {
  const [, path, search] = /^#?\/?([^?]*)\??(.*)$/s.exec(location.hash);
  return {path, parts: path.split('/').filter(Boolean), parameters: Object.fromEntries(new URLSearchParams(search))};
}

export const link = (path, parameters) => `#/${path}${query(parameters)}`;

/** The present view with some parameters changed. */
export const linkWith = changes => link(address().path, {...address().parameters, ...changes});

export const graphLink = (graph, path = '', parameters) => link(`graphs/${graph}${path}`, parameters);

/** Goes to an address without adding to the history. */
export function replace(href) {
  history.replaceState(null, '', href);
  redraw();
}
