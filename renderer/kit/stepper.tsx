import { ActionIcon, Group, Tooltip } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useArrowKeys } from './arrow-keys.ts';
import { steady } from './steady.tsx';

interface StepperProps<Value> {
  /** What is stepped through: "rebalance". */
  noun: string;
  previous: Value | null | undefined;
  next: Value | null | undefined;
  onStep: (value: Value) => void;
  children: ReactNode;
}

const WAYS = { Previous: { key: '←', Icon: IconChevronLeft }, Next: { key: '→', Icon: IconChevronRight } };

interface StepButtonProps {
  way: keyof typeof WAYS;
  noun: string;
  disabled: boolean;
  onClick: () => void;
}

const StepButton = steady(function StepButton({ way, noun, ...button }: StepButtonProps): ReactNode {
  const { key, Icon } = WAYS[way];
  return (
    <Tooltip label={`${way} ${noun} (${key})`}>
      <ActionIcon {...button} variant="default" size={30} aria-label={`${way} ${noun}`}>
        <Icon size={16} />
      </ActionIcon>
    </Tooltip>
  );
});

/** Buttons on both sides of a picker, which ← and → also press. */
export function Stepper<Value>({ noun, previous, next, onStep, children }: StepperProps<Value>): ReactNode {
  const step = (value: Value | null | undefined): void => {
    if (value !== null && value !== undefined) onStep(value);
  };
  useArrowKeys((by) => step(by < 0 ? previous : next));
  return (
    <Group gap={4} wrap="nowrap">
      <StepButton way="Previous" noun={noun} disabled={(previous ?? null) === null} onClick={() => step(previous)} />
      {children}
      <StepButton way="Next" noun={noun} disabled={(next ?? null) === null} onClick={() => step(next)} />
    </Group>
  );
}
