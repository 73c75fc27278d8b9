import type { ReactNode } from 'react';
import { Link } from 'react-router';
import classes from './tab-bar.module.css';

interface View {
  path: string;
  label: string;
}

interface TabBarProps {
  /** For a screen reader: "Views of the index". */
  name: string;
  /** A tab may have several views, which are offered beside the tabs while it is open. */
  tabs: readonly (View & { views?: readonly View[] })[];
  current: string;
  addressOf: (path: string) => string;
  children?: ReactNode;
}

/** The first thing in a `Page` that has several views. Each view has an address, so the tabs are links. */
export function TabBar({ name, tabs, current, addressOf, children }: TabBarProps): ReactNode {
  const open = tabs.find(({ path, views }) => path === current || views?.some((view) => view.path === current));
  const link = ({ path, label }: View, isOpen: boolean): ReactNode => (
    <Link key={path} to={addressOf(path)} aria-current={isOpen ? 'page' : undefined}>
      {label}
    </Link>
  );
  return (
    <div className={classes.bar}>
      <nav className={classes.tabs} aria-label={name}>
        {tabs.map((tab) => link(tab, tab === open))}
      </nav>
      {open?.views && open.views.length > 1 && (
        <nav className={classes.views} aria-label={`${open.label} views`}>
          {open.views.map((view) => link(view, view.path === current))}
        </nav>
      )}
      {children}
    </div>
  );
}
