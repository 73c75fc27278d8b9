import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { IndexIdentity } from '../../service/indices/identity.ts';
import type { RunQuery } from '../../service/indices/run-request.ts';
import type { TabProps } from '../indices/run-query.ts';
import { compareAddress, type ComparedQuery, copyAddress, sweepAddress, withSettings } from './addresses.ts';
import { useBacktests } from './queries.ts';

export function readingsAddress(run: RunQuery, { parameter, choices }: IndexIdentity['readings'][number]): string {
  const runs = choices.map((choice) => ({ index: run.index, set: withSettings(run.set, { [parameter]: choice }) }));
  return compareAddress(runs, run);
}

function Action({ to, title, children }: { to: string; title: string; children: ReactNode }): ReactNode {
  return (
    <Button component={Link} to={to} title={title} variant="subtle" size="compact-xs" px={6} fw={500}>
      {children}
    </Button>
  );
}

/** The ways from a run to a what-if. */
export function IndexActions({ index, run }: TabProps): ReactNode {
  const { data: backtests = [] } = useBacktests();
  const copiedFrom = backtests.find(({ id }) => id === index.id)?.copiedFrom;
  const original = run.set === undefined ? copiedFrom : index.id;
  const compared: ComparedQuery[] = [...(original ? [{ index: original }] : []), run];
  const reading = index.readings.at(0);
  return (
    <Group gap={0} wrap="nowrap">
      {index.isBacktest && (
        <Action to={`/backtests/edit/${index.id}`} title="Change this backtest's definition">
          Edit
        </Action>
      )}
      {(!index.isBacktest || run.set !== undefined) && (
        <Action to={copyAddress(run)} title="Start a backtest from this definition">
          Copy and change
        </Action>
      )}
      <Action to={compareAddress(compared, run)} title={`Set this run beside ${original ?? 'others'}`}>
        {original ? 'Compare with original' : 'Compare'}
      </Action>
      {reading && (
        <Action to={readingsAddress(run, reading)} title={`${reading.parameter}: ${reading.choices.join(', ')}`}>
          Compare {reading.choices.length} readings
        </Action>
      )}
      <Action to={sweepAddress(run)} title="Run it for a range of a parameter">
        Sweep
      </Action>
    </Group>
  );
}
