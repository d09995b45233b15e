const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Ends the reading of standard input early, between rows, so that the state can be saved first. */
export class Stopper {
  private hasStopped = false;
  private signal: NodeJS.Signals | undefined;

  constructor() {
    for (const signal of SIGNALS) process.on(signal, this.onSignal);
  }

  isStopped(): boolean {
    return this.hasStopped;
  }

  stop(): void {
    this.hasStopped = true;
    process.stdin.destroy();
  }

  /** Ends the process by the signal that stopped the reading, if one did, so that a calling script sees it. */
  passOnSignal(): void {
    for (const signal of SIGNALS) process.off(signal, this.onSignal);
    if (this.signal) process.kill(process.pid, this.signal);
  }

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    this.signal ??= signal;
    this.stop();
  };
}
