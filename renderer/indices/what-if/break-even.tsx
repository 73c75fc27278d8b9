import { Anchor, Text } from '@mantine/core';
import { createContext, type ReactNode, use, useMemo } from 'react';
import { Link } from 'react-router';
import type { RunQuery } from '../../../service/runs/run-request.ts';
import type { BreakEvenRequest, BreakEvenView } from '../../../service/what-if/break-even-view.ts';
import { useAddressState } from '../../kit/address.ts';
import { api, useApi } from '../../kit/api.ts';
import { Refusal } from '../../kit/refusal.tsx';
import { Term } from '../../kit/term.tsx';
import { InSecurityPanel } from '../../security/panel-slot.tsx';
import { BreakEvenSource, type Contender } from '../break-even-slot.tsx';
import { whatIfAddress } from './address.ts';
import classes from './what-if.module.css';

/** The selection whose verdicts are in question. */
interface Scope {
  run: RunQuery;
  of: BreakEvenRequest['of'];
  day: string | undefined;
}

const InScope = createContext<Scope | null>(null);

function Lines({ view: { none, lines, notes, proFormaDay }, run }: { view: BreakEvenView; run: RunQuery }): ReactNode {
  return (
    <>
      <ul>
        {none !== null && <li>{none}</li>}
        {lines.map(({ text, reason, isSwap, change }) => (
          <li key={text}>
            <span title={isSwap ? `Its verdict would then be: ${reason}` : undefined}>{text}</span>{' '}
            {!isSwap && (
              <Text span inherit c="dimmed">
                {reason}{' '}
              </Text>
            )}
            {change !== null && proFormaDay !== null && (
              <Anchor component={Link} inherit underline="always" to={whatIfAddress(run, proFormaDay, change)}>
                Try it
              </Anchor>
            )}
          </li>
        ))}
      </ul>
      {notes.length > 0 && (
        <Text size="xs" c="dimmed" mt={2}>
          {notes.join(' ')}
        </Text>
      )}
    </>
  );
}

function BreakEven({
  scope: { run, of, day },
  id,
  role,
  alone,
}: Contender & { scope: Scope; alone?: boolean }): ReactNode {
  const query = useApi(['break-even', run, of, day, id], (options) =>
    api['what-if']['break-even'].$get({ query: { ...run, of, day, id } }, options),
  );
  // The answer for another security or day must not stand under this one's heading.
  const view = query.isPlaceholderData ? undefined : query.data;
  const whose = alone
    ? `for ${run.index}, ${of === 'pro-forma' ? 'in the plain pro forma for' : 'at the rebalance of'} ${view?.rebalanceDay ?? ''}`
    : `of ${role ? `${role}, ` : ''}${view?.name ?? ''}`;
  return (
    <section className={classes.breakEven} aria-label="Break-even" aria-busy={!view && !query.isError}>
      <h3>
        <Term>Break-even</Term> {view && whose}
      </h3>
      {alone && view?.reason && <Text c="dimmed">{view.reason}</Text>}
      {view && <Lines view={view} run={run} />}
      {!view && !query.isError && <Text c="dimmed">Searching…</Text>}
      <Refusal error={query.error} />
    </section>
  );
}

function InCell(contender: Contender): ReactNode {
  const scope = use(InScope);
  return scope && <BreakEven scope={scope} {...contender} />;
}

/** Gives a break-even to the cells of the picture inside it, and to any security that is opened. */
export function WithBreakEven({ run, of, day, children }: Scope & { children: ReactNode }): ReactNode {
  const [opened] = useAddressState('security');
  const scope = useMemo(() => ({ run, of, day }), [run, of, day]);
  return (
    <InScope value={scope}>
      <BreakEvenSource value={InCell}>{children}</BreakEvenSource>
      <InSecurityPanel>{opened !== null && <BreakEven scope={scope} id={opened} alone />}</InSecurityPanel>
    </InScope>
  );
}
