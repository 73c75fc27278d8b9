import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, useNavigate, useSearchParams } from 'react-router';
import { settingsInWords } from '../../../display/settings.ts';
import type { RunQuery } from '../../../service/runs/run-request.ts';
import { api, queryClient, useApi } from '../../kit/api.ts';
import { Panel } from '../../kit/layout.tsx';
import { Empty, Loaded, Loading } from '../../kit/states.tsx';
import { sweepAddress } from '../../runs/addresses.ts';
import { useRunQuery } from '../../runs/run-query.ts';
import { SupersededRules } from '../../runs/superseded-rules.tsx';
import { IndexSelect } from '../index-select.tsx';
import { SweepForm } from './sweep-form.tsx';
import { SweepResult } from './sweep-result.tsx';

interface SweepProps {
  run: RunQuery;
  vary: string[];
}

function Swept({ run, vary }: SweepProps): ReactNode {
  const query = useApi(['sweep', run, vary], (options) =>
    api.backtests.sweep.$post({ json: { ...run, vary } }, options),
  );
  if (query.isFetching)
    return (
      <Panel fill>
        <Loading label="Running the sweep. Follow its progress or cancel it in the bar at the top" />
      </Panel>
    );
  return <Loaded query={query}>{(sweep) => <SweepResult sweep={sweep} run={run} />}</Loaded>;
}

function Sweeper({ run, vary }: SweepProps): ReactNode {
  const navigate = useNavigate();
  const [query] = useSearchParams();
  const named = { index: run.index, set: run.set };
  const rules = useApi(['rules', named], (options) => api.indices.rules.$get({ query: named }, options));
  const address = sweepAddress(run, vary);
  const edit = (
    <Button component={Link} to={`/backtests/edit/${run.index}`}>
      Edit it
    </Button>
  );
  return (
    <Loaded query={rules}>
      {({ parameters }) =>
        parameters.length === 0 ? (
          <Empty title="This definition has no parameters" action={edit}>
            Add a cap, screen or cost in the editor’s form to create one.
          </Empty>
        ) : (
          <>
            <SupersededRules run={run} isSwept onSwitch={(set) => void navigate(sweepAddress({ ...run, set }, vary))} />
            <SweepForm
              key={address}
              {...{ run, vary, parameters }}
              onRun={(chosen, dates) => {
                // Restarts a sweep that was cancelled.
                void queryClient.refetchQueries({
                  queryKey: ['sweep', { ...run, ...dates }, chosen],
                  predicate: ({ state }) => state.status === 'error',
                });
                void navigate(sweepAddress({ ...run, ...dates }, chosen, query.get('statistic') ?? undefined));
              }}
            />
            {vary.length > 0 ? (
              <Swept key={`result ${address}`} run={run} vary={vary} />
            ) : (
              <Panel fill>
                <Empty title="No sweep has been run yet">
                  One parameter gives a line and two give a heat map, of any statistic. A click on a point opens its
                  run.
                </Empty>
              </Panel>
            )}
          </>
        )
      }
    </Loaded>
  );
}

export function SweepTab(): ReactNode {
  const navigate = useNavigate();
  const [query] = useSearchParams();
  const run = useRunQuery(query.get('index') ?? '');
  return (
    <>
      <Group gap="sm">
        <IndexSelect
          aria-label="Index to sweep"
          placeholder="Choose an index…"
          w={420}
          value={run.index || null}
          onPick={(index) => void navigate(sweepAddress({ index }))}
        />
        {run.set && <Text c="dimmed">with {settingsInWords(new URLSearchParams(run.set))}</Text>}
      </Group>
      {run.index === '' ? (
        <Panel>
          <Empty title="Choose an index or a backtest">
            It is then run for each value of one or two of its parameters.
          </Empty>
        </Panel>
      ) : (
        <Sweeper key={run.index} run={run} vary={query.getAll('vary')} />
      )}
    </>
  );
}
