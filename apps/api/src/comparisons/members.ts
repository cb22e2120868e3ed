/** An enum's members, from descriptions by the solver's own values: "at-least" is served as AT_LEAST. */
export function membersOf(
  descriptions: Record<string, string>,
): { name: string; value: string; description: string }[] {
  return Object.entries(descriptions).map(([value, description]) => ({
    name: value.toUpperCase().replaceAll("-", "_"),
    value,
    description,
  }));
}
