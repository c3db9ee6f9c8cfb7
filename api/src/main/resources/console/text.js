// Users' text, shown so that it cannot pass for anything else. Templates never treat it as markup; here, characters
// that would be invisible or would reorder their neighbours are spelled out, and long ids lose their middle.
import {html} from './lit-html.js';

const HIDDEN = /([\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\u2800]|(?! )\p{Zs}|^ | $)/u;
const SHORT = 64;

const code = character => `U+${character.codePointAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

/** Splitting on a captured character leaves those characters at the odd places. */
const spell = (value, mark) => value.split(HIDDEN).map((part, place) => (place % 2 ? mark(code(part)) : part));

function shorten(value, most) {
  const characters = [...value];
  if (characters.length <= most) return value;
  const tail = Math.floor(most / 3);
  return `${characters.slice(0, most - tail - 1).join('')}…${characters.slice(-tail).join('')}`;
}

/** For attributes, titles and announcements, where there is no markup. The isolate keeps right-to-left text in. */
export const plain = (value, most = SHORT) => `\u2068${spell(shorten(value, most), name => `‹${name}›`).join('')}\u2069`;

export const text = value => spell(value, name => html`<span class="escape">${name}</span>`);

export function id(value, most = SHORT) {
  const shown = shorten(value, most);
  return shown === value
    ? html`<bdi class="id">${text(value)}</bdi>`
    : html`<bdi class="id" title=${plain(value, Infinity)}>${text(shown)}</bdi>`;
}

export const observer = name => (name === '' ? html`<i>anonymous</i>` : id(name, 32));
