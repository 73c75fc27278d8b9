import { NativeSelect, TagsInput, Text, TextInput } from '@mantine/core';
import { createContext, use, useState, type ReactNode } from 'react';
import { valueInWords } from '../../../display/settings.ts';
import type { FormChoices, FormulaChoices } from '../../../service/backtests/form-choices.ts';
import { Term } from '../../kit/term.tsx';
import { type DraftText, parameterIn, type Path } from './draft-text.ts';
import classes from './editor.module.css';

export interface Form {
  draft: DraftText;
  choices: FormChoices;
  /** The lines that have a problem. */
  faulty: ReadonlySet<number | null | undefined>;
  change: (edit: (draft: DraftText) => void) => void;
}

export const FormContext = createContext<Form | null>(null);

export function useForm(): Form {
  const form = use(FormContext);
  if (!form) throw new Error('A field needs the form around it');
  return form;
}

interface FieldProps {
  path: Path;
  /** For screen readers only: the row shows its own label. */
  label: string;
  /** Called instead of setting the value at the path. */
  edit?: (draft: DraftText, value: unknown) => void;
}

interface Field {
  value: unknown;
  set: (value: unknown) => void;
  input: { 'aria-label': string; error: boolean };
}

function useField({ path, label, edit }: FieldProps): Field {
  const { draft, faulty, change } = useForm();
  return {
    value: draft.get(path),
    set: (value) => change((each) => (edit ? edit(each, value) : each.set(path, value))),
    input: { 'aria-label': label, error: faulty.has(draft.lineOf(path)) },
  };
}

export function textOf(value: unknown): string {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
}

/** Text that is not a plain number stays text, so that the service reports it with its line. */
function numberOr(text: string, scale = 1): number | string {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number((Number(text) * scale).toPrecision(15)) : text;
}

export function TextField({ w = 320, ...props }: FieldProps & { w?: number }): ReactNode {
  const { value, set, input } = useField(props);
  return (
    <TextInput {...input} w={w} value={textOf(value)} onChange={({ currentTarget }) => set(currentTarget.value)} />
  );
}

interface NumberFieldProps extends FieldProps {
  w?: number;
  unit?: string;
  /** What one unit is in the definition: 0.01 for percent. */
  scale?: number;
  placeholder?: string;
  /** Set on a field that has just been added. */
  autoFocus?: boolean;
}

export function NumberField({
  w = 124,
  unit = '',
  scale = 1,
  placeholder,
  autoFocus,
  ...props
}: NumberFieldProps): ReactNode {
  const { value, set, input } = useField(props);
  const [typed, setTyped] = useState<string | null>(null);
  const shown = typeof value === 'number' ? String(Number((value / scale).toPrecision(15))) : textOf(value);
  return (
    <TextInput
      {...input}
      w={w}
      inputMode="decimal"
      placeholder={placeholder}
      autoFocus={autoFocus}
      onFocus={({ currentTarget }) => autoFocus && currentTarget.select()}
      classNames={{ input: classes.number }}
      rightSection={
        unit && (
          <Text size="xs" c="dimmed">
            {unit}
          </Text>
        )
      }
      rightSectionWidth={unit ? 14 + 7 * unit.length : undefined}
      value={typed ?? shown}
      onBlur={() => setTyped(null)}
      onChange={({ currentTarget: { value: text } }) => {
        setTyped(text);
        set(numberOr(text.trim(), scale));
      }}
    />
  );
}

interface OneFieldProps extends FieldProps {
  /** The values, or a map from each value to its label. */
  of: readonly string[] | Record<string, string>;
  /** The default when the definition omits the value. */
  usual?: string;
}

export function OneField({ of, usual = '', ...props }: OneFieldProps): ReactNode {
  const { value, set, input } = useField(props);
  const chosen = textOf(value) || usual;
  const words = new Map(Array.isArray(of) ? of.map((each: string) => [each, valueInWords(each)]) : Object.entries(of));
  if (!words.has(chosen)) words.set(chosen, chosen);
  return (
    <NativeSelect
      {...input}
      value={chosen}
      data={[...words].map(([each, label]) => ({ value: each, label }))}
      onChange={({ currentTarget: { value: text } }) =>
        set(text === 'true' || text === 'false' ? text === 'true' : /^\d$/.test(text) ? Number(text) : text)
      }
    />
  );
}

/** A list pasted from a spreadsheet's row or column becomes its items. */
export function ManyField({
  of,
  isOfData,
  placeholder = 'Type, pick or paste',
  ...props
}: FieldProps & { of: readonly string[]; isOfData?: boolean; placeholder?: string }): ReactNode {
  const { value, set, input } = useField(props);
  const items: unknown[] = Array.isArray(value) ? value : [];
  const areNumbers = items.length > 0 && items.every((item) => typeof item === 'number');
  const known = new Set(of.map((each) => each.toLowerCase()));
  const unknown = items.map(textOf).filter((item) => isOfData && !known.has(item.toLowerCase()) && !parameterIn(item));
  // Many issuer names contain a comma.
  const separators = ['\n', '\t', '|', ...(of.some((each) => each.includes(',')) ? [] : [','])];
  return (
    <TagsInput
      {...input}
      flex={1}
      miw={160}
      styles={{ inputField: { minWidth: 24 } }}
      description={unknown.length > 0 && `No security in this workspace has ${unknown.join(', ')}`}
      inputWrapperOrder={['input', 'description']}
      placeholder={items.length === 0 ? placeholder : undefined}
      data={[...of]}
      limit={100}
      splitChars={separators}
      comboboxProps={{ keepMounted: false }}
      value={items.map(textOf)}
      onChange={(texts) => set(areNumbers ? texts.map((text) => numberOr(text)) : texts)}
    />
  );
}

export function Row({
  label,
  hint,
  end,
  children,
}: {
  label: string;
  hint?: ReactNode;
  end?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className={classes.row}>
      <span>
        <Term>{label}</Term>
      </span>
      <div className={classes.controls}>
        {children}
        {hint && <span className={classes.hint}>{hint}</span>}
      </div>
      {end}
    </div>
  );
}

/** The form's choices for the draft's formula. Undefined while the text names no known formula. */
export function useFormula(): FormulaChoices | undefined {
  const { draft, choices } = useForm();
  return choices.formulas[textOf(draft.get(['formula']))];
}
