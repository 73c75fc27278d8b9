/** Told how far long work has come. It cancels the work by throwing. */
export type Progress = (step: string, done: number, total: number) => void;

export const silent: Progress = () => undefined;
