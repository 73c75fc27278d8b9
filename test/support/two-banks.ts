import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Calendars } from '../../core/dates/calendars.ts';
import { fromIso, iso } from '../../core/dates/day.ts';

export const csvFiles = (texts: Record<string, string>) =>
  Object.entries(texts).map(([name, text]) => ({ name, bytes: new TextEncoder().encode(text) }));

export function writeFiles(folder: string, texts: Record<string, string>) {
  for (const [name, text] of Object.entries(texts)) writeFileSync(join(folder, name), text);
}

/** AAA closes at 100 and BBB at 50 in all of January 2025, so the index starts on 50 points of each. Then they move. */
export function closesOn(date: string) {
  const drift = Math.max(0, fromIso(date) - fromIso('2025-01-31'));
  return {
    AAA: 100 + drift / 2 - (date >= '2025-02-10' ? 2 : 0),
    BBB: (50 - drift / 4) / (date >= '2025-02-20' ? 2 : 1),
  };
}

/** Two made-up banks from 2 January 2025. The banks index selects on 14 March and rebalances on 21 March. */
export function twoBanks(last = '2025-03-31') {
  const days = new Calendars().get('XTSE').businessDays(fromIso('2025-01-02'), fromIso(last)).map(iso);
  const closes = days.flatMap((day) =>
    Object.entries(closesOn(day)).map(([id, close]) => `${day},${id},${close},9000000\n`),
  );
  return {
    'equities.csv':
      'id,name,exchange,share_type,industry,currency\nAAA,Banque Générale,XTSE,common,Major Banks,CAD\nBBB,Beta Bank,XTSE,common,Major Banks,CAD\nINS,Insurer,XTSE,common,Insurance,CAD\n',
    'floats.csv': 'date,id,free_float_shares\n2024-01-02,AAA,2000000000\n2024-01-02,BBB,2000000000\n',
    'closes.csv': `date,id,close,volume\n${closes.join('')}`,
    'events.csv': 'date,id,type,amount,ratio\n2025-02-10,AAA,dividend,2,\n2025-02-20,BBB,split,,2\n',
  };
}
