import { Button, CloseButton, Menu, NativeSelect } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { Fragment, useState, type ReactNode } from 'react';
import { Panel } from '../../kit/layout.tsx';
import { nameInWords } from '../../kit/plain-words.ts';
import type { DraftText, Path } from './draft-text.ts';
import { addScreen } from './edits.ts';
import { ManyField, NumberField, OneField, Row, textOf, useForm, useFormula } from './fields.tsx';
import { FATES, RangeFields } from './range-form.tsx';
import { useFieldLabel, useNamedField } from './rule-fields.tsx';
import { MONTHS, newScreens, type Option, SCREEN_FORMS } from './screen-forms.ts';
import classes from './editor.module.css';

export function optionsOf(draft: DraftText, screen: Path): Option[] {
  return SCREEN_FORMS[textOf(draft.get([...screen, 'rule']))]?.options ?? [];
}

function OptionField({ screen, title, option }: { screen: Path; title: string; option: Option }): ReactNode {
  const { draft, choices } = useForm();
  const fields: Partial<Record<string, string[]>> = useFormula()?.fields ?? {};
  const field = { path: [...screen, option.key], label: `${title}: ${option.label}` };
  if (option.kind === 'number') return <NumberField {...field} unit={option.unit} scale={option.scale} />;
  if (option.kind === 'one')
    return (
      <OneField
        {...field}
        usual={option.usual}
        of={typeof option.of === 'string' ? choices.lists[option.of] : option.of}
      />
    );
  const lists = { ...choices.lists, months: MONTHS, field: fields[textOf(draft.get([...screen, 'field']))] ?? [] };
  return <ManyField {...field} of={lists[option.of]} isOfData={option.of === 'field'} />;
}

function Screen({ path }: { path: Path }): ReactNode {
  const { draft, change } = useForm();
  const [rule, field, own] = ['rule', 'field', 'title'].map((key) => textOf(draft.get([...path, key])));
  const form = SCREEN_FORMS[rule];
  const [isOwn, label] = [useNamedField(field)?.isOwn ?? false, useFieldLabel(field)];
  const fieldTitle = rule === 'range' || isOwn ? label : nameInWords(field);
  const title = own || (field ? fieldTitle : (form?.title ?? rule));
  const missing = [...path, 'missing'];
  const remove = (
    <CloseButton
      size="sm"
      aria-label={`Remove the screen ${title}`}
      title="Remove"
      onClick={() => change((each) => each.remove(path))}
    />
  );
  return (
    <Row label={title} end={remove} hint={form?.hint}>
      {rule === 'field' && own && <span className={classes.hint}>{fieldTitle}</span>}
      {rule === 'range' && <RangeFields path={path} title={title} />}
      {optionsOf(draft, path).map((option) => (
        <Fragment key={option.key}>
          {option.lead && <span className={classes.hint}>{option.lead}</span>}
          <OptionField screen={path} title={title} option={option} />
        </Fragment>
      ))}
      {rule === 'field' && (isOwn || draft.written(missing) !== undefined) && (
        <OneField
          path={missing}
          label={`${title}: without a value`}
          of={FATES}
          usual={draft.get([...path, 'exclude']) === true ? 'in' : 'out'}
        />
      )}
    </Row>
  );
}

export function AddMenu<Item extends { label: string }>({
  label,
  items,
  handsOverFocus = false,
  onAdd,
}: {
  label: string;
  items: readonly Item[];
  /** The added control takes the focus, so the menu must not restore it on closing. */
  handsOverFocus?: boolean;
  onAdd: (item: Item) => void;
}): ReactNode {
  const [hasAdded, setHasAdded] = useState(false);
  return (
    <Menu
      position="bottom-end"
      shadow="md"
      returnFocus={!(handsOverFocus && hasAdded)}
      onOpen={() => setHasAdded(false)}
    >
      <Menu.Target>
        <Button variant="default" size="compact-xs" leftSection={<IconPlus size={13} aria-hidden />}>
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="70vh" style={{ overflowY: 'auto' }}>
        {items.map((item) => (
          <Menu.Item
            key={item.label}
            py={2}
            onClick={() => {
              setHasAdded(true);
              onAdd(item);
            }}
          >
            {item.label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

function SleeveScreens({ sleeve, isOneOfMany }: { sleeve: Path; isOneOfMany: boolean }): ReactNode {
  const { draft } = useForm();
  const [universe, screens] = ['universe', 'screens'].map((key) =>
    draft.items([...sleeve, key]).map((path) => <Screen key={path.join()} path={path} />),
  );
  return (
    <>
      {isOneOfMany && <h3 className={classes.sleeve}>{textOf(draft.get([...sleeve, 'name']))}</h3>}
      <details className={classes.universe}>
        <summary>The universe: {universe.length} screens that come first</summary>
        {universe}
      </details>
      {screens}
    </>
  );
}

export function ScreensForm(): ReactNode {
  const { draft, change } = useForm();
  const [target, setTarget] = useState('');
  const sleeves = draft.items(['sleeves']);
  const formula = useFormula();
  const offered = formula ? newScreens(formula) : [];
  const targets = sleeves.filter((_sleeve, position) => target === '' || target === String(position));
  const names = sleeves.map((sleeve, position) => ({
    value: String(position),
    label: `to ${textOf(draft.get([...sleeve, 'name']))}`,
  }));
  const actions = (
    <>
      <AddMenu
        label="Add a screen"
        items={offered}
        onAdd={(screen) => change((each) => addScreen(each, targets, screen))}
      />
      {sleeves.length > 1 && (
        <NativeSelect
          aria-label="Where a screen is added"
          data={[{ value: '', label: 'to every sleeve' }, ...names]}
          value={target}
          onChange={({ currentTarget }) => setTarget(currentTarget.value)}
        />
      )}
    </>
  );
  return (
    <Panel title="Screens" note="A security must pass all of them" actions={actions}>
      {sleeves.map((sleeve) => (
        <SleeveScreens key={sleeve.join()} sleeve={sleeve} isOneOfMany={sleeves.length > 1} />
      ))}
    </Panel>
  );
}
