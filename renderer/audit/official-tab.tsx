import { Button, Checkbox, Group, Stack, TextInput } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { useNavigate, useSearchParams } from 'react-router';
import type { OfficialSummary } from '../../service/audit/views.ts';
import { IndexField } from '../backtests/index-select.tsx';
import { localTime } from '../data/local-time.ts';
import { api, useApi, useWrite } from '../kit/api.ts';
import { DayField } from '../kit/fields.tsx';
import { dateColumn, numberColumn, textColumn } from '../kit/grid/columns.ts';
import { Grid } from '../kit/grid/grid.tsx';
import { Panel } from '../kit/layout.tsx';
import { Refusal } from '../kit/refusal.tsx';
import { Loaded } from '../kit/states.tsx';
import { Tag } from '../kit/tag.tsx';
import { BASES, OFFICIAL_STATUSES, officialAddress } from './official-page.tsx';

const COLUMNS = [
  numberColumn<OfficialSummary>('Run', ({ number }) => number, { decimals: 0 }),
  textColumn<OfficialSummary>('Status', ({ status }) => OFFICIAL_STATUSES[status][0], {
    width: 150,
    render: ({ status }) => <Tag of={OFFICIAL_STATUSES[status]} />,
  }),
  textColumn<OfficialSummary>('Index', ({ index }) => index),
  textColumn<OfficialSummary>('Levels', ({ basis }) => BASES[basis], { width: 150 }),
  dateColumn<OfficialSummary>('From', ({ from }) => from),
  dateColumn<OfficialSummary>('To', ({ to }) => to),
  numberColumn<OfficialSummary>('Revision', ({ revision }) => revision, { decimals: 0 }),
  textColumn<OfficialSummary>('Recorded', ({ time }) => localTime(time)),
  textColumn<OfficialSummary>('By', ({ who }) => who),
  textColumn<OfficialSummary>('Reason', ({ reason }) => reason),
];

/** The address's query can prefill `index`, `to`, and `since` or, for a restart, `from`. */
function KeepForm(): ReactNode {
  const navigate = useNavigate();
  const [linked] = useSearchParams();
  const [index, setIndex] = useState(linked.get('index'));
  const [from, setFrom] = useState(linked.get('from') ?? linked.get('since') ?? '');
  const [restarts, setRestarts] = useState(linked.has('from'));
  const [to, setTo] = useState(linked.get('to') ?? '');
  const [reason, setReason] = useState('');
  const keep = useWrite((id: string) =>
    api.official.keep.$post({
      json: { index: id, [restarts ? 'from' : 'since']: from.trim() || undefined, to: to.trim() || undefined, reason },
    }),
  );
  return (
    <Stack
      component="form"
      gap="xs"
      onSubmit={(event) => {
        event.preventDefault();
        if (index !== null) keep.mutate(index, { onSuccess: ({ run }) => void navigate(officialAddress(run.number)) });
      }}
    >
      <Group gap="sm" align="start">
        <IndexField value={index} onChange={setIndex} />
        <DayField label="From" placeholder="The first day" value={from} onChange={setFrom} />
        <DayField label="To" placeholder="The last day" value={to} onChange={setTo} />
        <TextInput
          label="Reason"
          flex={1}
          miw={160}
          value={reason}
          onChange={({ currentTarget }) => setReason(currentTarget.value)}
        />
      </Group>
      <Checkbox
        label="Restart the index on the first day. The run is then kept as a restart, and not as the index's levels"
        size="xs"
        checked={restarts}
        disabled={from.trim() === ''}
        onChange={({ currentTarget }) => setRestarts(currentTarget.checked)}
      />
      <Refusal error={keep.error} />
      <Group>
        <Button type="submit" loading={keep.isPending} disabled={index === null}>
          Keep as official
        </Button>
      </Group>
    </Stack>
  );
}

function Runs({ runs }: { runs: OfficialSummary[] }): ReactNode {
  const navigate = useNavigate();
  const newestFirst = useMemo(() => runs.toReversed(), [runs]);
  return (
    <Grid
      name="Official runs"
      rows={newestFirst}
      columns={COLUMNS}
      maxRows={10}
      empty="There are no official runs yet. Use the form below to record one."
      onOpen={({ number }) => void navigate(officialAddress(number))}
      isFaded={({ replacedBy }) => replacedBy !== null}
    />
  );
}

export function OfficialTab(): ReactNode {
  const query = useApi(['official-runs'], (options) => api.official.$get(undefined, options));
  return (
    <>
      <Panel flush>
        <Loaded query={query} label="Comparing the official runs with the data">
          {(runs) => <Runs runs={runs} />}
        </Loaded>
      </Panel>
      <Panel
        title="New official run"
        note="The levels are stored with the definition, revision and product version, and are rechecked when the data changes"
      >
        <KeepForm />
      </Panel>
    </>
  );
}
