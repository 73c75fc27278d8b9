import { CloseButton, NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import type { FieldChoice } from '../../../service/backtests/form-choices.ts';
import { nameInWords } from '../../kit/plain-words.ts';
import type { DraftText, Path } from './draft-text.ts';
import classes from './editor.module.css';
import { textOf, useForm, useFormula } from './fields.tsx';

// The controls that the general rules share.

type Use = FieldChoice['uses'][number];

/** The field that a definition names. Undefined for one that the workspace does not list, such as an unusual span. */
export function useNamedField(name: unknown): FieldChoice | undefined {
  return useFormula()?.named.find((field) => field.name === name || (field.isOwn && `own.${field.name}` === name));
}

export function useFieldLabel(name: unknown): string {
  return nameInWords(useNamedField(name)?.label ?? textOf(name));
}

/** The field that a new rule starts with: the first of `preferred` that there is, or else the user's own. */
export function startingField(fields: readonly FieldChoice[], use: Use, ...preferred: string[]): string {
  const fitting = fields.filter(({ uses, type }) => uses.includes(use) && (use !== 'group' || type !== 'number'));
  const found = preferred.find((name) => fitting.some((field) => field.name === name));
  return found ?? (fitting.find(({ isOwn }) => isOwn) ?? fitting.at(0))?.name ?? '';
}

interface FieldSelectProps {
  path: Path;
  label: string;
  use: Use;
  /** The label of choosing no field, which removes the key. */
  none?: string;
  /** Called instead of setting the name at the path. The name is empty for no field. */
  edit?: (draft: DraftText, name: string) => void;
}

export function FieldSelect({ path, label, use, none, edit }: FieldSelectProps): ReactNode {
  const { draft, change } = useForm();
  const chosen = textOf(draft.get(path));
  const fitting = useFormula()?.named.filter(({ uses }) => uses.includes(use)) ?? [];
  const groups = [true, false].map((own) => ({
    group: own ? 'Your attributes' : 'Built in',
    items: fitting.filter(({ isOwn }) => isOwn === own).map((field) => ({ value: field.name, label: field.label })),
  }));
  const isListed = chosen === '' || fitting.some(({ name }) => name === chosen);
  return (
    <NativeSelect
      aria-label={label}
      maw={220}
      value={chosen}
      data={[
        ...(none === undefined && chosen !== '' ? [] : [{ value: '', label: none ?? '' }]),
        ...(isListed ? [] : [{ value: chosen, label: chosen }]),
        ...groups.filter(({ items }) => items.length > 0),
      ]}
      onChange={({ currentTarget: { value } }) =>
        change((each) => (edit ? edit(each, value) : value === '' ? each.remove(path) : each.set(path, value)))
      }
    />
  );
}

/** A choice that is not one value of the definition, but decides which keys it has. */
export function ModeSelect<Mode extends string>({
  label,
  mode,
  of,
  edit,
}: {
  label: string;
  mode: Mode;
  of: Record<Mode, string>;
  edit: (draft: DraftText, mode: Mode) => void;
}): ReactNode {
  const { change } = useForm();
  return (
    <NativeSelect
      aria-label={label}
      value={mode}
      data={Object.entries<string>(of).map(([value, words]) => ({ value, label: words }))}
      onChange={({ currentTarget: { value } }) => change((each) => edit(each, value as Mode))}
    />
  );
}

export function RemoveButton({ what, edit }: { what: string; edit: (draft: DraftText) => void }): ReactNode {
  const { change } = useForm();
  return <CloseButton size="sm" aria-label={`Remove ${what}`} title="Remove" onClick={() => change(edit)} />;
}

/** The words between controls. */
export function Words({ children }: { children: ReactNode }): ReactNode {
  return <span className={classes.hint}>{children}</span>;
}
