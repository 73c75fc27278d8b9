import { ActionIcon, Button, Group, Text, TextInput } from '@mantine/core';
import { IconBookmark, IconX } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import type { ExploreChoices, NamedView } from '../../../service/holdings/presets.ts';
import type { ViewSettings } from '../../../service/holdings/requests.ts';
import { api, useWrite } from '../../kit/api.ts';
import { FormDialog } from '../../kit/form-dialog.tsx';
import { notifyError } from '../../kit/states.tsx';
import { steady } from '../../kit/steady.tsx';
import { areSame } from './view-address.ts';

interface Props {
  choices: ExploreChoices;
  settings: ViewSettings;
  onPick: (settings: ViewSettings) => void;
}

interface ViewButtonProps {
  name: string;
  isSaved: boolean;
  isOpen: boolean;
  onClick: () => void;
}

const ViewButton = steady(function ViewButton({ name, isSaved, isOpen, onClick }: ViewButtonProps): ReactNode {
  return (
    <Button
      size="compact-xs"
      h={24}
      px={8}
      fw={500}
      variant={isOpen ? 'light' : 'default'}
      aria-pressed={isOpen}
      leftSection={isSaved && <IconBookmark size={12} aria-hidden />}
      onClick={onClick}
    >
      {name}
    </Button>
  );
});

/** The presets and the saved views. One that is picked keeps the day on screen. */
export function ViewList({ choices: { presets, saved }, settings, onPick }: Props): ReactNode {
  const remove = useWrite((name: string) => api.holdings.views.delete.$post({ json: { name } }));
  const button = ({ name, settings: own }: NamedView, isSaved = false): ReactNode => (
    <ViewButton
      key={name}
      {...{ name, isSaved }}
      isOpen={areSame(settings, own)}
      onClick={() => onPick({ day: settings.day, ...own })}
    />
  );
  return (
    <Group gap={4} role="group" aria-label="Presets and saved views">
      {presets.map((view) => button(view))}
      {saved.map((view) => (
        <Group key={view.name} gap={0} wrap="nowrap">
          {button(view, true)}
          {areSame(settings, view.settings) && (
            <ActionIcon
              variant="subtle"
              color="gray"
              size={24}
              aria-label={`Delete the view ${view.name}`}
              title="Delete this saved view"
              onClick={() => remove.mutate(view.name, { onError: notifyError })}
            >
              <IconX size={13} />
            </ActionIcon>
          )}
        </Group>
      ))}
    </Group>
  );
}

export function SaveViewDialog({
  title,
  settings,
  saved,
  onClose,
}: {
  title: string;
  settings: ViewSettings;
  saved: readonly NamedView[];
  onClose: () => void;
}): ReactNode {
  const [name, setName] = useState(title.slice(0, 80));
  const save = useWrite((json: NamedView) => api.holdings.views.$post({ json }));
  const replaces = saved.some((view) => view.name.toLowerCase() === name.trim().toLowerCase());
  return (
    <FormDialog
      title="Save this view"
      verb={replaces ? 'Replace' : 'Save'}
      write={save}
      input={{ name, settings }}
      disabled={name.trim() === ''}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        data-autofocus
        maxLength={80}
        value={name}
        onChange={({ currentTarget }) => setName(currentTarget.value)}
      />
      <Text c="dimmed">
        It is kept in the workspace, and offered for every index that has its fields.{' '}
        {settings.day === undefined ? 'It follows the latest data.' : `It stays on ${settings.day}.`}
      </Text>
    </FormDialog>
  );
}
