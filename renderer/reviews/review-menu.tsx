import { Button, Menu } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { RunQuery } from '../../service/indices/run-request.ts';
import { KINDS } from './words.tsx';

/** From an index to the committee and the record. */
export function ReviewMenu({ run: { index, from, to } }: { run: RunQuery }): ReactNode {
  const keeping = new URLSearchParams({ index, ...(from && { from }), ...(to && { to }) });
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button variant="default" rightSection={<IconChevronDown size={14} aria-hidden />}>
          Review
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>Draft a proposal</Menu.Label>
        {Object.entries(KINDS).map(([kind, label]) => (
          <Menu.Item key={kind} component={Link} to={`/reviews/new?index=${index}&kind=${kind}`}>
            {label}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <Menu.Item component={Link} to={`/reviews/official?${keeping.toString()}`}>
          Keep this run as official
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
