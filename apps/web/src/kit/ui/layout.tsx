import { ChevronRight } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import styles from "./layout.module.css";
import { Link } from "./link";

interface Spaced {
  /** A step of the spacing scale. */
  gap?: 1 | 2 | 3 | 4 | 5 | 6;
  children: ReactNode;
}

export function Stack({ gap = 4, children }: Spaced): ReactNode {
  return (
    <div className={styles.stack} style={{ gap: `var(--space-${gap})` }}>
      {children}
    </div>
  );
}

export function Row({ gap = 2, spread, children }: Spaced & { spread?: boolean }): ReactNode {
  return (
    <div className={styles.row} data-spread={spread} style={{ gap: `var(--space-${gap})` }}>
      {children}
    </div>
  );
}

/** Two columns where there is room. */
export function Columns({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.columns}>{children}</div>;
}

export function Muted({ small, children }: { small?: boolean; children: ReactNode }): ReactNode {
  return (
    <p className={styles.muted} data-small={small}>
      {children}
    </p>
  );
}

interface Titled {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
}

function Heading({
  level: Level,
  title,
  description,
  actions,
  above,
}: Titled & { level: "h1" | "h2"; above?: ReactNode }): ReactNode {
  return (
    <div className={styles.header}>
      <div className={styles.titles}>
        {above && <Muted small>{above}</Muted>}
        <Level>{title}</Level>
        {description && <Muted>{description}</Muted>}
      </div>
      {actions && <Row>{actions}</Row>}
    </div>
  );
}

/** The page's heading, which names the browser's tab too. */
export function PageHeader(props: Titled & { above?: ReactNode }): ReactNode {
  useEffect(() => {
    document.title = `${props.title} · Hedgerow`;
  });
  return <Heading level="h1" {...props} />;
}

export function Section({ children, ...heading }: Titled & { children: ReactNode }): ReactNode {
  return (
    <section className={styles.section} aria-label={heading.title}>
      <Heading level="h2" {...heading} />
      {children}
    </section>
  );
}

interface FoldProps {
  title: string;
  aside?: ReactNode;
  startsOpen?: boolean;
  /** Opens it on becoming true. It does not close again under the user's hands. */
  reveal?: boolean;
  children: ReactNode;
}

/** Its content is rendered only while it is open. */
export function Fold({ title, aside, startsOpen = false, reveal = false, children }: FoldProps): ReactNode {
  const [open, setOpen] = useState(startsOpen || reveal);
  useEffect(() => {
    if (reveal) setOpen(true);
  }, [reveal]);
  return (
    <details className={styles.fold} open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className={styles.summary}>
        <ChevronRight />
        <span className={styles.foldTitle}>{title}</span>
        {aside}
      </summary>
      {open && <div className={styles.foldBody}>{children}</div>}
    </details>
  );
}

export function Facts({ facts }: { facts: { label: string; value: ReactNode }[] }): ReactNode {
  return (
    <dl className={styles.facts}>
      {facts.map(({ label, value }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Tabs({
  label,
  tabs,
}: {
  label: string;
  tabs: { label: string; href: string; current: boolean; step?: number }[];
}): ReactNode {
  return (
    <nav className={styles.tabs} aria-label={label}>
      {tabs.map((tab) => (
        <Link
          key={tab.label}
          className={styles.tab}
          href={tab.href}
          aria-current={tab.current ? "page" : undefined}
          data-step={tab.step}
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
