import { Button, Group, Menu, Text, TextInput, Title, Tooltip } from '@mantine/core';
import { IconCopy, IconDownload, IconSearch } from '@tabler/icons-react';
import { type ReactNode, use } from 'react';
import type { SheetFormat } from '../../../service/sheets/sheet.ts';
import { formatCount, formatNumber } from '../formats.ts';
import { Standalone } from '../standalone.ts';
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
  const canExport = use(Standalone) === null;
  const quiet = { variant: 'subtle', color: 'gray', c: 'dimmed', px: 8, disabled: counts.shown === 0 };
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
        <TextInput
          type="search"
          w={170}
          aria-label={`Filter ${name}`}
          placeholder="Filter"
          leftSection={<IconSearch size={13} aria-hidden />}
          value={filter}
          onChange={(event) => onFilter(event.currentTarget.value)}
        />
      )}
      {children}
      <Text size="xs" c="dimmed" ml="auto" mr={4}>
        {counts.shown < counts.all && `${formatNumber(counts.shown, 0)} of `}
        {formatCount(counts.all, 'row')}
      </Text>
      <Tooltip label="Copy with headers, to paste into Excel. Shift or Ctrl selects several rows; Ctrl+C copies the selection.">
        <Button {...quiet} leftSection={<IconCopy size={14} aria-hidden />} onClick={onCopy}>
          {counts.selected > 1 ? `Copy ${formatCount(counts.selected, 'row')}` : 'Copy'}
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
    </Group>
  );
}
