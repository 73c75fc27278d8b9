import { useSessionStorage } from '@mantine/hooks';
import { type ReactNode, useMemo } from 'react';
import type { IndexIdentity } from '../../../service/indices/identity.ts';
import type { SummariesRequest } from '../../../service/indices/summaries.ts';
import { NoData } from '../../data/no-data.tsx';
import { api, useApi, useWorkspace } from '../../kit/api.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { Page, Panel } from '../../kit/layout.tsx';
import { ErrorState, Loading } from '../../kit/states.tsx';
import { AmountsOffer } from './amounts-offer.tsx';
import { LackingList } from './lacking-list.tsx';
import { LevelsGrid } from './levels-grid.tsx';
import { useListFigures } from './list-figures.ts';

const uncheckedCorrections = ({ message }: Error): string =>
  `The closed levels could not be checked, so a correction may be due that is not marked here. ${message}`;

export function IndexList({ indices }: { indices: readonly IndexIdentity[] }): ReactNode {
  const { revision, path, hasClosed } = useWorkspace();
  // An approximation lasts until the application is closed, and never reaches the workspace.
  const [assumes, setAssumes] = useSessionStorage({
    key: `assumes ${path}`,
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  const requests = useMemo(
    () =>
      Array.from(
        Map.groupBy(indices, ({ family }) => family),
        ([family, members]): SummariesRequest => ({
          family,
          amounts: assumes && members.some(({ canAssumeAmounts }) => canAssumeAmounts) ? 'assumed' : undefined,
        }),
      ),
    [indices, assumes],
  );
  const { summaries, failed } = useListFigures(requests);
  const isFilled = summaries?.length === indices.length;
  const due = useApi(['corrections'], (options) => api.close.corrections.$get({}, options), {
    enabled: isFilled && hasClosed,
  });
  const error = failed.at(0)?.error;
  if (error)
    return (
      <Page title="Indices">
        <ErrorState error={error} retry={() => failed.map(({ refetch }) => refetch())} />
      </Page>
    );
  if (!summaries) return <Loading />;
  const rows = indices.map((index) => ({
    index,
    latest: null,
    lacking: null,
    earlier: null,
    isCorrectionDue: due.data?.includes(index.id) ?? false,
    ...summaries.find(({ id }) => id === index.id),
  }));
  const calculable = rows.filter(({ lacking }) => !lacking);
  const lacking = rows.flatMap((row) => (row.lacking ? [{ ...row, lacking: row.lacking }] : []));
  const approximated = rows.filter(({ latest }) => latest?.caveats.includes('Approximation')).length;
  const units = new Map(indices.map(({ unit }) => [unit.name, unit]));
  const grids = [...units].map(([name, unit]) => (
    <LevelsGrid key={name} unit={unit} rows={calculable.filter(({ index }) => index.unit.name === name)} />
  ));
  const current = summaries.filter(({ earlier }) => earlier === null).length;
  const note =
    current < summaries.length
      ? `Calculating revision ${revision}… Until then, the rows marked as out of date show an earlier revision.`
      : current < indices.length
        ? 'Calculating…'
        : `${calculable.length} of ${indices.length} can be calculated from this workspace${approximated > 0 ? `, ${approximated} of them as an approximation` : ''}`;
  return (
    <Page title="Indices" note={note}>
      {revision === 0 && (
        <Panel>
          <NoData title="This workspace is empty.">
            Import prices and the terms of the securities. Each index is calculated as soon as it has what it needs.
          </NoData>
        </Panel>
      )}
      {due.error && <Cautions texts={[uncheckedCorrections(due.error)]} />}
      {grids.slice(0, 1)}
      <AmountsOffer
        assumes={assumes}
        waiting={lacking.filter((row) => row.lacking.mayAssume && row.earlier === null).length}
        onChange={setAssumes}
      />
      {grids.slice(1)}
      <LackingList rows={lacking} />
    </Page>
  );
}
