import type { Socket } from "node:net";

/** A caller must write this first. On Windows anyone may read a pipe, but only its owner may write to it. */
export const REQUEST = "backup\n";

type Answer = (socket: Socket) => Promise<void>;

/** Answers those who call on a folder's lock. */
export interface Desk {
  receive(socket: Socket): void;
  /** Callers wait until this is set. */
  answerWith(answer: Answer): void;
  /** Hangs up on every caller, and waits until no answer uses the database. */
  stopAnswering(): Promise<void>;
}

export function createDesk(): Desk {
  const callers = new Set<Socket>();
  const answering = new Set<Promise<unknown>>();
  let stopped = false;
  let answerWith: Desk["answerWith"] = () => {};
  const ready = new Promise<Answer>((resolve) => {
    answerWith = resolve;
  });

  async function serve(socket: Socket, request: Buffer): Promise<void> {
    const answer = await ready;
    if (stopped || String(request) !== REQUEST) return void socket.destroy();
    // The caller learns of a failure from the missing checksum.
    const answered = answer(socket).catch(() => socket.destroy());
    answering.add(answered);
    await answered;
    answering.delete(answered);
  }

  return {
    answerWith,
    receive(socket) {
      callers.add(socket);
      socket.on("close", () => callers.delete(socket));
      socket.on("error", () => socket.destroy());
      socket.once("data", (request) => void serve(socket, request));
    },
    async stopAnswering() {
      stopped = true;
      for (const socket of callers) socket.destroy();
      await Promise.all(answering);
    },
  };
}
