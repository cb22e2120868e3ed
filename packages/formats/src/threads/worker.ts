import { type Outcome, outcomeOf, packed, unpacked } from "./crossing";
import { type Job, perform } from "./tasks";

export default async function serve({ task, args }: Job): Promise<Outcome> {
  try {
    return { value: packed(await perform({ task, args: unpacked(args) as unknown[] })) };
  } catch (error) {
    return outcomeOf(error);
  }
}
