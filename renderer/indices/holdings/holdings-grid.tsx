import { IconAlertTriangle } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import type { WorkedLevel } from '../../../service/indices/day-view.ts';
import type { HoldingLine } from '../../../service/indices/holding-lines.ts';
import type { IndexIdentity } from '../../../service/indices/identity.ts';
import { type Column, dateColumn, numberColumn, percentColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { nameInWords } from '../../kit/plain-words.ts';
import { useOpenSecurity } from '../../security/address.ts';

interface Props {
  index: IndexIdentity;
  day: string;
  worked: WorkedLevel;
}

export function DatedAsOf({ date, day }: { date: string | undefined; day: string }): ReactNode {
  if (date === undefined || date === day) return date;
  return (
    <span style={{ color: 'var(--caution)' }}>
      {date} <IconAlertTriangle size={12} role="img" aria-label="Stale" />
    </span>
  );
}

const QUANTITIES: Record<IndexIdentity['quantity'], { decimals: number; help?: string; priceHelp: string }> = {
  face: {
    decimals: 0,
    help: "In the holding's own currency. For cash, its amount.",
    priceHelp: 'Clean, per 100 face.',
  },
  shares: { decimals: 4, priceHelp: 'The close, adjusted for any event since.' },
  units: { decimals: 8, priceHelp: "The part's own level, unrounded." },
};

function columnsFor({ index, day, worked: { lines, sum } }: Props): Column<HoldingLine>[] {
  const total = (name: 'value' | 'weight'): number => lines.reduce((all, line) => all + (line[name] ?? 0), 0);
  const has = (name: keyof HoldingLine): boolean => lines.some((line) => line[name] !== undefined);
  const { priceHelp, ...quantity } = QUANTITIES[index.quantity];
  const { contribution: share } = index.unit;
  const columns: (Column<HoldingLine> | false)[] = [
    textColumn('Holding', ({ name }) => name, { pinned: true, total: 'Total' }),
    textColumn('Id', ({ id }) => id),
    has('quantity') && numberColumn(nameInWords(index.quantity), (line) => line.quantity, quantity),
    numberColumn('Price', ({ price }) => price, {
      decimals: 4,
      help: priceHelp,
    }),
    lines.some(({ settlement = day }) => settlement !== day) &&
      dateColumn('Settlement', ({ settlement }) => settlement),
    has('accrued') &&
      numberColumn('Accrued', ({ accrued }) => accrued, {
        decimals: 6,
        help: 'Per 100 face. Negative while the bond is ex-dividend.',
      }),
    lines.some(({ couponAdjustment }) => couponAdjustment) &&
      numberColumn('Coupon due', ({ couponAdjustment }) => couponAdjustment, {
        decimals: 4,
        help: 'The coupon adjustment: the coming coupon, per 100 face, while the bond is ex-dividend.',
      }),
    has('fx') &&
      numberColumn('FX', ({ fx }) => fx, {
        decimals: 6,
        help: `${index.currency} for one unit of the holding's currency.`,
      }),
    has('yield') && numberColumn('Yield', (line) => line.yield, { unit: '%', decimals: 6 }),
    percentColumn('Weight', ({ weight }) => weight, { decimals: 4, total: total('weight') }),
    numberColumn(share.label, ({ contribution }) => contribution, {
      decimals: 6,
      total: sum,
      help: share.help,
    }),
    has('value') &&
      numberColumn('Value', ({ value }) => value, { unit: index.currency, decimals: 0, total: total('value') }),
    has('fx') && textColumn('Currency', ({ currency }) => currency),
    dateColumn('Price date', ({ priceDate }) => priceDate, {
      width: 116,
      render: ({ priceDate }) => <DatedAsOf date={priceDate} day={day} />,
    }),
    lines.some(({ fixing }) => fixing) && textColumn('Fixing', ({ fixing }) => fixing),
    textColumn('Source of the price', ({ source }) => source, { width: 320 }),
  ];
  return columns.filter((column) => column !== false);
}

export function HoldingsGrid({ index, day, worked }: Props): ReactNode {
  const openSecurity = useOpenSecurity();
  const columns = useMemo(() => columnsFor({ index, day, worked }), [index, day, worked]);
  return (
    <Panel flush fill={worked.lines.length > 12}>
      <Grid
        name={`${index.id} holdings ${day}`}
        rows={worked.lines}
        columns={columns}
        maxRows={worked.lines.length > 12 ? 8 : 12}
        onOpen={({ id }) => id !== null && openSecurity(id)}
      />
    </Panel>
  );
}
