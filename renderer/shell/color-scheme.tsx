import {
  ActionIcon,
  Tooltip,
  useComputedColorScheme,
  useMantineColorScheme,
  type MantineColorSchemeManager,
} from '@mantine/core';
import { useColorScheme } from '@mantine/hooks';
import { IconMoon, IconSun } from '@tabler/icons-react';
import type { ReactNode } from 'react';

const YEAR_SECONDS = 31_536_000;

function store(scheme: string): void {
  document.cookie = `iwb-colors=${scheme}; path=/; max-age=${YEAR_SECONDS}; samesite=strict`;
}

/** A cookie, because local storage belongs to a port, and the port is new at each launch. */
export const colorSchemeCookie: MantineColorSchemeManager = {
  get: (fallback) =>
    (['light', 'dark'] as const).find((scheme) => document.cookie.includes(`iwb-colors=${scheme}`)) ?? fallback,
  set: store,
  clear: () => store('auto'),
  subscribe: () => undefined,
  unsubscribe: () => undefined,
};

/** Switching back to the system's scheme follows the system again. */
export function ColorSchemeToggle(): ReactNode {
  const { setColorScheme } = useMantineColorScheme();
  const system = useColorScheme();
  const other = useComputedColorScheme('light', { getInitialValueInEffect: false }) === 'dark' ? 'light' : 'dark';
  const label = `Switch to ${other} colours`;
  return (
    <Tooltip label={label}>
      <ActionIcon
        variant="subtle"
        color="gray"
        aria-label={label}
        onClick={() => setColorScheme(other === system ? 'auto' : other)}
      >
        {other === 'dark' ? <IconMoon size={16} /> : <IconSun size={16} />}
      </ActionIcon>
    </Tooltip>
  );
}
