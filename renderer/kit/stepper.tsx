import { ActionIcon, Group, Tooltip } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useArrowKeys } from './arrow-keys.ts';

interface StepperProps<Value> {
  /** What is stepped through: "rebalance". */
  noun: string;
  previous: Value | null | undefined;
  next: Value | null | undefined;
  onStep: (value: Value) => void;
  children: ReactNode;
}

/** Buttons on both sides of a picker, which ← and → also press. */
export function Stepper<Value>({ noun, previous, next, onStep, children }: StepperProps<Value>): ReactNode {
  const step = (value: Value | null | undefined): void => {
    if (value !== null && value !== undefined) onStep(value);
  };
  useArrowKeys((by) => step(by < 0 ? previous : next));
  const button = (label: string, key: string, value: Value | null | undefined, icon: ReactNode): ReactNode => (
    <Tooltip label={`${label} (${key})`}>
      <ActionIcon
        variant="default"
        size={30}
        aria-label={label}
        disabled={value === null || value === undefined}
        onClick={() => step(value)}
      >
        {icon}
      </ActionIcon>
    </Tooltip>
  );
  return (
    <Group gap={4} wrap="nowrap">
      {button(`Previous ${noun}`, '←', previous, <IconChevronLeft size={16} />)}
      {children}
      {button(`Next ${noun}`, '→', next, <IconChevronRight size={16} />)}
    </Group>
  );
}
