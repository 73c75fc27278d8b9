import { Button, Checkbox, Group, Popover, Stack, Text } from '@mantine/core';
import { IconColumns3 } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { ColumnFacts } from '../../../core/holdings/columns.ts';
import { steady } from '../../kit/steady.tsx';

interface Props {
  choices: readonly ColumnFacts[];
  chosen: readonly string[];
  /** Null goes back to the usual columns. */
  onChange: (names: string[] | null) => void;
}

/** A new column goes after the weight, where it can be seen without scrolling. */
function withColumn(chosen: readonly string[], name: string): string[] {
  return chosen.toSpliced(chosen.indexOf('weight') + 1, 0, name);
}

export const ColumnChooser = steady(function ColumnChooser({ choices, chosen, onChange }: Props): ReactNode {
  const offered = choices.filter(({ name }) => name !== 'name');
  const toggle = (name: string): void =>
    onChange(chosen.includes(name) ? chosen.filter((each) => each !== name) : withColumn(chosen, name));
  return (
    <Popover position="bottom" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button variant="default" fw={500} leftSection={<IconColumns3 size={14} aria-hidden />}>
          Columns
        </Button>
      </Popover.Target>
      <Popover.Dropdown mah="calc(100vh - 260px)" style={{ overflow: 'auto' }}>
        <Group gap="xs" mb="sm">
          <Button variant="default" onClick={() => onChange(null)}>
            Usual columns
          </Button>
          <Button
            variant="default"
            onClick={() => onChange([...new Set([...chosen, ...offered.map(({ name }) => name)])])}
          >
            All columns
          </Button>
          <Text size="xs" c="dimmed">
            Your choice is remembered for every index of this kind.
          </Text>
        </Group>
        <Group align="start" gap="xl" wrap="nowrap">
          {[...Map.groupBy(offered, ({ section }) => section)].map(([section, columns]) => (
            <Stack key={section} gap={5} role="group" aria-label={section}>
              <Text size="xs" fw={600}>
                {section}
              </Text>
              {columns.map(({ name, label, help }) => (
                <Checkbox
                  key={name}
                  label={label}
                  title={help}
                  checked={chosen.includes(name)}
                  onChange={() => toggle(name)}
                />
              ))}
            </Stack>
          ))}
        </Group>
      </Popover.Dropdown>
    </Popover>
  );
});
