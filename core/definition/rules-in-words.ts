import type { Definition } from '../formulas/registry.ts';
import type { Described } from './describe.ts';

export interface RuleInWords extends Described {
  stage: 'Universe' | 'Screen' | 'Selection' | 'Weighting';
  /** The rules of the proxy universe, used for a parent without a member list. */
  standIn: string[];
}

export function shownValue(value: unknown): string {
  return Array.isArray(value) ? value.join(', ') : String(value);
}

export function sleeveInWords({ name, universe, screens, selection, weighting }: Definition['sleeves'][number]): {
  name: string;
  rules: RuleInWords[];
} {
  const screened = (stage: RuleInWords['stage'], list: typeof universe): RuleInWords[] =>
    list.map(({ title, section, needs, parts }) => ({
      stage,
      title,
      section,
      text: `Needs ${needs}.`,
      standIn: parts?.map((part) => part.needs) ?? [],
    }));
  const stated = (stage: RuleInWords['stage'], { title, section, text }: Described): RuleInWords => ({
    stage,
    title,
    section,
    text,
    standIn: [],
  });
  return {
    name,
    rules: [
      ...screened('Universe', universe),
      ...screened('Screen', screens),
      stated('Selection', selection),
      stated('Weighting', weighting),
    ],
  };
}
