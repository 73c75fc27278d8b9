import { TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { DraftText, Path } from './draft-text.ts';
import classes from './editor.module.css';
import { parameterName, setOptional } from './edits.ts';
import { ManyField, NumberField, OneField, textOf, useForm } from './fields.tsx';
import { FieldSelect, ModeSelect, useNamedField } from './rule-fields.tsx';

const ENDS = [
  {
    name: 'lower',
    keys: ['min', 'above'],
    usual: ['at least', 'more than'],
    date: ['from', 'after'],
    rating: ['at worst', 'better than'],
  },
  {
    name: 'upper',
    keys: ['max', 'below'],
    usual: ['at most', 'less than'],
    date: ['until', 'before'],
    rating: ['at best', 'worse than'],
  },
];
export const RANGE_BOUNDS = ENDS.flatMap(({ keys }) => keys);

export const FATES = { out: 'no value: out', in: 'no value: in', error: 'no value: stop the run' };

const COMBINATIONS = {
  '': "by the index's rating",
  lowest: 'as the lowest of',
  mean: 'as the mean of',
  highest: 'as the highest of',
};

interface Props {
  path: Path;
  title: string;
}

function Bound({ path, title, end }: Props & { end: (typeof ENDS)[number] }): ReactNode {
  const { draft, choices, change } = useForm();
  const name = textOf(draft.get([...path, 'field']));
  const { type, unit, scale } = useNamedField(name) ?? {};
  // A blank bound is not in the definition, so its kind is remembered here.
  const [whileBlank, setWhileBlank] = useState(end.keys[0]);
  const key = end.keys.find((each) => draft.written([...path, each]) !== undefined) ?? whileBlank;
  const at = [...path, key];
  const words = type === 'date' || type === 'rating' ? end[type] : end.usual;
  const label = `${title}: ${end.name} bound`;
  const edit = (each: DraftText, value: unknown): void => {
    setWhileBlank(key);
    setOptional(each, { path: at, whole: at, parameter: parameterName(`${end.keys[0]}_${name}`) }, value);
  };
  const move = (each: DraftText, other: string): void => {
    setWhileBlank(other);
    if (each.written(at) !== undefined) each.replace([...path, other], each.written(at));
    each.remove(at);
  };
  const grades = { '': 'any', ...Object.fromEntries(choices.lists.grades.map((grade) => [grade, grade])) };
  return (
    <span className={classes.together}>
      <ModeSelect
        label={`${label}, kind`}
        mode={key}
        of={{ [end.keys[0]]: words[0], [end.keys[1]]: words[1] }}
        edit={move}
      />
      {type === 'rating' ? (
        <OneField path={at} label={label} of={grades} edit={edit} />
      ) : type === 'date' ? (
        <TextInput
          aria-label={label}
          w={104}
          placeholder="YYYY-MM-DD"
          value={textOf(draft.get(at))}
          onChange={({ currentTarget: { value } }) => change((each) => edit(each, value.trim()))}
        />
      ) : (
        <NumberField path={at} label={label} w={96} unit={unit} scale={scale} placeholder="any" edit={edit} />
      )}
    </span>
  );
}

export function RangeFields({ path, title }: Props): ReactNode {
  const { draft, choices } = useForm();
  const [agencies, combine] = ['agencies', 'combine'].map((key) => [...path, key]);
  const setField = (each: DraftText, name: string): void => {
    each.set([...path, 'field'], name);
    for (const key of [...RANGE_BOUNDS, 'agencies', 'combine']) each.remove([...path, key]);
  };
  const setCombination = (each: DraftText, how: unknown): void => {
    if (how === '') for (const key of [agencies, combine]) each.remove(key);
    else each.set(combine, how);
    if (how !== '' && each.written(agencies) === undefined) each.replace(agencies, choices.lists.agencies);
  };
  return (
    <>
      <FieldSelect path={[...path, 'field']} label={`${title}: field`} use="order" edit={setField} />
      <OneField path={[...path, 'missing']} label={`${title}: without a value`} of={FATES} usual="out" />
      <span className={classes.bounds}>
        {ENDS.map((end) => (
          <Bound key={end.name} path={path} title={title} end={end} />
        ))}
      </span>
      {draft.get([...path, 'field']) === 'rating' && (
        <OneField path={combine} label={`${title}: combination`} of={COMBINATIONS} edit={setCombination} />
      )}
      {draft.written(agencies) !== undefined && (
        <ManyField path={agencies} label={`${title}: agencies`} of={choices.lists.agencies} />
      )}
    </>
  );
}
