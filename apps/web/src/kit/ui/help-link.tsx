import { CircleHelp } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./help-link.module.css";

/** The address of a page of the manual, named like its file, with or without a heading: "glossary#uptake". */
export function helpHref(to: string): string {
  const [page, heading] = to.split("#");
  return `/help/${page}/${heading ? `#${heading}` : ""}`;
}

interface HelpLinkProps {
  to: string;
  /** Names a link that shows its icon alone. */
  label?: string;
  children?: ReactNode;
}

/** Opens in another tab, so that a half-filled form stays as it is. */
export function HelpLink({ to, label, children }: HelpLinkProps): ReactNode {
  return (
    <a
      className={styles.link}
      href={helpHref(to)}
      aria-label={label}
      target="_blank"
      rel="noreferrer"
      data-screen-only
    >
      <CircleHelp aria-hidden />
      {children && <span>{children}</span>}
    </a>
  );
}
