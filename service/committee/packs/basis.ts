import type { Definition } from '../../../core/formulas/registry.ts';
import { capitalised } from '../../../core/words.ts';
import { isTheIndexItself } from '../../../data/definitions.ts';
import { valueInWords } from '../../../display/settings.ts';
import { SENTENCE, tableOf, TEXT } from '../../reports/blocks.ts';
import type { Report, ReportTable } from '../../reports/report.ts';
import { supersededIn } from '../../runs/what-if-rules.ts';
import type { Session } from '../../session.ts';

/** The interpretations and assumptions that the figures depend on. */
export function readingTables({ readings, assumptions, parameters }: Definition): ReportTable[] {
  const notes = [
    ...readings.map((note) => ({ ...note, kind: 'Interpretation' })),
    ...assumptions.map((note) => ({ ...note, kind: 'Assumed' })),
  ];
  const inForce = (name: string | undefined): string =>
    name === undefined ? '' : ` The setting "${name.replaceAll('_', ' ')}" is ${valueInWords(parameters[name])}.`;
  const table = tableOf('Interpretations and assumptions', notes, [
    { header: 'Kind', ...TEXT, value: ({ kind }) => kind },
    { header: 'Section', ...TEXT, value: ({ section }) => section },
    { header: 'Treatment', ...SENTENCE, value: ({ text, parameter }) => text + inForce(parameter) },
  ]);
  return notes.length > 0 ? [table] : [];
}

/** Labels a backtest's report, so that an exported file cannot be mistaken for that of the built-in index. */
export function labelledBacktest<Kind extends Report>(session: Session, report: Kind, definition: Definition): Kind {
  if (isTheIndexItself(definition)) return report;
  const facts = Object.entries(definition.parameters).map(([name, value]) => ({
    label: capitalised(name.replaceAll('_', ' ')),
    value: valueInWords(value),
  }));
  return {
    ...report,
    warnings: [
      "This is a backtest with rules of your own, not an index. The committee's decisions do not apply to it.",
      ...[supersededIn(session, definition)?.text ?? []].flat(),
      ...report.warnings,
    ],
    blocks: facts.length > 0 ? [...report.blocks, { type: 'facts', title: 'Parameters', facts }] : report.blocks,
  };
}
