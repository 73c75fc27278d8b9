import { ActionIcon, Button, Checkbox, Group, NativeSelect, Text, Title, Tooltip } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { CalendarView } from '../../service/calendar/calendar.ts';
import type { UsedCalendar } from '../../service/calendar/holiday-entries.ts';
import { api, useApi } from '../kit/api.ts';
import { formatCount } from '../kit/formats.ts';
import { type Column, textColumn } from '../kit/grid/columns.ts';
import { Grid } from '../kit/grid/grid.tsx';
import { Page, Panel } from '../kit/layout.tsx';
import { Loaded } from '../kit/states.tsx';
import { type CalendarAddress, useCalendarAddress } from './address.ts';
import { Agenda } from './agenda.tsx';
import { ExportMenu } from './export-menu.tsx';
import { ALL_KINDS, KINDS } from './kinds.ts';
import { MonthView } from './month-view.tsx';
import { lastDayOf, monthName, monthOf, stepMonths, today } from './months.ts';

const CALENDAR_COLUMNS: Column<UsedCalendar>[] = [
  textColumn('Code', ({ code }) => code, { pinned: true }),
  textColumn('Market', ({ name }) => name),
  textColumn('Source', ({ source }) => source, { width: 420, wraps: true }),
  textColumn('Used by', ({ indices }) => indices.join(', '), { width: 340, wraps: true }),
];

const MONTH_STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 };
/** Elements that handle the arrow keys themselves. */
const USES_ARROW_KEYS =
  'input:not([type=checkbox]), select, [role=dialog], [role=menu], [role=group] [role=grid], aside';

function Stepper({ address: { month, showMonth } }: { address: CalendarAddress }): ReactNode {
  const step = (months: number): void => showMonth(stepMonths(month, months));
  const showToday = (): void => showMonth(monthOf(today()));
  useWindowEvent('keydown', (event) => {
    const isTaken = event.target instanceof Element && event.target.closest(USES_ARROW_KEYS);
    if (isTaken || event.altKey || event.ctrlKey || event.metaKey) return;
    const months = MONTH_STEPS[event.key];
    if (months !== undefined) step(event.shiftKey ? 12 * months : months);
    else if (event.key === 't') showToday();
    else return;
    event.preventDefault();
  });
  return (
    <Group gap="xs" wrap="nowrap">
      <Tooltip label="Previous month (←), or year (Shift+←)">
        <ActionIcon variant="default" size={30} aria-label="Previous month" onClick={() => step(-1)}>
          <IconChevronLeft size={16} aria-hidden />
        </ActionIcon>
      </Tooltip>
      <Tooltip label="Next month (→), or year (Shift+→)">
        <ActionIcon variant="default" size={30} aria-label="Next month" onClick={() => step(1)}>
          <IconChevronRight size={16} aria-hidden />
        </ActionIcon>
      </Tooltip>
      <Button variant="default" aria-keyshortcuts="T" onClick={showToday}>
        Today
      </Button>
      <Title order={2} fz="lg" ml="xs" aria-live="polite">
        {monthName(month)}
      </Title>
    </Group>
  );
}

function Filters({ address, families }: { address: CalendarAddress; families: readonly string[] }): ReactNode {
  return (
    <Group gap="md">
      <Checkbox.Group aria-label="Kinds of entry" value={address.kinds} onChange={address.setKinds}>
        <Group gap="sm">
          {ALL_KINDS.map((kind) => (
            <Checkbox key={kind} value={kind} label={KINDS[kind].many} styles={{ label: { paddingInlineStart: 5 } }} />
          ))}
        </Group>
      </Checkbox.Group>
      <NativeSelect
        aria-label="Family"
        w={160}
        data={[{ value: '', label: 'All families' }, ...families]}
        value={address.family ?? ''}
        onChange={(event) => address.setFamily(event.currentTarget.value)}
      />
    </Group>
  );
}

function useEntries(
  month: string,
  filter: { family?: string; kinds: string; holders?: 'none' },
): UseQueryResult<CalendarView> {
  return useApi(['calendar', month, filter], (options) =>
    api.calendar.$get({ query: { ...filter, from: `${month}-01`, to: lastDayOf(month) } }, options),
  );
}

export default function CalendarScreen(): ReactNode {
  const address = useCalendarAddress();
  const { month, family, kinds } = address;
  const filter = { ...(family ? { family } : {}), kinds: kinds.join(',') };
  // Finding who holds a security calculates the indices. The month is shown without that meanwhile.
  const quick = useEntries(month, { ...filter, holders: 'none' });
  const whole = useEntries(month, filter);
  const isWaiting = whole.isPending || (whole.isPlaceholderData && !quick.isPlaceholderData);
  const query = isWaiting ? quick : whole;
  const daily = query.data?.daily.length ?? 0;
  const note = (
    <Text size="xs">
      {daily > 0 && `The daily selections of ${formatCount(daily, 'yield index', 'yield indices')} are not listed.`}
      {isWaiting && family && ' Events and maturities follow, once the indices are calculated…'}
    </Text>
  );
  return (
    <Page title="Calendar" note={note} actions={<ExportMenu month={month} filter={filter} />}>
      <Group justify="space-between" gap="xs">
        <Stepper address={address} />
        <Filters address={address} families={query.data?.families ?? (family ? [family] : [])} />
      </Group>
      <Loaded query={query}>
        {({ entries, calendars }) => (
          <>
            <Panel flush>
              <MonthView entries={entries} address={address} />
            </Panel>
            <Agenda entries={entries} address={address} knowsHolders={!isWaiting} />
            <Panel flush>
              <Grid
                title="Holiday calendars"
                note="Import a holidays table to open or close a day, or to add a calendar"
                name="Holiday calendars"
                rows={calendars}
                columns={CALENDAR_COLUMNS}
              />
            </Panel>
          </>
        )}
      </Loaded>
    </Page>
  );
}
