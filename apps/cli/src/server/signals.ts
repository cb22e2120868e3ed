/** Resolves at the first SIGINT or SIGTERM. Later ones are ignored: npm passes on what the terminal already sent. */
export function untilSignal(): Promise<string> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => resolve(signal));
  });
}
