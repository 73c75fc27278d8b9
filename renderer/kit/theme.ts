import { createTheme, type CSSVariablesResolver } from '@mantine/core';

const FONT = "'Inter Variable', system-ui, sans-serif";
const compact = { defaultProps: { size: 'xs' } };

export const theme = createTheme({
  fontFamily: FONT,
  fontSizes: { xs: '12px', sm: '13px', md: '13px', lg: '15px', xl: '18px' },
  spacing: { xs: '6px', sm: '10px', md: '14px', lg: '20px', xl: '28px' },
  headings: {
    fontFamily: FONT,
    fontWeight: '600',
    sizes: { h1: { fontSize: '18px' }, h2: { fontSize: '13px' }, h3: { fontSize: '13px' } },
  },
  defaultRadius: 'sm',
  primaryColor: 'accent',
  primaryShade: { light: 7, dark: 6 },
  colors: {
    accent: [
      '#edf3fe',
      '#d9e5fb',
      '#b4cbf6',
      '#9bbbf7',
      '#7ea8f5',
      '#4f83e6',
      '#3269d6',
      '#2458c5',
      '#1d49a5',
      '#183c86',
    ],
    dark: [
      '#e2e6ec',
      '#c0c7d1',
      '#9ba5b4',
      '#737e8e',
      '#333b47',
      '#2a313b',
      '#20262e',
      '#191e25',
      '#12161b',
      '#0d1014',
    ],
  },
  respectReducedMotion: true,
  components: {
    Button: compact,
    TextInput: compact,
    NumberInput: compact,
    Select: compact,
    NativeSelect: compact,
    MultiSelect: compact,
    SegmentedControl: compact,
    Checkbox: compact,
    Switch: compact,
    Badge: { defaultProps: { variant: 'light', radius: 'sm', tt: 'none', fw: 600, fz: 11, lts: 0 } },
    Modal: { defaultProps: { closeButtonProps: { 'aria-label': 'Close' } }, styles: { title: { fontWeight: 600 } } },
    Tooltip: {
      defaultProps: {
        multiline: true,
        maw: 320,
        fz: 'xs',
        openDelay: 200,
        events: { hover: true, focus: true, touch: true },
      },
    },
  },
});

// Mantine's own dimmed text is too faint for WCAG AA.
const legible = {
  '--mantine-color-dimmed': 'var(--muted)',
  '--mantine-color-placeholder': 'var(--muted)',
  '--mantine-color-text': 'var(--ink)',
};

export const cssVariables: CSSVariablesResolver = () => ({ variables: {}, light: legible, dark: legible });
