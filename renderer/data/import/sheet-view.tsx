import { Checkbox, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { SheetReport } from '../../../service/import/report.ts';
import { api, useApi } from '../../kit/api.ts';
import { Cautions } from '../../kit/cautions.tsx';
import { Panel } from '../../kit/layout.tsx';
import { FilePreview, KeepOffer } from './file-preview.tsx';
import { FormatControls } from './format-controls.tsx';
import classes from './import.module.css';
import { SaveMapping } from './mappings.tsx';
import { SheetProblem } from './sheet-problem.tsx';
import { BadRows, RowEffects } from './row-effects.tsx';
import type { Correctable } from './sheet-choices.ts';
import { WordMapping } from './word-mapping.tsx';

export function Notes({ title, notes }: { title: string; notes: readonly string[] }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <Panel title={title}>
      <ul className={classes.notes}>
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </Panel>
  );
}

function Corrections(props: Correctable): ReactNode {
  const { sheet, own, onChoose } = props;
  const { label, proposal, mapping, question, refusal } = sheet;
  const { data: targets } = useApi(['import', 'targets'], (options) => api.imports.targets.$get({}, options));
  const isLeftOut = own.skip ?? false;
  const actions = (
    <>
      <Checkbox
        label="Leave out"
        checked={isLeftOut}
        onChange={(event) => onChoose({ skip: event.currentTarget.checked })}
      />
      {mapping && !question && !refusal && <SaveMapping mapping={mapping} savedAs={proposal.mapping} />}
    </>
  );
  return (
    <Panel
      title={label}
      note={[proposal.source ?? proposal.kind, proposal.mapping && `Mapping: ${proposal.mapping}`]
        .filter(Boolean)
        .join(' · ')}
      actions={actions}
    >
      {isLeftOut ? (
        <Text c="dimmed">This sheet is not imported.</Text>
      ) : (
        <Stack gap="sm">
          <SheetProblem sheet={sheet} onChoose={onChoose} />
          <WordMapping {...props} />
          {targets &&
            proposal.source === null &&
            (sheet.isText || proposal.headerLine !== null || Object.keys(own).length > 0) && (
              <FormatControls {...props} targets={targets} />
            )}
          {targets && <FilePreview {...props} targets={targets} />}
          <KeepOffer {...props} />
        </Stack>
      )}
    </Panel>
  );
}

/** One sheet: how it is read, and what it does to the tables. It can be corrected until it is imported. */
export function SheetView({
  sheet,
  correction,
}: {
  sheet: SheetReport;
  correction?: Omit<Correctable, 'sheet'>;
}): ReactNode {
  return (
    <>
      <Cautions texts={sheet.warnings} />
      {correction && <Corrections sheet={sheet} {...correction} />}
      <BadRows sheet={sheet} />
      <Notes title={correction ? 'How it is read' : `How ${sheet.label} was read`} notes={sheet.notes} />
      <RowEffects sheet={sheet} />
    </>
  );
}
