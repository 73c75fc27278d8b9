import { Button, Checkbox, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Panel } from '../../kit/layout.tsx';
import { nameInWords } from '../../kit/plain-words.ts';
import {
  HEDGE_RATIO,
  setCountry,
  setCurrency,
  setFixing,
  setOptional,
  setRule,
  TRADING_COST,
  WITHHOLDING_TAX,
} from './edits.ts';
import { ManyField, NumberField, OneField, Row, textOf, useForm, useFormula } from './fields.tsx';
import { DecrementRow } from './parts-form.tsx';
import { MONTHS } from './screen-forms.ts';

const SCHEDULES = { 'last-business-day': 'Rebalance on the last business day', 'nth-weekday': 'Select on a weekday' };
const ORDINALS = { 1: 'the first', 2: 'the second', 3: 'the third', 4: 'the fourth' };
const WEEKDAYS = Object.fromEntries(
  ['monday', 'tuesday', 'wednesday', 'thursday', 'friday'].map((day) => [day, nameInWords(day)]),
);
const MONTHS_APART = { Monthly: 1, Quarterly: 3, 'Half-yearly': 6, Yearly: 12 };
const SETTLEMENTS = { t0: 'On the day itself (T+0)', market: "As in each bond's market" };
const COMPOUNDINGS = { 'coupon-frequency': "at each bond's coupon frequency", annual: 'once a year' };

const BY_EXCHANGE = ['level', 'withholding_by_exchange'];
const DAILY_CHANGES = ['level', 'daily_changes_from'];
/** A date before any data. */
const ALWAYS = '1900-01-01';

function CalendarRow(): ReactNode {
  const { choices } = useForm();
  return (
    <Row label="Calendars" hint="a holiday in any of them is a holiday for the index">
      <ManyField path={['calendar']} label="Calendars" of={choices.lists.calendars} />
    </Row>
  );
}

function MonthsRow(): ReactNode {
  const { draft, change } = useForm();
  const path = ['schedule', 'months'];
  const written = draft.get(path);
  const set = (months: readonly string[]): void =>
    change((each) =>
      each.set(
        path,
        MONTHS.filter((month) => months.includes(month)),
      ),
    );
  return (
    <Row label="Months">
      <Checkbox.Group aria-label="Months" value={Array.isArray(written) ? written.map(textOf) : []} onChange={set}>
        <Group gap="4px 10px" maw={330} py={5}>
          {MONTHS.map((month) => (
            <Checkbox
              key={month}
              w={46}
              value={month}
              label={nameInWords(month)}
              styles={{ label: { paddingLeft: 4 } }}
            />
          ))}
        </Group>
      </Checkbox.Group>
      <Group gap={0} maw={160}>
        {Object.entries(MONTHS_APART).map(([label, apart]) => (
          <Button
            key={label}
            w={80}
            variant="subtle"
            size="compact-xs"
            fw={500}
            onClick={() => set(MONTHS.filter((_month, at) => (at + 1) % apart === 0))}
          >
            {label}
          </Button>
        ))}
      </Group>
    </Row>
  );
}

export function ScheduleForm(): ReactNode {
  const { draft, choices } = useForm();
  const onWeekday = draft.get(['schedule', 'rule']) === 'nth-weekday';
  const [label, key, hint] = onWeekday
    ? ['Rebalance after', 'rebalance_days_after', 'business days after the selection']
    : ['Select ahead by', 'selection_days_before', 'business days before the rebalance'];
  return (
    <Panel title="Schedule">
      <Row label="Day">
        <OneField
          path={['schedule', 'rule']}
          label="Day"
          of={SCHEDULES}
          edit={(each, rule) => setRule(each, ['schedule'], textOf(rule), choices.startingOptions)}
        />
        {onWeekday && <OneField path={['schedule', 'nth']} label="Occurrence in the month" of={ORDINALS} />}
        {onWeekday && <OneField path={['schedule', 'weekday']} label="Weekday" of={WEEKDAYS} />}
      </Row>
      <MonthsRow />
      <Row label={label} hint={hint}>
        <NumberField path={['schedule', key]} label={label} />
      </Row>
      {draft.get(['sleeves', 0, 'weighting', 'rule']) === 'price' && (
        <Row label="Members change" hint="at the previous close, through the divisor">
          <OneField
            path={DAILY_CHANGES}
            label="Members change"
            of={{ '': 'At rebalances', [textOf(draft.get(DAILY_CHANGES)) || ALWAYS]: 'Every morning' }}
            edit={(each, from) => (from === '' ? each.remove(DAILY_CHANGES) : each.set(DAILY_CHANGES, from))}
          />
        </Row>
      )}
      <CalendarRow />
    </Panel>
  );
}

