import { Button, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Amendment } from '../../../service/committee/amendment.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { Panel } from '../../kit/layout.tsx';
import { TablePanel } from '../../reports/report-table.tsx';

/** For an approved rebalance that the index no longer makes as it was announced. */
export function AmendmentPanel({ amendment, index }: { amendment: Amendment; index: string }): ReactNode {
  const { summary, tables, day } = amendment;
  const again = day && (
    <Button component={Link} to={`/reviews/new?index=${index}&kind=rebalance&day=${day}`}>
      Propose it again
    </Button>
  );
  return (
    <>
      <Panel title="Overtaken since its approval" actions={again}>
        <Stack gap="xs">
          <Cautions texts={[summary.join(' ')]} mild={day === null} />
          <Text>
            The figures further down are those that the committee approved.
            {day &&
              ' The index follows the latest data. This warning stays until the committee approves the rebalance again.'}
          </Text>
        </Stack>
      </Panel>
      {tables.map((table) => (
        <TablePanel key={table.title} table={table} subject={index} />
      ))}
    </>
  );
}
