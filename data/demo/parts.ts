/** The families of indices. A simulated market may serve only some of them. */
export const DEMO_PARTS = ['g7', 'ex-north-america', 'canadian', 'constant-maturity', 'banks'] as const;
export type DemoPart = (typeof DEMO_PARTS)[number];
