import { Switch, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { HoldingsTable } from '../../../service/holdings/holdings-table.ts';
import { useAddressState } from '../../kit/address.ts';
import { formatCount } from '../../kit/formats.ts';
import { useInStep } from '../../kit/in-step.ts';
import { Panel } from '../../kit/layout.tsx';
import { Loaded } from '../../kit/states.tsx';
import type { TabProps } from '../../runs/run-query.ts';
import { DayFrame } from './day-frame.tsx';
import { HoldingsGrid } from './holdings-grid.tsx';
import { LevelBreakdown } from './level-breakdown.tsx';
import { useDay, useHoldings } from './queries.ts';
import { HedgeGrid, RatesGrid } from './rate-grids.tsx';

/** The terms of the sum fill a small window, so the sources have a view of their own. */
const SOURCE_COLUMNS = 'id,price,weight,price_date,source';

function PriceSources({ files }: { files: readonly string[] }): ReactNode {
  const [shown, show] = useAddressState('sources', { replace: true });
  if (files.length === 0) return null;
  return (
    <>
      <Text size="xs" c="dimmed" truncate maw={380} mr="sm" title={files.join('\n')}>
        Prices from {files.length > 2 ? formatCount(files.length, 'file') : files.join('; ')}
      </Text>
      <Switch
        label="Show each price's file and line"
        checked={shown !== null}
        onChange={() => show(shown ? null : 'shown')}
      />
    </>
  );
}

interface LinesProps extends Pick<TabProps, 'index'> {
  query: UseQueryResult<HoldingsTable>;
  files: readonly string[];
}

function Lines({ index, query, files }: LinesProps): ReactNode {
  return (
    <Panel flush fill={(query.data?.rows.length ?? 0) > 12}>
      <Loaded query={query}>
        {(table) => (
          <HoldingsGrid
            name={`${index.id} level ${table.day}`}
            table={table}
            controls={<PriceSources files={files} />}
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
  const [sources] = useAddressState('sources');
  const [level, lines] = useInStep(
    useDay(run, { withLines: true }),
    useHoldings({ ...run, day: asked ?? undefined, columns: sources ? SOURCE_COLUMNS : 'level' }),
  );
  return (
    <DayFrame run={run} query={level}>
      {(worked, day) => (
        <>
          <LevelBreakdown index={index} run={run} worked={worked} />
          <Lines index={index} query={lines} files={worked.priceFiles} />
          {'hedge' in worked.formula && worked.formula.hedge && (
            <HedgeGrid index={index} day={day} hedge={worked.formula.hedge} />
          )}
          {worked.rates.length > 0 && <RatesGrid day={day} rates={worked.rates} />}
        </>
      )}
    </DayFrame>
  );
}
