// The latest records that ingest refused, with its reasons.
import {query} from './api.js';
import {html} from './lit-html.js';
import {read} from './live.js';
import {empty, hint, loaded, pager} from './parts.js';
import {text} from './text.js';

const row = record => html`
  <li>
    <div class="heading">
      <span class="tag">${text(record.reason)}</span>
      ${hint(new Date(record.timestamp).toLocaleString())}
      <span class="hint end">${text(record.topic)}, partition ${text(record.partition)}, offset ${text(record.offset)}</span>
    </div>
    <p>${text(record.message)}</p>
    <pre>${record.value ? text(record.value) : hint('no value')}${record.truncated ? hint(' … cut short') : ''}</pre>
  </li>`;

export function rejectedView({after}) {
  const records = read(`v1/rejected${query({limit: 25, cursor: after})}`, {every: 5000});
  const list = page => (page.total === 0
    ? empty('Nothing has been rejected', 'A bad record sent to Kafka never stops the stream. It is set aside, and shows here.')
    : html`<ul class="rejected">${page.rejected.map(row)}</ul>${pager(page, page.rejected.length, 'after', after)}`);
  return {
    title: 'Rejected records',
    body: html`
      <div class="heading"><h1>Rejected records</h1>${hint('Newest first. The rejected topic keeps the originals.')}</div>
      <div class="card">${loaded(records, list)}</div>`,
  };
}
