import type { Definition } from '../formulas/registry.ts';
import { describeCalculation } from './describe.ts';
import { shownValue, sleeveInWords } from './rules-in-words.ts';

export interface RuleDifference {
  kind: 'Parameter' | 'Rule';
  topic: string;
  /** One for each run. Null where the run has no such parameter or rule. */
  values: (string | null)[];
}

type Statement = [topic: string, text: string];

function parametersOf({ parameters }: Definition): Statement[] {
  return Object.entries(parameters).map(([name, value]) => [name, shownValue(value)]);
}

export function rulesOf(definition: Definition): Statement[] {
  const { currency, calendar, sleeves } = definition;
  const ofSleeves = sleeves.map(sleeveInWords).flatMap(({ name, rules }) =>
    rules.map(({ stage, title, text, standIn }): Statement => {
      const within = sleeves.length > 1 ? `${name}: ` : '';
      const whole = standIn.length > 0 ? `${text} Without a list: ${standIn.join('; ')}.` : text;
      const isScreen = stage === 'Universe' || stage === 'Screen';
      return isScreen ? [`${within}${stage}: ${title}`, whole] : [within + stage, `${title}. ${whole}`];
    }),
  );
  return [
    ['Currency', currency],
    ['Calendar', calendar.join(', ')],
    ...describeCalculation(definition).map(({ title, text }): Statement => [title, text]),
    ...ofSleeves,
  ];
}

function differing(kind: RuleDifference['kind'], sides: readonly Statement[][]): RuleDifference[] {
  return [...new Set(sides.flat().map(([topic]) => topic))].flatMap((topic) => {
    const values = sides.map(
      (side) => side.flatMap(([about, text]) => (about === topic ? text : [])).join(' ') || null,
    );
    return new Set(values).size > 1 ? { kind, topic, values } : [];
  });
}

/** The parameters and rules that differ between the definitions, worded as on the Rules tab. */
export function ruleDifferences(definitions: readonly Definition[]): RuleDifference[] {
  return [...differing('Parameter', definitions.map(parametersOf)), ...differing('Rule', definitions.map(rulesOf))];
}

/** The topic without its stage: "Free-float value". */
export function ruleName({ topic }: RuleDifference): string {
  return topic.replace(/\b(Universe|Screen): /, '');
}
