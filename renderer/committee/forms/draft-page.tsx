import { Group, Input, SegmentedControl } from '@mantine/core';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import type { ProposalView } from '../../../service/committee/views.ts';
import { IndexField, IndexSelect } from '../../backtests/index-select.tsx';
import { useAddressState } from '../../kit/address.ts';
import { api, useApi } from '../../kit/api.ts';
import { Page, Panel } from '../../kit/layout.tsx';
import { Empty, Loaded } from '../../kit/states.tsx';
import { ProposalLoader } from '../proposal/proposal-page.tsx';
import { KINDS, proposalAddress } from '../words.tsx';
import { EventForm } from './event-form.tsx';
import { LaunchForm } from './launch-form.tsx';
import { RebalanceForm } from './rebalance-form.tsx';
import { RuleChangeForm } from './rule-change-form.tsx';

function Form({ index, kind, draft }: { index: string; kind: string; draft?: ProposalView }): ReactNode {
  const query = useApi(['draft-options', index], (options) =>
    api.proposals.options.$get({ query: { index } }, options),
  );
  const { number = 0, request } = draft ?? {};
  return (
    <Panel>
      <Loaded query={query}>
        {(options) => {
          const props = { index, options };
          if (kind === 'event')
            return <EventForm {...props} draft={request?.kind === kind ? { number, request } : undefined} />;
          if (kind === 'rule-change')
            return <RuleChangeForm {...props} draft={request?.kind === kind ? { number, request } : undefined} />;
          return <RebalanceForm {...props} draft={request?.kind === 'rebalance' ? { number, request } : undefined} />;
        }}
      </Loaded>
    </Panel>
  );
}

/** The address's query can prefill `index`, `kind`, `day` and `backtest`. */
export function NewProposal(): ReactNode {
  const [index, setIndex] = useAddressState('index', { replace: true });
  const [backtest, setBacktest] = useAddressState('backtest', { replace: true });
  const [asked, setKind] = useAddressState('kind', { replace: true });
  const kind = asked !== null && Object.hasOwn(KINDS, asked) ? asked : 'rebalance';
  return (
    <Page title="New proposal" note="A draft changes nothing. You see its effect before you submit it">
      <Panel>
        <Group gap="sm" align="start">
          {kind === 'launch' ? (
            <IndexSelect
              label="Backtest"
              placeholder="Choose a saved backtest"
              w={400}
              value={backtest}
              onPick={setBacktest}
              isOffered={({ isBacktest }) => isBacktest}
            />
          ) : (
            <IndexField value={index} onChange={setIndex} />
          )}
          <Input.Wrapper label="Kind" labelElement="div">
            <SegmentedControl
              display="flex"
              aria-label="Kind"
              value={kind}
              onChange={setKind}
              data={Object.entries(KINDS).map(([value, label]) => ({ value, label }))}
            />
          </Input.Wrapper>
        </Group>
      </Panel>
      {kind === 'launch' ? (
        <LaunchForm key={backtest} backtest={backtest} />
      ) : index === null ? (
        <Panel>
          <Empty title="Choose an index.">To make an index of a saved backtest, choose Launch.</Empty>
        </Panel>
      ) : (
        <Form key={index} index={index} kind={kind} />
      )}
    </Page>
  );
}

export function EditProposal(): ReactNode {
  return (
    <ProposalLoader>
      {(draft) =>
        draft.status === 'draft' ? (
          <Page title={`Edit proposal ${draft.number}`} note={`${KINDS[draft.kind]} of ${draft.indexName}`}>
            {draft.request.kind === 'launch' ? (
              <LaunchForm
                backtest={draft.request.backtest}
                draft={{ number: draft.number, request: { ...draft.request, name: draft.indexName } }}
              />
            ) : (
              <Form index={draft.index} kind={draft.kind} draft={draft} />
            )}
          </Page>
        ) : (
          <Navigate to={proposalAddress(draft.number)} replace />
        )
      }
    </ProposalLoader>
  );
}
