import { type ReactNode, useState } from 'react';
import { Panel } from '../../kit/layout.tsx';
import type { DraftText, Path } from './draft-text.ts';
import { addCap, parameterName, removeCap, setOptional } from './edits.ts';
import { ManyField, NumberField, Row, textOf, useForm, useFormula } from './fields.tsx';
import { RemoveButton, useFieldLabel, Words } from './rule-fields.tsx';
import { AddMenu } from './screens-form.tsx';
import { WeightingRows } from './weighting-form.tsx';

function Cap({ path, isNew }: { path: Path; isNew: boolean }): ReactNode {
  const { draft } = useForm();
  const by = textOf(draft.get([...path, 'by']));
  const name = useFieldLabel(by);
  const groups = useFormula()?.fields[by === 'security' ? 'id' : by] ?? [];
  const limit = (key: string, side: string): ReactNode => {
    const at = [...path, key];
    const edit = (each: DraftText, value: unknown): void =>
      setOptional(each, { path: at, whole: at, parameter: parameterName(`${by}_${side}`) }, value);
    return (
      <NumberField
        {...{ path: at, label: `${name} ${side}`, w: 76, unit: '%', scale: 0.01, placeholder: 'none', edit }}
        autoFocus={isNew && key === 'max'}
      />
    );
  };
  const only = [...path, 'groups'];
  const remove = <RemoveButton what={`the ${name.toLowerCase()} cap`} edit={(each) => removeCap(each, path)} />;
  return (
    <Row label={`${name} cap`} end={remove}>
      <Words>at most</Words>
      {limit('max', 'cap')}
      <Words>at least</Words>
      {limit('min', 'floor')}
      <Words>for</Words>
      <ManyField
        path={only}
        label={`Groups that the ${name.toLowerCase()} limits hold for`}
        of={groups}
        placeholder="each, or pick some"
        edit={(each, names) => (Array.isArray(names) && names.length > 0 ? each.set(only, names) : each.remove(only))}
      />
    </Row>
  );
}

export function WeightsForm(): ReactNode {
  const { draft, change } = useForm();
  const formula = useFormula();
  const [added, setAdded] = useState<number>();
  const sleeves = draft.items(['sleeves']);
  const caps = draft.items(['caps']);
  const coversAll = (by: string): boolean =>
    caps.some((cap) => draft.get([...cap, 'by']) === by && draft.written([...cap, 'groups']) === undefined);
  const offered = Object.entries(formula?.caps ?? {})
    .filter(([by]) => !coversAll(by))
    .map(([by, max]) => ({
      label: `For each ${formula?.named.find(({ name }) => name === by)?.label ?? by}`,
      by,
      max,
    }));
  const add = (
    <AddMenu
      label="Add a cap"
      items={offered}
      handsOverFocus
      onAdd={({ by, max }) => {
        change((each) => addCap(each, by, max));
        setAdded(caps.length);
      }}
    />
  );
  const notes = [
    sleeves.length > 1 && 'Inside each sleeve. Caps hold for the whole index.',
    caps.length > 0 && 'Caps and floors apply on each selection day; the others make up the difference.',
  ];
  return (
    <Panel title="Weights" note={notes.find(Boolean)} actions={offered.length > 0 && add}>
      {sleeves.map((sleeve) => (
        <WeightingRows
          key={sleeve.join()}
          path={[...sleeve, 'weighting']}
          label={sleeves.length > 1 ? textOf(draft.get([...sleeve, 'name'])) : 'Weighting'}
        />
      ))}
      {caps.map((path, at) => (
        <Cap key={path.join()} path={path} isNew={at === added} />
      ))}
    </Panel>
  );
}
