"use client";

import { ChevronDown } from "lucide-react";
import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useSession, useTeam } from "@/kit/session/session";
import { setParams, useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { Loaded, Loading } from "@/kit/ui/feedback";
import { PageHeader, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { Menu, MenuItem } from "@/kit/ui/menu";
import { examplesFor } from "./examples";

/** The editor needs a browser, and is large, so only this page fetches it. */
const Editor = dynamic(async () => (await import("./editor")).Editor, { ssr: false, loading: Loading });

const SubjectsQuery = graphql(`
  query ExplorerSubjects($id: ID!) {
    team(id: $id) { id scenarios(first: 1) { nodes { id } } }
  }
`);

export function ExplorerPage(): ReactNode {
  const { viewer } = useSession();
  const subjects = useLiveQuery(SubjectsQuery, { id: useTeam().id });
  const [query, variables] = [useParam("query"), useParam("variables")];
  return (
    <Loaded query={subjects}>
      {({ team }) => {
        const examples = examplesFor(team.id, team.scenarios.nodes[0]?.id);
        return (
          <Stack>
            <PageHeader
              title="API explorer"
              description={
                <>
                  Try GraphQL queries as {viewer.name}, on your teams' real data. A script sends the same
                  queries to {location.origin}/graphql with <Link href="/account/">an API token</Link>.
                </>
              }
              actions={
                <Menu
                  trigger={
                    <Button>
                      Examples <ChevronDown />
                    </Button>
                  }
                >
                  {examples.map(({ title, ...request }) => (
                    <MenuItem key={title} onSelect={() => setParams(request)}>
                      {title}
                    </MenuItem>
                  ))}
                </Menu>
              }
            />
            <Editor userId={viewer.id} query={query} variables={variables} firstQuery={examples[0]?.query} />
          </Stack>
        );
      }}
    </Loaded>
  );
}
