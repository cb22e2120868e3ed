"use client";

import { Check, ChevronDown, CircleUser, Plus } from "lucide-react";
import { usePathname } from "next/navigation";
import { type ReactNode, useState } from "react";
import { ArchivedTeamNotice } from "@/features/people/archived-team";
import { useRetrying } from "@/kit/graphql/retries";
import { useSubscription } from "@/kit/graphql/use-subscription";
import { signOut } from "@/kit/session/auth";
import { SessionProvider, useSession } from "@/kit/session/session";
import { currentPage, href, useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { EmptyState, Notice } from "@/kit/ui/feedback";
import { Stack, Tabs } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { Mark } from "@/kit/ui/mark";
import { Menu, MenuItem, MenuSeparator } from "@/kit/ui/menu";
import { useAction } from "@/kit/ui/use-action";
import { NewTeamDialog } from "./new-team-dialog";
import { TEAM_PAGES, USER_PAGES } from "./pages";
import { ReadOnlyNotice } from "./read-only-notice";
import styles from "./shell.module.css";

function Menus({ onNewTeam }: { onNewTeam: () => void }): ReactNode {
  const { viewer, team } = useSession();
  const leave = useAction(signOut);
  return (
    <div className={styles.menus}>
      <Menu
        trigger={
          <Button tone="quiet" aria-label={`Team: ${team?.name ?? "none"}`}>
            <span className={styles.name}>{team?.name ?? "No team"}</span>
            <ChevronDown />
          </Button>
        }
      >
        {viewer.teams.map(({ id, name, archivedAt }) => (
          <MenuItem key={id} href={href("/", { team: id })}>
            <Check visibility={id === team?.id ? undefined : "hidden"} /> {name}
            {archivedAt && " (archived)"}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem onSelect={onNewTeam}>
          <Plus /> New team
        </MenuItem>
      </Menu>
      <Menu
        trigger={
          <Button tone="quiet" aria-label={`Account: ${viewer.name}`}>
            <CircleUser />
            <span className={`${styles.name} ${styles.userName}`}>{viewer.name}</span>
          </Button>
        }
      >
        {USER_PAGES.map(({ label, path }) => (
          <MenuItem key={path} href={path}>
            {label}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem onSelect={() => leave.run()}>Sign out</MenuItem>
      </Menu>
    </div>
  );
}

function Workspace({ children }: { children: ReactNode }): ReactNode {
  const { team } = useSession();
  const pathname = usePathname();
  const id = useParam("id");
  const [creatingTeam, setCreatingTeam] = useState(false);
  const retrying = useRetrying();
  const inScenario = pathname.startsWith("/scenario");
  const interrupted = useSubscription(
    inScenario ? "scenarioChanged" : "teamChanged",
    inScenario ? id : team?.id,
  );
  const current = currentPage([...TEAM_PAGES, ...USER_PAGES], pathname);
  const tabs = TEAM_PAGES.map((page) => ({
    label: page.label,
    href: href(page.path, { team: team?.id }),
    current: page === current,
  }));
  return (
    <>
      <a className={styles.skip} href="#content">
        Skip to the content
      </a>
      <header className={styles.bar}>
        <div className={styles.inner}>
          <Link className={styles.brand} href="/">
            <Mark /> Hedgerow
          </Link>
          <div className={styles.navigation}>{team && <Tabs label="Main" tabs={tabs} />}</div>
          <Menus onNewTeam={() => setCreatingTeam(true)} />
        </div>
      </header>
      <main id="content" className={styles.main} tabIndex={-1}>
        <Stack gap={5}>
          <ReadOnlyNotice />
          {team?.archivedAt && !currentPage(USER_PAGES, pathname) && <ArchivedTeamNotice />}
          {retrying && (
            <Notice tone="warning">
              The server has not answered. Your change is being sent again, so keep this page open.
            </Notice>
          )}
          {interrupted && !retrying && (
            <Notice tone="warning">Live updates are interrupted. This page will catch up by itself.</Notice>
          )}
          {team || currentPage(USER_PAGES, pathname) ? (
            children
          ) : (
            <EmptyState
              title="You are in no team"
              action={
                <Button tone="primary" onClick={() => setCreatingTeam(true)}>
                  New team
                </Button>
              }
            >
              Scenarios belong to teams. Start one, or ask a colleague for an invitation.
            </EmptyState>
          )}
        </Stack>
      </main>
      {creatingTeam && <NewTeamDialog onClose={() => setCreatingTeam(false)} />}
    </>
  );
}

export function Shell({ children }: { children: ReactNode }): ReactNode {
  return (
    <SessionProvider>
      <Workspace>{children}</Workspace>
    </SessionProvider>
  );
}
