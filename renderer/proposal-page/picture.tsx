import { Button, Modal, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PageContent, PagePicture } from '../../service/committee/page/content.ts';
import type { ReportColumn, ReportTable } from '../../service/reports/report.ts';
import { CandidatesGrid } from '../indices/rebalances/candidates-grid.tsx';
import { type Filters, shownCandidates, useFilters } from '../indices/rebalances/filters.ts';
import { Funnel } from '../indices/rebalances/funnel.tsx';
import { pictureOf } from '../indices/rebalances/pictures.tsx';
import { useAddressState } from '../kit/address.ts';
import { Cautions } from '../kit/cautions.tsx';
import { Facts } from '../kit/facts.tsx';
import { cellInWords, TableCards, useIsPhone } from '../reports/table-cards.tsx';
import { STATUS_NAMES } from '../security/status-badge.tsx';
import classes from './page.module.css';

const CARD_COLUMNS: ReportColumn[] = [
  ...['Security', 'Id', 'Status'].map((header) => ({ header, kind: 'text' as const })),
  ...['Before', 'After'].map((header) => ({ header, kind: 'percent' as const, decimals: 4 })),
  { header: 'Reason', kind: 'text', long: true },
];

function CandidateCards({ view, filters }: Pick<PagePicture, 'view'> & { filters: Filters }): ReactNode {
  const table: ReportTable = {
    ...{ type: 'table', title: 'Candidates', columns: CARD_COLUMNS },
    note: filters.cell ?? undefined,
    rows: shownCandidates(view, filters).map(({ name, id, status, weightBefore, weightAfter, reason }) => [
      ...[name, id, STATUS_NAMES[status]],
      ...[weightBefore, weightAfter, reason],
    ]),
  };
  const clear = (filters.cell ?? filters.step) !== null && (
    <Button variant="light" onClick={() => filters.toggleCell(null)}>
      Clear the filter
    </Button>
  );
  return <TableCards table={table} actions={clear} />;
}

/** The Rebalances tab's picture of one rebalance. */
export function Picture({ title, note, index, view }: PagePicture): ReactNode {
  const filters = useFilters();
  const isPhone = useIsPhone();
  const { main, detail } = pictureOf({ index, run: { index: index.id }, view, filters });
  return (
    <section className={classes.picture} aria-label={title}>
      <div>
        <Title order={2} fz="lg">
          {title}
        </Title>
        <Text c="dimmed">{note}</Text>
      </div>
      <div className={classes.beside}>
        <Funnel view={view} filters={filters} />
        <div className={classes.wide}>{main}</div>
      </div>
      <div className={classes.wide}>{detail}</div>
      <Cautions texts={view.cautions} />
      {isPhone ? (
        <CandidateCards view={view} filters={filters} />
      ) : (
        <CandidatesGrid index={index} view={view} filters={filters} stops={[]} />
      )}
    </section>
  );
}

/** All that the page says of the security whose row was opened. */
export function SecurityCard({ content: { report, picture } }: { content: PageContent }): ReactNode {
  const [id, setId] = useAddressState('security');
  const candidate = picture?.view.candidates.find((each) => each.id === id);
  const entries = report.blocks.flatMap((block) => {
    if (block.type !== 'table' || block.securityColumn === undefined) return [];
    const { title, columns, rows, securityColumn } = block;
    return rows
      .filter((row) => id !== null && row[securityColumn] === id)
      .map((row) => ({
        title,
        facts: row.flatMap((value, at) =>
          value === null ? [] : { label: columns[at].header, value: cellInWords(value, columns[at]) },
        ),
      }));
  });
  return (
    <Modal opened={id !== null} onClose={() => setId(null)} size="lg" title={candidate?.name ?? id}>
      <Stack gap="sm">
        {candidate && (
          <div>
            <Title order={3}>{picture?.title}</Title>
            <Text>{candidate.reason}</Text>
          </div>
        )}
        {entries.map(({ title, facts }, at) => (
          <div key={at}>
            <Title order={3}>{title}</Title>
            <Facts facts={facts} />
          </div>
        ))}
      </Stack>
    </Modal>
  );
}
