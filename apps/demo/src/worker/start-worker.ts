/**
 * Starts a worker that is bound by this page's content security policy. A worker started straight from its
 * address takes its policy from the server's headers, and a static host sends none; one started from a blob
 * inherits the page's.
 *
 * @param script A module's address or, in the single file, the script's own text.
 */
export function startWorker(script: string): Worker {
  const isInline = import.meta.env.MODE === "single-file";
  const text = isInline ? script : `import ${JSON.stringify(new URL(script, location.href).href)};`;
  const url = URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
  // A page opened from a file may not start a module as a worker.
  const worker = new Worker(url, { type: isInline ? "classic" : "module" });
  worker.addEventListener(
    "message",
    () => {
      URL.revokeObjectURL(url);
    },
    { once: true },
  );
  return worker;
}
