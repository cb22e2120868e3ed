import { checkText, type ModelDefinition } from "@hedgerow/language";
import { type Chapter, storyOf } from "@hedgerow/language/prose";
import { type ReactNode, useMemo } from "react";
import Markdown from "react-markdown";
import remarkGfm from "remark-gfm";
import { Notice } from "@/kit/ui/feedback";
import { Stack } from "@/kit/ui/layout";
import { Diagram } from "./diagram";
import styles from "./document.module.css";
import { FormulaTable, ParameterTable, PlanTable } from "./tables";

function Told({ chapter }: { chapter: Chapter }): ReactNode {
  const parts = chapter.sentences.flatMap((sentence) => [...sentence, " "]);
  return (
    <p>
      {parts.map((part, index) =>
        // biome-ignore lint/suspicious/noArrayIndexKey: words repeat, and are known by their place.
        typeof part === "string" ? part : <var key={index}>{part.formula}</var>,
      )}
    </p>
  );
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className={styles.part}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

function Chapters({ title, chapters }: { title: string; chapters: Chapter[] }): ReactNode {
  if (chapters.length === 0) return null;
  return (
    <Part title={title}>
      <dl className={styles.chapters}>
        {chapters.map((chapter, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: labels may repeat.
          <div key={index}>
            <dt>{chapter.title}</dt>
            <dd>
              <Told chapter={chapter} />
            </dd>
          </div>
        ))}
      </dl>
    </Part>
  );
}

/** An author's Markdown loads nothing, shows its HTML as text, and keeps its headings under the page's. */
function About({ text }: { text: string }): ReactNode {
  return (
    <div className={styles.about}>
      <Markdown
        remarkPlugins={[remarkGfm]}
        components={{
          ...{ h1: "h4", h2: "h4", h3: "h4" },
          img: ({ alt }) => alt,
          a: ({ href, children }) => (
            <a href={href} target="_blank" rel="noreferrer nofollow">
              {children}
            </a>
          ),
        }}
      >
        {text}
      </Markdown>
    </div>
  );
}

export function DefinitionDocument({ definition }: { definition: ModelDefinition }): ReactNode {
  const { question, about, limits, parameters, formulas, plans } = definition;
  const story = useMemo(() => storyOf(definition), [definition]);
  const [levers, assumptions] = [true, false].map((is) => parameters.filter(({ lever }) => lever === is));
  return (
    <article className={styles.document} aria-label="The model as a document">
      <Stack gap={5}>
        <p className={styles.question}>{question}</p>
        {about && <About text={about} />}
        <Part title={story.frame.title}>
          <Told chapter={story.frame} />
          <Diagram definition={definition} />
        </Part>
        <Chapters title="What is uncertain" chapters={story.uncertain} />
        <Chapters title="Where the investor can be" chapters={story.states} />
        <Chapters title="What the investor can do" chapters={story.moves} />
        {levers?.[0] && (
          <Part title="What policy can set">
            <ParameterTable label="Levers" parameters={levers} />
          </Part>
        )}
        {assumptions?.[0] && (
          <Part title="What is assumed">
            <ParameterTable label="Assumptions" parameters={assumptions} />
          </Part>
        )}
        {formulas.length > 0 && (
          <Part title="Formulas">
            <FormulaTable definition={definition} />
          </Part>
        )}
        {plans.map((plan) => (
          <Part key={plan.name} title={plan.label}>
            <PlanTable definition={definition} plan={plan} />
          </Part>
        ))}
        {limits.length > 0 && (
          <Part title="What it leaves out">
            <div className={styles.about}>
              <ul>
                {[...new Set(limits)].map((limit) => (
                  <li key={limit}>{limit}</li>
                ))}
              </ul>
            </div>
          </Part>
        )}
      </Stack>
    </article>
  );
}

/** A model for someone who will never read YAML. Its headings start at h3, and it needs no session. */
export function ModelDocument({ source }: { source: string }): ReactNode {
  const { definition, problems } = useMemo(() => checkText(source), [source]);
  if (definition) return <DefinitionDocument definition={definition} />;
  const first = problems.find(({ severity }) => severity === "error");
  return (
    <Notice tone="warning">
      This text cannot be read as a document. Line {first?.place.line}: {first?.message}
    </Notice>
  );
}
