import {
  type DocumentNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  isExecutableDefinitionNode,
  Kind,
  Lexer,
  parse,
  type SelectionSetNode,
  Source,
  TokenKind,
} from "graphql";
import { LRUCache } from "lru-cache";
import { refuseOver } from "./sizes";

const OPENING: TokenKind[] = [TokenKind.BRACE_L, TokenKind.BRACKET_L];
const CLOSING: TokenKind[] = [TokenKind.BRACE_R, TokenKind.BRACKET_R];

/** The parser recurses, and the lexer does not. */
function checkText(query: string): void {
  refuseOver("the length of a query", query.length);
  // Every error counts the lines before it anew.
  refuseOver("the lines of a query", query.split(/\r\n?|\n/).length);
  const lexer = new Lexer(new Source(query));
  let nesting = 0;
  for (let tokens = 1; lexer.advance().kind !== TokenKind.EOF; tokens++) {
    refuseOver("the tokens of a query", tokens);
    if (OPENING.includes(lexer.token.kind)) refuseOver("the nesting of a request", ++nesting);
    if (CLOSING.includes(lexer.token.kind)) nesting--;
  }
}

export function fragmentsOf({ definitions }: DocumentNode): Map<string, FragmentDefinitionNode> {
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

/** One place in the answer, which several fields of the query may name. */
interface Place {
  depth: number;
  fields: number;
  weight: number;
  below: Map<string, Place>;
}

const newPlace = (depth: number): Place => ({ depth, fields: 0, weight: 0, below: new Map() });

function argumentWeight({ arguments: given = [] }: FieldNode): number {
  return given.reduce((sum, { loc }) => sum + (loc ? loc.end - loc.start : 0), 0);
}

/** Walks every definition with its fragments spread, since validation does so too, used or not. */
function checkShape(document: DocumentNode): void {
  refuseOver("the definitions in a query", document.definitions.length);
  const fragments = fragmentsOf(document);
  const walked = new Set<ExecutableDefinitionNode>();
  const entered = new Set<ExecutableDefinitionNode>();
  const count = { fields: 0, aliases: 0, repeats: 0 };

  function walkField(field: FieldNode, parent: Place, inlined: number): void {
    if (field.alias) refuseOver("the aliases in a query", ++count.aliases);
    const name = (field.alias ?? field.name).value;
    const place = parent.below.get(name) ?? newPlace(parent.depth + 1);
    parent.below.set(name, place);
    refuseOver("the depth of a query", place.depth);
    // Validation compares each pair of fields at one place, and prints their arguments to do so.
    const weight = argumentWeight(field);
    count.repeats += place.fields * (1 + weight) + place.weight;
    refuseOver("the repeats in a query", count.repeats);
    place.fields++;
    place.weight += weight;
    if (field.selectionSet) walk(field.selectionSet, place, inlined);
  }

  function walk({ selections }: SelectionSetNode, place: Place, inlined: number): void {
    refuseOver("the nesting of a request", inlined);
    for (const selection of selections) {
      refuseOver("the fields of a query", ++count.fields);
      if (selection.kind === Kind.FIELD) walkField(selection, place, inlined);
      else if (selection.kind === Kind.INLINE_FRAGMENT) walk(selection.selectionSet, place, inlined + 1);
      else {
        // Spreads are compared in pairs too.
        const spreads = place.below.get("...") ?? newPlace(place.depth);
        place.below.set("...", spreads);
        count.repeats += spreads.fields++;
        refuseOver("the repeats in a query", count.repeats);
        enter(fragments.get(selection.name.value), place, inlined + 1);
      }
    }
  }

  function enter(definition: ExecutableDefinitionNode | undefined, place: Place, inlined: number): void {
    // Validation names an unknown fragment, or one that holds itself.
    if (!definition || entered.has(definition)) return;
    walked.add(definition);
    entered.add(definition);
    walk(definition.selectionSet, place, inlined);
    entered.delete(definition);
  }

  const definitions = document.definitions.filter(isExecutableDefinitionNode);
  const operations = definitions.filter(({ kind }) => kind === Kind.OPERATION_DEFINITION);
  for (const definition of [...operations, ...definitions]) {
    if (!walked.has(definition)) enter(definition, newPlace(0), 0);
  }
}

/** Pages send the same few texts again and again. Sizes are in characters, each of which can take 100 bytes once parsed. */
const passed = new LRUCache<string, DocumentNode>({
  maxSize: 300_000,
  maxEntrySize: 20_000,
  sizeCalculation: (_, query) => query.length,
});

/** Parses a query that is small enough to validate quickly. Throws a LimitError, or GraphQL's syntax error. */
export function parseLimitedQuery(query: string): DocumentNode {
  const known = passed.get(query);
  if (known) return known;
  checkText(query);
  const document = parse(query);
  checkShape(document);
  passed.set(query, document);
  return document;
}
