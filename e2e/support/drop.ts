import type { Page } from '@playwright/test';

/** What a drag event carries when a file is dragged in. */
export function draggedFile(page: Page, name: string, text: string) {
  return page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
}
