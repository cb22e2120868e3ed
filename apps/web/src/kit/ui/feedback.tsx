import type { ReactNode } from "react";
import type { LiveQuery } from "@/kit/graphql/use-live-query";
import { Button, ButtonLink } from "./button";
import styles from "./feedback.module.css";
import { Mark } from "./mark";

interface Toned {
  tone?: "good" | "warning" | "error";
  children: ReactNode;
}

export function Notice({ tone, action, children }: Toned & { action?: ReactNode }): ReactNode {
  return (
    <div className={styles.notice} data-tone={tone} role={tone === "error" ? "alert" : "status"}>
      <div className={styles.noticeText}>{children}</div>
      {action}
    </div>
  );
}

export function Badge({ tone, children }: Toned): ReactNode {
  return (
    <span className={styles.badge} data-tone={tone}>
      {children}
    </span>
  );
}

export function EmptyState({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={styles.empty}>
      <Mark size={40} />
      <p className={styles.emptyTitle}>{title}</p>
      <p className={styles.emptyText}>{children}</p>
      {action}
    </div>
  );
}

export function Loading(): ReactNode {
  return (
    <div className={styles.loading} role="status" aria-label="Loading">
      <span />
      <span />
      <span />
    </div>
  );
}

/** `value` runs from 0 to 1. */
export function Progress({ value, label }: { value: number; label: string }): ReactNode {
  return (
    <span className={styles.progress}>
      <progress value={value} aria-label={label} />
      {label}
    </span>
  );
}

export function NotFound(): ReactNode {
  return (
    <EmptyState title="Nothing here" action={<ButtonLink href="/">Go to the scenarios</ButtonLink>}>
      The address may be incomplete, or it may belong to a team that you are not in.
    </EmptyState>
  );
}

/** A query's loading and error states, and then its data. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: LiveQuery<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  if (query.data) return children(query.data);
  if (!query.failure) return <Loading />;
  if (query.failure.code === "NOT_FOUND") return <NotFound />;
  return (
    <EmptyState title="This could not be loaded" action={<Button onClick={query.refresh}>Try again</Button>}>
      {query.failure.message}
    </EmptyState>
  );
}
