import type { ReactNode } from 'react';
import { NavLink } from 'react-router';
import { SCREENS } from '../screens.ts';
import logo from './logo.svg';
import classes from './shell.module.css';

export function Rail(): ReactNode {
  return (
    <nav className={classes.rail} aria-label="Screens">
      <div className={classes.brand}>
        <img src={logo} alt="" width={20} height={20} />
        Index Workbench
      </div>
      {SCREENS.map(({ path, label, icon: Icon }) => (
        <NavLink key={path} to={`/${path}`} className={classes.link}>
          <Icon size={16} stroke={1.75} aria-hidden />
          {label}
        </NavLink>
      ))}
      <p className={classes.disclaimer}>Not affiliated with Solactive; levels are not official.</p>
    </nav>
  );
}
