import { SegmentedControl } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, useNavigate, useSearchParams } from 'react-router';
import { valueInWords } from '../../../display/settings.ts';
import { useAddressState } from '../../kit/address.ts';
import { api, useApi } from '../../kit/api.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { Panel } from '../../kit/layout.tsx';
import { nameInWords } from '../../kit/plain-words.ts';
import { Empty, Loaded } from '../../kit/states.tsx';
import {
  compareAddress,
  comparedIn,
  type ComparedQuery,
  type DatesQuery,
  versionIn,
  withSettings,
} from '../../runs/addresses.ts';
import { useRunQuery } from '../../runs/run-query.ts';
import { SupersededRules } from '../../runs/superseded-rules.tsx';
import { interpretationsAddress } from '../index-actions.tsx';
import { useRunnable } from '../queries.ts';
import { HoldingsView } from './holdings-view.tsx';
import { PerformanceView } from './performance-view.tsx';
import { RulesView } from './rules-view.tsx';
import { RunPicker } from './run-picker.tsx';
import classes from '../backtests.module.css';

export interface CompareQuery extends DatesQuery {
  runs: ComparedQuery[];
}

/** Offers the first built-in index of each family whose guideline has several interpretations. */
function OpenInterpretations(): ReactNode {
  const families = Map.groupBy(
    useRunnable().filter(({ isBacktest, readings }) => !isBacktest && readings.length > 0),
    ({ family }) => family,
  );
  return (
    <Panel title="Open interpretations" note="Where a guideline can be read in several ways">
      <div className={classes.cards}>
        {[...families.values()].flatMap(([{ id, name, readings }]) =>
          readings.map((reading) => (
            <Link
              key={id + reading.parameter}
              className={classes.card}
              to={interpretationsAddress({ index: id }, reading)}
            >
              <strong>
                {name}: {reading.choices.length} interpretations of “{nameInWords(reading.parameter)}”
              </strong>
              {reading.choices.map(valueInWords).join(', ')}
            </Link>
          )),
        )}
      </div>
    </Panel>
  );
}

function Compared({ request }: { request: CompareQuery }): ReactNode {
  const [view, setView] = useAddressState('view');
  const query = useApi(['compare', request], (options) => api.backtests.compare.$post({ json: request }, options));
  return (
    <Loaded query={query} label="Calculating">
      {(comparison) => {
        const { differences, runs, cautions, summary } = comparison;
        // A parameter is a value inside a rule, and not a second difference.
        const rules = differences.filter(({ kind }) => kind === 'Rule').length || differences.length;
        const views = [
          { value: 'performance', label: 'Performance' },
          { value: 'holdings', label: 'Holdings that differ' },
          { value: 'rules', label: `Rules that differ (${rules})` },
        ];
        const warnings = [
          ...Map.groupBy(
            runs.flatMap(({ label, warnings: texts }) => texts.map((text) => ({ label, text }))),
            ({ text }) => text,
          ),
        ].map(
          ([text, each]) =>
            `${each.length === runs.length ? 'All' : each.map(({ label }) => label).join(', ')}: ${text}`,
        );
        return (
          <>
            <Cautions texts={cautions} />
            <SegmentedControl
              aria-label="View"
              style={{ alignSelf: 'start' }}
              data={views}
              value={view ?? 'performance'}
              onChange={setView}
            />
            {view === 'holdings' ? (
              <HoldingsView request={request} />
            ) : view === 'rules' ? (
              <RulesView comparison={comparison} />
            ) : (
              <PerformanceView {...{ comparison, summary, request }} />
            )}
            {warnings.length > 0 && (
              <Panel title="Warnings of the runs">
                <Cautions texts={warnings} />
              </Panel>
            )}
          </>
        );
      }}
    </Loaded>
  );
}

export function CompareTab(): ReactNode {
  const [query] = useSearchParams();
  const navigate = useNavigate();
  const { from, to } = useRunQuery('');
  const request = { runs: comparedIn(query), from, to };
  const choose = ({ runs, ...dates }: CompareQuery): void =>
    void navigate(compareAddress(runs, dates, query.get('view') ?? undefined));
  // The what-ifs of one index share a warning, and switch together.
  const whatIfs = new Map(
    request.runs
      .filter(({ set }) => versionIn(set) === undefined)
      .toSorted((a, b) => Number(!!a.set) - Number(!!b.set))
      .map((run) => [run.index, run]),
  );
  const inForce = (index: string, set: string): ComparedQuery[] =>
    request.runs.map((run) =>
      run.index === index && run.set
        ? { index, set: withSettings(versionIn(set), Object.fromEntries(new URLSearchParams(run.set))) }
        : run,
    );
  return (
    <>
      <RunPicker request={request} onChange={choose} />
      {[...whatIfs].map(([index, run]) => (
        <SupersededRules key={index} run={run} onSwitch={(set) => choose({ from, to, runs: inForce(index, set) })} />
      ))}
      {request.runs.length >= 2 ? (
        <Compared request={request} />
      ) : (
        <>
          <Panel>
            <Empty title={request.runs.length === 0 ? 'Add two to six runs' : 'Add another run'}>
              The first is the reference. Add an index twice to try it with other parameters.
            </Empty>
          </Panel>
          <OpenInterpretations />
        </>
      )}
    </>
  );
}
