import { Button, Menu } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useBacktests, useRunnable } from '../backtests/queries.ts';
import type { TabProps } from '../runs/run-query.ts';
import { KINDS } from './words.tsx';

function ProposeBacktest({ id }: { id: string }): ReactNode {
  const copiedFrom = useBacktests().data?.find((backtest) => backtest.id === id)?.copiedFrom;
  const original = useRunnable().find((index) => index.id === copiedFrom && !index.isBacktest);
  const draft = new URLSearchParams({ kind: 'rule-change', backtest: id, ...(original && { index: original.id }) });
  return (
    <>
      <Button component={Link} to={`/reviews/new?${draft.toString()}`} variant="default">
        Propose these rules
      </Button>
      <Button component={Link} to={`/reviews/new?kind=launch&backtest=${id}`} variant="default">
        Launch
      </Button>
    </>
  );
}

/** An index's committee and audit actions. A run with changed parameters has none, since it is not saved. */
export function ReviewMenu({
  index: { id, isBacktest },
  run: { from, since, to, set },
  onAnchor,
}: TabProps & { onAnchor: (() => void) | undefined }): ReactNode {
  if (set !== undefined) return null;
  if (isBacktest) return <ProposeBacktest id={id} />;
  const keeping = new URLSearchParams({ index: id, ...(from ? { from } : since && { since }), ...(to && { to }) });
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button variant="default" rightSection={<IconChevronDown size={14} aria-hidden />}>
          Review
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>Draft a proposal</Menu.Label>
        {Object.entries(KINDS)
          .filter(([kind]) => kind !== 'launch')
          .map(([kind, label]) => (
            <Menu.Item key={kind} component={Link} to={`/reviews/new?index=${id}&kind=${kind}`}>
              {label}
            </Menu.Item>
          ))}
        <Menu.Divider />
        <Menu.Item component={Link} to={`/reviews/official?${keeping.toString()}`}>
          Keep this run as official
        </Menu.Item>
        {onAnchor && <Menu.Item onClick={onAnchor}>Anchor to a published level</Menu.Item>}
      </Menu.Dropdown>
    </Menu>
  );
}
