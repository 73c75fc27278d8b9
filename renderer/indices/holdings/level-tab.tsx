import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { HoldingsTable } from '../../../service/holdings/holdings-table.ts';
import { useAddressState } from '../../kit/address.ts';
import { useInStep } from '../../kit/in-step.ts';
import { Panel } from '../../kit/layout.tsx';
import { Loaded } from '../../kit/states.tsx';
import type { TabProps } from '../../runs/run-query.ts';
import { DayFrame } from './day-frame.tsx';
import { HoldingsGrid } from './holdings-grid.tsx';
import { LevelBreakdown } from './level-breakdown.tsx';
import { useDay, useHoldings } from './queries.ts';
import { HedgeGrid, RatesGrid } from './rate-grids.tsx';

function Lines({ index, query }: Pick<TabProps, 'index'> & { query: UseQueryResult<HoldingsTable> }): ReactNode {
  return (
    <Panel flush fill={(query.data?.rows.length ?? 0) > 12}>
      <Loaded query={query}>
        {(table) => (
          <HoldingsGrid
            name={`${index.id} level ${table.day}`}
            table={table}
            maxRows={table.rows.length > 12 ? 8 : 12}
          />
        )}
      </Loaded>
    </Panel>
  );
}

/** How a day's level is worked out, down to the file and line of each price and rate. */
export function LevelTab({ index, run }: TabProps): ReactNode {
  const [asked] = useAddressState('day');
  const [level, lines] = useInStep(
    useDay(run, { withLines: true }),
    useHoldings({ ...run, day: asked ?? undefined, columns: 'level' }),
  );
  return (
    <DayFrame run={run} query={level}>
      {(worked, day) => (
        <>
          <LevelBreakdown index={index} run={run} worked={worked} />
          <Lines index={index} query={lines} />
          {'hedge' in worked.formula && worked.formula.hedge && (
            <HedgeGrid index={index} day={day} hedge={worked.formula.hedge} />
          )}
          {worked.rates.length > 0 && <RatesGrid day={day} rates={worked.rates} />}
        </>
      )}
    </DayFrame>
  );
}
