import { Badge, Button, Group, Text } from '@mantine/core';
import { type ReactNode, use, useMemo } from 'react';
import { Link } from 'react-router';
import type { ProFormaView } from '../../service/committee/pro-forma.ts';
import type { Report } from '../../service/reports/report.ts';
import type { RunQuery } from '../../service/runs/run-request.ts';
import { useAddressState } from '../kit/address.ts';
import { api, useApi } from '../kit/api.ts';
import { Caveats, PageCaveats } from '../kit/caveats.tsx';
import { DayInput } from '../kit/day-input.tsx';
import { Loaded, Loading } from '../kit/states.tsx';
import { Stepper } from '../kit/stepper.tsx';
import { DownloadMenu } from '../reports/download-menu.tsx';
import { ReportView } from '../reports/report-view.tsx';
import type { TabProps } from '../runs/run-query.ts';
import { useChanges } from './what-if/address.ts';
import { WithBreakEven } from './what-if/break-even.tsx';
import { WhatIfBar } from './what-if/what-if-bar.tsx';

type WhatIfQuery = RunQuery & { day: string | undefined; changes: string[] };

const HYPOTHETICAL = 'Hypothetical';

/** The most useful blocks come first. The others follow in the report's order. */
const FIRST = ['Additions', 'Deletions', 'Watch list'];

function Heading({ index, run, view: { report, day, canPropose } }: TabProps & { view: ProFormaView }): ReactNode {
  const draft = new URLSearchParams({ index: index.id, kind: 'rebalance', day: report.rebalanceDay });
  return (
    <>
      <Text fw={600}>{report.title}</Text>
      <Badge variant="default" c={report.preliminary ? 'var(--caution)' : 'var(--positive)'}>
        {report.preliminary ? 'Preliminary' : 'Selected'}
      </Badge>
      <Text c="dimmed" flex={1}>
        {report.status}
      </Text>
      <Group gap="xs">
        <DownloadMenu
          report={report}
          fetchFile={(format) => api['look-ahead'].file.$get({ query: { ...run, day, format } })}
        />
        {canPropose && (
          <Button component={Link} to={`/reviews/new?${draft.toString()}`}>
            Draft a proposal
          </Button>
        )}
      </Group>
    </>
  );
}

function Outlook({ view: { report } }: { view: ProFormaView }): ReactNode {
  const ordered = useMemo(() => {
    const first = report.blocks.filter(({ title }) => FIRST.includes(title));
    return { ...report, blocks: [...first, ...report.blocks.filter((block) => !first.includes(block))] };
  }, [report]);
  return <ReportView report={ordered} />;
}

function HypotheticalHeading({ report, query }: { report: Report; query: WhatIfQuery }): ReactNode {
  return (
    <>
      <Text fw={600}>{report.title}</Text>
      <Caveats caveats={[HYPOTHETICAL]} />
      <Text c="dimmed" flex={1}>
        {report.status}
      </Text>
      <DownloadMenu report={report} fetchFile={(format) => api['what-if'].file.$get({ query: { ...query, format } })} />
    </>
  );
}

/** Its grids carry the label into every copy and export. */
function Hypothetical({ report }: { report: Report }): ReactNode {
  const others = use(PageCaveats);
  const caveats = useMemo(() => [HYPOTHETICAL, ...others], [others]);
  return (
    <PageCaveats value={caveats}>
      <ReportView report={report} />
    </PageCaveats>
  );
}

export function ProFormaTab({ index, run }: TabProps): ReactNode {
  const [asked, setDay] = useAddressState('day');
  const [changes] = useChanges();
  const day = asked ?? undefined;
  const isHypothetical = changes.length > 0;
  const query = useApi(['look-ahead', run, asked], (options) =>
    api['look-ahead'].$get({ query: { ...run, day } }, options),
  );
  const supposing = { ...run, day, changes };
  const whatIf = useApi(['what-if', supposing], (options) => api['what-if'].$get({ query: supposing }, options), {
    enabled: isHypothetical,
  });
  const view = query.data;
  // Figures for other changes than those listed would mislead, even for a moment.
  const supposed = isHypothetical && !whatIf.isPlaceholderData ? whatIf.data : undefined;
  return (
    <WithBreakEven run={run} of="pro-forma" day={day}>
      {(view || asked !== null) && (
        <Group gap="sm">
          <Stepper noun="day" previous={view?.previous} next={view?.next} onStep={setDay}>
            <DayInput label="Pro forma as of" value={asked ?? view?.day ?? ''} onChange={setDay} />
          </Stepper>
          {view && !isHypothetical && <Heading index={index} run={run} view={view} />}
          {supposed && <HypotheticalHeading report={supposed.report} query={supposing} />}
        </Group>
      )}
      {(view?.canSuppose === true || isHypothetical) && <WhatIfBar run={run} day={day} worded={supposed?.changes} />}
      {!isHypothetical ? (
        <Loaded query={query} label="Calculating">
          {(loaded) => <Outlook view={loaded} />}
        </Loaded>
      ) : whatIf.isPlaceholderData ? (
        <Loading label="Calculating" />
      ) : (
        <Loaded query={whatIf} label="Calculating">
          {({ report }) => <Hypothetical report={report} />}
        </Loaded>
      )}
    </WithBreakEven>
  );
}
