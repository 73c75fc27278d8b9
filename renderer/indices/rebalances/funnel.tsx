import { VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import type { RebalanceView } from '../../../service/indices/rebalance-view.ts';
import { formatCount, formatNumber } from '../../kit/formats.ts';
import { Panel } from '../../kit/layout.tsx';
import { Term } from '../../kit/term.tsx';
import { funnelOf } from './filters.ts';
import classes from './funnel.module.css';
import type { ViewProps } from './summary.tsx';

type Step = RebalanceView['funnels'][number]['steps'][number];

export function StepBar({ step: { title, left, removed }, all }: { step: Step; all: number }): ReactNode {
  return (
    <>
      <span
        className={classes.bar}
        style={{ backgroundSize: `${(100 * left) / all}% 100%, ${(100 * (left + removed)) / all}% 100%` }}
      >
        {title}
      </span>
      <span className={classes.removed}>{removed > 0 && formatNumber(-removed, 0)}</span>
      <span>
        {formatNumber(left, 0)}
        <VisuallyHidden> pass</VisuallyHidden>
      </span>
    </>
  );
}

/** From every security looked at down to the index, one bar for each rule. */
export function Funnel({ view, filters }: Omit<ViewProps, 'index'>): ReactNode {
  const { steps, sleeve } = funnelOf(view, filters.sleeve);
  const all = Math.max(1, view.candidates.length);
  const help = `The securities that the rules looked at, on the data of ${view.selectionDay}. Each rule takes some out. New issues and events before the rebalance can still change the count.`;
  return (
    <Panel title="Funnel" note={<Term help={help}>{formatCount(view.candidates.length, 'candidate')}</Term>} flush>
      <div className={classes.funnel}>
        <div className={classes.head} aria-hidden>
          <span>{view.funnels.length > 1 ? sleeve : 'Rule'}</span>
          <span>Out</span>
          <span>Pass</span>
        </div>
        {steps.map(({ title, section, left, removed }, position) => (
          <button
            key={position}
            type="button"
            className={classes.step}
            aria-pressed={filters.step === position}
            title={`${title}${section ? ` (section ${section})` : ''}. Click to see the ${removed} that it took out.`}
            onClick={() => filters.toggleStep(position)}
          >
            <StepBar step={{ title, section, left, removed }} all={all} />
          </button>
        ))}
      </div>
    </Panel>
  );
}
