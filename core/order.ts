export type Order<Item> = (a: Item, b: Item) => number;

/** By code unit, so that no result depends on the user's locale. */
export function compare<Value extends string | number>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function lowest<Item>(value: (item: Item) => string | number): Order<Item> {
  return (a, b) => compare(value(a), value(b));
}

/** Values within `tolerance` of each other tie. */
export function highest<Item>(value: (item: Item) => number, tolerance = 0): Order<Item> {
  return (a, b) => (Math.abs(value(a) - value(b)) <= tolerance ? 0 : compare(value(b), value(a)));
}

/** Each later order breaks the ties of those before it. */
export function inTurn<Item>(...orders: readonly Order<Item>[]): Order<Item> {
  return (a, b) => {
    for (const order of orders) {
      const result = order(a, b);
      if (result !== 0) return result;
    }
    return 0;
  };
}

/** The item that sorting would put first. */
export function firstBy<Item>(items: readonly Item[], order: Order<Item>): Item | undefined {
  return items.length === 0 ? undefined : items.reduce((best, item) => (order(item, best) < 0 ? item : best));
}
