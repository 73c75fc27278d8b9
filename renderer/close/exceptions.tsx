import { Button, Group, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { TodayException } from '../../service/close/today.ts';
import { api, useWrite } from '../kit/api.ts';
import { Cautions } from '../kit/cautions.tsx';
import { formatNumber } from '../kit/formats.ts';
import { type Column, dateColumn, numberColumn, textColumn } from '../kit/grid/columns.ts';
import { Grid } from '../kit/grid/grid.tsx';
import { Panel } from '../kit/layout.tsx';
import { ReasonDialog } from '../kit/reason-dialog.tsx';
import type { TodayProps } from './indices-grid.tsx';

const FIGURE = { decimals: 4, width: 96 };

const effectsInWords = ({ effects }: TodayException): string =>
  effects.map(({ index, basisPoints }) => `${index} ${formatNumber(basisPoints, 2, { signed: true })}`).join(', ') ||
  'No index uses it';

const COLUMNS: Column<TodayException>[] = [
  textColumn('Security or pair', ({ name, value }) => (value === null ? `New terms: ${name}` : name), {
    pinned: true,
    width: 250,
  }),
  textColumn('Id', ({ id, fixing }) => (fixing === null ? id : `${id} (${fixing})`)),
  dateColumn('Date', ({ day }) => day),
  numberColumn('Value', ({ value }) => value, FIGURE),
  numberColumn('Expected', ({ expected }) => expected, { ...FIGURE, help: 'What its peers suggest.' }),
  textColumn('Effect', effectsInWords, {
    unit: 'bp',
    width: 270,
    help: 'By how much each level is higher than with the expected figure.',
  }),
  textColumn('Status', ({ accepted }) => (accepted ? `Accepted: ${accepted.reason}` : 'Open')),
];

function Actions({
  exception: { key, day, table, id, message, source, accepted },
}: {
  exception: TodayException;
}): ReactNode {
  const accept = useWrite((reason: string) => api.close.accept.$post({ json: { on: day, key, reason } }));
  const isOfTerms = table === 'bonds' || table === 'equities';
  const rows = new URLSearchParams({
    ...(table !== 'fx' && { id }),
    ...(!isOfTerms && { from: day, to: day, edit: 'true' }),
  });
  return (
    <Group gap="xs" px="sm" py={6} wrap="nowrap">
      <Text flex={1}>
        {message}{' '}
        <Text span c="dimmed">
          From {source}.
        </Text>
      </Text>
      <Button variant="default" component={Link} to={`/data/tables/${table}?${rows.toString()}`}>
        Edit the row
      </Button>
      {!accepted && (
        <ReasonDialog title="Accept" verb={isOfTerms ? 'Accept the terms' : 'Accept the figure'} write={accept}>
          {message} Once accepted, it holds no index, and your reason goes in the log.
        </ReasonDialog>
      )}
    </Group>
  );
}

const keyOf = ({ key }: TodayException): string => key;

/** Accepted exceptions stay quiet: alone, they take one line. */
export function Exceptions({ today: { exceptions, day } }: TodayProps): ReactNode {
  const [chosen, setChosen] = useState<string>();
  if (exceptions.length === 0) return null;
  if (exceptions.every(({ accepted }) => accepted))
    return (
      <Cautions
        mild
        texts={exceptions.map(({ id, accepted }) => `${id} was accepted by ${accepted?.who}: ${accepted?.reason}`)}
      />
    );
  const current = exceptions.find(({ key }) => key === chosen) ?? exceptions[0];
  return (
    <Panel flush>
      <Grid
        name={`Exceptions on ${day}`}
        title="Exceptions"
        note="The largest effect first"
        rows={exceptions}
        columns={COLUMNS}
        idOf={keyOf}
        maxRows={5}
        onOpen={({ key }) => setChosen(key)}
        isCurrent={(row) => row === current}
      />
      <Actions key={current.key} exception={current} />
    </Panel>
  );
}
