import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { KeyFigure, Report, ReportBlock, ReportChart, ReportDiff } from '../../service/reports/report.ts';
import { Cautions } from '../kit/cautions.tsx';
import { Facts } from '../kit/facts.tsx';
import { Panel, Stat, Stats } from '../kit/layout.tsx';
import { formatValue, formatWithUnit } from './formats.ts';
import { Paragraphs } from './paragraphs.tsx';
import { ChartPanel } from './report-chart.tsx';
import { TablePanel } from './report-table.tsx';
import classes from './report.module.css';

function Unusual({ texts }: { texts: readonly string[] }): ReactNode {
  return (
    <Panel title="What is unusual">
      {texts.length === 0 ? (
        <Paragraphs texts={['Nothing stands out.']} />
      ) : (
        <ul className={classes.prose}>
          {texts.map((text, at) => (
            <li key={at}>{text}</li>
          ))}
        </ul>
      )}
    </Panel>
  );
}

function Figure({ figure: { label, format, value, before, note } }: { figure: KeyFigure }): ReactNode {
  const shown = (
    <>
      {before !== undefined && formatValue(before, format) !== formatValue(value, format) && (
        <span className={classes.before}>{formatValue(before, format)} → </span>
      )}
      {formatWithUnit(value, format)}
    </>
  );
  return <Stat label={label} value={shown} note={note} />;
}

function Diff({ diff: { title, note, lines } }: { diff: ReportDiff }): ReactNode {
  return (
    <Panel title={title} note={note}>
      {lines.length === 0 && <Text c="dimmed">No line differs.</Text>}
      <pre className={classes.diff}>
        {lines.map(({ change, text }, at) => {
          if (change === 'added') return <ins key={at}>+ {text}</ins>;
          if (change === 'removed') return <del key={at}>− {text}</del>;
          return <span key={at}>{change === 'gap' ? '…' : `  ${text}`}</span>;
        })}
      </pre>
    </Panel>
  );
}

function Block({ block, subject }: { block: Exclude<ReportBlock, ReportChart>; subject: string }): ReactNode {
  if (block.type === 'table') return <TablePanel table={block} subject={subject} />;
  if (block.type === 'diff') return <Diff diff={block} />;
  return (
    <Panel title={block.title} note={block.note}>
      {block.type === 'text' ? <Paragraphs texts={block.paragraphs} /> : <Facts facts={block.facts} />}
    </Panel>
  );
}

function isWorthShowing(block: ReportBlock): boolean {
  return block.type !== 'table' || !block.unprinted || block.rows.length > 0;
}

/** Charts of one kind that follow each other share rows. */
function grouped(blocks: readonly ReportBlock[]): (Exclude<ReportBlock, ReportChart> | ReportChart[])[] {
  const groups: ReturnType<typeof grouped> = [];
  for (const block of blocks) {
    const last = groups.at(-1);
    if (!('series' in block)) groups.push(block);
    else if (Array.isArray(last) && last[0].type === block.type) last.push(block);
    else groups.push([block]);
  }
  return groups;
}

export function ReportOpening({ report: { warnings, summary, unusual, figures } }: { report: Report }): ReactNode {
  return (
    <>
      <Cautions texts={warnings} />
      <div className={classes.opening}>
        {summary.length > 0 && (
          <Panel title="In short">
            <Paragraphs texts={summary} />
          </Panel>
        )}
        {unusual && <Unusual texts={unusual} />}
      </div>
      {figures.length > 0 && (
        <Stats>
          {figures.map((figure, at) => (
            <Figure key={at} figure={figure} />
          ))}
        </Stats>
      )}
    </>
  );
}

export function ReportBlocks({ report: { index, blocks } }: { report: Report }): ReactNode {
  return (
    <>
      {grouped(blocks.filter(isWorthShowing)).map((group) =>
        Array.isArray(group) ? (
          <div key={group[0].title} className={classes.charts} data-lines={group[0].type === 'lines' || undefined}>
            {group.map((chart) => (
              <ChartPanel key={chart.title} chart={chart} />
            ))}
          </div>
        ) : (
          <Block key={group.title} block={group} subject={index.id} />
        ),
      )}
    </>
  );
}

/** A column of panels, for a `Page`. The screen around it shows the title and the status. */
export function ReportView({ report }: { report: Report }): ReactNode {
  return (
    <>
      <ReportOpening report={report} />
      <ReportBlocks report={report} />
    </>
  );
}
