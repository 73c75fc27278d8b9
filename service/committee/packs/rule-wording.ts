import { structuredPatch } from 'diff';
import type { ParsedDefinition } from '../../../core/definition/parse.ts';
import { type RuleDifference, ruleDifferences, ruleName } from '../../../core/definition/rule-differences.ts';
import { counted, someOf } from '../../../core/words.ts';
import { SENTENCE, tableOf, TEXT } from '../../reports/blocks.ts';
import type { ReportDiff, ReportTable } from '../../reports/report.ts';

export interface Versions {
  /** The version in force until the change. */
  current: ParsedDefinition;
  changed: ParsedDefinition;
}

const NOTHING = 'No such provision.';
const LINES_AROUND = 2;
const RULES_SPELT_OUT = 2;
/** A longer rule is quoted only in the table. */
const SHORT_RULE = 160;

/** Parameters are omitted: their names mean little to a reader, and each value appears in the rule that uses it. */
function differencesOf({ current, changed }: Versions): RuleDifference[] {
  return ruleDifferences([current.definition, changed.definition]).filter(({ kind }) => kind === 'Rule');
}

const sentencesIn = (text: string | null): string[] => text?.split(/(?<=\.) (?=[A-Z\d])/) ?? [];

/** The sentences that appear in only one of the two wordings. */
function differingParts({ values }: RuleDifference): string[] {
  const [old, now] = values.map(sentencesIn);
  return [old.filter((each) => !now.includes(each)), now.filter((each) => !old.includes(each))].map((own) =>
    own.join(' '),
  );
}

function inASentence(difference: RuleDifference): string {
  const [old, now] = difference.values;
  const [gone, come] = differingParts(difference).map((text) => text.replace(/\.$/, ''));
  const rule = `The rule "${ruleName(difference)}"`;
  if (Math.max(gone.length, come.length) > SHORT_RULE) return `${rule} changes, as the table below sets out.`;
  if (old === null) return `${rule} is new: "${come}".`;
  if (now === null) return `${rule} is dropped. It read "${gone}".`;
  if (gone === '' || come === '') return `${rule} ${gone === '' ? `gains "${come}"` : `loses "${gone}"`}.`;
  return `${rule} changes from "${gone}" to "${come}".`;
}

export function changeInWords(versions: Versions): string {
  const differences = differencesOf(versions);
  if (differences.length === 0) return 'No rule of the calculation changes: only the text of the definition does.';
  if (differences.length <= RULES_SPELT_OUT) return differences.map(inASentence).join(' ');
  return `${counted(differences.length, 'rule')} change: ${someOf(differences.map((each) => `"${ruleName(each)}"`))}.`;
}

export function differenceTable(versions: Versions): ReportTable {
  return tableOf(
    'What changes',
    differencesOf(versions),
    [
      { header: 'Rule', ...TEXT, value: ruleName },
      { header: 'Now', ...SENTENCE, value: (each) => differingParts(each)[0] || NOTHING },
      { header: 'New', ...SENTENCE, value: (each) => differingParts(each)[1] || NOTHING },
    ],
    { empty: 'No rule of the calculation changes.' },
  );
}

export function definitionDiff({ current, changed }: Versions): ReportDiff {
  const { hunks } = structuredPatch('', '', current.yaml(), changed.yaml(), '', '', { context: LINES_AROUND });
  const lines = hunks.flatMap((hunk, at): ReportDiff['lines'] => [
    ...(at > 0 ? [{ change: 'gap' as const, text: '' }] : []),
    ...hunk.lines
      .filter((line) => !line.startsWith('\\'))
      .map((line) => ({
        change: line[0] === '+' ? ('added' as const) : line[0] === '-' ? ('removed' as const) : ('same' as const),
        text: line.slice(1),
      })),
  ]);
  return {
    type: 'diff',
    title: 'The definition, line by line',
    note: 'Lines marked − are removed, and lines marked + are added.',
    lines,
  };
}
