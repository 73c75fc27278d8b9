import { Button } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { api, useApi } from '../../kit/api.ts';
import { Sparkline } from '../../kit/charts/sparkline.tsx';
import { formatCount, formatNumber, signClass } from '../../kit/formats.ts';
import { Panel } from '../../kit/layout.tsx';
import classes from '../backtests.module.css';

function Result({ file }: { file: string }): ReactNode {
  const { data: run, error } = useApi(['example-run', file], (options) =>
    api.backtests['example-run'].$get({ query: { file } }, options),
  );
  if (!run) return <span className={classes.result}>{error?.message ?? 'Calculating…'}</span>;
  if (run.problem !== null) return <span className={classes.problem}>{run.problem}</span>;
  const { from, to, unit, levels, warnings } = run;
  const change = formatNumber(100 * run.change, unit.change.decimals, { signed: true });
  return (
    <span className={classes.result}>
      <Sparkline values={levels} label={`${unit.label}s`} />
      <b className={signClass(change)}>{change + unit.change.suffix}</b>
      <span>
        {from} to {to}
      </span>
      {warnings.length > 0 && (
        <span className={classes.problem} title={warnings.join('\n')}>
          {formatCount(warnings.length, 'warning')}
        </span>
      )}
    </span>
  );
}

export function Gallery(): ReactNode {
  const { data: examples = [] } = useApi(['examples'], (options) => api.backtests.examples.$get({}, options));
  const [isRun, setRun] = useState(false);
  const runAll = !isRun && (
    <Button variant="default" onClick={() => setRun(true)}>
      Try them on this data
    </Button>
  );
  return (
    <Panel title="Examples" note="Each opens in the editor" actions={runAll}>
      {[...Map.groupBy(examples, ({ group }) => group)].map(([group, own]) => (
        <section key={group} aria-label={group}>
          <h3 className={classes.heading}>{group}</h3>
          <div className={classes.cards}>
            {own.map(({ file, name, description }) => (
              <Link key={file} className={classes.card} to={`/backtests/new?example=${file}`}>
                <strong>{name}</strong>
                {description}
                {isRun && <Result file={file} />}
              </Link>
            ))}
          </div>
        </section>
      ))}
    </Panel>
  );
}
