import { Anchor, Button, Group, Text } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { Link, useNavigate, useSearchParams } from 'react-router';
import type { CalendarEntry } from '../../service/calendar/entry.ts';
import { type Column, dateColumn, textColumn } from '../kit/grid/columns.ts';
import { Grid } from '../kit/grid/grid.tsx';
import { Panel } from '../kit/layout.tsx';
import { type CalendarAddress, entryAddress, indexAddress } from './address.ts';
import { KINDS } from './kinds.ts';
import { dayName, monthName, monthOf } from './months.ts';

const MOST_LINKS = 2;

function IndexLinks({ entry, knowsHolders }: { entry: CalendarEntry; knowsHolders: boolean }): ReactNode {
  const { indices } = entry;
  if (indices.length === 0 && entry.security !== undefined)
    return (
      <Text span inherit c="dimmed">
        {knowsHolders ? 'Not held' : 'Calculating…'}
      </Text>
    );
  if (indices.length > MOST_LINKS) return <span title={indices.join(', ')}>{indices.length} indices</span>;
  return (
    <Group gap={8} wrap="nowrap">
      {indices.map((id) => (
        <Anchor key={id} component={Link} to={indexAddress(id, entry)} inherit>
          {id}
        </Anchor>
      ))}
    </Group>
  );
}

const columnsOf = (knowsHolders: boolean): Column<CalendarEntry>[] => [
  dateColumn('Date', ({ date }) => date),
  textColumn('Kind', ({ kind }) => KINDS[kind].one),
  textColumn('Entry', ({ title }) => title, { width: 270, wraps: true }),
  textColumn('Detail', ({ detail }) => detail, { width: 240, wraps: true }),
  textColumn(
    'Indices',
    ({ indices, security }) => (security && !knowsHolders ? 'Not yet calculated' : indices.join(', ')),
    {
      width: 170,
      help: 'For an event or a maturity, the indices that hold the security that day. After the last prices: those that hold it now or have selected it, unless it ages out first.',
      render: (entry) => <IndexLinks entry={entry} knowsHolders={knowsHolders} />,
    },
  ),
  textColumn('Source', ({ source, simulated }) => (simulated ? `Simulated: ${source}` : source), {
    width: 190,
    wraps: true,
  }),
];

export function Agenda({
  entries,
  address,
  knowsHolders,
}: {
  entries: readonly CalendarEntry[];
  address: CalendarAddress;
  knowsHolders: boolean;
}): ReactNode {
  const { month, day, showMonth } = address;
  const navigate = useNavigate();
  const [query] = useSearchParams();
  const columns = useMemo(() => columnsOf(knowsHolders), [knowsHolders]);
  const rows = useMemo(
    () => entries.filter(({ date }) => (day ? date === day : monthOf(date) === month)),
    [entries, day, month],
  );

  function open(entry: CalendarEntry): void {
    const to = entryAddress(entry, query);
    // A click on an index's link reaches the row too, and the link has the focus by then.
    if (to !== undefined && !document.activeElement?.closest('a')) void navigate(to);
  }

  const controls = day && (
    <Button variant="subtle" size="compact-xs" onClick={() => showMonth(month)}>
      Show the whole month
    </Button>
  );
  return (
    <Panel flush fill>
      <Grid
        name={`Agenda ${day ?? month}`}
        rows={rows}
        columns={columns}
        onOpen={open}
        maxRows={10}
        title={day ? dayName(day) : `All of ${monthName(month)}`}
        controls={controls}
        empty={`Nothing ${day ? 'on this day' : 'in this month'} passes the filters.`}
      />
    </Panel>
  );
}
