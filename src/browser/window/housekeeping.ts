import { QuietTask } from "../../lout/quiet_task.ts";

/** A page with something that keeps moving is never quiet. */
const LONGEST_WAIT_MS = 10_000;

/** Gives memory back after work that leaves much garbage, once the user would not notice. */
export class Housekeeping extends QuietTask {
  constructor(isLoading: () => boolean) {
    super(LONGEST_WAIT_MS, async () => {
      // The end of the load will ask again.
      if (!isLoading()) await (await import("../../fltk_like/memory.ts")).giveMemoryBack();
    });
  }
}
