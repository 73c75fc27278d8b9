import { Button, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import classes from './close.module.css';
import type { CloseStatus } from '../../service/close/plan.ts';
import { NOTHING_STAGED, stage } from '../data/import/staging.ts';
import { uploadOf } from '../data/import/uploads.ts';
import { useAddressState } from '../kit/address.ts';
import { api, useApi, useWorkspace, useWrite } from '../kit/api.ts';
import { DayInput } from '../kit/day-input.tsx';
import { DropArea } from '../kit/drop-area.tsx';
import { formatCount } from '../kit/formats.ts';
import { Page, Panel, Stat, Stats } from '../kit/layout.tsx';
import { Empty, Loaded, notifyError } from '../kit/states.tsx';
import { Stepper } from '../kit/stepper.tsx';
import { Corrections } from './corrections.tsx';
import { Exceptions } from './exceptions.tsx';
import { IndicesGrid, type TodayProps } from './indices-grid.tsx';
import { LimitsDialog } from './limits-dialog.tsx';
import { NoticesToAmend } from './notices-to-amend.tsx';
import { Deliveries, Due } from './deliveries-and-due.tsx';

function Summary({ today: { indices, exceptions, corrections, runsToCorrect } }: TodayProps): ReactNode {
  const count = (status: CloseStatus): number => indices.filter((index) => index.status === status).length;
  const toned = (value: number, tone: string): ReactNode => (
    <span style={{ color: value > 0 ? `var(--${tone})` : undefined }}>{value}</span>
  );
  return (
    <Stats>
      <Stat label="Ready" value={count('ready')} />
      <Stat
        label="Held"
        value={toned(count('held'), 'negative')}
        help="Too little is priced, or an open exception moves the level by too much."
      />
      <Stat label="Closed" value={toned(count('closed'), 'positive')} />
      <Stat
        label="No data"
        value={toned(count('no-data'), 'caution')}
        help="It is a business day of the index, but the data gives no level."
      />
      <Stat label="Holiday" value={count('holiday')} />
      <Stat label="Open exceptions" value={toned(exceptions.filter(({ accepted }) => !accepted).length, 'caution')} />
      <Stat label="Corrections due" value={toned(corrections.length + runsToCorrect.length, 'caution')} />
    </Stats>
  );
}

function CloseButton({ today: { day, revision, indices }, isStale }: TodayProps & { isStale: boolean }): ReactNode {
  const ready = indices.filter(({ canClose }) => canClose).map(({ id }) => id);
  const close = useWrite(() => api.close.$post({ json: { on: day, revision, indices: ready } }));
  return (
    <Button
      disabled={ready.length === 0 || isStale}
      loading={close.isPending}
      onClick={() => close.mutate(undefined, { onError: notifyError })}
    >
      {ready.length === 0 ? 'Nothing to close' : `Close ${formatCount(ready.length, 'index', 'indices')}`}
    </Button>
  );
}

/** Only in the demo: stages files as if they had been dropped. */
function NextDayButton({ onFiles }: { onFiles: (files: File[]) => void }): ReactNode {
  const { mutate, isPending } = useMutation({
    mutationFn: async () => (await api.close['next-day'].$get()).json(),
    onSuccess: (next) => onFiles(next?.files.map(({ name, text }) => new File([text], name)) ?? []),
    onError: notifyError,
  });
  if (!useWorkspace().simulated) return null;
  return (
    <Button
      variant="default"
      loading={isPending}
      title="Simulated prices and rates, with one planted error"
      onClick={() => mutate()}
    >
      Simulate the next day
    </Button>
  );
}

function Day({ today }: TodayProps): ReactNode {
  const hasFiles = today.indices.some(({ status }) => status === 'closed');
  return (
    <>
      <Summary today={today} />
      <Corrections today={today} />
      <NoticesToAmend today={today} />
      <Exceptions today={today} />
      <IndicesGrid today={today} />
      <Deliveries today={today} />
      <Due today={today} />
      <Text size="xs" c="dimmed">
        A close from this screen writes its files to {today.folder}.
        {hasFiles && ' Each day and index has a folder there.'} The levels are official in this workspace only.
      </Text>
    </>
  );
}

export default function TodayScreen(): ReactNode {
  const navigate = useNavigate();
  const [on, setDay] = useAddressState('day');
  const query = useApi(['today', on], (options) => api.close.$get({ query: { on: on ?? undefined } }, options));
  const today = query.data;
  const receive = (files: File[]): void =>
    void Promise.all(files.map(uploadOf)).then((uploads) => {
      stage(() => ({ ...NOTHING_STAGED, uploads }));
      return navigate('/data/import');
    }, notifyError);
  const actions = today && (
    <>
      <Stepper noun="day" previous={today.previous} next={today.next} onStep={setDay}>
        <DayInput label="Day" value={today.day} onChange={setDay} />
      </Stepper>
      <NextDayButton onFiles={receive} />
      <LimitsDialog limits={today.limits} />
      <Button variant="default" component={Link} to="/data/import">
        Import files
      </Button>
      <CloseButton today={today} isStale={query.isPlaceholderData} />
    </>
  );
  return (
    <DropArea className={classes.zone} innerClassName={classes.inner} onFiles={receive}>
      <Page title="Today" note="Drop the day's files here" actions={actions}>
        <Loaded query={query} label="Calculating">
          {(loaded) =>
            loaded && loaded.indices.length > 0 ? (
              <Day today={loaded} />
            ) : (
              <Panel fill>
                <Empty
                  title="There is no day to close yet"
                  action={
                    <Button component={Link} to="/indices">
                      See what the indices need
                    </Button>
                  }
                >
                  An index can be closed once the workspace has the data to calculate it.
                </Empty>
              </Panel>
            )
          }
        </Loaded>
      </Page>
    </DropArea>
  );
}
