// The entry of the page that a proposal travels as. `service/committee/page` puts it in one file with its data.
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import '../kit/theme.css';
import { MantineProvider, type MantineColorSchemeManager } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { createRoot } from 'react-dom/client';
import { PAGE_DATA } from '../../display/ballot-line.ts';
import { sha256 } from '../../display/sha256.ts';
import type { PageContent } from '../../service/committee/page/content.ts';
import { cssVariables, theme } from '../kit/theme.ts';
import { MemoryAddress } from './memory-address.tsx';
import { ProposalPage } from './page.tsx';

const nothing = (): void => undefined;
/** It follows the device, and stores nothing. */
const DEVICE_SCHEME: MantineColorSchemeManager = {
  get: () => 'auto',
  ...{ set: nothing, subscribe: nothing, unsubscribe: nothing, clear: nothing },
};

const [root, data, style] = ['root', PAGE_DATA, 'style'].map((id) => document.getElementById(id));
if (!root || !data || !(style instanceof HTMLTemplateElement)) throw new Error('The page is not whole');

// Worked out here from the very text that is shown, and not taken on trust from the file.
const hash = sha256(data.textContent);
if (hash === data.dataset.hash) {
  const content = JSON.parse(data.textContent) as PageContent;
  const preview = root.innerHTML;
  document.head.append(style.content);
  // A browser that is too old for the full page still has the preview, and can vote from it.
  const onUncaughtError = (error: unknown): void => {
    console.error(error);
    setTimeout(() => (root.innerHTML = preview));
  };
  createRoot(root, { onUncaughtError }).render(
    <MantineProvider
      theme={theme}
      cssVariablesResolver={cssVariables}
      defaultColorScheme="auto"
      colorSchemeManager={DEVICE_SCHEME}
    >
      <MemoryAddress simulated={content.report.simulated}>
        <Notifications position="bottom-right" />
        <ProposalPage content={content} hash={hash} />
      </MemoryAddress>
    </MantineProvider>,
  );
} else {
  root.className = 'preview';
  root.textContent =
    'This page was changed or damaged after it was written, so it cannot be shown or voted on. Ask for it again.';
}
