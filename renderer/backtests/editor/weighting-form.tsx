import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import type { FieldChoice } from '../../../service/backtests/form-choices.ts';
import { formatPercent } from '../../kit/formats.ts';
import { type DraftText, parameterIn, type Path } from './draft-text.ts';
import classes from './editor.module.css';
import { type Entry, setRule } from './edits.ts';
import { NumberField, OneField, Row, textOf, useForm, useFormula } from './fields.tsx';
import { FieldSelect, ModeSelect, RemoveButton, startingField, useNamedField, Words } from './rule-fields.tsx';

/** The weightings that start from another, with the label of that one's row. */
const BASE_LABELS: Partial<Record<string, string>> = {
  tilt: 'Before the tilt',
  'group-weights': 'Inside each group',
  target: 'Before the target',
};

/** The numbers of a weighting, and of those that it starts from, that may be parameters. */
export function weightingNumbers(draft: DraftText, path: Path): Path[] {
  if (draft.written(path) === undefined) return [];
  return [[...path, 'mean'], [...path, 'power'], ...weightingNumbers(draft, [...path, 'base'])];
}

function startingOptions(draft: DraftText, rule: string, fields: readonly FieldChoice[]): Entry | undefined {
  const own = fields.filter(({ isOwn }) => isOwn).map(({ name }) => name);
  if (rule === 'group-weights') return { by: startingField(fields, 'group', 'country', 'industry') };
  if (rule === 'target')
    return {
      field: startingField(fields, 'number', 'duration', 'dividend_yield_12m'),
      mean: draft.declare('target', 5),
    };
  if (rule === 'proportional' || rule === 'tilt')
    return { field: startingField(fields, 'number', ...own, 'yield', 'dividend_yield_12m') };
  return undefined;
}

interface Props {
  path: Path;
  label: string;
}

function FixedWeights({ path, label }: Props): ReactNode {
  const { draft, change } = useForm();
  const known = useFormula()?.fields[textOf(draft.get([...path, 'by']))] ?? [];
  const at = [...path, 'weights'];
  const weights = (draft.written(at) ?? {}) as Entry;
  const total = Object.keys(weights).reduce((sum, name) => sum + (Number(draft.get([...at, name])) || 0), 0);
  // The whole map is written, as YAML may hold a group's name as a number.
  const set = (each: DraftText, name: string, weight: unknown): void =>
    parameterIn(weights[name]) ? each.set([...at, name], weight) : each.replace(at, { ...weights, [name]: weight });
  const without = (name: string): Entry =>
    Object.fromEntries(Object.entries(weights).filter(([other]) => other !== name));
  return (
    <Row label="Group weights" hint={`${formatPercent(total)} in all`}>
      {Object.keys(weights).map((name) => (
        <span key={name} className={classes.together}>
          <Words>{name}</Words>
          <NumberField
            path={[...at, name]}
            label={`${label}: ${name}`}
            w={72}
            unit="%"
            scale={0.01}
            edit={(each, weight) => set(each, name, weight)}
          />
          <RemoveButton what={`the weight of ${name}`} edit={(each) => each.replace(at, without(name))} />
        </span>
      ))}
      <NativeSelect
        aria-label={`${label}: add a group`}
        maw={140}
        value=""
        data={[{ value: '', label: 'Add a group' }, ...known.filter((name) => !(name in weights))]}
        onChange={({ currentTarget: { value } }) =>
          change((each) => set(each, value, total < 0.999 ? Number((1 - total).toFixed(6)) : 0.1))
        }
      />
    </Row>
  );
}

function GroupFields({ path, label }: Props): ReactNode {
  const { draft } = useForm();
  const fields = useFormula()?.named ?? [];
  const mode = (['weights', 'field'] as const).find((key) => draft.written([...path, key]) !== undefined) ?? 'equal';
  const setMode = (each: DraftText, key: typeof mode): void => {
    each.remove([...path, mode]);
    if (key !== 'equal') each.replace([...path, key], key === 'weights' ? {} : startingField(fields, 'number'));
  };
  const setGroups = (each: DraftText, by: string): void => {
    each.set([...path, 'by'], by);
    if (mode === 'weights') each.replace([...path, 'weights'], {});
  };
  const modes = { equal: 'all the same', weights: 'fixed', field: 'in proportion to' };
  return (
    <>
      <FieldSelect path={[...path, 'by']} label={`${label}: groups`} use="group" edit={setGroups} />
      <ModeSelect label={`${label}: weight of a group`} mode={mode} of={modes} edit={setMode} />
      {mode === 'field' && <FieldSelect path={[...path, 'field']} label={`${label}: field`} use="number" />}
    </>
  );
}

function NumberFields({ path, label, isTarget }: Props & { isTarget: boolean }): ReactNode {
  const { unit, scale } = useNamedField(useForm().draft.get([...path, 'field'])) ?? {};
  const power = [...path, 'power'];
  return (
    <>
      <FieldSelect path={[...path, 'field']} label={`${label}: field`} use="number" />
      <Words>{isTarget ? 'with a mean of' : 'to the power'}</Words>
      {isTarget ? (
        <NumberField path={[...path, 'mean']} label={`${label}: mean`} w={96} unit={unit} scale={scale} />
      ) : (
        <>
          <NumberField
            path={power}
            label={`${label}: power`}
            w={56}
            placeholder="1"
            edit={(each, value) => (value === '' ? each.remove(power) : each.set(power, value))}
          />
          <Words>−1 for its inverse</Words>
        </>
      )}
    </>
  );
}

/** A weighting's row, followed by that of the weighting which it starts from. */
export function WeightingRows({ path, label, title = label }: Props & { title?: string }): ReactNode {
  const { draft, choices } = useForm();
  const formula = useFormula();
  const rule = textOf(draft.get([...path, 'rule'])) || 'market-value';
  const baseLabel = BASE_LABELS[rule];
  const edit = (each: DraftText, value: unknown): void => {
    const chosen = textOf(value);
    // A tilt or a target builds on the weights that the index had.
    const base = each.written(baseLabel ? [...path, 'base'] : path);
    const options = startingOptions(each, chosen, formula?.named ?? []);
    if (options)
      each.replace(path, { rule: chosen, ...options, ...(BASE_LABELS[chosen] && base !== undefined && { base }) });
    else setRule(each, path, chosen, choices.startingOptions);
  };
  return (
    <>
      <Row label={title}>
        <OneField path={[...path, 'rule']} label={label} of={formula?.weightings ?? {}} usual={rule} edit={edit} />
        {rule === 'group-weights' && <GroupFields path={path} label={label} />}
        {['proportional', 'tilt', 'target'].includes(rule) && (
          <NumberFields path={path} label={label} isTarget={rule === 'target'} />
        )}
      </Row>
      {draft.written([...path, 'weights']) !== undefined && <FixedWeights path={path} label={label} />}
      {baseLabel && (
        <WeightingRows path={[...path, 'base']} label={`${label}: ${baseLabel.toLowerCase()}`} title={baseLabel} />
      )}
    </>
  );
}
