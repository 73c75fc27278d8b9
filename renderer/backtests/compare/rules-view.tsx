import type { ReactNode } from 'react';
import { valueInWords } from '../../../display/settings.ts';
import type { Comparison } from '../../../service/backtests/comparison.ts';
import { Panel } from '../../kit/layout.tsx';
import { nameInWords } from '../../kit/plain-words.ts';
import { Empty } from '../../kit/states.tsx';
import classes from '../backtests.module.css';

export function RulesView({ comparison: { differences, runs } }: { comparison: Comparison }): ReactNode {
  if (differences.length === 0)
    return (
      <Panel>
        <Empty title="No parameter or rule differs">Click a run above to set its parameters.</Empty>
      </Panel>
    );
  return [...Map.groupBy(differences, ({ kind }) => kind)].reverse().map(([kind, rows], at) => (
    <Panel
      key={kind}
      title={`${kind}s`}
      note={at === 0 ? 'Shaded cells differ from the reference' : 'The values that those rules read'}
      flush
    >
      <table className={classes.words}>
        <thead>
          <tr>
            <th style={{ width: 190 }}>{kind}</th>
            {runs.map(({ label }) => (
              <th key={label}>{label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ topic, values }) => (
            <tr key={topic}>
              <th scope="row">{kind === 'Parameter' ? nameInWords(topic) : topic}</th>
              {values.map((value, at) => (
                <td key={at} data-differs={value !== values[0] || undefined}>
                  {valueInWords(value ?? 'None')}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Panel>
  ));
}
