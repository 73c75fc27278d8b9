import { Badge, Text, Tooltip } from '@mantine/core';
import { IconCloud, IconFlask } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useWorkspace } from '../kit/api.ts';
import { Term } from '../kit/term.tsx';
import { ColorSchemeToggle } from './color-scheme.tsx';
import { Help } from './help.tsx';
import { Jobs } from './jobs.tsx';
import classes from './shell.module.css';

/** `children` go in the middle, where the search box is. */
export function Header({ children }: { children?: ReactNode }): ReactNode {
  const { name, path, revision, simulated, syncWarning } = useWorkspace();
  return (
    <header className={classes.header}>
      <Tooltip label={path} maw={600}>
        <Text fw={600} truncate maw={320}>
          {name}
        </Text>
      </Tooltip>
      <Text size="xs" c="dimmed">
        <Term of="Revision">Revision {revision}</Term>
      </Text>
      {simulated && (
        <Tooltip label="This workspace holds made-up securities and prices. Nothing calculated from them describes a real market.">
          <Badge c="var(--caution)" bg="var(--caution-wash)" leftSection={<IconFlask size={12} aria-hidden />}>
            Simulated data
          </Badge>
        </Tooltip>
      )}
      {syncWarning && (
        <Tooltip label={syncWarning}>
          <Badge
            c="var(--caution)"
            bg="var(--caution-wash)"
            tabIndex={0}
            leftSection={<IconCloud size={12} aria-hidden />}
          >
            In a synced folder
          </Badge>
        </Tooltip>
      )}
      <div className={classes.middle}>{children}</div>
      <Jobs />
      <Help />
      <ColorSchemeToggle />
    </header>
  );
}
