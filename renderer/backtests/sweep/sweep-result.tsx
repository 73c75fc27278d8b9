import { NativeSelect } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { Statistic } from '../../../core/analysis/statistics.ts';
import { settingsInWords, valueInWords } from '../../../display/settings.ts';
import type { SweepPoint } from '../../../service/backtests/sweep-plan.ts';
import type { Sweep } from '../../../service/backtests/sweep.ts';
import type { RunQuery } from '../../../service/runs/run-request.ts';
import { useAddressState } from '../../kit/address.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { withUnit } from '../../kit/formats.ts';
import { type Column, numberColumn, textColumn } from '../../kit/grid/columns.ts';
import { Grid } from '../../kit/grid/grid.tsx';
import { Panel } from '../../kit/layout.tsx';
import { nameInWords } from '../../kit/plain-words.ts';
import { withSettings } from '../../runs/addresses.ts';
import { tabAddress } from '../../runs/run-query.ts';
import { isOfAPeriod, statisticColumns } from '../statistics.ts';
import { HeatMap } from './heat-map.tsx';
import { SweepLine } from './sweep-line.tsx';

export interface PictureProps {
  sweep: Sweep;
  statistic: Statistic;
  onOpen: (point: SweepPoint) => void;
}

function settingColumns({ axes }: Sweep): Column<SweepPoint>[] {
  return axes.map(({ parameter, values }): Column<SweepPoint> => {
    const decimals = Math.max(...values.map((value) => value.split('.').at(1)?.length ?? 0));
    return values.every((value) => /^-?[\d.]+$/.test(value))
      ? numberColumn(nameInWords(parameter), (point) => Number(point.settings[parameter]), { pinned: true, decimals })
      : textColumn(nameInWords(parameter), (point) => valueInWords(point.settings[parameter]), { pinned: true });
  });
}

function columnsOf(sweep: Sweep): Column<SweepPoint>[] {
  const { points } = sweep;
  const statistics = sweep.statistics.filter((each) => !isOfAPeriod(each));
  return [
    ...settingColumns(sweep),
    ...statisticColumns<SweepPoint>(
      statistics.filter(({ name }) => points.some((point) => typeof point.statistics?.[name] === 'number')),
    ),
    textColumn('Problem', ({ problem }) => problem),
    textColumn('Warnings', ({ warnings }) => warnings.join(' ')),
  ];
}

function problemsOf({ points, cautions }: Sweep): string[] {
  const kinds = { 'could not be calculated': true, 'cover fewer days than the others': false };
  const found = Object.entries(kinds).flatMap(([what, hasFailed]) => {
    const some = points.filter(({ problem, statistics }) => problem !== null && (statistics === null) === hasFailed);
    if (some.length === 0) return [];
    return `${some.length} of ${points.length} runs ${what}. The first: ${some[0].problem ?? ''}`;
  });
  return [...cautions, ...found];
}

export function SweepResult({ sweep, run }: { sweep: Sweep; run: RunQuery }): ReactNode {
  const navigate = useNavigate();
  const [name, setName] = useAddressState('statistic', { replace: true });
  const { index, from, to, axes, statistics, points } = sweep;
  const statistic = statistics.find((each) => each.name === name) ?? statistics[0];
  const columns = useMemo(() => columnsOf(sweep), [sweep]);
  const periodColumns = useMemo(
    () => [...settingColumns(sweep), ...statisticColumns<SweepPoint>(sweep.statistics.filter(isOfAPeriod))],
    [sweep],
  );
  const open = ({ settings }: SweepPoint): void =>
    void navigate(tabAddress({ index, from, to, set: withSettings(run.set, settings) }, 'performance'));
  const Picture = axes.length === 1 ? SweepLine : HeatMap;
  const reference = settingsInWords(axes.map(({ parameter, usual }) => [parameter, usual]));
  const picker = (
    <NativeSelect
      aria-label="Statistic"
      data={statistics.map((each) => ({ value: each.name, label: withUnit(each) }))}
      value={statistic.name}
      onChange={({ currentTarget }) => setName(currentTarget.value)}
    />
  );
  return (
    <>
      <Cautions texts={problemsOf(sweep)} />
      <Panel
        title={withUnit(statistic)}
        note={`${from} to ${to}${statistic.isRelative ? `, against ${reference}` : ''}. Click a run to open it.`}
        actions={picker}
      >
        <Picture sweep={sweep} statistic={statistic} onOpen={open} />
      </Panel>
      <Panel flush>
        <Grid name={`Sweep of ${index}`} title="All runs" rows={points} columns={columns} onOpen={open} />
      </Panel>
      <Panel flush>
        <Grid
          name={`Sweep of ${index} by period`}
          title="By half and calendar year"
          note="A value that wins in one stretch only may be luck"
          rows={points}
          columns={periodColumns}
          onOpen={open}
        />
      </Panel>
    </>
  );
}
