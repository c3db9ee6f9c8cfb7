// What the browser keeps between visits. Where storage is forbidden, values last until the page is closed.

function memory(kind) {
  const fallback = new Map();
  return {
    get(name) {
      try {
        return window[kind].getItem(`coterie.${name}`) ?? fallback.get(name);
      } catch {
        return fallback.get(name);
      }
    },
    set(name, value) {
      try {
        window[kind].setItem(`coterie.${name}`, value);
      } catch {
        fallback.set(name, value);
      }
    },
  };
}

export const preferences = memory('localStorage');

/** Ends with the tab, which suits the token. */
export const tabMemory = memory('sessionStorage');
