import { Group, NativeSelect } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import { useMemo, type ReactNode } from 'react';
import type { TradeRow, Trades } from '../../../service/analysis/trades.ts';
import { useAddressState } from '../../kit/address.ts';
import { api, useApi } from '../../kit/api.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { formatCount, formatNumber, formatPercent } from '../../kit/formats.ts';
import { type Column, dateColumn, numberColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel, Stat, Stats } from '../../kit/layout.tsx';
import { Empty, Loaded } from '../../kit/states.tsx';
import { Stepper } from '../../kit/stepper.tsx';
import { Term } from '../../kit/term.tsx';
import type { TabProps } from '../../runs/run-query.ts';
import { useOpenSecurity } from '../../security/address.ts';
import { TypedFigure } from '../typed-figure.tsx';

function columnsFor({ unit, currency, sold, bought, cost, rows, pricedOn }: Trades): Column<TradeRow>[] {
  // Securities that settle later are quoted at bid and ask, without accrued interest.
  const accrues = rows.some(({ settlement }) => settlement !== null);
  const isForeign = rows.some((row) => row.currency !== currency);
  const settlesLater = rows.some(({ settlement }) => (settlement ?? pricedOn) > pricedOn);
  const quantity = { unit, decimals: accrues || rows.every((row) => Number.isInteger(row.quantity)) ? 0 : 2 };
  const columns: (Column<TradeRow> | false)[] = [
    textColumn('Security', ({ name }) => name, { pinned: true, total: 'Net' }),
    textColumn('Id', ({ id }) => id),
    textColumn('Side', ({ side, held, target }) =>
      side === 'buy' ? (held === 0 ? 'Buy new' : 'Buy') : target === 0 ? 'Sell all' : 'Sell',
    ),
    numberColumn('Trade', (row) => row.quantity, { ...quantity, signed: true }),
    isForeign && textColumn('Currency', (row) => row.currency),
    numberColumn('Price', ({ price }) => price, {
      decimals: accrues ? 4 : 2,
      help: accrues ? 'Clean: the ask for a purchase, the bid for a sale.' : 'The close.',
    }),
    settlesLater && dateColumn('Settlement', ({ settlement }) => settlement),
    accrues &&
      numberColumn('Accrued', ({ accrued }) => accrued, {
        decimals: 4,
        help: `Per 100, to ${settlesLater ? 'the settlement day' : 'the day itself'}.`,
      }),
    numberColumn('Cash', ({ cash }) => cash, {
      unit: currency,
      total: sold - bought,
      help: 'What the fund receives. A purchase is negative.',
    }),
    accrues &&
      numberColumn('Cost', (row) => row.cost, {
        unit: currency,
        total: cost,
        help: "The cost of dealing at bid or ask, against the index's own price.",
      }),
    isForeign && numberColumn('FX', ({ fx }) => fx, { decimals: 6, help: `${currency} for one unit of the currency.` }),
    isForeign && numberColumn('Local cash', ({ localCash }) => localCash),
    numberColumn('Held', ({ held }) => held, quantity),
    numberColumn('Target', ({ target }) => target, quantity),
    dateColumn('Price date', ({ priceDate }) => priceDate),
  ];
  return columns.filter((column) => column !== false);
}

/** The pro forma's trading cost, and the steps from it to what this fund loses against the index. */
function Costs({ trades: { bridge, valuationBp, costBp } }: { trades: Trades }): ReactNode {
  const plus = (value: number): string => `${value <= -0.005 ? '−' : '+'} ${formatNumber(Math.abs(value))}`;
  const steps = typeof bridge?.tradingCostBp === 'number' && (
    <>
      <Term help="Half the spread on the index's changes of weight. It is the pro forma's figure.">
        {`${formatNumber(bridge.tradingCostBp)} trading cost`}
      </Term>{' '}
      {bridge.valuedAt !== 'mid' && (
        <Term help={`The index values its holdings at ${bridge.valuedAt}, and the trading cost is measured from mid.`}>
          {`${plus(valuationBp)} for ${bridge.valuedAt}`}
        </Term>
      )}{' '}
      <Term help="The fund's trades are not quite the index's changes of weight: it holds whole lots, and pays the spread from its cash.">
        {`${plus(bridge.fundBp)} lots`}
      </Term>
    </>
  );
  return (
    <Stat
      label="Cost against the index"
      help="The cost of buying at ask and selling at bid, against the index's own price, in basis points of the fund. The cash amounts include it."
      value={`${formatNumber(costBp)} bp`}
      note={steps}
    />
  );
}

