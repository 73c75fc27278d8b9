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
import { remember, remembered } from '../kit/remembered.ts';

export const colorSchemeCookie: MantineColorSchemeManager = {
  get: (fallback) => (['light', 'dark'] as const).find((scheme) => scheme === remembered('colors')) ?? fallback,
  set: (scheme) => remember('colors', scheme),
  clear: () => remember('colors', null),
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
