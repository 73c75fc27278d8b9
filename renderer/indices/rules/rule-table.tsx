import { Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Described } from '../../../core/definition/describe.ts';
import type { RuleInWords } from '../../../core/definition/rules-in-words.ts';

export function RuleTable({ rules }: { rules: readonly (Described & Partial<RuleInWords>)[] }): ReactNode {
  const staged = rules.some(({ stage }) => stage);
  return (
    <Table
      horizontalSpacing={12}
      verticalSpacing={4}
      borderColor="var(--line-faint)"
      styles={{ td: { verticalAlign: 'top' }, th: { color: 'var(--muted)', fontWeight: 500, fontSize: 12 } }}
    >
      <Table.Thead>
        <Table.Tr>
          {staged && <Table.Th w={84}>Stage</Table.Th>}
          <Table.Th w={staged ? 150 : 140}>Rule</Table.Th>
          <Table.Th>Description</Table.Th>
          <Table.Th w={76}>Section</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {rules.map(({ stage, title, text, section, standIn = [] }, position) => (
          <Table.Tr key={title + text}>
            {staged && <Table.Td c="dimmed">{stage === rules[position - 1]?.stage ? '' : stage}</Table.Td>}
            <Table.Td fw={600}>{title}</Table.Td>
            <Table.Td>
              {text}
              {standIn.length > 0 && (
                <Text size="xs" c="dimmed">
                  Without a member list, the proxy universe needs: {standIn.join('; ')}.
                </Text>
              )}
            </Table.Td>
            <Table.Td>{section}</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
