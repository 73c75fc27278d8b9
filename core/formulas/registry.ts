import { z } from 'zod';
import { bondFormula } from './bond/formula.ts';
import type { BondEquation } from './bond/lines.ts';
import { bondIndex } from './bond/schema.ts';
import { COMPOSITE_FORMULA, type CompositeEquation } from './composite/formula.ts';
import { compositeIndex } from './composite/schema.ts';
import { EQUITY_FORMULA, type EquityEquation } from './equity/formula.ts';
import { equityIndex } from './equity/schema.ts';
import type { Formula } from './formula.ts';
import { YIELD_FORMULA, type YieldEquation } from './yield/formula.ts';
import { yieldIndex } from './yield/schema.ts';

export const definitionSchema = z.discriminatedUnion('formula', [bondIndex, equityIndex, yieldIndex, compositeIndex]);

export type Definition = z.output<typeof definitionSchema>;

export type Equation = BondEquation | EquityEquation | YieldEquation | CompositeEquation;

/** Every formula in the schema must have an entry here, or the code does not compile. */
export const FORMULAS: Readonly<Record<Definition['formula'], Formula>> = {
  periodic: bondFormula({ keepsCash: true }),
  direct: bondFormula({ keepsCash: false }),
  divisor: EQUITY_FORMULA,
  yield: YIELD_FORMULA,
  composite: COMPOSITE_FORMULA,
};

export function formulaOf({ formula }: Pick<Definition, 'formula'>): Formula {
  return FORMULAS[formula];
}

/** For a definition that has not been checked yet. */
export function formulaNamed(name: unknown): Formula | undefined {
  return Object.entries(FORMULAS).find(([key]) => key === name)?.[1];
}
