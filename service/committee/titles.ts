import type { ParsedDefinition } from '../../core/definition/parse.ts';
import { type RuleDifference, ruleDifferences, ruleName } from '../../core/definition/rule-differences.ts';
import { shownValue } from '../../core/definition/rules-in-words.ts';
import { Failure, orFailure } from '../../core/failure.ts';
import { capitalised, figure, someOf } from '../../core/words.ts';
import type { ProposedAction } from '../../data/committee/terms.ts';
import { definitionInText } from '../../data/definitions.ts';
import { valueInWords } from '../../display/settings.ts';

function actionInWords(action: ProposedAction, nameOf: (id: string) => string): string {
  const { date } = action;
  switch (action.action) {
    case 'remove':
      return `remove ${nameOf(action.id)} on ${date}${action.price === null ? '' : ` at ${figure(action.price)}`}${action.until === undefined ? '' : `, until ${action.until}`}`;
    case 'reinstate':
      return `reinstate ${nameOf(action.id)} from ${date}`;
    case 'keep':
      return `keep ${nameOf(action.id)} from ${date}`;
    case 'set-price': {
      const { until = date } = action;
      return `price ${nameOf(action.id)} at ${figure(action.price)} ${until === date ? `on ${date}` : `from ${date} to ${until}`}`;
    }
    case 'apply-event':
      return `apply the ${action.type.replaceAll('-', ' ')} of ${nameOf(action.id)} on ${date}`;
    case 'postpone':
      return `postpone the rebalance of ${date} to ${action.to}`;
    case 'disrupt':
      return `mark ${date} as disrupted`;
    case 'end':
      return `end the index on ${date}`;
  }
}

export function eventTitle(actions: readonly ProposedAction[], nameOf: (id: string) => string): string {
  return capitalised(
    someOf(
      actions.map((action) => actionInWords(action, nameOf)),
      2,
    ),
  );
}

export function rebalanceTitle(day: string, forced: readonly ProposedAction[], nameOf: (id: string) => string): string {
  const words = forced.flatMap((action) =>
    'id' in action ? [`${action.action === 'keep' ? 'with' : 'without'} ${nameOf(action.id)}`] : [],
  );
  return `Rebalance of ${day}${words.length > 0 ? `, ${someOf(words, 2)}` : ''}`;
}

function ruleInTitle(rule: RuleDifference): string {
  const name = ruleName(rule).toLowerCase();
  const [old, now] = rule.values;
  if (old === null || now === null) return `${old === null ? 'add' : 'drop'} the rule "${name}"`;
  // A selection's or a weighting's words start with the name of its method.
  const [oldMethod, newMethod] = [old, now].map((text) => text.split('. ')[0].toLowerCase());
  return /(Selection|Weighting)$/.test(rule.topic) && oldMethod !== newMethod
    ? `${name} by ${newMethod} instead of ${oldMethod}`
    : `a different ${name} rule`;
}

/** Names the parameters that change, and before them the rules that change in any other way. */
export function ruleChangeTitle(current: ParsedDefinition, changed: ParsedDefinition, effective: string): string {
  const { id, parameters } = current.definition;
  const moved = Object.entries(changed.definition.parameters).filter(
    ([name, value]) => name in parameters && shownValue(value) !== shownValue(parameters[name]),
  );
  const set = Object.fromEntries(moved.map(([name, value]) => [name, shownValue(value)]));
  const bySettings = orFailure(() => definitionInText({ name: id, text: current.yaml() }, set));
  const rules = ruleDifferences([
    (bySettings instanceof Failure ? current : bySettings).definition,
    changed.definition,
  ]);
  const changes = [
    ...rules.filter(({ kind }) => kind === 'Rule').map(ruleInTitle),
    ...moved.map(
      ([name, value]) =>
        `${name.replaceAll('_', ' ')} ${valueInWords(value)} instead of ${valueInWords(parameters[name])}`,
    ),
  ];
  return `Change the rules from ${effective}${changes.length > 0 ? `: ${someOf(changes, 2)}` : ''}`;
}

/** For a proposal that covers further indices. */
export function withFurtherIndices(title: string, also: readonly string[]): string {
  return also.length === 0 ? title : `${title}, also in ${someOf(also, 2)}`;
}
