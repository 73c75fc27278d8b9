import { Button, CloseButton, Group } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import type { RunQuery } from '../../../service/runs/run-request.ts';
import type { WhatIfView } from '../../../service/what-if/what-if.ts';
import { useOpenSecurity } from '../../security/address.ts';
import { useChanges } from './address.ts';
import { ChangeDialog } from './change-dialog.tsx';
import { Picker, securityOptions, useChoices } from './picker.tsx';
import classes from './what-if.module.css';

interface WhatIfBarProps {
  run: RunQuery;
  day: string | undefined;
  /** The changes in words, once the service has given them. */
  worded: WhatIfView['changes'] | undefined;
}

/** The changes being supposed, and the ways to ask about any candidate. */
export function WhatIfBar({ run, day, worded }: WhatIfBarProps): ReactNode {
  const [changes, setChanges] = useChanges();
  const [isAdding, setAdding] = useState(false);
  const [isWanted, setWanted] = useState(false);
  const choices = useChoices(run, day, isWanted || isAdding);
  const openSecurity = useOpenSecurity();
  return (
    <Group gap="xs" role="group" aria-label="What if">
      <Button
        variant="default"
        leftSection={<IconPlus size={14} aria-hidden />}
        loading={isAdding && choices.isPending}
        disabled={choices.isError}
        onClick={() => setAdding(true)}
      >
        {changes.length === 0 ? 'Add a what-if' : 'Add another'}
      </Button>
      {changes.map((text, at) => {
        const words = worded?.at(at)?.text === text ? worded[at].words : text;
        return (
          <span key={at} className={classes.change}>
            {words}
            <CloseButton
              size="sm"
              aria-label={`Remove: ${words}`}
              onClick={() => setChanges(changes.toSpliced(at, 1))}
            />
          </span>
        );
      })}
      {changes.length > 0 ? (
        <Button variant="subtle" onClick={() => setChanges([])}>
          Back to the plain pro forma
        </Button>
      ) : (
        <Picker
          aria-label="Break-even of a candidate"
          placeholder="Break-even of any candidate: type a name or an id"
          w={400}
          value={null}
          data={securityOptions(choices.data)}
          nothingFoundMessage={choices.error?.message ?? (choices.data ? 'None matches' : 'Loading…')}
          onFocus={() => setWanted(true)}
          onChange={(id) => id !== null && openSecurity(id)}
        />
      )}
      {isAdding && choices.data && (
        <ChangeDialog
          {...{ run, day, changes }}
          choices={choices.data}
          onChange={setChanges}
          onClose={() => setAdding(false)}
        />
      )}
    </Group>
  );
}
