import { Anchor, Button, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconCircleCheck, IconUpload } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { ImportReport } from '../../../service/import/report.ts';
import { useWorkspace } from '../../kit/api.ts';
import { DropArea } from '../../kit/drop-area.tsx';
import { formatCount } from '../../kit/formats.ts';
import { Empty, notifyError } from '../../kit/states.tsx';
import { FileButtons, type Receiver } from './file-buttons.tsx';
import { SavedMappings } from './mappings.tsx';
import { MixingCaution } from './mixing-caution.tsx';
import { ReportView } from './report-view.tsx';
import { Review, totalsOf } from './review.tsx';
import { NOTHING_STAGED, stage, useStaging } from './staging.ts';
import { pastedCells, type Upload, uploadOf, withUploads } from './uploads.ts';
import { WantedTables } from './wanted-tables.tsx';
import classes from './import.module.css';

function Invitation(receiver: Receiver): ReactNode {
  return (
    <>
      <MixingCaution />
      <WantedTables />
      <div className={classes.invitation}>
        <Empty
          title="Drop files or a folder here"
          icon={<IconUpload size={26} stroke={1.5} color="var(--muted)" aria-hidden />}
          action={<FileButtons {...receiver} isFirst />}
        >
          Any ordinary table will do: CSV, Excel, XML or JSON, zipped or not. Downloads from debt offices, central
          banks, fund providers, Bloomberg, Refinitiv and Yahoo Finance are read as they are. You see what would change,
          and what the data checks find in it, before anything is stored. Each{' '}
          <Anchor component={Link} to="/data/tables" underline="always" inherit>
            table
          </Anchor>{' '}
          has a template.
        </Empty>
      </div>
      <SavedMappings />
    </>
  );
}

function Outcome({ report, onMore }: { report: ImportReport; onMore: () => void }): ReactNode {
  const { hasClosed } = useWorkspace();
  const { added, changed, bad } = totalsOf(report);
  const skipped =
    bad > 0 ? ` ${formatCount(bad, 'bad row was', 'bad rows were')} skipped, and kept in the history.` : '';
  return (
    <>
      <div className={classes.bar}>
        <IconCircleCheck size={18} color="var(--positive)" aria-hidden />
        <Text flex={1} fw={600} role="status">
          {report.revision === null
            ? 'Nothing changed.'
            : `Imported ${formatCount(added + changed, 'row')} as revision ${report.revision}.${skipped}`}
        </Text>
        <Button variant="default" onClick={onMore}>
          Import more
        </Button>
        <Button variant="default" component={Link} to={`/data/history/${report.revision ?? ''}`}>
          History and undo
        </Button>
        <Button variant="default" component={Link} to="/data/checks">
          Check the data
        </Button>
        <Button variant={hasClosed ? 'default' : undefined} component={Link} to="/indices">
          See the indices
        </Button>
        <Button variant={hasClosed ? undefined : 'default'} component={Link} to="/today">
          Close the day
        </Button>
      </div>
      <ReportView report={report} />
    </>
  );
}

export function ImportTab(): ReactNode {
  const { uploads } = useStaging();
  const [outcome, setOutcome] = useState<ImportReport | null>(null);
  const add = (more: (earlier: Upload[]) => Upload[]): void => {
    setOutcome(null);
    stage((earlier) => ({ uploads: withUploads(earlier.uploads, more(earlier.uploads)) }));
  };
  const receiver: Receiver = {
    onFiles: (files) => void Promise.all(files.map(uploadOf)).then((read) => add(() => read), notifyError),
    onCells: (text) => add((earlier) => [pastedCells(text, earlier)]),
  };
  const finish = (report: ImportReport | null): void => {
    setOutcome(report);
    stage(() => NOTHING_STAGED);
  };
  useWindowEvent('paste', ({ target, clipboardData }) => {
    const text = clipboardData?.getData('text/plain') ?? '';
    const isTyping = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
    if (!isTyping && text.trim().includes('\n')) receiver.onCells(text);
  });
  return (
    <DropArea className={classes.zone} innerClassName={classes.column} onFiles={receiver.onFiles}>
      {outcome ? (
        <Outcome report={outcome} onMore={() => finish(null)} />
      ) : uploads.length === 0 ? (
        <Invitation {...receiver} />
      ) : (
        <Review onClear={() => finish(null)} onImported={finish} {...receiver} />
      )}
    </DropArea>
  );
}
