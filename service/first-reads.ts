import { listIndices } from './indices/identity.ts';
import { rememberedSummaries } from './indices/remembered-summaries.ts';

/** The use cases of the first screen, which a worker loads before the others. */
export const firstReads = { listIndices, rememberedSummaries };
