// A slash may divide, or start a regex.
const ratio = total / count / 2;
const words = text.split(/[\s/]+/g);

class Basket {
  #items = new Map();
  describe(name) {
    const price = this.#items?.get(name) ?? 0x10n;
    return `${name}: ${price > 1e3 ? `dear, at ${{ price }.price}` : 'cheap'}`;
  }
}