function DividendRows(): ReactNode {
  const { draft, choices } = useForm();
  if (draft.get(['pricing', 'return']) === 'price')
    return (
      <Row label="Special dividends">
        <OneField
          path={['level', 'special_dividends']}
          label="Special dividends"
          usual="false"
          of={{ false: 'Lower the level, as others do', true: 'Change the divisor' }}
        />
      </Row>
    );
  const byExchange = Object.keys(draft.get(BY_EXCHANGE) ?? {});
  const exchanges = choices.stockFields.exchange;
  return (
    <>
      <Row
        label="Withholding tax"
        hint={`of each dividend${byExchange.length > 0 ? ', on any other exchange' : ''}; with one, it is a net return`}
      >
        <NumberField
          path={WITHHOLDING_TAX.path}
          label="Withholding tax"
          unit="%"
          scale={0.01}
          placeholder="none"
          edit={(each, value) => setOptional(each, WITHHOLDING_TAX, value)}
        />
      </Row>
      {(byExchange.length > 0 || (exchanges.length > 1 && draft.get(WITHHOLDING_TAX.path) !== undefined)) &&
        [...new Set([...exchanges, ...byExchange])].map((code) => {
          const path = [...BY_EXCHANGE, code];
          return (
            <Row key={code} label={`Tax on ${code}`}>
              <NumberField
                path={path}
                label={`Tax on ${code}`}
                unit="%"
                scale={0.01}
                placeholder="the same"
                edit={(each, value) => (value === '' ? each.remove(path) : each.set(path, value))}
              />
            </Row>
          );
        })}
    </>
  );
}

export function ReturnForm(): ReactNode {
  const { draft, choices } = useForm();
  const { income = 'income', canHedge, canSettle, hasParts, hasDividends } = useFormula() ?? {};
  return (
    <Panel title="Return">
      <Row label="Index currency">
        <OneField path={['currency']} label="Index currency" of={choices.lists.currencies} edit={setCurrency} />
      </Row>
      {canHedge && (
        <Row label="Hedge ratio" hint="of each foreign currency, sold forward at a rebalance">
          <NumberField
            path={HEDGE_RATIO.path}
            label="Hedge ratio"
            unit="%"
            scale={0.01}
            placeholder={draft.written(['hedge']) ? '100' : 'unhedged'}
            edit={(each, value) => setOptional(each, HEDGE_RATIO, value)}
          />
        </Row>
      )}
      {hasParts ? (
        <DecrementRow />
      ) : (
        <Row label="Return type">
          <OneField
            path={['pricing', 'return']}
            label="Return type"
            usual="total"
            of={{ total: `Total return, with ${income}`, price: `Price return, without ${income}` }}
          />
        </Row>
      )}
      {hasDividends && <DividendRows />}
      {canSettle && (
        <Row label="Settlement" hint="used for accrued interest and coupons">
          <OneField path={['pricing', 'settlement']} label="Settlement" usual="t0" of={SETTLEMENTS} />
        </Row>
      )}
      <Row label="Trading costs" hint="of the value of purchases and sales">
        <NumberField
          path={TRADING_COST.path}
          label="Trading costs"
          unit="bp"
          placeholder="none"
          edit={(each, value) => setOptional(each, TRADING_COST, value)}
        />
      </Row>
    </Panel>
  );
}

export function YieldForm(): ReactNode {
  const { draft, choices } = useForm();
  const { markets } = choices;
  const [country, years] = [
    ['parameters', 'country'],
    ['parameters', 'years'],
  ];
  const fixings = markets.find((market) => market.country === draft.get(country))?.fixings ?? [];
  return (
    <Panel title="Yield" note="A yield index holds no portfolio, so it has no caps, hedge or costs">
      {draft.get(country) !== undefined && (
        <Row label="Country" hint={`in ${textOf(draft.get(['currency']))}; the currency and calendar follow it`}>
          <OneField
            path={country}
            label="Country"
            of={Object.fromEntries(markets.map((market) => [market.country, market.name]))}
            edit={(each, code) =>
              markets.filter((market) => market.country === code).forEach((market) => setCountry(each, market))
            }
          />
        </Row>
      )}
      {draft.get(years) !== undefined && (
        <Row label="Tenor">
          <NumberField path={years} label="Tenor" unit="years" />
        </Row>
      )}
      <Row label="Prices">
        <OneField
          path={['pricing', 'price_fixing']}
          label="Prices"
          of={Object.fromEntries(
            fixings.map((each) => [each ?? '', each === null ? 'with no fixing label' : `at the ${each} fixing`]),
          )}
          edit={(each, fixing) => setFixing(each, textOf(fixing) || null)}
        />
      </Row>
      <Row label="Compounded">
        <OneField path={['level', 'compounding']} label="Compounded" of={COMPOUNDINGS} />
      </Row>
      <CalendarRow />
    </Panel>
  );
}
