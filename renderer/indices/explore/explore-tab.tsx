import { Button } from '@mantine/core';
import { useCallbackRef } from '@mantine/hooks';
import { IconBookmark, IconPhoto } from '@tabler/icons-react';
import { type ComponentType, memo, type ReactNode, use, useRef, useState } from 'react';
import classes from './explore.module.css';
import type { Exploration } from '../../../service/holdings/exploration.ts';
import type { ExploreChoices } from '../../../service/holdings/presets.ts';
import type { ViewSettings } from '../../../service/holdings/requests.ts';
import { api, useApi, useWorkspace } from '../../kit/api.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { PageCaveats } from '../../kit/caveats.tsx';
import { pictureFile } from '../../kit/charts/picture-file.ts';
import { download } from '../../kit/download.ts';
import { Panel } from '../../kit/layout.tsx';
import { Empty, Loaded } from '../../kit/states.tsx';
import { steady } from '../../kit/steady.tsx';
import type { TabProps } from '../../runs/run-query.ts';
import { GroupBars } from './group-bars.tsx';
import { GroupHistory } from './group-history.tsx';
import { SecurityChart } from './security-chart.tsx';
import type { PictureProps } from './series.ts';
import { TwoWayTable } from './two-way-table.tsx';
import { type Mark, useViewAddress } from './view-address.ts';
import { ViewControls } from './view-controls.tsx';
import { SaveViewDialog, ViewList } from './view-list.tsx';
import { MarkedHoldings, ViewNumbers } from './view-numbers.tsx';

const PICTURES: Record<Exploration['view'], ComponentType<PictureProps>> = {
  bars: memo(GroupBars),
  table: memo(TwoWayTable),
  lines: memo(GroupHistory),
  areas: memo(GroupHistory),
  scatter: memo(SecurityChart),
  curves: memo(SecurityChart),
};

const QUIET = { variant: 'subtle', color: 'gray', c: 'dimmed', size: 'compact-xs', px: 6 };

interface ActionsProps {
  isEmpty: boolean;
  onSave: () => void;
  onPicture: () => void;
}

const PictureActions = steady(function PictureActions({ isEmpty, onSave, onPicture }: ActionsProps): ReactNode {
  return (
    <Button.Group>
      <Button {...QUIET} leftSection={<IconBookmark size={14} aria-hidden />} onClick={onSave}>
        Save view
      </Button>
      <Button
        {...QUIET}
        leftSection={<IconPhoto size={14} aria-hidden />}
        title="Save the picture as a PNG file"
        disabled={isEmpty}
        onClick={onPicture}
      >
        Picture
      </Button>
    </Button.Group>
  );
});

function datesOf({ days, every }: Exploration): string {
  return every
    ? `${days[0]} to ${days[days.length - 1]}, ${every === 'day' ? 'daily' : `${every}-ends`}`
    : days.join(', ');
}

/** A browser would break a date at its hyphens. */
function UnbrokenWords({ text }: { text: string }): ReactNode {
  return text.split(/( )/).map((word, at) => (
    <span key={at} style={{ whiteSpace: word === ' ' ? undefined : 'nowrap' }}>
      {word}
    </span>
  ));
}

interface ShownProps extends TabProps {
  view: Exploration;
  settings: ViewSettings;
  saved: ExploreChoices['saved'];
}

function Shown({ index, run, view, settings, saved }: ShownProps): ReactNode {
  const { mark, show } = useViewAddress();
  // One function for all settings, or the old picture would be drawn again before the new one was asked for.
  const onMark = useCallbackRef((next: Mark | null) => show(settings, next));
  const [isSaving, setSaving] = useState(false);
  const { simulated } = useWorkspace();
  const caveats = use(PageCaveats);
  const halves = useRef<HTMLDivElement>(null);
  const name = `${index.id} ${view.title} ${view.day}`;
  const Picture = PICTURES[view.view];
  const isEmpty =
    view.points.length === 0 && view.figures.every(({ values }) => values.every((value) => value === null));

  function savePicture(): void {
    const frame = halves.current?.querySelector<HTMLElement>('[data-picture]');
    const isBacktest = index.isBacktest || run.set !== undefined || run.from !== undefined;
    const labels = [
      `${index.name} (${index.id})`,
      datesOf(view),
      isBacktest && 'Backtest',
      ...caveats,
      simulated && 'Simulated data',
    ];
    const notes = [
      ...view.cautions,
      'Calculated by Index Workbench, which is not affiliated with Solactive. Not official figures.',
    ];
    const caption = { title: view.title, subtitle: labels.filter(Boolean).join(' · '), notes };
    if (frame)
      void download(
        `${name}${simulated ? ' (simulated)' : ''}.png`,
        pictureFile(frame, caption).then((png) => new Response(png)),
      );
  }

  return (
    <>
      <Cautions texts={view.cautions} />
      <div
        ref={halves}
        className={classes.halves}
        data-wide={mark || (view.sides.length > 1 && !view.every && !view.x) ? '' : undefined}
      >
        <Panel
          fill
          title={view.title}
          note={<UnbrokenWords text={datesOf(view)} />}
          actions={<PictureActions isEmpty={isEmpty} onSave={() => setSaving(true)} onPicture={savePicture} />}
        >
          {isEmpty ? (
            <Empty title="No holding has these figures">Choose another field, or another day.</Empty>
          ) : (
            <Picture view={view} onMark={onMark} />
          )}
        </Panel>
        {mark ? (
          <MarkedHoldings run={run} view={view} against={settings.against} mark={mark} onChange={onMark} />
        ) : (
          <Panel flush fill>
            <ViewNumbers key={`${view.measure.name} ${view.sides.join()}`} name={name} view={view} onMark={onMark} />
          </Panel>
        )}
      </div>
      {isSaving && (
        <SaveViewDialog title={view.title} settings={settings} saved={saved} onClose={() => setSaving(false)} />
      )}
    </>
  );
}

function Explorer({ index, run, choices }: TabProps & { choices: ExploreChoices }): ReactNode {
  const { settings: asked, show } = useViewAddress();
  const settings = asked ?? choices.presets[0].settings;
  const query = useApi(['explore', run, settings], (options) =>
    api.holdings.explore.$get({ query: { ...run, ...settings } }, options),
  );
  return (
    <>
      <ViewList choices={choices} settings={settings} onPick={show} />
      <ViewControls index={index} columns={choices.columns} settings={settings} shown={query.data} onChange={show} />
      <Loaded query={query} label="Adding up the holdings">
        {(view) => <Shown {...{ index, run, view, settings }} saved={choices.saved} />}
      </Loaded>
    </>
  );
}

export function ExploreTab({ index, run }: TabProps): ReactNode {
  const query = useApi(['explore-choices', run], (options) => api.holdings.choices.$get({ query: run }, options));
  return (
    <Loaded query={query} label="Calculating">
      {(choices) => <Explorer index={index} run={run} choices={choices} />}
    </Loaded>
  );
}
