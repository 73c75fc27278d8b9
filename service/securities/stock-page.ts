import { type Day, iso } from '../../core/dates/day.ts';
import type { Equity } from '../../core/market/equity.ts';
import { capitalised, inShort } from '../../core/words.ts';
import type { SecurityPage, TermEntry } from './page.ts';

function equityEntries(stock: Equity, day: Day): TermEntry[] {
  const { exchange, share_type: type, industry, currency } = stock.terms(day);
  const [float, stated] = [stock.floatOn(day), stock.floats().on(day)];
  const carried =
    stated && float !== stated ? ` (${inShort(stated.free_float_shares)} on ${iso(stated.date)}, before a split)` : '';
  return [
    ['Primary listing', exchange],
    ['Share type', type && capitalised(type)],
    ['Industry', industry],
    ['Currency', currency],
    ['Free float', float && `${inShort(float.free_float_shares)} shares${carried}`],
  ];
}

export function stockPage(stock: Equity): SecurityPage {
  return {
    kind: 'equity',
    labels: { price: 'Close', priceUnit: null, history: 'Floats and events' },
    prices: stock.closes().rows.map((row) => ({ ...row, price: row.close, ask: null, fixing: null })),
    history: stock
      .floats()
      .rows.map((row) => ({ ...row, what: 'Free float', detail: `${inShort(row.free_float_shares)} shares` })),
    terms: (day) => equityEntries(stock, day),
  };
}
