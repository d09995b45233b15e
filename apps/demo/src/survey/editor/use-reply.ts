import { useEffect, useRef, useState } from "preact/hooks";

/**
 * The worker's latest answer, and whether it is to the question as it now stands. The question is asked again
 * when `key` changes, but never while an answer is awaited, so that quick typing queues no work.
 */
export function useReply<Value>(ask: () => Promise<Value>, key: string): [Value | undefined, boolean] {
  const [answer, setAnswer] = useState<{ readonly key: string; readonly value: Value }>();
  const isAsking = useRef(false);
  useEffect(() => {
    if (isAsking.current || answer?.key === key) return;
    isAsking.current = true;
    void ask().then((value) => {
      isAsking.current = false;
      setAnswer({ key, value });
    });
  }, [key, answer]);
  return [answer?.value, answer?.key === key];
}
