import { ChevronDown } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Design } from "@/features/scenarios/designs";
import { DesignName } from "@/kit/charts/swatch";
import { setParams, useParam } from "@/kit/ui/address";
import { Button } from "@/kit/ui/button";
import { Check } from "@/kit/ui/inputs";
import { usePage } from "@/kit/ui/table";
import styles from "./comparison.module.css";

const MOST_VARIANTS = 8;
const CHOICES_A_PAGE = 24;
/** In the address, since an empty parameter stands for the default choice. */
const NONE = "none";

/** The ids of those that the address asks for, or else of the oldest. */
export function useChosenVariants(variants: Design[]): string[] {
  const wanted = useParam("variants")?.split(",");
  return variants
    .flatMap(({ id }) => (id && (wanted?.includes(id) ?? true) ? [id] : []))
    .slice(0, MOST_VARIANTS);
}

export function VariantChoice({ variants, chosen }: { variants: Design[]; chosen: string[] }): ReactNode {
  const { shown, pager } = usePage(variants, CHOICES_A_PAGE);
  function toggle(toggled: string): void {
    const ids = chosen.includes(toggled) ? chosen.filter((id) => id !== toggled) : [...chosen, toggled];
    setParams({ variants: ids.join() || NONE });
  }
  const [unfolded, setUnfolded] = useState(false);
  return (
    <>
      <div className={styles.unfold}>
        <Button small aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
          Variants: {chosen.length} of {variants.length} <ChevronDown />
        </Button>
      </div>
      <fieldset className={styles.choice} data-unfolded={unfolded || chosen.length === 0}>
        <legend>
          Variants to set against the baseline{variants.length > MOST_VARIANTS && ", up to eight"}
        </legend>
        {shown.map(({ id = "", name, colour }) => (
          <Check
            key={id}
            label={<DesignName colour={colour}>{name}</DesignName>}
            checked={chosen.includes(id)}
            disabled={chosen.length >= MOST_VARIANTS && !chosen.includes(id)}
            onChange={() => toggle(id)}
          />
        ))}
        {pager}
      </fieldset>
    </>
  );
}
