import type { Line } from "./claims";

/** Decides whose job a worker takes next, so that no team waits for the length of another's queue. */
export class Turns {
  private readonly lastTurns = new Map<string, number>();
  private turns = 0;

  /** The lines with waiting jobs: first the teams with the fewest under way, and of those the one served longest ago. */
  inOrder(lines: readonly Line[]): Line[] {
    const lastTurn = (line: Line): number => this.lastTurns.get(keyOf(line)) ?? 0;
    return lines
      .filter(({ waiting }) => waiting > 0)
      .sort(
        (a, b) =>
          a.active - b.active || lastTurn(a) - lastTurn(b) || b.longestWaitSeconds - a.longestWaitSeconds,
      );
  }

  served(line: Line): void {
    this.lastTurns.set(keyOf(line), ++this.turns);
  }
}

const keyOf = ({ queue, teamId }: Line): string => `${queue} ${teamId}`;
