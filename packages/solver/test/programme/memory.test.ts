import { expect, it, vi } from "vitest";
import { loadHighs, Programme, solveProgramme } from "../../src/programme";

function chain(length) {
  const programme = new Programme("maximise");
  const variables = Array.from({ length }, () => programme.variable({ upper: 1, objective: 1 }));
  for (let index = 1; index < length; index++)
    programme.constrain(
      [
        [1, variables[index - 1]],
        [1, variables[index]],
      ],
      { atMost: 1 },
    );
  return programme;
}

it("explains that HiGHS ran out of memory, and solves the next programme", async () => {
  const first = await loadHighs();
  // Refusing to grow is what WebAssembly does at 2 GB.
  const grow = vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementation(() => {
    throw new RangeError("Maximum memory size exceeded");
  });
  await expect(solveProgramme(chain(50_000))).rejects.toThrow(
    /^Over the limit on the memory of the solver: .* 2 GB/,
  );
  grow.mockRestore();
  expect(await loadHighs()).not.toBe(first);
  expect((await solveProgramme(chain(10))).objective).toBe(5);
});
