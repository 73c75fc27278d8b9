import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { RebalanceView } from '../../../service/indices/rebalance-view.ts';
import type { TimelineStop } from '../../../service/indices/timeline.ts';
import type { RunQuery } from '../../../service/runs/run-request.ts';
import { useAddressState } from '../../kit/address.ts';
import { api, useApi } from '../../kit/api.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { Loaded } from '../../kit/states.tsx';
import { DeferOffscreen } from '../../kit/defer-offscreen.tsx';
import type { TabProps } from '../../runs/run-query.ts';
import { WithBreakEven } from '../what-if/break-even.tsx';
import { CandidatesGrid } from './candidates-grid.tsx';
import { useFilters } from './filters.ts';
import { Funnel } from './funnel.tsx';
import { pictureOf } from './pictures.tsx';
import { Summary } from './summary.tsx';
import { Timeline } from './timeline.tsx';
import classes from './rebalances.module.css';

const LONGEST_DRAWING_MS = 150;

/** Scrolls the chosen cell's detail into view, as far as that leaves the cell itself in view. */
function Detail({ cell, children }: { cell: string | null; children: ReactNode }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const detail = frame.current?.firstElementChild;
    if (cell === null || !detail) return undefined;
    const pressed = frame.current?.previousElementSibling?.querySelectorAll('[aria-pressed="true"]') ?? [];
    // The detail grows as its break-even arrives, and is followed until the user does something else.
    const observer = new ResizeObserver(() => {
      for (const element of [detail, [...pressed].at(-1)]) element?.scrollIntoView({ block: 'nearest' });
    });
    observer.observe(detail);
    const done = new AbortController();
    done.signal.addEventListener('abort', () => observer.disconnect());
    for (const name of ['wheel', 'pointerdown', 'keydown'])
      window.addEventListener(name, () => done.abort(), { signal: done.signal, passive: true, capture: true });
    return () => done.abort();
  }, [cell]);
  return (
    <div ref={frame} className={classes.detail}>
      {children}
    </div>
  );
}

function useRebalance(run: RunQuery, day: string, enabled = true): UseQueryResult<RebalanceView> {
  return useApi(['rebalance', run, day], (options) => api.indices.rebalance.$get({ query: { ...run, day } }, options), {
    enabled,
  });
}

/** Prefetches an adjacent rebalance, once this one is on screen. It is a separate component, so that the response redraws nothing else. */
function Prefetch({ run, day }: { run: RunQuery; day: string }): null {
  const [isIdle, setIdle] = useState(false);
  useEffect(() => {
    const waiting = requestIdleCallback(() => setIdle(true), { timeout: LONGEST_DRAWING_MS });
    return () => cancelIdleCallback(waiting);
  }, []);
  useRebalance(run, day, isIdle);
  return null;
}

function Rebalance({
  index,
  run,
  stops,
  position,
}: TabProps & { stops: readonly TimelineStop[]; position: number }): ReactNode {
  const filters = useFilters();
  const query = useRebalance(run, stops[position].day);
  const neighbours = stops.filter((_stop, at) => Math.abs(at - position) === 1);
  return (
    <Loaded query={query} label="Calculating">
      {(view) => {
        const { main, detail } = pictureOf({ index, run, view, filters });
        return (
          <DeferOffscreen value>
            <Summary index={index} view={view} filters={filters} />
            <div className={classes.beside}>
              <Funnel view={view} filters={filters} />
              {main}
            </div>
            <WithBreakEven run={run} of="rebalance" day={view.rebalanceDay}>
              <Detail cell={filters.cell}>{detail}</Detail>
            </WithBreakEven>
            <Cautions texts={view.cautions} />
            <CandidatesGrid index={index} view={view} filters={filters} stops={stops} />
            {!query.isPlaceholderData && neighbours.map(({ day }) => <Prefetch key={day} run={run} day={day} />)}
          </DeferOffscreen>
        );
      }}
    </Loaded>
  );
}

/** The last rebalance on or before the day in the address; by default, the last that took effect. */
function stopAt(stops: readonly TimelineStop[], day: string | null): number {
  return Math.max(
    0,
    stops.findLastIndex((stop) => (day === null ? !stop.upcoming : stop.day <= day)),
  );
}

export function RebalancesTab({ index, run }: TabProps): ReactNode {
  const [day, setDay] = useAddressState('day');
  const query = useApi(['timeline', run], (options) => api.indices.timeline.$get({ query: run }, options));
  return (
    <Loaded query={query} label="Calculating">
      {(stops) => {
        const position = stopAt(stops, day);
        return (
          <>
            <Timeline stops={stops} position={position} isDaily={index.isDaily} onPick={setDay} />
            <Rebalance index={index} run={run} stops={stops} position={position} />
          </>
        );
      }}
    </Loaded>
  );
}
