import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Article } from "./article";
import styles from "./help.module.css";
import { pageNames, readContents, readPage, sectionsOf } from "./manual";

interface Route {
  params: Promise<{ page: string[] }>;
}

export const contentsMetadata = (): Metadata => ({ title: "The manual · Hedgerow" });

export function ContentsPage(): ReactNode {
  return <Article name="" text={readContents()} />;
}

export function manualRoutes(): { page: string[] }[] {
  return pageNames().map((name) => ({ page: name.split("/") }));
}

export async function manualMetadata({ params }: Route): Promise<Metadata> {
  return { title: `${readPage((await params).page.join("/")).title} · Hedgerow` };
}

export async function ManualPage({ params }: Route): Promise<ReactNode> {
  const page = readPage((await params).page.join("/"));
  const headings = sectionsOf(page).filter(({ level }) => level === 2);
  return (
    <div className={styles.columns}>
      <Article name={page.name} text={page.text} />
      {headings.length > 1 && (
        <nav className={styles.outline} aria-label="On this page" data-screen-only>
          <strong>On this page</strong>
          {headings.map(({ href, heading }) => (
            <a key={href} href={href}>
              {heading}
            </a>
          ))}
        </nav>
      )}
    </div>
  );
}

/** What the search looks through. */
export function serveSections(): Response {
  return Response.json(pageNames().flatMap((name) => sectionsOf(readPage(name))));
}
