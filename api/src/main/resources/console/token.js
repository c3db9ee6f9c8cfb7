// Asks for the token. It stays in this tab, and never enters an address.
import {html, nothing} from './lit-html.js';
import {forgetAll} from './live.js';
import {tabMemory} from './memory.js';
import {failure} from './parts.js';

function submit(event) {
  event.preventDefault();
  tabMemory.set('token', event.target.elements.token.value.trim());
  forgetAll();
}

export const tokenView = () => ({
  title: 'Sign in',
  body: html`
    <form class="card sign-in" @submit=${submit}>
      <h1>This server needs a token</h1>
      <p class="hint">
        Give the value of <code>COTERIE_TOKEN</code>, or of <code>COTERIE_READ_TOKEN</code> to look without changing
        anything. It is forgotten when you close this tab.
      </p>
      <label>Token <input name="token" type="password" required pattern=" *[!-~]+ *" autocomplete="current-password"></label>
      ${tabMemory.get('token') ? failure({message: 'The server did not accept that token.'}) : nothing}
      <button class="primary">Sign in</button>
    </form>`,
});
