import { Group, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Exploration } from '../../../service/holdings/exploration.ts';
import type { ExploreChoices } from '../../../service/holdings/presets.ts';
import type { ViewSettings } from '../../../service/holdings/requests.ts';
import type { IndexIdentity } from '../../../service/indices/identity.ts';
import { useRunnable } from '../../backtests/queries.ts';
import { Choice } from '../../kit/choice.tsx';
import { steady } from '../../kit/steady.tsx';
import { fieldOptions, groupingOptions, optionOf } from '../holdings/field-columns.ts';

interface Props {
  index: IndexIdentity;
  columns: ExploreChoices['columns'];
  settings: ViewSettings;
  /** The view on screen, which has filled in what the settings leave open. */
  shown: Exploration | undefined;
  onChange: (settings: ViewSettings) => void;
}

const VIEWS: { group: string; items: { value: ViewSettings['view']; label: string }[] }[] = [
  {
    group: 'On a day',
    items: [
      { value: 'bars', label: 'Bars' },
      { value: 'table', label: 'Two-way table' },
      { value: 'scatter', label: 'Scatter' },
    ],
  },
  {
    group: 'Over time',
    items: [
      { value: 'lines', label: 'Lines' },
      { value: 'areas', label: 'Stacked areas' },
      { value: 'curves', label: 'Curves' },
    ],
  },
];

const TOPS = ['3', '5', '10', '20', '50'];

/** Applies what is typed on Enter, or on leaving the field. */
const Typed = steady(function Typed({
  value,
  onDone,
  ...input
}: {
  label: string;
  value: string;
  title: string;
  w: number;
  onDone: (text: string | undefined) => void;
}): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const done = (): void => {
    if (typed !== null && typed !== value) onDone(typed.trim() || undefined);
    setTyped(null);
  };
  return (
    <TextInput
      {...input}
      classNames={{ input: 'figure' }}
      value={typed ?? value}
      onChange={({ currentTarget }) => setTyped(currentTarget.value)}
      onBlur={done}
      onKeyDown={({ key }) => key === 'Enter' && done()}
    />
  );
});

const hasPoints = (view: ViewSettings['view']): boolean => view === 'scatter' || view === 'curves';

/** Keeps what the other kind of view can use, and gives it what it needs. */
function asView(
  view: ViewSettings['view'],
  { measure, x, by, across, only, top, against, day }: ViewSettings,
  columns: Props['columns'],
): ViewSettings {
  const total = columns.find(({ name }) => name === measure)?.total;
  const isOverTime = view === 'lines' || view === 'areas';
  const fits = hasPoints(view)
    ? x !== undefined && view === 'scatter'
    : view === 'areas'
      ? total === 'sum'
      : Boolean(total);
  const [rows, second] = columns.some(({ name }) => name === 'term') ? ['rating', 'term'] : ['name', 'currency'];
  const grouped = by ?? (view === 'table' || view === 'areas' ? rows : undefined);
  return {
    ...{
      view,
      measure: fits ? measure : undefined,
      by: grouped,
      only,
      top,
      against,
      day: isOverTime ? undefined : day,
    },
    across: view === 'table' ? (across ?? (grouped === second ? rows : second)) : undefined,
    x: view === 'scatter' && fits ? x : undefined,
  };
}

export function ViewControls({ index, columns, settings, shown, onChange }: Props): ReactNode {
  const { view } = settings;
  const set = (change: Partial<ViewSettings>): void => onChange({ ...settings, ...change });
  const isOverTime = view === 'lines' || view === 'areas';
  const measure = settings.measure ?? shown?.measure.name;
  const measures = columns.filter(({ total, name }) =>
    hasPoints(view) ? name !== 'count' : view === 'areas' ? total === 'sum' : total !== null,
  );
  const by = settings.by ?? (view === 'bars' ? 'name' : undefined);
  const groupings = groupingOptions(columns);
  const others = useRunnable().filter(
    ({ id, quantity }) => quantity === index.quantity && (id !== index.id || id === settings.against),
  );
  const groups = shown?.narrowing.groups ?? [];
  const part =
    settings.only === undefined
      ? settings.top
        ? `top ${settings.top}`
        : ''
      : `only ${shown?.narrowing.only ?? settings.only}`;
  return (
    <Group gap="xs" align="end" role="group" aria-label="The view's settings">
      <Choice
        label="View"
        w={124}
        data={VIEWS}
        value={view}
        onPick={(next) => onChange(asView(next as typeof view, { ...settings, measure, x: shown?.x?.name }, columns))}
      />
      <Choice
        label={hasPoints(view) ? 'Vertical axis' : 'Measure'}
        data={fieldOptions(measures)}
        value={measure}
        onPick={(next) => set({ measure: next })}
      />
      {hasPoints(view) && (
        <Choice
          label="Horizontal axis"
          data={fieldOptions(measures)}
          value={settings.x ?? shown?.x?.name}
          onPick={(x) => set({ x })}
        />
      )}
      <Choice
        label={view === 'table' ? 'Rows' : 'Group by'}
        w={130}
        data={view === 'table' || view === 'bars' ? groupings : [{ value: '', label: 'Not grouped' }, ...groupings]}
        value={optionOf(by)}
        onPick={(next) => set({ by: next, only: undefined, ...(next === undefined && { top: undefined }) })}
      />
      {view === 'table' && (
        <Choice
          label="Columns"
          w={130}
          data={groupings}
          value={optionOf(settings.across)}
          onPick={(across) => set({ across })}
        />
      )}
      {by !== undefined && (
        <Choice
          label="Show"
          w={130}
          value={part}
          data={[
            { value: '', label: 'All groups' },
            ...[
              ...new Set([
                ...TOPS.filter((top) => Number(top) < groups.length),
                ...(settings.top ? [settings.top] : []),
              ]),
            ].map((top) => ({ value: `top ${top}`, label: `The ${top} largest` })),
            { group: 'Only', items: groups.map((group) => ({ value: `only ${group}`, label: group })) },
          ]}
          onPick={(next) => set({ top: next?.match(/^top (.*)/)?.[1], only: next?.match(/^only (.*)/s)?.[1], by })}
        />
      )}
      <Choice
        label="Against"
        w={124}
        value={settings.against ?? ''}
        data={[
          { value: '', label: 'Nothing' },
          { value: 'parent', label: 'The parent' },
          ...[...Map.groupBy(others, ({ isBacktest, family }) => (isBacktest ? 'Backtests' : family))].map(
            ([group, each]) => ({
              group,
              items: each.map(({ id, name }) => ({ value: id, label: `${id} · ${name}` })),
            }),
          ),
        ]}
        onPick={(against) => set({ against })}
      />
      {isOverTime ? (
        <Choice
          label="Every"
          w={90}
          disabled={columns.find(({ name }) => name === measure)?.isGain}
          data={[
            { value: 'day', label: 'Day' },
            { value: 'week', label: 'Week' },
            { value: 'month', label: 'Month' },
          ]}
          value={shown?.every ?? settings.every}
          onPick={(every) => set({ every: every as ViewSettings['every'] })}
        />
      ) : (
        <Typed
          label="Day"
          title="YYYY-MM-DD. Blank is the last day."
          w={106}
          value={settings.day ?? shown?.day ?? ''}
          onDone={(day) => set({ day })}
        />
      )}
      {view === 'curves' && (
        <Typed
          label="Other days"
          title="Dates, or spans before the day: 1w, 1m, 1y"
          w={110}
          value={settings.days ?? '1m'}
          onDone={(days) => set({ days })}
        />
      )}
    </Group>
  );
}
