import { TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';

interface DayInputProps {
  label: string;
  value: string;
  onChange: (day: string) => void;
}

export function isIsoDay(text: string): boolean {
  const time = Date.parse(text);
  return /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

/** Dates are typed as they are shown everywhere, as YYYY-MM-DD; the browser's own picker would follow its locale. */
export function DayInput({ label, value, onChange }: DayInputProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <TextInput
      w={104}
      aria-label={label}
      placeholder="YYYY-MM-DD"
      classNames={{ input: 'figure' }}
      styles={{ input: { fontWeight: 600, fontSize: 13, textAlign: 'center', paddingInline: 4 } }}
      value={typed ?? value}
      error={typed !== null && typed.length >= 10}
      onBlur={() => setTyped(null)}
      onChange={({ currentTarget: { value: text } }) => {
        setTyped(isIsoDay(text) ? null : text);
        if (isIsoDay(text)) onChange(text);
      }}
    />
  );
}
