import { VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import type { RebalanceView } from '../../../service/indices/rebalance-view.ts';
import { formatNumber } from '../../kit/formats.ts';
import { Panel } from '../../kit/layout.tsx';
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
        <VisuallyHidden> left</VisuallyHidden>
      </span>
    </>
  );
}

/** From every security looked at down to the index, one bar for each rule. */
export function Funnel({ view, filters }: Omit<ViewProps, 'index'>): ReactNode {
  const { steps, sleeve } = funnelOf(view, filters.sleeve);
  const all = Math.max(1, view.candidates.length);
  return (
    <Panel title="Funnel" note={`${formatNumber(view.candidates.length, 0)} looked at`} flush>
      <div className={classes.funnel}>
        <div className={classes.head} aria-hidden>
          <span>{view.funnels.length > 1 ? sleeve : 'Rule'}</span>
          <span>Out</span>
          <span>Left</span>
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
