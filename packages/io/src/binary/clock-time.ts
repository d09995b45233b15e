/** A time of day or a duration as "09:05:00", with a fraction only if there is one. Hours may pass 24. */
export function clockTime(seconds: number): string {
  const micros = Math.round(Math.abs(seconds) * 1e6);
  const whole = Math.floor(micros / 1e6);
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  const fraction = `.${String(micros % 1e6).padStart(6, "0")}`.replace(/\.?0*$/, "");
  return `${seconds < 0 ? "-" : ""}${parts.map((part) => String(part).padStart(2, "0")).join(":")}${fraction}`;
}
