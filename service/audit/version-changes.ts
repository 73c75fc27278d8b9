import { universeMembers } from '../../core/audit/inputs-used.ts';
import { CouponGrid } from '../../core/bonds/coupon-grid.ts';
import { days360, isThirty360 } from '../../core/bonds/day-count.ts';
import { marketSettlement } from '../../core/bonds/settlement.ts';
import { WEEKDAYS } from '../../core/dates/calendars.ts';
import { OPEN_GOOD_FRIDAYS } from '../../core/dates/calendars/united-states.ts';
import { type Day, fromIso } from '../../core/dates/day.ts';
import { Bond } from '../../core/market/bond.ts';
import type { Security } from '../../core/market/security.ts';
import type { Run } from '../../core/run/run.ts';
import type { Selection } from '../../core/selection/select.ts';
import { screensOf, sleevesIn } from '../../core/selection/sleeve.ts';
import { someOf } from '../../core/words.ts';

/** A security that counted in a run's figures on that day. */
interface Use {
  security: Security;
  day: Day;
}

/** A correction to the calculation that can move a level which an earlier version gave. */
interface VersionChange {
  version: string;
  what: string;
  /** The securities or days of a run that the change affects. Keep it narrow: any match excuses a differing level. */
  find: (uses: readonly Use[], run: Run) => string[];
}

type BondTest = (bond: Bond, day: Day, run: Run) => boolean;

function bonds(test: BondTest): VersionChange['find'] {
  return (uses, run) =>
    uses.flatMap(({ security, day }) => (security instanceof Bond && test(security, day, run) ? security.id : []));
}

/** For a change that affects only yields, and so only the levels of yield indices. */
function yields(test: BondTest): VersionChange['find'] {
  return bonds((bond, day, run) => run.formula.unit.name === 'yield' && test(bond, day, run));
}

const hasOwnCycle: BondTest = (bond) =>
  bond.versions.rows.some(({ first_coupon_date: first, issue_date: issued, maturity_date: maturity, frequency }) => {
    if (first === null) return false;
    return first <= (issued ?? -Infinity) || (maturity !== null && !new CouponGrid(maturity, frequency).has(first));
  });

const hasUnevenPeriods: BondTest = (bond, day) => {
  const { terms, periods } = bond.flows(day);
  const { day_count: dayCount, frequency } = terms;
  return (
    isThirty360(dayCount) &&
    periods.some(({ start, end, regular }) => regular && end > day && days360(dayCount, start, end) !== 360 / frequency)
  );
};

const hasAnnouncedFlows: BondTest = (bond, day) =>
  bond.events
    .between(day, Infinity)
    .some(
      ({ type, announced }) => ['coupon-change', 'partial-redemption'].includes(type) && (announced ?? Infinity) <= day,
    );

/** Version 0.1.0 knew the settlement of gilts and of three currencies. Other bonds were T+1 in USD, or else T+2 on weekdays. */
const settlesDifferently: BondTest = (bond, day, { pricer: { market } }) => {
  const terms = bond.terms(day);
  const settlement = marketSettlement(terms, day, market.calendars);
  if (terms.conventions.of === 'gilts' || ['EUR', 'CAD', 'JPY'].includes(terms.currency))
    return settlement !== marketSettlement({ ...terms, issue_date: null }, day, market.calendars);
  return settlement !== (terms.currency === 'USD' ? market.calendars.get('SIFMA').step(day, 1) : WEEKDAYS.step(day, 2));
};

/** Days by which a settlement day or an ex-dividend period may reach beyond a run. */
const REACH = 21;

function openGoodFridays(uses: readonly Use[], run: Run): string[] {
  const { definition, rebalances, start, end } = run;
  const countOnSifma = [
    bonds((bond, day) => bond.terms(day).calendar === 'SIFMA'),
    yields((bond, day) => bond.terms(day).currency === 'USD'),
  ];
  // The exchange is closed on every Good Friday, and so is an index that follows it too.
  const isOwnCalendar = definition.calendar.includes('SIFMA') && !definition.calendar.includes('XNYS');
  if (!isOwnCalendar && countOnSifma.flatMap((find) => find(uses, run)).length === 0) return [];
  const first = rebalances.at(0)?.selectionDay ?? start;
  return OPEN_GOOD_FRIDAYS.filter((date) => fromIso(date) >= first - REACH && fromIso(date) <= end + REACH);
}

