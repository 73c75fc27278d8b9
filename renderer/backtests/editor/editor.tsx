import { Button, Group, SegmentedControl } from '@mantine/core';
import { useDebouncedValue, useSessionStorage } from '@mantine/hooks';
import { useMemo, useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { Draft } from '../../../service/backtests/drafts.ts';
import type { Problem } from '../../../service/backtests/preview.ts';
import { api, useApi, useWrite } from '../../kit/api.ts';
import { Page, Panel } from '../../kit/layout.tsx';
import { Empty, Loaded, notifyError } from '../../kit/states.tsx';
import { compareAddress, type DatesQuery } from '../../runs/addresses.ts';
import { DatesFields } from '../dates-fields.tsx';
import { DefinitionForm } from './definition-form.tsx';
import { DraftText } from './draft-text.ts';
import classes from './editor.module.css';
import { type Form, FormContext, textOf } from './fields.tsx';
import { PreviewPanel, Problems } from './preview-panel.tsx';
import { YamlEditor } from './yaml-editor.tsx';

const PAUSE_MS = 250;
const NO_PROBLEMS: Problem[] = [];

interface FormPaneProps {
  text: string;
  problems: readonly Problem[];
  onChange: (text: string) => void;
}

function FormPane({ text, problems, onChange }: FormPaneProps): ReactNode {
  const draft = new DraftText(text);
  const query = useApi(['form-choices'], (options) => api.backtests.choices.$get({}, options));
  const inFull = useWrite(() => api.backtests['in-full'].$post({ json: { text } }));
  const change: Form['change'] = (edit) => {
    const changed = new DraftText(text);
    try {
      edit(changed);
      onChange(changed.toString());
    } catch {
      notifyError(
        new Error(
          'The form cannot edit this part, because it uses a YAML alias or another structure. Edit it in the YAML view.',
        ),
      );
    }
  };
  if (draft.written(['extends']) !== undefined) {
    const action = (
      <Button onClick={() => inFull.mutate(undefined, { onSuccess: onChange, onError: notifyError })}>
        Include the inherited rules
      </Button>
    );
    return (
      <Panel>
        <Empty title={`This definition extends ${textOf(draft.written(['extends']))}`} action={action}>
          The form can only edit a definition that contains all of its rules.
        </Empty>
      </Panel>
    );
  }
  if (draft.items(['sleeves']).length + draft.items(['parts']).length === 0)
    return (
      <Panel>
        <Empty title="The form cannot read this text">Correct it in the YAML view first.</Empty>
      </Panel>
    );
  const faulty = new Set(problems.map(({ line }) => line));
  return (
    <Loaded query={query}>
      {(choices) => (
        <FormContext value={{ draft, choices, faulty, change }}>
          <DefinitionForm />
        </FormContext>
      )}
    </Loaded>
  );
}

/** `replaces` is the id of the saved backtest that `start` is. */
export function Editor({ start, replaces }: { start: Draft; replaces?: string }): ReactNode {
  const navigate = useNavigate();
  const first = { text: start.text, from: start.from ?? undefined, to: start.to ?? undefined };
  // Session storage keeps unsaved edits while the user visits another screen.
  const [work, setWork, forget] = useSessionStorage<{ text: string } & DatesQuery>({
    key: `draft ${JSON.stringify(first)}`,
    defaultValue: first,
    getInitialValueInEffect: false,
  });
  const [view, setView] = useState('Form');
  const [sought, setSought] = useState<{ line: number } | null>(null);
  const { text, to } = work;
  const [paused] = useDebouncedValue(text, PAUSE_MS);
  const preview = useApi(['preview', paused, to, replaces], (options) =>
    api.backtests.preview.$post({ json: { text: paused, to, replaces } }, options),
  );
  const save = useWrite(() =>
    api.backtests.$post({ json: { ...work, replaces, copiedFrom: start.copiedFrom ?? undefined } }),
  );
  const problems = preview.data?.problems ?? NO_PROBLEMS;
  const setText = (next: string): void => setWork({ ...work, text: next });
  const isChanged = JSON.stringify(work) !== JSON.stringify(first);
  const name = useMemo(() => textOf(new DraftText(paused).get(['name'])), [paused]);

  const { copiedFrom } = start;
  const cannotSave = preview.data?.canSave === false && paused === text && !preview.isFetching;

  function saveAndShow(addressOf: (id: string) => string): void {
    save.mutateAsync(undefined).then(({ id }) => {
      forget();
      void navigate(addressOf(id), { replace: replaces !== id });
    }, notifyError);
  }

  const actions = (
    <>
      {isChanged && (
        <Button variant="default" onClick={() => setWork(first)}>
          Discard changes
        </Button>
      )}
      {copiedFrom !== null && (
        <Button
          variant="default"
          disabled={cannotSave || save.isPending}
          onClick={() => saveAndShow((index) => compareAddress([{ index: copiedFrom }, { index }], work))}
        >
          Save and compare
        </Button>
      )}
      <Button loading={save.isPending} disabled={cannotSave} onClick={() => saveAndShow((id) => `/indices/${id}`)}>
        Save and run
      </Button>
    </>
  );
  const state = replaces === undefined ? 'Backtest, not saved yet' : isChanged ? 'Backtest, changed' : 'Backtest';
  return (
    <Page
      title={name || 'Backtest'}
      note={copiedFrom ? `${state}. Copied from ${copiedFrom}.` : state}
      actions={actions}
    >
      <div className={classes.editor}>
        <div className={classes.pane}>
          <Group justify="space-between" className={classes.bar}>
            <SegmentedControl
              aria-label="View"
              data={['Form', 'YAML']}
              value={view}
              onChange={(next) => {
                setView(next);
                setSought(null);
              }}
            />
            <Group gap="sm">
              <DatesFields dates={work} onChange={(dates) => setWork({ text, ...dates })} />
            </Group>
          </Group>
          {view === 'Form' ? (
            <FormPane text={text} problems={problems} onChange={setText} />
          ) : (
            <YamlEditor text={text} problems={problems} sought={sought} onChange={setText} />
          )}
        </div>
        <div className={classes.aside}>
          <Problems
            problems={problems}
            onSeek={(line) => {
              setView('YAML');
              setSought({ line });
            }}
          />
          <Loaded query={preview} label="Selecting">
            {({ selection }) => selection && <PreviewPanel selection={selection} />}
          </Loaded>
        </div>
      </div>
    </Page>
  );
}
