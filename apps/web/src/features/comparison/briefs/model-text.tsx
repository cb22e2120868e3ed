import { lazy, type ReactNode, Suspense } from "react";
import { Loading } from "@/kit/ui/feedback";
import { Section } from "@/kit/ui/layout";
import styles from "./brief.module.css";

// It brings the YAML parser, which a brief on a built-in model does not need.
const ModelDocument = lazy(async () => ({
  default: (await import("@/features/models/document/model-document")).ModelDocument,
}));

/** A written model in sentences, and then to the letter. */
export function ModelText({ source }: { source: string }): ReactNode {
  return (
    <Section
      title="The model's text"
      description="The authors' team wrote this model. Every figure above follows from its text and the scenario's parameters."
    >
      <Suspense fallback={<Loading />}>
        <ModelDocument source={source} />
      </Suspense>
      <div className={styles.caveat}>
        <h3>The text itself</h3>
        <pre className={styles.code}>{source}</pre>
      </div>
    </Section>
  );
}
