import { DropdownMenu } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { Link } from "./link";
import styles from "./overlay.module.css";

export function Menu({ trigger, children }: { trigger: ReactElement; children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className={styles.menu} align="end" sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function MenuItem({
  href,
  onSelect,
  children,
}: {
  href?: string;
  onSelect?: () => void;
  children: ReactNode;
}): ReactNode {
  return (
    <DropdownMenu.Item className={styles.item} onSelect={onSelect} asChild={href !== undefined}>
      {href === undefined ? children : <Link href={href}>{children}</Link>}
    </DropdownMenu.Item>
  );
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className={styles.separator} />;
}
