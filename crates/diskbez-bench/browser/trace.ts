import type { Browser, Page } from "@playwright/test";

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds: the start and the length by the wall clock, and the length in the thread's CPU time. */
  ts: number;
  dur?: number;
  tdur?: number;
}

/** Milliseconds of the main thread's CPU time. */
export interface Work {
  /** All tasks from each frame of a drag to the next, sorted. */
  frames: number[];
  longest: number;
}

/** The `console.timeStamp` calls in `activity` mark its frames. */
export async function trace(browser: Browser, page: Page, activity: () => Promise<void>): Promise<Work> {
  await browser.startTracing(page, { categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"] });
  await activity();
  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const marks = events.filter(({ name }) => name === "TimeStamp").sort((a, b) => a.ts - b.ts);
  const tasks = events.filter(({ name, pid, tid }) => name === "RunTask" && pid === marks[0].pid && tid === marks[0].tid);
  const cost = (task: TraceEvent): number => (task.tdur ?? 0) / 1e3;
  const end = (task: TraceEvent): number => task.ts + (task.dur ?? 0);
  const frames = marks.slice(1).map((mark, index) => {
    const within = tasks.filter((task) => end(task) >= marks[index].ts && end(task) < mark.ts);
    return within.reduce((sum, task) => sum + cost(task), 0);
  });
  if (!frames.every((frame) => frame > 0)) throw new Error("the trace lacks the CPU time of some frames");
  return { frames: frames.sort((a, b) => a - b), longest: Math.max(...tasks.map(cost)) };
}
