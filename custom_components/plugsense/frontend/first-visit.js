/** Stands in for the sidebar's dashboard until it is first opened: loads the cards, then asks for the real one. */

customElements.define(
  "plugsense-first-visit",
  class extends HTMLElement {
    async connectedCallback() {
      await import(this.panel.config.cards);
      await this.hass.callWS({ type: "plugsense/cards_loaded" });
    }
  },
);
