import { separatePricer } from '../../analysis/separate-pricer.ts';
import type { Definition } from '../../formulas/registry.ts';
import { versionOn } from '../../formulas/rulebook.ts';
import type { Security } from '../../market/security.ts';
import { type Context, type Nearness, NO_WARNINGS, type Screen } from '../../rules/rule.ts';
import { screensOf, type Sleeve, sleevesIn } from '../../selection/sleeve.ts';
import type { Outlook } from '../outlook.ts';

/** A security that is close to entering or leaving the index. */
export interface NearMiss extends Nearness {
  security: Security;
  topic: string;
  section: string | null;
}

/** The rules that govern the rebalance. */
export function versionOf({ run, rebalanceDay }: Outlook): Definition {
  return versionOn(run.definition, run.rulebook, rebalanceDay);
}

export function sleevesOf(outlook: Outlook): readonly Sleeve<Security>[] {
  return sleevesIn(versionOf(outlook));
}

/** A context for re-applying a rule as of `knownOn`. Warnings are dropped, as the selection already gave them. */
export function contextOf({ run, knownOn, rebalanceDay, changes }: Outlook): Context {
  return {
    ...{ selectionDay: knownOn, issuedBy: knownOn, rebalanceDay, ...NO_WARNINGS },
    pricer: separatePricer(run),
    sleeves: versionOn(run.definition, run.rulebook, rebalanceDay).sleeves,
    held: new Set([...changes.before.keys()].map(({ id }) => id)),
  };
}

/** A sleeve's screens, with a parent screen replaced by its proxy universe's screens if it has no member list. */
export function screensInForce(sleeve: Sleeve<Security>, context: Context): Screen<Security>[] {
  return screensOf(sleeve).flatMap((screen) => {
    const proxied: string[] = [];
    if (screen.parts) screen.prepare({ ...context, noteProxy: (name) => proxied.push(name) }, []);
    if (!screen.parts || proxied.length === 0) return [screen];
    return screen.parts.map((part) => ({ ...part, section: part.section ?? screen.section }));
  });
}

/** The securities that one sleeve selected, and that the index would hold. */
export function selectedIn({ name }: Sleeve<Security>, { selection, changes }: Outlook): Security[] {
  const candidates = selection.sleeves.find((sleeve) => sleeve.name === name)?.candidates() ?? [];
  return candidates.flatMap(({ security, selected }) => (selected && changes.after.has(security) ? [security] : []));
}
