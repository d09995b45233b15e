/**
 * Starts a module as a worker that is bound by this page's content security policy. A worker started
 * straight from its address takes its policy from the server's headers, and a static host sends none;
 * one started from a blob inherits the page's.
 */
export function startWorker(address: string): Worker {
  const loader = new Blob([`import ${JSON.stringify(address)};`], { type: "text/javascript" });
  const url = URL.createObjectURL(loader);
  const worker = new Worker(url, { type: "module" });
  worker.addEventListener(
    "message",
    () => {
      URL.revokeObjectURL(url);
    },
    { once: true },
  );
  return worker;
}
