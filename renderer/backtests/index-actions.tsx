import { Button, Group, Menu } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { IndexIdentity } from '../../service/indices/identity.ts';
import type { RunQuery } from '../../service/runs/run-request.ts';
import { compareAddress, copyAddress, sweepAddress, withSettings } from '../runs/addresses.ts';
import type { TabProps } from '../runs/run-query.ts';
import { useBacktests } from './queries.ts';

export function interpretationsAddress(
  run: RunQuery,
  { parameter, choices }: IndexIdentity['readings'][number],
): string {
  const runs = choices.map((choice) => ({ index: run.index, set: withSettings(run.set, { [parameter]: choice }) }));
  return compareAddress(runs, run);
}

const QUIET = { variant: 'subtle', size: 'compact-xs', px: 8, fw: 500 };

function Action({ to, title, children }: { to: string; title: string; children: ReactNode }): ReactNode {
  return (
    <Button component={Link} to={to} title={title} {...QUIET}>
      {children}
    </Button>
  );
}

/** The buttons that edit, copy, compare or sweep a run. */
export function IndexActions({ index, run }: TabProps): ReactNode {
  const { data: backtests = [] } = useBacktests();
  const copiedFrom = backtests.find(({ id }) => id === index.id)?.copiedFrom;
  const original = run.set === undefined ? copiedFrom : index.id;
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
      {original && (
        <Action to={compareAddress([{ index: original }, run], run)} title={`Compare this run with ${original}`}>
          Compare with original
        </Action>
      )}
      <Menu position="bottom-end">
        <Menu.Target>
          <Button {...QUIET} rightSection={<IconChevronDown size={13} aria-hidden />}>
            Compare or sweep
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item component={Link} to={compareAddress([run], run)}>
            Compare with other runs
          </Menu.Item>
          {reading && (
            <Menu.Item component={Link} to={interpretationsAddress(run, reading)}>
              Compare {reading.choices.length} interpretations of the guideline
            </Menu.Item>
          )}
          <Menu.Item component={Link} to={sweepAddress(run)}>
            Sweep a parameter over a range
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </Group>
  );
}
