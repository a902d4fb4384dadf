export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const epochSeconds = (milliseconds: number = Date.now()): number => Math.floor(milliseconds / SECOND);

export const clockMinute = (): number => Math.floor(Date.now() / MINUTE);

export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));
