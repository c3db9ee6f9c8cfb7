import {nothing, render} from './lit-html.js';

/** An element that draws its `data` to fit its width. Subclasses give `draw(data, width)`, which returns a template. */
export class Figure extends HTMLElement {
  #data;
  #width = 0;
  // Drawing changes the height, which must not happen inside the observer's own callback.
  #observer = new ResizeObserver(() => requestAnimationFrame(() => this.#width === this.clientWidth || this.update()));

  /** What the pointer or the focus is on. */
  pointed;

  set data(value) {
    if (value === this.#data) return;
    this.#data = value;
    this.update();
  }

  connectedCallback() {
    this.#observer.observe(this);
  }

  disconnectedCallback() {
    this.#observer.disconnect();
  }

  point(at) {
    if (at === this.pointed) return;
    this.pointed = at;
    this.update();
  }

  update() {
    this.#width = this.clientWidth;
    render(this.#data && this.#width ? this.draw(this.#data, this.#width) : nothing, this);
  }
}
