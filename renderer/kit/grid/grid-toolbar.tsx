import { Button, Group, Menu, Text, TextInput, Title, Tooltip } from '@mantine/core';
import { IconCopy, IconDownload, IconSearch } from '@tabler/icons-react';
import { type ReactNode, use } from 'react';
import type { SheetFormat } from '../../../service/sheets/sheet.ts';
import { formatCount, formatNumber } from '../formats.ts';
import { Standalone } from '../standalone.ts';
import { steady } from '../steady.tsx';
import classes from './grid.module.css';

interface GridToolbarProps {
  name: string;
  title?: string | undefined;
  note?: ReactNode;
  counts: { all: number; shown: number; selected: number };
  filter: string;
  onFilter: (text: string) => void;
  onCopy: () => void;
  onExport: (format: SheetFormat) => void;
  children: ReactNode;
}

/** So few rows are read faster than they are filtered. */
const FEW_ROWS = 8;

type FilterProps = Pick<GridToolbarProps, 'filter' | 'onFilter'> & { label: string };

const FilterBox = steady(function FilterBox({ label, filter, onFilter }: FilterProps): ReactNode {
  return (
    <TextInput
      type="search"
      w={170}
      aria-label={label}
      placeholder="Filter"
      leftSection={<IconSearch size={13} aria-hidden />}
      value={filter}
      onChange={(event) => onFilter(event.currentTarget.value)}
    />
  );
});

type ActionsProps = Pick<GridToolbarProps, 'onCopy' | 'onExport'> & { isEmpty: boolean; selected: number };

const Actions = steady(function Actions({ isEmpty, selected, onCopy, onExport }: ActionsProps): ReactNode {
  const canExport = use(Standalone) === null;
  const quiet = { variant: 'subtle', color: 'gray', c: 'dimmed', px: 8, disabled: isEmpty };
  return (
    <>
      {' '}
      <Tooltip label="Copy with headers, to paste into Excel. Shift or Ctrl selects several rows; Ctrl+C copies the selection.">
        <Button {...quiet} leftSection={<IconCopy size={14} aria-hidden />} onClick={onCopy}>
          {selected > 1 ? `Copy ${formatCount(selected, 'row')}` : 'Copy'}
        </Button>
      </Tooltip>
      {canExport && (
        <Menu position="bottom-end">
          <Menu.Target>
            <Button {...quiet} leftSection={<IconDownload size={14} aria-hidden />}>
              Export
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item onClick={() => onExport('xlsx')}>Excel workbook (.xlsx)</Menu.Item>
            <Menu.Item onClick={() => onExport('csv')}>CSV (.csv)</Menu.Item>
          </Menu.Dropdown>
        </Menu>
      )}
    </>
  );
});

export function GridToolbar({
  name,
  title,
  note,
  counts,
  filter,
  onFilter,
  onCopy,
  onExport,
  children,
}: GridToolbarProps): ReactNode {
  return (
    <Group gap="xs" className={classes.toolbar}>
      {title && (
        <Group gap={10} align="baseline" wrap="nowrap" flex={1} pl={2}>
          <Title order={2} style={{ whiteSpace: 'nowrap' }}>
            {title}
          </Title>
          <Text size="xs" c="dimmed">
            {note}
          </Text>
        </Group>
      )}
      {(counts.all > FEW_ROWS || filter !== '') && (
        <FilterBox label={`Filter ${name}`} filter={filter} onFilter={onFilter} />
      )}
      {children}
      <Text size="xs" c="dimmed" ml="auto" mr={4}>
        {counts.shown < counts.all && `${formatNumber(counts.shown, 0)} of `}
        {formatCount(counts.all, 'row')}
      </Text>
      <Actions isEmpty={counts.shown === 0} selected={counts.selected} onCopy={onCopy} onExport={onExport} />
    </Group>
  );
}
