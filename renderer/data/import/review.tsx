import { Button, Checkbox, Loader, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Choices, ImportReport } from '../../../service/import/report.ts';
import { api, useApi, useWrite } from '../../kit/api.ts';
import { formatCount, formatNumber } from '../../kit/formats.ts';
import { Loaded, notifyError } from '../../kit/states.tsx';
import { hasErrors } from '../checks/new-findings.tsx';
import { FileButtons, type Receiver } from './file-buttons.tsx';
import classes from './import.module.css';
import { MixingCaution } from './mixing-caution.tsx';
import { ReportView } from './report-view.tsx';
import { withChoices } from './sheet-choices.ts';
import { stage, useStaging } from './staging.ts';
import { formOf } from './uploads.ts';

export function totalsOf({ sheets }: ImportReport): Record<'added' | 'changed' | 'removed' | 'bad' | 'open', number> {
  const changes = sheets.flatMap((sheet) => sheet.changes);
  const sum = (effect: 'added' | 'changed' | 'removed'): number =>
    changes.reduce((total, change) => total + change[effect], 0);
  return {
    ...{ added: sum('added'), changed: sum('changed'), removed: sum('removed') },
    bad: sheets.reduce((total, { badRowCount }) => total + badRowCount, 0),
    open: sheets.filter(({ question, refusal }) => question ?? refusal).length,
  };
}

function standing(report: ImportReport, skipBadRows: boolean): { words: string; isReady: boolean } {
  const { added, changed, removed, bad, open } = totalsOf(report);
  if (open > 0) return { words: `${formatCount(open, 'sheet needs', 'sheets need')} your attention.`, isReady: false };
  if (bad > 0 && !skipBadRows)
    return { words: `Correct ${formatCount(bad, 'bad row')}, or skip ${bad === 1 ? 'it' : 'them'}.`, isReady: false };
  if (added + changed + removed === 0) return { words: 'Nothing would change.', isReady: false };
  const removals = removed > 0 ? `, ${formatNumber(removed, 0)} to remove` : '';
  const found = report.findings.reduce((total, { count }) => total + count, 0);
  const checked = found === 0 ? 'The checks found nothing.' : `The checks have ${formatCount(found, 'finding')}.`;
  return {
    words: `${formatCount(added, 'row')} to add, ${formatNumber(changed, 0)} to change${removals}. ${checked}`,
    isReady: true,
  };
}

interface Props extends Receiver {
  onClear: () => void;
  onImported: (report: ImportReport) => void;
}

export function Review({ onClear, onImported, ...receiver }: Props): ReactNode {
  const { uploads, version, sheetChoices, skipBadRows } = useStaging();
  const form = formOf(uploads, { sheetChoices, skipBadRows });
  const commit = useWrite(() => api.imports.$post({ form }));
  const preview = useApi(
    ['import', 'preview', version, sheetChoices],
    (options) => api.imports.preview.$post({ form }, options),
    { enabled: !commit.isPending },
  );
  const report = preview.isError ? undefined : preview.data;
  const { words, isReady } = report ? standing(report, skipBadRows) : { words: '', isReady: false };
  const choose = (label: string, choices: Choices): void =>
    stage(({ sheetChoices: all }) => ({ sheetChoices: { ...all, [label]: withChoices(all[label] ?? {}, choices) } }));
  return (
    <>
      {report?.simulated === false && <MixingCaution />}
      <div className={classes.bar}>
        <FileButtons {...receiver} isFirst={false} />
        <Button variant="subtle" onClick={onClear}>
          Start over
        </Button>
        <Text flex={1} ta="right" role="status">
          {words}
        </Text>
        {report && preview.isFetching && <Loader size="xs" aria-label="Reading" />}
        {report && totalsOf(report).bad > 0 && (
          <Checkbox
            label="Skip bad rows"
            checked={skipBadRows}
            onChange={() => stage(() => ({ skipBadRows: !skipBadRows }))}
          />
        )}
        <Button
          variant={report && hasErrors(report.findings) ? 'default' : undefined}
          disabled={!isReady || preview.isFetching}
          loading={commit.isPending}
          onClick={() => void commit.mutateAsync(undefined).then(onImported, notifyError)}
        >
          {report && hasErrors(report.findings) ? 'Import anyway' : 'Import'}
        </Button>
      </div>
      <Loaded query={preview} label="Reading the files">
        {(read) => (
          <ReportView
            report={read}
            correctionOf={({ label }) => ({
              own: sheetChoices[label] ?? {},
              onChoose: (choices) => choose(label, choices),
            })}
          />
        )}
      </Loaded>
    </>
  );
}
