import type { ReactNode } from 'react';
import classes from './funnel.module.css';
import type { RebalanceView } from '../../service/indices/rebalance-view.ts';
import { formatNumber } from '../kit/formats.ts';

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
        <span className="unseen"> pass</span>
      </span>
    </>
  );
}
