// biome-ignore-all lint/a11y/noNoninteractiveTabindex: What scrolls sideways must be reachable by keyboard.
import type { ReactNode } from "react";
import Markdown, { type Components } from "react-markdown";
import rehypeSlug from "rehype-slug";
import remarkGfm from "remark-gfm";
import tableStyles from "@/kit/ui/table.module.css";
import styles from "./help.module.css";
import { addressOf, type Page } from "./manual";

export function Article({ name, text }: Pick<Page, "name" | "text">): ReactNode {
  const components: Components = {
    a({ href = "", children }) {
      const address = addressOf(href, name);
      return address ? <a href={address}>{children}</a> : children;
    },
    pre: ({ children }) => <pre tabIndex={0}>{children}</pre>,
    table: ({ children }) => (
      <div className={tableStyles.scroller} tabIndex={0}>
        <table className={tableStyles.table}>{children}</table>
      </div>
    ),
  };
  return (
    <article className={styles.article}>
      <Markdown
        remarkPlugins={[remarkGfm]}
        rehypePlugins={[rehypeSlug]}
        components={components}
        disallowedElements={["img"]}
        skipHtml
      >
        {text}
      </Markdown>
    </article>
  );
}
