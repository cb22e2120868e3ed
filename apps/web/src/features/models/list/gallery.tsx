import { checkText } from "@hedgerow/language";
import { type Template, templates } from "@hedgerow/language/templates";
import { countOf } from "@hedgerow/parameters";
import { type ReactNode, useMemo } from "react";
import { useTeam } from "@/kit/session/session";
import { HelpLink } from "@/kit/ui/help-link";
import { Muted, PageHeader, Stack } from "@/kit/ui/layout";
import { Link } from "@/kit/ui/link";
import { Thumbnail } from "../document/diagram";
import { newModelHref } from "../model";
import styles from "./list.module.css";

function Card({ slug, title, question, text }: Template): ReactNode {
  const team = useTeam();
  const definition = useMemo(() => checkText(text).definition, [text]);
  if (!definition) return null;
  const { parameters, processes, regimes } = definition;
  return (
    <li className={styles.card}>
      <Thumbnail definition={definition} />
      <div className={styles.words}>
        <h2>
          <Link href={newModelHref(team.id, slug)}>{title}</Link>
        </h2>
        <p>{question}</p>
        <Muted small>
          Uncertain: {[...processes, ...regimes].map(({ label }) => label).join(", ")}.{" "}
          {countOf(parameters.filter(({ lever }) => lever).length, "lever")}.
        </Muted>
      </div>
    </li>
  );
}

export function Gallery(): ReactNode {
  return (
    <Stack gap={5}>
      <PageHeader
        title="New model"
        description={
          <>
            Start from the template that is closest to your question, and change what you like.{" "}
            <HelpLink to="writing-a-model">A model in five steps</HelpLink>
          </>
        }
      />
      <ul className={styles.gallery} aria-label="Templates">
        {templates.map((template) => (
          <Card key={template.slug} {...template} />
        ))}
      </ul>
    </Stack>
  );
}
