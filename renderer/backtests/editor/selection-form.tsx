import { Button, Checkbox } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { Panel } from '../../kit/layout.tsx';
import type { DraftText, Path } from './draft-text.ts';
import { NumberField, OneField, Row, textOf, useForm, useFormula } from './fields.tsx';
import { FieldSelect, ModeSelect, RemoveButton, startingField, useNamedField, Words } from './rule-fields.tsx';

const RULES = { all: 'all that pass the screens', ranked: 'the top of a ranking' };
/** The guidelines' own rules, which the form keeps but does not offer. */
const SPECIAL: Partial<Record<string, string>> = {
  'liquidity-score': 'by liquidity score',
  'stratified-sample': 'a stratified sample',
};
const ORDERS: Partial<Record<string, Record<string, string>>> = {
  date: { highest: 'latest first', lowest: 'earliest first' },
  rating: { highest: 'best first', lowest: 'worst first' },
};

/** The numbers of a ranking that may be parameters. */
export const RANKING_NUMBERS = [['count'], ['share'], ['buffer', 'enter'], ['buffer', 'stay'], ['limit', 'max']];

interface Props {
  path: Path;
  /** It tells one sleeve's controls from another's. */
  prefix: string;
}

function Key({ path, label }: { path: Path; label: string }): ReactNode {
  const type = useNamedField(useForm().draft.get([...path, 'field']))?.type ?? '';
  const orders = ORDERS[type] ?? { highest: 'highest first', lowest: 'lowest first' };
  return (
    <>
      <FieldSelect path={[...path, 'field']} label={label} use="order" />
      <OneField path={[...path, 'order']} label={`${label}: order`} of={orders} usual="highest" />
    </>
  );
}

function Ties({ path, prefix }: Props): ReactNode {
  const { draft, change } = useForm();
  const field = startingField(useFormula()?.named ?? [], 'order', 'issue_date', 'free_float_value');
  const list = [...path, 'ties'];
  const ties = draft.items(list);
  return (
    <Row label="Ties go by">
      {ties.map((tie, at) => (
        <Fragment key={at}>
          <Key path={tie} label={`${prefix}Tie-break ${at + 1}`} />
          <RemoveButton what={`tie-break ${at + 1}`} edit={(each) => each.remove(ties.length === 1 ? list : tie)} />
          <Words>then</Words>
        </Fragment>
      ))}
      <Words>the lower id</Words>
      <Button variant="subtle" size="compact-xs" onClick={() => change((each) => each.append(list, { field }))}>
        Add a tie-break
      </Button>
    </Row>
  );
}

/** A quarter either side of the cut-off. */
function addBuffer(draft: DraftText, path: Path): void {
  const share = draft.get([...path, 'share']);
  const size = Number(share ?? draft.get([...path, 'count'])) || 1;
  const [enter, stay] =
    share === undefined
      ? [Math.floor(0.75 * size), Math.ceil(1.25 * size)]
      : [0.75 * size, Math.min(1, 1.25 * size)].map((each) => Number(each.toFixed(4)));
  draft.replace([...path, 'buffer'], {
    enter: draft.declare('buffer_enter', enter),
    stay: draft.declare('buffer_stay', stay),
  });
}

function Ranking({ path, prefix }: Props): ReactNode {
  const { draft, change } = useForm();
  const size = draft.written([...path, 'share']) === undefined ? 'count' : 'share';
  const number = size === 'share' ? { w: 76, unit: '%', scale: 0.01 } : { w: 76 };
  const [buffer, limit] = ['buffer', 'limit'].map((key) => [...path, key]);
  const hasBuffer = draft.written(buffer) !== undefined;
  const setSize = (each: DraftText, key: 'count' | 'share'): void => {
    for (const old of [[...path, size], buffer]) each.remove(old);
    each.replace([...path, key], each.declare(key, key === 'count' ? 20 : 0.25));
    if (hasBuffer) addBuffer(each, path);
  };
  const setLimit = (each: DraftText, by: string): void => {
    if (by === '') each.remove(limit);
    else each.replace(limit, { by, max: each.written([...limit, 'max']) ?? each.declare('group_limit', 5) });
  };
  return (
    <>
      <Row label="Rank by">
        <Key path={path} label={`${prefix}Rank by`} />
      </Row>
      <Ties path={path} prefix={prefix} />
      <Row label="Take the first">
        <NumberField key={size} path={[...path, size]} label={`${prefix}How many`} {...number} />
        <ModeSelect
          label={`${prefix}Count or share`}
          mode={size}
          of={{ count: 'securities', share: 'of those ranked' }}
          edit={setSize}
        />
        {draft.written([...path, 'within']) !== undefined && <Words>in each</Words>}
        <FieldSelect
          path={[...path, 'within']}
          label={`${prefix}Rank within`}
          use="group"
          none="overall, and not by group"
        />
      </Row>
      <Row label="Buffer">
        <Checkbox
          aria-label={`${prefix}Buffer for members`}
          checked={hasBuffer}
          onChange={() => change((each) => (hasBuffer ? each.remove(buffer) : addBuffer(each, path)))}
        />
        {hasBuffer ? (
          <>
            <Words>the first</Words>
            <NumberField path={[...buffer, 'enter']} label={`${prefix}Enters within`} {...number} />
            <Words>enter, then members among the first</Words>
            <NumberField path={[...buffer, 'stay']} label={`${prefix}Stays within`} {...number} />
            <Words>stay</Words>
          </>
        ) : (
          <Words>lets a member just past the cut-off stay, which lowers turnover</Words>
        )}
      </Row>
      <Row label="Limit for each">
        <FieldSelect
          path={[...limit, 'by']}
          label={`${prefix}Limit for each`}
          use="group"
          none="(no limit)"
          edit={setLimit}
        />
        {draft.written(limit) !== undefined && (
          <>
            <Words>at most</Words>
            <NumberField path={[...limit, 'max']} label={`${prefix}Most in a group`} w={76} />
            <Words>securities</Words>
          </>
        )}
      </Row>
    </>
  );
}

export function SelectionForm(): ReactNode {
  const { draft } = useForm();
  const field = startingField(useFormula()?.named ?? [], 'order', 'market_value', 'free_float_value');
  const sleeves = draft.items(['sleeves']);
  return (
    <Panel title="Selection">
      {sleeves.map((sleeve) => {
        const path = [...sleeve, 'selection'];
        const name = sleeves.length > 1 ? textOf(draft.get([...sleeve, 'name'])) : '';
        const [rule, prefix] = [textOf(draft.get([...path, 'rule'])), name && `${name}: `];
        const special = SPECIAL[rule];
        const setRule = (each: DraftText, chosen: unknown): void =>
          each.replace(path, { rule: chosen, ...(chosen === 'ranked' && { field, count: each.declare('count', 20) }) });
        return (
          <Fragment key={sleeve.join()}>
            <Row label={name || 'Select'}>
              <OneField
                path={[...path, 'rule']}
                label={`${prefix}Selection rule`}
                of={{ ...RULES, ...(special && { [rule]: special }) }}
                edit={setRule}
              />
            </Row>
            {rule === 'ranked' && <Ranking path={path} prefix={prefix} />}
          </Fragment>
        );
      })}
    </Panel>
  );
}
