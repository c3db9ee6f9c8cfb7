// The reading flags of `coterie load` as form fields. They bear the flags' names, because error messages do.
import {html} from './lit-html.js';

/** [parameter, flag, an example or the choices as [value, label]] */
const FLAGS = [
  ['columns', '--columns', 'a,b,score'],
  ['value', '--value', 'probability'],
  ['threshold', '--threshold', '0.8'],
  ['missing', '--missing', 'NA'],
  ['delimiter', '--delimiter', 'tab'],
  ['encoding', '--encoding', 'windows-1251'],
  ['skipLines', '--skip-lines', '2'],
  ['comment', '--comment', '#'],
  ['header', '--header', [['', 'detect'], ['true', 'yes'], ['false', 'no']]],
  ['layout', '--layout', [['', 'detect'], ['list', 'list'], ['matrix', 'matrix'], ['directed-matrix', 'directed-matrix']]],
  ['decimalMark', '--decimal-mark', [['', 'detect'], ['point', 'point'], ['comma', 'comma']]],
  ['quotes', '--no-quotes', [['', 'no'], ['false', 'yes']]],
  ['skipBadRows', '--skip-bad-rows', [['', 'no'], ['true', 'yes']]],
];

function field([name, flag, kind], given = '') {
  const control = Array.isArray(kind)
    ? html`<select name=${name}>${kind.map(([value, label]) =>
        html`<option value=${value} .selected=${value === given}>${label}</option>`)}</select>`
    : html`<input name=${name} placeholder="e.g. ${kind}" autocomplete="off" spellcheck="false" .value=${given}>`;
  return html`<label><code>${flag}</code>${control}</label>`;
}

export const readingFields = options => html`<div class="flags">${FLAGS.map(flag => field(flag, options[flag[0]]))}</div>`;

export const readingOptions = form => Object.fromEntries(FLAGS.map(([name]) => [name, form.elements[name].value]));
