import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { createModel } from "@/features/models/list/create-model";
import { useTeam } from "@/kit/session/session";
import { href } from "@/kit/ui/address";
import { Link } from "@/kit/ui/link";
import { useAction } from "@/kit/ui/use-action";
import styles from "./home.module.css";
import type { Model, Template } from "./models";

function Card({ about, children }: { about: string; children: ReactNode }): ReactNode {
  return (
    <li className={styles.card}>
      <p className={styles.model}>{about}</p>
      {children}
    </li>
  );
}

/** The questions that can be asked at once. A template becomes a model of the team when it is chosen. */
export function Questions({ models, templates }: { models: Model[]; templates: Template[] }): ReactNode {
  const router = useRouter();
  const team = useTeam();
  const askHref = (model: string): string => href("/ask/", { team: team.id, model });
  const adopt = useAction(async ({ source, title }: Template) => {
    router.push(askHref(await createModel(team.id, source, `From the template “${title}”`)));
  });
  return (
    <ul className={styles.cards} aria-label="Questions">
      {models.map(({ id, title, question }) => (
        <Card key={id} about={title}>
          <Link href={askHref(id)}>{question}</Link>
        </Card>
      ))}
      {templates.map((template) => (
        <Card key={template.slug} about={template.title}>
          <button type="button" disabled={adopt.busy} onClick={() => adopt.run(template)}>
            {template.question}
          </button>
        </Card>
      ))}
      <Card about="Your own model">
        <Link href={href("/models/new/", { team: team.id })}>
          Is your question another? Write it as a page of text.
        </Link>
      </Card>
    </ul>
  );
}