function TradeList({ index, trades }: Pick<TabProps, 'index'> & { trades: Trades }): ReactNode {
  const openSecurity = useOpenSecurity();
  const columns = useMemo(() => columnsFor(trades), [trades]);
  const { rows, currency, bridge } = trades;
  const count = (side: TradeRow['side']): string =>
    formatCount(rows.filter((row) => row.side === side).length, 'trade');
  return (
    <>
      <Stats>
        <Stat
          label={`Cash before (${currency})`}
          help="The fund's share of the index's cash, and what whole lots left over."
          value={formatNumber(trades.cashBefore)}
        />
        <Stat label="Plus sales" value={formatNumber(trades.sold)} note={count('sell')} />
        <Stat label="Less purchases" value={formatNumber(trades.bought)} note={count('buy')} />
        <Stat label="Cash after" value={formatNumber(trades.cashAfter)} />
        {bridge && (
          <Stat
            label="Turnover"
            help="The index's, as in the Rebalances tab and the pro forma. The fund's purchases differ by its lots and the spread."
            value={formatPercent(bridge.turnover)}
            note={`The fund buys ${formatPercent(trades.bought / trades.size)}`}
          />
        )}
        {rows.some(({ settlement }) => settlement !== null) && <Costs trades={trades} />}
      </Stats>
      <Cautions texts={trades.notes} mild />
      <Panel flush fill>
        <Grid
          name={`${index.id} trades of ${trades.day}`}
          title="Trades"
          note={`At the close of ${trades.pricedOn}`}
          rows={rows}
          columns={columns}
          maxRows={10}
          empty="There is nothing to trade. If the lot is large for this fund, choose a smaller one."
          onOpen={({ id }) => openSecurity(id)}
        />
      </Panel>
    </>
  );
}

function FundTrades({ index, run }: TabProps): ReactNode {
  const [day, setDay] = useAddressState('day');
  // The fund is a user preference, so it is kept in local storage and not in the address.
  const [fund, setFund] = useLocalStorage({
    key: `fund of ${index.id}`,
    defaultValue: { size: '100m', lot: '' },
    getInitialValueInEffect: false,
  });
  const asked = { ...run, size: fund.size, lot: fund.lot || undefined, day: day ?? undefined };
  const query = useApi(['trades', asked], (options) => api.analysis.trades.$get({ query: asked }, options));
  const days = query.data?.days ?? [];
  const position = days.findIndex((each) => each.day === (day ?? query.data?.day));
  return (
    <>
      <Group gap="lg">
        {position >= 0 && (
          <Stepper
            noun="rebalance"
            previous={days[position - 1]?.day}
            next={days.at(position + 1)?.day}
            onStep={setDay}
          >
            <NativeSelect
              aria-label="Rebalance"
              value={days[position].day}
              data={days.map((each) => ({ value: each.day, label: each.day + (each.isComing ? ', upcoming' : '') }))}
              onChange={({ currentTarget }) => setDay(currentTarget.value)}
            />
          </Stepper>
        )}
        <TypedFigure
          label={`Fund size (${index.currency})`}
          value={fund.size}
          width={130}
          onChange={(size) => setFund({ ...fund, size: size || '100m' })}
        />
        <TypedFigure
          label="Lot"
          value={fund.lot}
          placeholder="None"
          width={90}
          onChange={(lot) => setFund({ ...fund, lot })}
        />
      </Group>
      <Loaded query={query} label="Calculating">
        {(trades) => <TradeList index={index} trades={trades} />}
      </Loaded>
    </>
  );
}

export function TradesTab(props: TabProps): ReactNode {
  if (props.index.isPortfolio) return <FundTrades {...props} />;
  return (
    <Panel fill>
      <Empty title="A yield has no trade list">
        This index is a yield, not a portfolio, so no fund can hold it. The Journal lists the days on which its bonds
        change.
      </Empty>
    </Panel>
  );
}
