import { useMemo, type ReactNode } from 'react';
import type { Tick, TickStock } from '../../../service/intraday/tick.ts';
import { formatNumber } from '../../kit/formats.ts';
import { type Column, numberColumn, percentColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { useOpenSecurity } from '../../security/address.ts';

const sourceOf = ({ source, suspect }: TickStock): string => (suspect ? `${source}; far from the close` : source);

function columnsFor(level: number, hasForeign: boolean): Column<TickStock>[] {
  const rates: Column<TickStock>[] = [
    textColumn('Currency', ({ currency }) => currency),
    numberColumn('FX', ({ fx }) => fx, { decimals: 6 }),
  ];
  return [
    textColumn('Security', ({ name }) => name, { total: 'Level' }),
    textColumn('Id', ({ id }) => id),
    numberColumn('Shares', ({ shares }) => shares, { decimals: 4, help: 'The index shares at the open.' }),
    numberColumn('Prev. close', ({ openingPrice }) => openingPrice, {
      decimals: 4,
      help: "The previous close, adjusted for this morning's events.",
    }),
    numberColumn('Price', ({ price }) => price, { decimals: 4 }),
    percentColumn('Move', ({ move }) => move, { signed: true }),
    textColumn('Price from', sourceOf, {
      width: 180,
      render: (stock) => (
        <span style={{ color: stock.suspect || stock.from !== 'file' ? 'var(--caution)' : undefined }}>
          {sourceOf(stock)}
        </span>
      ),
    }),
    ...(hasForeign ? rates : []),
    numberColumn('Contribution', ({ points }) => points, { decimals: 6, total: level }),
  ];
}

export function StocksGrid({ index, tick }: { index: string; tick: Tick }): ReactNode {
  const { stocks, unrounded, divisor, scale, runStart, day } = tick;
  const openSecurity = useOpenSecurity();
  const hasForeign = stocks.some(({ fx }) => fx !== 1);
  const columns = useMemo(() => columnsFor(unrounded, hasForeign), [unrounded, hasForeign]);
  const scaled = scale === 1 ? '' : ` × ${formatNumber(scale, 10)}, the scale to the base date`;
  const formula = `Contribution = shares × price${hasForeign ? ' × FX' : ''} / ${formatNumber(divisor, 6)}, the opening divisor${scaled}. It continues the run from ${runStart}.`;
  return (
    <Panel flush>
      <Grid
        title="Stocks"
        note={formula}
        name={`${index} intraday ${day}`}
        rows={stocks}
        columns={columns}
        onOpen={({ id }) => openSecurity(id)}
      />
    </Panel>
  );
}