/** Under equal weights a float matters only where carrying it takes the stock across a limit of the screen. */
function carriedFloats(uses: readonly Use[], { definition, rulebook, pricer }: Run): string[] {
  const sleeves = [definition, ...rulebook.versions.map((version) => version.definition)].flatMap((each) =>
    sleevesIn(each),
  );
  const isWeighed = definition.sleeves.length > 1 || sleeves.some(({ weighting }) => !weighting.ignoresSize);
  const limits = sleeves
    .flatMap(screensOf)
    .flatMap(({ rule, gauge }) => (rule === 'free-float' ? (gauge?.limits ?? []) : []));
  return uses.flatMap(({ security: { id }, day }) => {
    const stock = pricer.market.equities().get(id);
    const [stated, carried] = [stock?.floats().on(day), stock?.floatOn(day)];
    if (!stock || !stated || !carried || stated === carried) return [];
    if (isWeighed) return id;
    const now = pricer.freeFloatValue(stock, day) ?? 0;
    const then = (now * stated.free_float_shares) / carried.free_float_shares;
    return limits.some(({ value }) => now >= value !== then >= value) ? id : [];
  });
}

/** Add an entry with every change that can move a level. Without one, `verify` takes the difference for tampering. */
const CHANGES: readonly VersionChange[] = [
  { version: '0.2.0', what: 'coupon dates that follow the first coupon', find: bonds(hasOwnCycle) },
  {
    version: '0.2.0',
    what: 'the ex-interest period of Australian government bonds',
    find: bonds((bond, day) => bond.terms(day).exDividendUnit === 'calendar day'),
  },
  {
    version: '0.2.0',
    what: 'yields over 30/360 periods that start or end in February',
    find: yields(hasUnevenPeriods),
  },
  { version: '0.2.0', what: 'yields that follow announced coupons and redemptions', find: yields(hasAnnouncedFlows) },
  { version: '0.2.0', what: "the settlement day of a bond's own market", find: yields(settlesDifferently) },
  { version: '0.2.0', what: 'the Good Fridays on which the US bond market is open', find: openGoodFridays },
  {
    version: '0.2.0',
    what: 'the price at which an acquired stock leaves',
    find: (uses, { end }) =>
      uses.flatMap(({ security }) => {
        const { ending } = security;
        return ending && ['delisting', 'merger'].includes(ending.type) && ending.price !== null && ending.date <= end
          ? security.id
          : [];
      }),
  },
  {
    version: '0.2.0',
    what: 'a free float that is carried through a split',
    find: carriedFloats,
  },
];

function changesAfter(version: string): VersionChange[] {
  return CHANGES.filter((change) => change.version.localeCompare(version, 'en', { numeric: true }) > 0);
}

/** A quick test that avoids a rerun: false only if no run of that version could differ on its own revision. */
export function isSuperseded(version: string): boolean {
  return changesAfter(version).length > 0;
}

function usesIn(run: Run, selections: readonly Selection[]): Use[] {
  const joined = run.journal.flatMap(({ security, day }) => (security ? { security, day } : []));
  if (!run.formula.portfolio)
    return selections.flatMap(({ targets, rebalanceDay: day }) => targets.map(({ security }) => ({ security, day })));
  const weighed = selections.flatMap((selection) =>
    universeMembers(selection, [run]).map((security) => ({ security, day: selection.selectionDay })),
  );
  return [...weighed, ...joined];
}

/** Describes the corrections since that version that affect the run, or its upcoming selection `ahead`. */
export function versionChangesIn(run: Run, version: string, ahead?: Selection): string[] {
  const changes = changesAfter(version);
  const uses = changes.length === 0 ? [] : usesIn(run, [...run.rebalances, ...(ahead ? [ahead] : [])]);
  return changes.flatMap(({ what, find }) => {
    const concerned = [...new Set(find(uses, run))];
    return concerned.length === 0 ? [] : `${what} (${someOf(concerned)})`;
  });
}
