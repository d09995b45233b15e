/** One contender's result. */
export interface Measurement {
  /** The median time of one run. */
  readonly milliseconds: number;
  /** The time of the first run in a fresh process, where that is timed apart. */
  readonly firstMilliseconds?: number;
  /** The peak resident memory of the whole process, input included. */
  readonly megabytes: number;
  /** Numbers to compare with ours; none where the contender does a different job. */
  readonly answer: readonly number[];
}

export interface Contender {
  readonly name: string;
  /** Whether it would take too long at ten times the size. */
  readonly usualSizeOnly?: boolean;
  /** Does the work on so many rows, with a scratch folder. It is called in a process of its own. */
  measure(rows: number, folder: string): Measurement;
}

export interface Workload {
  /** What picks it on the command line. */
  readonly key: string;
  readonly title: string;
  readonly rows: number;
  /** The relative difference allowed between answers. */
  readonly tolerance: number;
  /** Ours first. */
  readonly contenders: readonly Contender[];
}

/** Whether a contender of this name needs R or Python. */
export function isPeer(name: string): boolean {
  return /^(R |NumPy)/.test(name);
}

/** How many weights of each answer are compared. */
export const ANSWER_LENGTH = 500;

/** The largest relative difference between two answers; 0 if the second has nothing to compare. */
export function disagreement(ours: readonly number[], theirs: readonly number[]): number {
  if (theirs.length > 0 && theirs.length !== ours.length) return Infinity;
  return theirs.reduce(
    (most, value, i) => Math.max(most, Math.abs(ours[i] - value) / Math.max(1, Math.abs(value))),
    0,
  );
}
