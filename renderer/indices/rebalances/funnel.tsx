import type { ReactNode } from 'react';
import { formatCount, formatNumber } from '../../kit/formats.ts';
import { Panel } from '../../kit/layout.tsx';
import { Term } from '../../kit/term.tsx';
import { StepBar } from '../../runs/step-bar.tsx';
import { funnelOf } from './filters.ts';
import type { ViewProps } from './summary.tsx';
import classes from '../../runs/funnel.module.css';

/** From the number that this sleeve selected to the number held, where the two differ. */
function Bridge({ view, filters, selected }: Omit<ViewProps, 'index'> & { selected: number }): ReactNode {
  const others = view.countSelected - selected;
  if (others === 0 && view.bridge.length === 0) return null;
  const line = (label: string, figure: string): ReactNode => (
    <>
      <span className={classes.bridged}>{label}</span>
      <span>{figure}</span>
    </>
  );
  const signed = (count: number): string => formatNumber(count, 0, { signed: true });
  return (
    <div className={classes.bridge} role="group" aria-label="From the selection to the holdings">
      {others !== 0 && <div className={classes.head}>{line('Other sleeves', signed(others))}</div>}
      {view.bridge.map(({ label, count }) => (
        <button
          key={`${label} ${count}`}
          type="button"
          className={classes.step}
          aria-pressed={filters.cell === label}
          title={`After the selection on ${view.selectionDay}. Click to list them.`}
          onClick={() => filters.toggleCell(label)}
        >
          {line(label, signed(count))}
        </button>
      ))}
      <button
        type="button"
        className={classes.step}
        aria-pressed={filters.shown === 'held'}
        title="Click to list them."
        onClick={() => filters.setShown(filters.shown === 'held' ? 'universe' : 'held', { alone: true })}
      >
        {line('Holdings', formatNumber(view.countAfter, 0))}
      </button>
    </div>
  );
}

/** One bar for each rule, from all candidates down to the index. */
export function Funnel({ view, filters }: Omit<ViewProps, 'index'>): ReactNode {
  const { steps, sleeve } = funnelOf(view, filters.sleeve);
  const all = Math.max(1, view.candidates.length);
  const help = `The candidates on the data of ${view.selectionDay}, and how many each rule excluded.`;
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
            title={`${title}${section ? ` (section ${section})` : ''}. Click to see the ${removed} that it excluded.`}
            onClick={() => filters.toggleStep(position)}
          >
            <StepBar step={{ title, section, left, removed }} all={all} />
          </button>
        ))}
        <Bridge view={view} filters={filters} selected={steps[steps.length - 1].left} />
      </div>
    </Panel>
  );
}
