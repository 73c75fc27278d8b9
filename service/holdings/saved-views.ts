import { Failure } from '../../core/failure.ts';
import { oneOf } from '../../core/words.ts';
import type { Session } from '../session.ts';
import type { NamedView } from './presets.ts';
import type { ViewSettings } from './requests.ts';

export function savedViews({ workspace }: Session): NamedView[] {
  return workspace.views.all().map(({ name, query }) => ({
    name,
    settings: Object.fromEntries(new URLSearchParams(query)) as unknown as ViewSettings,
  }));
}

export function savedView(session: Session, name: string): NamedView {
  const all = savedViews(session);
  const found = all.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  throw new Failure(
    'not-found',
    `There is no saved view "${name}".`,
    all.length > 0 ? `Choose ${oneOf(all.map((each) => `"${each.name}"`))}.` : "Save one on an index's Explore tab.",
  );
}

export function saveView({ workspace }: Session, { name, settings }: NamedView): NamedView {
  const given = Object.entries<string | undefined>(settings).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, value]],
  );
  workspace.views.save({ name, query: new URLSearchParams(given).toString() });
  return { name, settings };
}

export function deleteView(session: Session, name: string): NamedView {
  const view = savedView(session, name);
  session.workspace.views.remove(view.name);
  return view;
}
